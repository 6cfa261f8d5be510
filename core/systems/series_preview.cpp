#include "core/systems/series_preview.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/devices/grid/grid.h"
#include "core/profiles/input_builder.h"
#include "core/readers/inspection.h"
#include "core/readers/measured_series.h"
#include "core/readers/record_table.h"
#include "core/readers/sessions_reader.h"
#include "core/readers/trips_reader.h"
#include "core/results/figures.h"
#include "core/results/plots.h"
#include "core/scenario/validation.h"
#include "core/systems/file_kind.h"
#include "core/systems/make_up.h"

namespace capp {
namespace {

Hue hueOf(Quantity quantity) {
    switch (infoOf(quantity).dimension) {
    case Dimension::Irradiance:
        return Hue::Pv;
    case Dimension::Speed:
        return Hue::Wind;
    case Dimension::Temperature:
        return Hue::Heat;
    default:
        return quantity == Quantity::PvPower ? Hue::Pv : quantity == Quantity::WindPower ? Hue::Wind : Hue::Grid;
    }
}

Chart plotOf(const ColumnReport& column, const Zone& zone) {
    const Series& series = column.series;
    LinePlot plot{.unit = std::string(infoOf(column.quantity).unit),
                  .zone = zone,
                  .xSpan = Span{secondsOf(series.start), secondsOf(series.end())}};
    Trace values{.name = column.heading,
                 .hue = hueOf(column.quantity),
                 .stroke = Stroke::Filled,
                 .y = series.values,
                 .x0 = secondsOf(series.start),
                 .dx = static_cast<double>(series.step.count())};
    Trace gaps = values;
    gaps.name = "Gaps";
    gaps.hue = Hue::Alarm;
    gaps.faint = true;
    std::ranges::transform(series.values, gaps.y.begin(),
                           [&](double value) { return std::isnan(value) ? column.most : 0; });
    std::ranges::replace_if(
        values.y, [](double value) { return std::isnan(value); }, 0.0);
    plot.traces = {values};
    if (series.missingCount() > 0) {
        plot.traces.push_back(gaps);
    }
    return {"import-plot",
            column.quantity == Quantity::Unknown ? "Values" : "Read as " + std::string(infoOf(column.quantity).words),
            "", plot};
}

/// A profile's fractions of a year must not read as zero.
Cell valueCell(double value) {
    return value != 0 && std::abs(value) < 0.01 ? Cell{fmt::format("{:.2g}", value), value} : numberCell(value);
}

/// Empty if the reader can tell which is meant.
std::vector<std::string> rivalColumns(const Dataset& data, Quantity quantity) {
    try {
        data.choose(quantity, {});
        return {};
    } catch (const InputError&) {
        const bool someFit = std::ranges::count(data.columns, quantity, &DataColumn::quantity) > 1;
        std::vector<std::string> headings;
        for (const DataColumn& column : data.columns) {
            if (someFit ? column.quantity == quantity : column.role != Role::Label) {
                headings.push_back(column.heading);
            }
        }
        return headings.size() > 1 ? headings : std::vector<std::string>();
    }
}

void describeTable(SeriesPreview& preview, const Scenario& scenario, const std::string& key,
                   const SeriesSource& source) {
    const Zone zone = scenario.timeAxis().zone;
    ReadOptions everyColumn = source.options;
    everyColumn.column.clear();
    const Dataset data = readDataset(*source.file, everyColumn, zone);
    std::ranges::transform(data.columns, std::back_inserter(preview.columns), &DataColumn::heading);
    preview.whichColumn = source.options.column.empty() && key != "series.weather"
                              ? rivalColumns(data, quantityOfSeries(key))
                              : std::vector<std::string>();
    preview.recognised = data.title;

    const Inspection found = inspect(*source.file, source.options, zone);
    preview.recognised += ". " + found.describeTime() + ".";
    std::ranges::for_each(found.data.notes, [&](const std::string& note) { preview.recognised += " " + note; });
    if (data.position) {
        preview.recognised +=
            fmt::format(" At {:.2f}° N, {:.2f}° E.", data.position->latitude, data.position->longitude);
    }
    if (const Series& series = found.principal().series;
        !series.typical && series.end() - series.start >= std::chrono::days(364)) {
        preview.year = yearOf(data.zone.clockAt(series.start + std::chrono::days(182)));
    }
    DataTable table{{"Column", "Quantity", "Mean", "Least", "Most", "Unit", "Missing"}};
    for (const ColumnReport& column : found.columns) {
        const QuantityInfo& info = infoOf(column.quantity);
        table.rows.push_back({{column.heading},
                              {std::string(info.words)},
                              valueCell(column.series.meanOfKnown()),
                              valueCell(column.least),
                              valueCell(column.most),
                              {std::string(info.unit)},
                              numberCell(static_cast<double>(column.missingValues))});
    }
    const auto own = std::ranges::find(data.columns, infoOf(quantityOfSeries(key)).id, &DataColumn::other);
    const auto shown = std::ranges::find_if(found.columns, [&](const ColumnReport& column) {
        return own != data.columns.end() ? column.heading == own->heading : column.quantity == quantityOfSeries(key);
    });
    preview.charts = {plotOf(shown == found.columns.end() ? found.principal() : *shown, data.zone),
                      {"import-statistics", "Statistics", "", table}};
}

void describeFile(SeriesPreview& preview, const Scenario& scenario, const std::string& key,
                  const SeriesSource& source) {
    Inspection read;
    if (key == "series.tariff") {
        const internal::RateRecord record = internal::readRateRecord(source, scenario.text("economics.currency"));
        preview.recognised =
            fmt::format("A record of the Utility Rate Database{}{}, with {} and {}.", record.title.empty() ? "" : ": ",
                        record.title, counted(static_cast<double>(record.energy.periods.size()), "energy period"),
                        counted(static_cast<double>(record.demand.periods.size() + record.flatDemand.periods.size()),
                                "demand period"));
        preview.charts = {internal::allInPriceMap(scenario)};
    } else if (key.ends_with("power_curve")) {
        preview.columns = powerCurveNames(source);
        const PowerCurve curve = readPowerCurve(source, &read);
        preview.recognised = read.data.title + ". " + describeRecords(read);
        preview.charts = {{"import-plot", "Power curve", "",
                           LinePlot{.unit = "",
                                    .xLabel = "Wind speed (m/s)",
                                    .traces = {{"Power", Hue::Wind, Stroke::Line, curve.power, curve.speedMPerS}}}}};
    } else if (key.ends_with("sessions")) {
        std::vector<double> kwh;
        std::ranges::transform(readSessions(source, scenario.timeAxis().zone, &read), std::back_inserter(kwh),
                               &ChargingSession::kwh);
        preview.recognised = read.data.title + ". " + describeRecords(read);
        preview.charts = {
            {"import-plot", "Energy of a session", "", histogram(kwh, "kWh", "sessions", Hue::ElectricCar)}};
    } else if (key.ends_with("trips")) {
        const std::vector<Trip> trips = readTrips(source, scenario.timeAxis().zone, &read);
        std::vector<double> km;
        std::ranges::transform(trips, std::back_inserter(km), &Trip::km);
        preview.recognised = read.data.title + ". " + describeRecords(read);
        preview.charts = {{"import-plot", "Lengths", "", histogram(km, "km", "trips", Hue::Driving)}};
    } else {
        describeTable(preview, scenario, key, source);
    }
}

/// The scenario with a run of the whole days that a series shorter than a year has.
std::optional<Scenario> overItsDays(Scenario scenario, const SeriesPreview& preview) {
    const auto* plot = preview.charts.empty() ? nullptr : std::get_if<LinePlot>(&preview.charts.front().plot);
    if (plot == nullptr || !plot->zone || !scenario.uses("time.days")) {
        return std::nullopt;
    }
    const Zone zone = scenario.timeAxis().zone;
    const ClockTime start = std::chrono::ceil<std::chrono::days>(zone.clockAt(instantAt(plot->xSpan->low)));
    const double days = std::floor((plot->xSpan->high - secondsOf(zone.instantOf(start))) / 86400);
    if (days < 1 || days >= 365) {
        return std::nullopt;
    }
    scenario.set("time.start", start);
    scenario.set("time.days", days);
    return scenario;
}

/// Weather and prices belong together, so a run whose start the user never set moves to the year that such a file
/// covers.
void moveToItsYear(Scenario& scenario, SeriesPreview& preview, const std::string& key) {
    const bool isChosen =
        scenario.isSet("time.start") && scenario.setting("time.start") != newSite().setting("time.start");
    if (!preview.year || isChosen || !(key == "series.weather" || key.ends_with("price")) ||
        !scenario.uses("time.days")) {
        return;
    }
    const Range allowed = parameter("time.start").range;
    if (*preview.year >= allowed.low && *preview.year < allowed.high &&
        *preview.year != yearOf(scenario.timeAxis().clockAt(0))) {
        scenario.set("time.start", ClockTime(newYear(*preview.year)));
        preview.warnings.push_back(
            fmt::format("The run will start on 1 January {}, the year of this file.", *preview.year));
    }
}

void tryOut(SeriesPreview& preview, const Scenario& scenario, const std::string& key) {
    validate(scenario);
    InputBuilder inputs(scenario);
    try {
        inputs.check(key);
    } catch (const InputError&) {
        preview.questions = inputs.unitQuestions();  // the unit that was assumed may be the cause
        throw;
    }
    preview.questions = inputs.unitQuestions();
    std::ranges::copy(inputs.provenance().warnings, std::back_inserter(preview.warnings));
    if (quantityOfSeries(key) > Quantity::Unknown && key.starts_with("series.") &&
        scenario.number("heating.homes") == 0) {
        preview.warnings.emplace_back("No homes are heated yet, so the file has no effect. Add heating to the site.");
    }
    preview.scenario = scenario;
}

}  // namespace

std::string guessSeriesKey(const Scenario& scenario, const DataFile& file) {
    const SeriesSource source{std::make_shared<DataFile>(file)};
    const Zone zone = scenario.timeAxis().zone;
    const auto succeeds = [](const auto& action) {
        try {
            action();
            return true;
        } catch (const InputError&) {
            return false;
        }
    };
    std::string key = "series.load";
    std::optional<Dataset> data;
    FileKind kind = FileKind::Series;
    if (internal::looksLikeRateRecord(file)) {
        key = "series.tariff";
    } else if (succeeds([&] { kind = kindOfFile(source); }) && kind != FileKind::Series && kind != FileKind::StackLog) {
        const bool isElectric = scenario.number("ev.cars") > 0 && scenario.number("fleet.cars") == 0;
        key = kind == FileKind::Sessions     ? "series.ev_sessions"
              : kind == FileKind::PowerCurve ? "series.power_curve"
              : isElectric                   ? "series.ev_trips"
                                             : "series.trips";
    } else if (succeeds([&] { data = readDataset(file, {}, zone); })) {
        key = data->format == "column" || data->format == "type-days" ? "series.load_shape" : key;
        for (const auto& [name, own] : {std::pair("gas", "series.gas"), {"heat", "series.heat"}}) {
            key = std::ranges::count(data->columns, name, &DataColumn::other) > 0 ? own : key;
        }
        for (const auto& [quantity, name] : {std::pair(Quantity::Temperature, "weather"),
                                             {Quantity::WindSpeed, "weather"},
                                             {Quantity::Ghi, "weather"},
                                             {Quantity::Price, "import_price"},
                                             {Quantity::WindPower, "wind"},
                                             {Quantity::PvPower, "pv"},
                                             {Quantity::Load, "load"}}) {
            key = data->find(quantity) != nullptr ? std::string("series.") + name : key;
        }
        // One telling heading among many says little about what the file is for.
        const auto unknown =
            static_cast<size_t>(std::ranges::count(data->columns, Quantity::Unknown, &DataColumn::quantity));
        if (data->format == "table" && unknown > 3 && unknown + 2 >= data->columns.size()) {
            key = "series.load_shape";
        }
    }
    return scenario.uses(key) ? key : "series.weather";
}

SeriesPreview previewSeries(const Scenario& scenario, const std::string& key, const SeriesSource& source) {
    SeriesPreview preview;
    try {
        Scenario with = scenario;
        if (key == "series.load" || key == "series.load_shape") {  // the new one takes the other's place
            with.set("series.load", {});
            with.set("series.load_shape", {});
        }
        with.set(key, source);
        describeFile(preview, with, key, source);
        moveToItsYear(with, preview, key);
        try {
            tryOut(preview, with, key);
        } catch (const SeriesTooShort&) {
            const auto shorter = overItsDays(with, preview);
            if (!shorter) {
                throw;
            }
            const TimeAxis axis = shorter->timeAxis();
            preview.warnings = {
                fmt::format("The series does not cover the run, so the run will be set to its days: {}.",
                            describePeriod({axis.start, axis.end()}, axis.zone))};
            tryOut(preview, *shorter, key);
        }
    } catch (const InputError& error) {
        preview.fault = error.what();
    }
    if (preview.fault.empty()) {
        preview.whichColumn.clear();
    }
    return preview;
}

}  // namespace capp
