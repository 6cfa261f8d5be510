#include <fmt/format.h>

#include "core/common/text.h"
#include "core/devices/outlet/outlet.h"
#include "core/results/plots.h"

namespace capp {

std::vector<Flow> OutletDevice::flows() const {
    return {{.label = "Sold",
             .hue = Hue::Hydrogen,
             .bus = Bus::Hydrogen,
             .supplies = false,
             .column = "sold_kg",
             .noun = "sales"},
            {.label = "Outside demand",
             .hue = Hue::Driving,
             .bus = Bus::Hydrogen,
             .role = Flow::Role::Demand,
             .supplies = false,
             .column = "demand_met_kg"}};
}

Account OutletDevice::account(const Run& run) const {
    if (!exists(run.scenario())) {
        return {};
    }
    return {
        .lines =
            {internal::pricedLine(
                 {"Hydrogen sold", Hue::Wind, {}, Bearer::Hydrogen, CostLine::Trend::Fuel, CostLine::Nature::Income},
                 run.scenario(), "hydrogen.sale_eur_per_kg", run.values("sold_kg"), "kg"),
             internal::pricedLine(
                 {"Outside demand, at the pump", Hue::Driving, {}, Bearer::Driving, CostLine::Trend::Fuel},
                 run.scenario(), "hydrogen.road_eur_per_kg", run.values("demand_unmet_kg"), "kg")},
        .co2Kg = run.scenario().number("economics.hydrogen_co2_kg_per_kg") * run.total("demand_unmet_kg")};
}

Figures OutletDevice::figures(const Run& run) const {
    constexpr const char* group = "Hydrogen for others";
    if (!exists(run.scenario())) {
        return {};
    }
    return {{"sold_kg", group, "Hydrogen sold", "kg", run.total("sold_kg")},
            {"demand_met_kg", group, "Outside demand met", "kg", run.total("demand_met_kg")},
            {"demand_unmet_kg", group, "Outside demand bought at the pump", "kg", run.total("demand_unmet_kg")}};
}

std::vector<Finding> OutletDevice::findings(const Run& run) const {
    std::vector<Finding> found;
    if (const double unmetKg = run.total("demand_unmet_kg"); unmetKg > 0.05) {
        found.push_back(run.finding(
            Finding::Tone::Problem,
            fmt::format("{} of the outside demand for hydrogen is not met from the tank, and is bought at the pump.",
                        amount(unmetKg, "kg")),
            run.values("demand_unmet_kg")));
    }
    const Outlet& spec = run.site().more.of<Outlet>();
    if (const double offeredKg = spec.saleKgPerH * run.stepHours() * static_cast<double>(run.size()); offeredKg > 0) {
        found.push_back(run.finding(
            Finding::Tone::Note,
            fmt::format("{} of hydrogen is sold, of the {} that could be, for {}.", amount(run.total("sold_kg"), "kg"),
                        amount(offeredKg, "kg"), amount(spec.saleEurPerKg * run.total("sold_kg"), "€")),
            run.values("sold_kg"), 14));
    }
    return found;
}

std::vector<Diagram::Node> OutletDevice::nodes(const Scenario& scenario, const Moment* moment) const {
    const double kgPerDay = scenario.number("hydrogen.sale_kg_per_day") + scenario.number("hydrogen.demand_kg_per_day");
    const double kgPerH =
        moment != nullptr ? ((*moment)["sold_kg"] + (*moment)["demand_met_kg"]) / moment->site.stepHours : 0;
    return {{.page = std::string(look().id),
             .icon = std::string(look().icon),
             .label = std::string(look().title),
             .size = kgPerDay > 0       ? amount(kgPerDay, "kg/day")
                     : exists(scenario) ? "by time"
                                        : "none",
             .hue = look().hue,
             .upperRow = false,
             .present = exists(scenario),
             .reading = moment != nullptr ? grouped(kgPerH, 1) + " kg/h" : "",
             .intoPipeKw = -hydrogenKwhPerKg * kgPerH}};
}

}  // namespace capp
