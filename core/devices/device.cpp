#include "core/devices/device.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/devices/site_limits.h"
#include "core/scenario/value_text.h"
#include "core/site/plan_part.h"
#include "core/site/plant_part.h"
#include "core/site/rule_part.h"
#include "core/site/year_part.h"

namespace capp {

std::map<std::string, double> Device::firstSizes(const std::string& /*table*/, double /*meanKw*/) const {
    const Parameter& size = parameter(sizes(Scenario()).front().key);
    return {{std::string(size.key), size.sliderMax / 10}};
}

std::map<std::string, double> Device::firstSizesOn(const Scenario& scenario, const std::string& table) const {
    const double homes = std::max(scenario.number("households.count"), 1.0);
    std::map<std::string, double> all = firstSizes(table, homes * scenario.number("households.annual_kwh") / 8760);
    for (auto& [key, size] : all) {
        const double grain = std::pow(10, std::max(std::floor(std::log10(std::max(size, 1.0))) - 1, 0.0));
        size = std::max(grain * std::round(size / grain), 1.0);
    }
    return all;
}

bool Device::exists(const Scenario& scenario) const {
    return scenario.number(sizes(scenario).front().key) > 0;
}

bool Device::isExisting(const Scenario& scenario) const {
    return look_.isBought && scenario.flag(fmt::format("{}.existing", look_.id));
}

bool Device::owns(const Parameter& spec) const {
    const auto isItsCost = [&](const CostRow& row) {
        return std::ranges::count(costKeysOf(row), spec.key, &Parameter::key) > 0;
    };
    const std::string pattern = spec.deviceName().empty()
                                    ? std::string(spec.key)
                                    : fmt::format("{}.*.{}", spec.key.substr(0, spec.key.find('.')), spec.name());
    return spec.table() == look_.id ||
           (spec.table() == "cost" ? std::ranges::any_of(costs(), isItsCost)
                                   : std::ranges::count(parameters(), pattern, &Parameter::key) > 0);
}

void Device::toBaseline(Scenario& scenario) const {
    if (!look_.isBought || isExisting(scenario)) {
        return;
    }
    for (const Parameter& spec : parameters()) {
        if (spec.table() == look_.id || spec.table() == "series") {
            scenario.set(spec.key, {});
        }
    }
    scenario.set(sizes(scenario).front().key, 0.0);
}

std::string Device::whyNoEffect(const Scenario& scenario, const Parameter& spec) const {
    const std::vector<Size> all = sizes(scenario);
    if (exists(scenario) || spec.key == all.front().key) {
        return {};
    }
    return fmt::format("{} is 0", all.front().key);
}

std::vector<std::string> Device::uncertainKeys(const Scenario& scenario) const {
    if (costs().empty() || isExisting(scenario)) {
        return {};
    }
    return {fmt::format("cost.{}_eur", costs().front().id)};
}

std::unique_ptr<PlantPart> Device::plant(const Neighbourhood& /*site*/) const {
    return nullptr;
}

std::unique_ptr<PlanPart> Device::plan(const PlanSetup& /*setup*/) const {
    return nullptr;
}

std::unique_ptr<RulePart> Device::rule(const Neighbourhood& /*site*/) const {
    return nullptr;
}

std::unique_ptr<YearPart> Device::year(YearBook& /*book*/) const {
    return nullptr;
}

std::vector<Suggestion> Device::suggestions(const Scenario& scenario, const FigureValues& /*figures*/) const {
    if (!look_.isBought || !exists(scenario) || isExisting(scenario)) {
        return {};
    }
    const Size size = sizes(scenario).front();
    return {resized(scenario, size, scenario.number(size.key) / 2),
            resized(scenario, size, 1.5 * scenario.number(size.key))};
}

std::vector<Diagram::Node> Device::nodes(const Scenario& scenario, const Moment* moment) const {
    const Parameter& size = parameter(sizes(scenario).front().key);
    Diagram::Node node{.page = std::string(look_.id),
                       .icon = std::string(look_.icon),
                       .label = std::string(look_.title),
                       .size = exists(scenario) ? amount(scenario.number(size.key), size.unit) : "none",
                       .hue = look_.hue,
                       .upperRow = look_.upperRow,
                       .present = exists(scenario)};
    for (const Flow& flow : flows()) {
        const double kw =
            (flow.supplies ? 1 : -1) * (moment != nullptr ? std::max(flow.sign * (*moment)[flow.column], 0.0) : 0);
        if (flow.bus == Bus::Electricity) {
            node.intoLineKw = node.intoLineKw.value_or(0) + kw;
        } else if (internal::isFurther(flow.bus)) {
            node.intoBusKw[flow.bus] += kw;
        }
    }
    if (moment != nullptr && (node.intoLineKw || !node.intoBusKw.empty())) {
        node.reading = grouped(std::abs(node.intoLineKw ? *node.intoLineKw : node.intoBusKw.begin()->second)) + " kW";
    }
    return {node};
}

Suggestion Device::resized(const Scenario& scenario, const Size& size, double value) const {
    const Parameter& spec = parameter(size.key);
    const double now = scenario.number(size.key);
    const double grain = std::max(std::pow(10, std::floor(std::log10(std::max(value, 1.0))) - 1),
                                  spec.kind == Kind::Integer ? 1.0 : 0.0);
    const double most = std::min(spec.range.high, std::max(internal::mostAllowed(scenario, size.key), now));
    value = std::clamp(grain * std::round(value / grain), spec.range.low, most);
    const std::string title = size.isPart ? std::string(size.noun) : uncapitalised(std::string(look_.title));
    const std::string noun = size.isPart ? "the " + title
                             : size.noun.empty()
                                 ? fmt::format("the {}'s {}", title, uncapitalised(std::string(spec.label)))
                                 : std::string(size.noun);
    Suggestion change{now == 0 && size.leavesOut ? fmt::format("Add {} of {}", describe(spec, value), title)
                                                 : fmt::format("{} {} from {} to {}", value > now ? "Raise" : "Lower",
                                                               noun, describe(spec, now), describe(spec, value)),
                      {fmt::format("{}={:.12g}", size.key, value)}};
    for (const std::string& key : size.companions) {
        if (scenario.isSet(key) && now > 0) {
            change.settings.push_back(fmt::format("{}={:.12g}", key, scenario.number(key) * value / now));
        }
    }
    return change;
}

double Device::annualEur(const Run& run) const {
    double total = 0;
    for (const Purchase& purchase : purchases(run.scenario(), runningHoursOf(run))) {
        total += priced(run.scenario(), purchase).annualEur();
    }
    return total;
}

RunningHours runningHoursOf(const Run& run) {
    return [&run](std::string_view column) { return run.perYear() * run.hoursOf(run.values(column)); };
}

}  // namespace capp
