#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/devices/tank/tank.h"
#include "core/profiles/input_builder.h"

namespace capp {
namespace {

Value lowerHydrogenPriceShare(const Scenario& scenario) {
    return std::min(scenario.number("hydrogen.delivered_eur_per_kg"), scenario.number("hydrogen.road_eur_per_kg")) * 4 /
           5;
}

}  // namespace

std::vector<Parameter> TankDevice::parameters() const {
    // clang-format off
    return {
{.key = "tank.max_kg", .label = "Capacity", .unit = "kg", .preset = 500.0, .range = anyMass, .sliderMax = 5000,
 .help = "The most hydrogen that the station's tank holds."},
{.key = "tank.min_kg", .label = "Minimum", .unit = "kg",
 .rule = {"a fiftieth of max_kg", [](const Scenario& s) -> Value { return s.number("tank.max_kg") / 50; }},
 .range = anyMass, .advanced = true, .help = "The cushion that must stay in the tank."},
{.key = "tank.initial_kg", .label = "At the start", .unit = "kg",
 .rule = {"midway between min_kg and max_kg",
          [](const Scenario& s) -> Value { return (s.number("tank.min_kg") + s.number("tank.max_kg")) / 2; }},
 .range = anyMass, .help = "The hydrogen in the tank when the run starts."},
{.key = "hydrogen.delivery", .label = "Deliveries by truck", .kind = Kind::Flag, .preset = true, .page = "tank",
 .help = "Whether hydrogen can be bought for the tank when it runs out."},
{.key = "hydrogen.delivered_eur_per_kg", .label = "Delivered price", .unit = "€/kg", .preset = 15.0,
 .range = {0.01, 1e4}, .page = "tank", .help = "What hydrogen delivered to the tank costs."},
{.key = "hydrogen.road_eur_per_kg", .label = "Public pump price", .unit = "€/kg", .preset = 19.0,
 .range = {0.01, 1e4}, .page = "tank", .help = "What drivers pay on the road for fuel that their car lacks."},
{.key = "hydrogen.lot_kg", .label = "Size of a delivery", .unit = "kg", .preset = 0.0, .range = anyMass, .page = "tank",
 .help = "A delivery is a whole number of lots, ordered ahead, and must fit the tank. At 0, any amount comes at once."},
{.key = "hydrogen.lead_h", .label = "Delivery time", .unit = "h", .preset = 24.0, .range = {0, 720}, .advanced = true,
 .page = "tank", .source = assumed, .help = "From the order of a lot to its arrival."},
{.key = "hydrogen.delivery_in_outage", .label = "Deliveries in an outage", .kind = Kind::Flag, .preset = true,
 .advanced = true, .page = "tank",
 .help = "Whether trucks come while the grid is down. A resilience study has none unless this is set."},
{.key = "control.hydrogen_value_empty", .label = "Hydrogen value, empty", .unit = "€/kg",
 .rule = {"0.8 of the lower hydrogen price", lowerHydrogenPriceShare}, .range = anyCharge, .advanced = true,
 .help = "What plans take stored hydrogen to be worth when tank and cars are empty. It is not money spent.",
 .steers = true},
{.key = "control.hydrogen_value_full", .label = "Hydrogen value, full", .unit = "€/kg", .preset = 0.0,
 .range = anyCharge, .advanced = true,
 .help = "What plans take stored hydrogen to be worth when tank and cars are full.",
 .steers = true},
    };
    // clang-format on
}

std::vector<CostRow> TankDevice::costs() const {
    return {{"tank", "Tank", "kg", 566, 566, 2, 20, technologyData, true}};
}

void TankDevice::findConflicts(Conflicts& conflicts) const {
    const auto number = [&](std::string_view key) { return conflicts.number(key); };
    if (conflicts.ordered("tank.min_kg", "tank.max_kg")) {
        conflicts.ordered("tank.initial_kg", "tank.max_kg");
        if (number("tank.initial_kg") < number("tank.min_kg")) {
            conflicts.add("tank.initial_kg", fmt::format("must be at least tank.min_kg ({})", number("tank.min_kg")));
        }
    }
    const double price = std::min(number("hydrogen.delivered_eur_per_kg"), number("hydrogen.road_eur_per_kg"));
    for (const std::string_view key : {"control.hydrogen_value_empty", "control.hydrogen_value_full"}) {
        if (number(key) >= price && conflicts.scenario().uses(key)) {
            conflicts.add(
                key, inCurrency(
                         fmt::format(
                             "must be below both hydrogen prices ({} €/kg), or plans would profit from buying hydrogen",
                             price),
                         conflicts.scenario()));
        }
    }
}

std::vector<Size> TankDevice::sizes(const Scenario& /*scenario*/) const {
    return {{.key = "tank.max_kg", .plannedAs = "tank.max_kg", .companions = {"tank.min_kg", "tank.initial_kg"}}};
}

std::map<std::string, double> TankDevice::firstSizes(const std::string& /*table*/, double meanKw) const {
    return {{"tank.max_kg", 5 * meanKw}};
}

// Hydrogen can be delivered and used without being stored.
std::string TankDevice::whyNoEffect(const Scenario& scenario, const Parameter& spec) const {
    if (spec.table() == "tank" || spec.table() == "cost") {
        return Device::whyNoEffect(scenario, spec);
    }
    const bool isOfDeliveries = spec.key == "hydrogen.lot_kg" || spec.key == "hydrogen.lead_h";
    return isOfDeliveries && !scenario.flag("hydrogen.delivery") ? "there are no deliveries" : "";
}

void TankDevice::toBaseline(Scenario& scenario) const {
    if (!isExisting(scenario) && scenario.number("hydrogen.lot_kg") > 0) {  // a lot needs a tank
        scenario.set("hydrogen.delivery", false);
        scenario.set("hydrogen.lot_kg", {});
    }
    Device::toBaseline(scenario);
}

void TankDevice::prepare(InputBuilder& builder, Inputs& /*inputs*/) const {
    const Scenario& scenario = builder.scenario();
    const double roomKg = scenario.number("tank.max_kg") - scenario.number("tank.min_kg");
    if (scenario.flag("hydrogen.delivery") && scenario.number("hydrogen.lot_kg") > roomKg) {
        builder.files().warn(
            fmt::format("A lot of {} does not fit the {} that the tank can take, so nothing is delivered.",
                        amount(scenario.number("hydrogen.lot_kg"), "kg"), amount(roomKg, "kg")));
    }
}

void TankDevice::read(const Scenario& scenario, Neighbourhood& site) const {
    const auto number = [&](std::string_view key) { return scenario.number(key); };
    site.tank = {
        .maxKg = number("tank.max_kg"), .minKg = number("tank.min_kg"), .initialKg = number("tank.initial_kg")};
    site.hydrogen = {
        .delivery =
            scenario.flag("hydrogen.delivery") && number("hydrogen.lot_kg") <= site.tank.maxKg - site.tank.minKg,
        .deliveredEurPerKg = number("hydrogen.delivered_eur_per_kg"),
        .roadEurPerKg = number("hydrogen.road_eur_per_kg"),
        .lotKg = number("hydrogen.lot_kg"),
        .leadSteps = static_cast<size_t>(std::ceil(number("hydrogen.lead_h") / site.stepHours)),
        .deliversInOutage = scenario.flag("hydrogen.delivery_in_outage") || !scenario.flag("grid.connected")};
    site.control.hydrogenValueEmpty = number("control.hydrogen_value_empty");
    site.control.hydrogenValueFull = number("control.hydrogen_value_full");
}

void TankDevice::start(const Neighbourhood& site, State& state) const {
    state.tankKg = site.tank.initialKg;
}

std::map<std::string, double> TankDevice::startingAs(const Neighbourhood& site, const State& state) const {
    return {{"tank.initial_kg", std::clamp(state.tankKg, site.tank.minKg, site.tank.maxKg)}};
}

}  // namespace capp
