#include <algorithm>

#include "core/devices/outlet/outlet.h"
#include "core/profiles/input_builder.h"
#include "core/results/plots.h"

namespace capp {

std::vector<Parameter> OutletDevice::parameters() const {
    // clang-format off
    return {
{.key = "hydrogen.sale_kg_per_day", .label = "Sold at most", .unit = "kg/day", .preset = 0.0, .range = anyMass,
 .sliderMax = 200, .page = "outlet", .help = "What may be sold from the tank, spread evenly over the day."},
{.key = "hydrogen.sale_eur_per_kg", .label = "Selling price", .unit = "€/kg", .preset = 8.0, .range = anyCharge,
 .page = "outlet", .source = ourEstimate, .help = "Hydrogen is sold while it is worth less than this in store."},
{.key = "hydrogen.demand_kg_per_day", .label = "Demand to be met", .unit = "kg/day", .preset = 0.0, .range = anyMass,
 .sliderMax = 200, .page = "outlet",
 .help = "Of a bus depot, say, spread evenly over the day. What the tank cannot give is bought at the pump."},
{.key = "hydrogen.demand_by_time", .label = "Demand by time", .unit = "kg/h", .kind = Kind::Timetable, .rule = {"none"},
 .range = anyMass, .page = "outlet", .help = "Another demand in some months, weekdays and hours."},
    };
    // clang-format on
}

// They are terms of a contract, which no search should choose.
std::vector<Size> OutletDevice::sizes(const Scenario& /*scenario*/) const {
    return {};
}

std::map<std::string, double> OutletDevice::firstSizes(const std::string& /*table*/, double meanKw) const {
    return {{"hydrogen.sale_kg_per_day", meanKw / 4}};
}

bool OutletDevice::exists(const Scenario& scenario) const {
    return scenario.number("hydrogen.sale_kg_per_day") + scenario.number("hydrogen.demand_kg_per_day") > 0 ||
           !scenario.timetable("hydrogen.demand_by_time").empty();
}

// The baseline sells nothing, and meets the demand with deliveries, or else at the pump.
void OutletDevice::toBaseline(Scenario& scenario) const {
    if (!scenario.flag("electrolyzer.existing")) {
        scenario.set("hydrogen.sale_kg_per_day", {});
    }
}

std::string OutletDevice::whyNoEffect(const Scenario& scenario, const Parameter& spec) const {
    return spec.key == "hydrogen.sale_eur_per_kg" && scenario.number("hydrogen.sale_kg_per_day") == 0
               ? "hydrogen.sale_kg_per_day is 0"
               : "";
}

std::vector<std::string> OutletDevice::uncertainKeys(const Scenario& /*scenario*/) const {
    return {"hydrogen.sale_eur_per_kg", "hydrogen.demand_kg_per_day"};
}

void OutletDevice::prepare(InputBuilder& builder, Inputs& inputs) const {
    const Scenario& scenario = builder.scenario();
    if (exists(scenario)) {
        const std::vector<double> byHour(24, scenario.number("hydrogen.demand_kg_per_day") / 24);
        inputs.more.of<OutsideDemand>().kg =
            scaled(valuesOn(builder.withHorizon(), byHour, scenario.timetable("hydrogen.demand_by_time")),
                   builder.run().stepHours());
    }
}

void OutletDevice::read(const Scenario& scenario, Neighbourhood& site) const {
    site.more.of<Outlet>() = {.exists = exists(scenario),
                              .saleKgPerH = scenario.number("hydrogen.sale_kg_per_day") / 24,
                              .saleEurPerKg = scenario.number("hydrogen.sale_eur_per_kg")};
}

}  // namespace capp
