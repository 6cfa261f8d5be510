#include <algorithm>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/devices/electrolyzer/electrolyzer.h"

namespace capp {
namespace {

std::vector<Chart> electrolyzerPreview(const Scenario& scenario) {
    const Electrolyzer spec = electrolyzerWhenNew(scenario);
    Trace line{.name = "Hydrogen", .hue = Hue::Electrolyzer, .y = {0, 0}, .x = {0, spec.minKw}};
    std::vector<double> powersKw{spec.minKw};
    std::ranges::copy_if(spec.curveKw, std::back_inserter(powersKw),
                         [&](double kw) { return spec.minKw < kw && kw < spec.maxKw; });
    powersKw.push_back(spec.maxKw);
    for (const double kw : powersKw) {
        line.y.push_back(spec.madeKg(line.x.emplace_back(kw), 24));
    }
    return {{"yield", fmt::format("Up to {} a day", amount(line.y.back(), "kg")), "",
             LinePlot{.unit = "kg/day", .xLabel = "Power (kW)", .traces = {line}}}};
}

}  // namespace

std::vector<Flow> ElectrolyzerDevice::flows() const {
    return {{.label = "Electrolyzer",
             .hue = Hue::Electrolyzer,
             .role = Flow::Role::Conversion,
             .supplies = false,
             .column = "electrolyzer_kw"},
            {.label = "Electrolyzer",
             .hue = Hue::Hydrogen,
             .bus = Bus::Hydrogen,
             .role = Flow::Role::Conversion,
             .column = "made_kg"}};
}

std::vector<Purchase> ElectrolyzerDevice::purchases(const Scenario& scenario, const RunningHours& hours) const {
    const Electrolyzer spec = electrolyzerWhenNew(scenario);
    return {{.id = "electrolyzer",
             .size = spec.maxKw,
             .bearer = Bearer::Hydrogen,
             .existing = isExisting(scenario),
             .stackHours = hours("electrolyzer_on")},
            {.id = "compressor",
             .size = spec.madeKg(spec.maxKw, 1),
             .bearer = Bearer::Hydrogen,
             .existing = isExisting(scenario)}};
}

Account ElectrolyzerDevice::account(const Run& run) const {
    return {.lines = {{.label = "Electrolyzer wear",
                       .hue = Hue::Electrolyzer,
                       .eur = run.values("electrolyzer_eur"),
                       .bearer = Bearer::Hydrogen,
                       .basis = {run.kwh("electrolyzer_kw"), "kWh"},
                       .rates = {{"electrolyzer.cost_eur_per_kwh",
                                  run.kwh("electrolyzer_kw") * run.site().electrolyzer.costEurPerKwh}}}}};
}

std::vector<Finding> ElectrolyzerDevice::findings(const Run& run) const {
    const double sizeKw = run.site().electrolyzer.maxKw;
    const double mostKw = run.most("electrolyzer_kw");
    constexpr double idleFullHours = 300;
    std::string text;
    if (run.perYear() * run.kwh("electrolyzer_kw") < idleFullHours * sizeKw) {
        text = fmt::format("The electrolyzer and its compressor cost {} a year, and make only {} in this run.",
                           amount(annualEur(run), "€"), amount(run.total("made_kg"), "kg"));
    } else if (mostKw < 0.8 * sizeKw) {
        text = fmt::format("The electrolyzer is larger than this run needs: it never draws more than {} of its {}.",
                           amount(mostKw, "kW"), amount(sizeKw, "kW"));
    } else {
        return {};
    }
    return {run.finding(Finding::Tone::Note, text, run.values("electrolyzer_kw"))};
}

std::string ElectrolyzerDevice::limitOnUse(const Moment& moment) const {
    const double sizeKw = moment.site.electrolyzer.maxKw;
    return sizeKw > 0 && moment.step.electrolyzerKw > sizeKw - tolerance::slight ? "the electrolyzer is at full power"
                                                                                 : "";
}

std::vector<Page> ElectrolyzerDevice::pages() const {
    return {{look().id, look().title, electrolyzerPreview}};
}

std::vector<Diagram::Node> ElectrolyzerDevice::nodes(const Scenario& scenario, const Moment* moment) const {
    std::vector<Diagram::Node> all = Device::nodes(scenario, moment);
    all.front().intoPipeKw = moment != nullptr ? moment->step.madeKg * hydrogenKwhPerKg / moment->site.stepHours : 0;
    return all;
}

}  // namespace capp
