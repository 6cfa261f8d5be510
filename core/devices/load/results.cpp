#include "core/devices/load/load.h"
#include "core/devices/previews.h"

namespace capp {
namespace {

std::vector<Chart> demandPreview(const Scenario& scenario) {
    InputBuilder inputs(scenario);
    const auto kw = ofRun(inputs.loadKw(), scenario.timeAxis());
    return {yieldChart(inputs, kw, "Demand", Hue::Load),
            meanDayChart("A typical day", "kW", scenario.timeAxis(), kw, Hue::Load)};
}

}  // namespace

std::vector<Flow> LoadDevice::flows() const {
    return {{.label = "Homes",
             .hue = Hue::Load,
             .role = Flow::Role::Demand,
             .supplies = false,
             .column = "load_kw",
             .noun = "homes"}};
}

std::vector<Page> LoadDevice::pages() const {
    return {{look().id, look().title, demandPreview}};
}

}  // namespace capp
