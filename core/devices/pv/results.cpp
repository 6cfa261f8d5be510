#include <algorithm>

#include "core/devices/previews.h"
#include "core/devices/pv/pv.h"
#include "core/devices/site_limits.h"

namespace capp {
namespace {

std::vector<Chart> pvPreview(const Scenario& scenario) {
    InputBuilder inputs(scenario);
    const auto kw = ofRun(inputs.pvKw(), scenario.timeAxis());
    return {yieldChart(inputs, kw, "Solar", Hue::Pv),
            meanDayChart("A typical day", "kW", scenario.timeAxis(), kw, Hue::Pv)};
}

}  // namespace

std::vector<Flow> PvDevice::flows() const {
    return {{.label = "Solar", .hue = Hue::Pv, .role = Flow::Role::Renewable, .column = "pv_kw", .noun = "solar"}};
}

std::vector<Suggestion> PvDevice::suggestions(const Scenario& scenario, const FigureValues& figures) const {
    const Size size = sizes(scenario).front();
    const double nowKw = scenario.number(size.key);
    if (hasFixedFile(scenario, "pv") || isExisting(scenario)) {
        return {};
    }
    // Half of the demand, at a thousand full hours.
    const double usualKw = figures.at("load_kwh") * 365 / scenario.number("time.days") / 2000;
    if (nowKw < usualKw / 3) {
        return {resized(scenario, size, usualKw)};
    }
    return {resized(scenario, size, nowKw * 2 / 3), resized(scenario, size, 1.5 * nowKw)};
}

std::vector<Page> PvDevice::pages() const {
    return {{look().id, look().title, pvPreview}};
}

Figures PvDevice::figures(const Run& run) const {
    return {{"roof_m2", "Solar", "Roof taken by solar", "m²", internal::roofAreaM2(run.scenario())}};
}

}  // namespace capp
