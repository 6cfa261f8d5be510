#include "core/heat/fit_report.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/readers/record_table.h"

namespace capp {
namespace {

using Log = std::vector<StackSample>;

constexpr size_t mostLags = 40;

/// White noise stays within this nine times in ten.
double whiteBand(size_t samples) {
    return 1.645 / std::sqrt(static_cast<double>(samples));
}

Trace autocorrelations(const char* name, Hue hue, const std::vector<double>& residuals) {
    Trace trace{.name = name, .hue = hue, .x0 = 1};
    for (size_t lag = 1; lag <= std::min(mostLags, residuals.size() / 4); ++lag) {
        trace.y.push_back(autocorrelation(residuals, lag));
    }
    return trace;
}

/// The Box–Pierce sum against about its 99th percentile.
bool looksWhite(const Trace& trace, size_t samples) {
    const auto lags = static_cast<double>(trace.y.size());
    return !(static_cast<double>(samples) * std::inner_product(trace.y.begin(), trace.y.end(), trace.y.begin(), 0.0) >
             lags + 2.7 * std::sqrt(2 * lags));
}

LinePlot temperatures(const Log& log, const StackFit& fit) {
    Trace measured{"Measured", Hue::Muted};
    for (const StackSample& sample : log) {
        measured.x.push_back((sample.seconds - log.front().seconds) / 60);
        measured.y.push_back(sample.stackC);
    }
    return {.unit = "°C",
            .xLabel = "Minutes",
            .traces = {measured,
                       {"Predicted up to 2 minutes ahead", Hue::FuelCell, Stroke::Line, fit.predictedC, measured.x}},
            .fromZero = false};
}

LinePlot polarisation(const Log& log, const Stack& stack) {
    LinePlot plot{
        .unit = "V", .xLabel = "Current (A)", .traces = {{"Measured", Hue::Muted, Stroke::Points}}, .fromZero = false};
    std::ranges::transform(log, std::back_inserter(plot.traces[0].x), &StackSample::amperes);
    std::ranges::transform(log, std::back_inserter(plot.traces[0].y), &StackSample::volts);
    const double mostA = std::ranges::max(plot.traces[0].x);
    const auto [coldest, warmest] = std::ranges::minmax(log, {}, &StackSample::stackC);
    for (const auto& [celsius, hue] :
         {std::pair(coldest.stackC, Hue::Grid), std::pair(warmest.stackC, Hue::FuelCell)}) {
        Trace& curve = plot.traces.emplace_back(
            Trace{.name = fmt::format("Model at {:.0f} °C", celsius), .hue = hue, .dx = mostA / 100});
        for (size_t i = 0; i <= 100; ++i) {
            curve.y.push_back(stack.volts(curve.xAt(i), celsius));
        }
    }
    return plot;
}

DataTable estimateTable(const StackFit& fit) {
    DataTable table{{"Parameter", "Estimate", "Standard error", ""}};
    for (const Estimate& each : fit.estimates) {
        const Cell error = std::isfinite(each.standardError)
                               ? Cell{each.standardError < 10 ? fmt::format("{:.2g}", each.standardError)
                                                              : grouped(each.standardError),
                                      each.standardError}
                               : Cell{"–"};
        table.rows.push_back({{std::string(each.label)},
                              {fmt::format("{:.5g}", each.value), each.value},
                              error,
                              {each.isIdentified() ? "" : "not identified"}});
    }
    return table;
}

void conclude(FitReport& report, bool isWhite) {
    std::vector<std::string> unknown;
    for (const Estimate& each : report.fit.estimates) {
        if (!each.key.empty() && !each.isIdentified()) {
            unknown.emplace_back(each.label.substr(0, each.label.find(" (")));
        }
    }
    if (!report.fit.converged) {
        report.conclusions.emplace_back("The fit had not settled when it stopped, so do not rely on it.");
    }
    report.conclusions.push_back(unknown.empty()
                                     ? "The data identifies all seven parameters."
                                     : fmt::format("The data cannot identify: {}. Log more steps of current, over a "
                                                   "wider range of temperatures, with a cool-down.",
                                                   joined(unknown, ", ")));
    report.conclusions.emplace_back(isWhite ? "The residuals look like white noise, as they should."
                                            : "The residuals are not white noise: the model misses something, such as "
                                              "a cooling circuit that was on. The standard errors are then too small.");
}

}  // namespace

FuelLine fuelLineOf(const Stack& stack, double cells, double mostA, double celsius, double auxiliaryKw) {
    std::vector<double> kw;
    std::vector<double> kgPerH;
    for (int part = 2; part <= 20; ++part) {
        const double amperes = mostA * part / 20;
        kw.push_back(stack.volts(amperes, celsius) * amperes / 1000 - auxiliaryKw);
        kgPerH.push_back(3600 * hydrogenKgPerMol * molesPerSecond(cells, amperes));
    }
    const double slope = correlation(kw, kgPerH) * standardDeviation(kgPerH) / standardDeviation(kw);
    const double standby = mean(kgPerH) - slope * mean(kw);
    return standby >= 0 ? FuelLine{slope, standby}
                        : FuelLine{std::inner_product(kw.begin(), kw.end(), kgPerH.begin(), 0.0) /
                                       std::inner_product(kw.begin(), kw.end(), kw.begin(), 0.0),
                                   0};
}

FitReport reportOnStack(const SeriesSource& source, int cells, double auxiliaryKw, const StopFlag* stop) {
    Inspection read;
    const Log log = readStackLog(source, &read);
    FitReport report{fitStack(log, stop)};
    const StackFit& fit = report.fit;
    const size_t samples = fit.temperatureResiduals.size();
    const LinePlot residuals{.unit = "",
                             .xLabel = "Lag (samples)",
                             .traces = {autocorrelations("Temperature", Hue::FuelCell, fit.temperatureResiduals),
                                        autocorrelations("Voltage", Hue::Grid, fit.voltageResiduals)},
                             .limits = {{"90 % band of white noise", whiteBand(samples)}, {"", -whiteBand(samples)}}};
    conclude(report, looksWhite(residuals.traces[0], samples) && looksWhite(residuals.traces[1], samples));
    report.conclusions.insert(report.conclusions.end(), read.warnings.begin(), read.warnings.end());
    report.conclusions.push_back("The log was read with " + describeRecords(read));
    const std::string& name = source.file->name;
    report.charts = {{fitChartIds[0], "Stack temperature", name, temperatures(log, fit)},
                     {fitChartIds[1], "Polarisation curve", name, polarisation(log, fit.stack)},
                     {fitChartIds[2], "Autocorrelation of the residuals", name, residuals},
                     {fitChartIds[3], "Estimates", name, estimateTable(fit)}};
    if (!std::ranges::all_of(std::span(fit.estimates).first(5),
                             [](const Estimate& each) { return std::isfinite(each.standardError); })) {
        return report;
    }
    // The model is trusted only as far as the log went.
    const double count = cells > 0 ? cells : std::max(std::round(fit.stack.ocvV / 1.2), 1.0);
    const double mostA = std::ranges::max(log, {}, &StackSample::amperes).amperes;
    report.car =
        fuelLineOf(fit.stack, count, mostA, std::ranges::max(log, {}, &StackSample::stackC).stackC, auxiliaryKw);
    report.carSettings = {fmt::format("fleet.kg_per_kwh={:.4g}", report.car.kgPerKwh),
                          fmt::format("fleet.standby_kg_per_h={:.4g}", report.car.standbyKgPerH)};
    report.heatSettings = {fmt::format("stack.cells={}", count), fmt::format("stack.max_a={:.4g}", mostA)};
    for (size_t j = 0; j < 7; ++j) {
        if (j < 5 || fit.estimates[j].isIdentified()) {
            report.heatSettings.push_back(fmt::format("{}={:.6g}", fit.estimates[j].key, fit.estimates[j].value));
        }
    }
    report.conclusions.push_back(fmt::format(
        "With {} cells and {} kW of auxiliaries, a car would use {:.4g} kg/kWh, and {:.3g} kg/h on standby.", count,
        auxiliaryKw, report.car.kgPerKwh, report.car.standbyKgPerH));
    return report;
}

}  // namespace capp
