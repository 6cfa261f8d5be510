#include "core/devices/previews.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/results/plots.h"

namespace capp {

std::vector<double> ofRun(std::vector<double> values, const TimeAxis& axis) {
    values.resize(axis.count);
    return values;
}

std::string originOf(const InputBuilder& inputs) {
    return inputs.provenance().sources.empty() ? "" : inputs.provenance().sources.front().origin;
}

Chart yieldChart(const InputBuilder& inputs, const std::vector<double>& kw, const char* name, Hue hue) {
    const Scenario& scenario = inputs.scenario();
    Result series{scenario, scenario.timeAxis(), {}};
    series.steps.addColumn(name, scaled(kw, series.axis.stepHours()));
    const double totalKwh = sum(series.steps[name]);
    const bool inMwh = totalKwh >= 1e4;
    const std::string length =
        std::abs(series.years() - 1) < 0.01 ? "a year" : "in " + counted(scenario.number("time.days"), "day");
    return {"yield", fmt::format("{} {}", inMwh ? readable(totalKwh / 1000) + " MWh" : amount(totalKwh, "kWh"), length),
            originOf(inputs),
            sumsOverTime(Excerpt(series, {}), inMwh ? "MWh" : "kWh",
                         {{name, hue, scaled(kw, series.axis.stepHours() / (inMwh ? 1000 : 1))}})};
}

Chart meanDayChart(const char* title, const char* unit, const TimeAxis& axis, const std::vector<double>& values,
                   Hue hue) {
    LinePlot plot = dayPlot(unit);
    plot.traces = {{title, hue, Stroke::Filled, meanByHour(axis, 0, values)}};
    return {"day", title, "", plot};
}

Chart lastingChart(const Scenario& scenario, double kwh, const char* store, Hue hue) {
    const auto kw = ofRun(InputBuilder(scenario).loadKw(), scenario.timeAxis());
    const double hours = kwh / std::max(mean(kw), tolerance::rounding);
    const std::string title =
        mean(kw) <= 0 ? store
                      : "Supplies the homes for " + (hours < 48 ? counted(hours, "hour") : counted(hours / 24, "day"));
    return {"store", title, "",
            BarPlot{.unit = "kWh",
                    .categories = {store, "A day's use"},
                    .series = {{"Electricity", hue, {kwh, 24 * mean(kw)}}},
                    .horizontal = true}};
}

}  // namespace capp
