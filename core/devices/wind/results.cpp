#include "core/devices/previews.h"
#include "core/devices/wind/wind.h"

namespace capp {
namespace {

std::vector<Chart> windPreview(const Scenario& scenario) {
    InputBuilder inputs(scenario);
    std::vector<Chart> charts{yieldChart(inputs, ofRun(inputs.windKw(), scenario.timeAxis()), "Wind", Hue::Wind)};
    if (!scenario.isSet("series.wind")) {
        const WindFarm farm = inputs.windFarm();
        Trace curve{.name = "Power", .hue = Hue::Wind, .dx = 0.1};
        for (size_t i = 0; i <= 300; ++i) {
            curve.y.push_back(farm.powerKw(curve.xAt(i)));
        }
        charts.push_back(
            {"curve", "Power curve", "", LinePlot{.unit = "kW", .xLabel = "Wind at the hub (m/s)", .traces = {curve}}});
    }
    return charts;
}

}  // namespace

std::vector<Flow> WindDevice::flows() const {
    return {{.label = "Wind", .hue = Hue::Wind, .role = Flow::Role::Renewable, .column = "wind_kw", .noun = "wind"}};
}

// Whether turbines may stand on a site is not for a run to tell, so none are suggested where there are none.
std::vector<Suggestion> WindDevice::suggestions(const Scenario& scenario, const FigureValues& figures) const {
    return sizeOf(scenario, "wind") == 0 || hasFixedFile(scenario, "wind") ? std::vector<Suggestion>()
                                                                           : Device::suggestions(scenario, figures);
}

std::vector<Page> WindDevice::pages() const {
    return {{look().id, look().title, windPreview}};
}

}  // namespace capp
