#include "core/neighbourhood/diagram.h"

#include <cmath>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/common/tolerance.h"
#include "core/results/figures.h"
#include "core/site/records.h"

namespace capp {
namespace {

enum Place : size_t { Wind, Solar, Homes, Connection, Store, Maker, Vessel, Cars };

std::string kw(double value) {
    return grouped(std::abs(value)) + " kW";
}

void addFlows(Diagram& diagram, const Result& result, size_t k) {
    const StepRecord step = result.steps.rows<StepRecord>({k, k + 1}).front();
    const auto set = [&](Place place, double intoLineKw, std::string reading) {
        diagram.nodes[place].intoLineKw = intoLineKw;
        diagram.nodes[place].reading = std::move(reading);
    };
    const auto share = [&](double level, std::string_view key) {
        return level / std::max(result.scenario.number(key), tolerance::rounding);
    };
    const double used = 1 - step.curtailedKw / std::max(step.pvKw + step.windKw, tolerance::rounding);
    set(Wind, used * step.windKw, kw(used * step.windKw));
    set(Solar, used * step.pvKw, kw(used * step.pvKw));
    set(Homes, step.unservedKw - step.loadKw,
        kw(step.loadKw) + (step.unservedKw > 0.5 ? ", " + kw(step.unservedKw) + " short" : ""));
    set(Connection, step.gridKw, kw(step.gridKw) + (step.gridKw > 0.5 ? " in" : step.gridKw < -0.5 ? " out" : ""));
    set(Store, step.batteryKw, grouped(step.batteryKwh) + " kWh");
    set(Maker, -step.electrolyzerKw, kw(step.electrolyzerKw));
    set(Cars, step.fuelCellKw, kw(step.fuelCellKw));
    diagram.nodes[Vessel].reading = grouped(step.tankKg) + " kg";
    diagram.nodes[Vessel].fill = share(step.tankKg, "tank.max_kg");
    diagram.nodes[Store].fill = share(step.batteryKwh, "battery.capacity_kwh");
    diagram.pipes[0].kw = step.madeKg * hydrogenKwhPerKg / result.axis.stepHours();
    diagram.pipes[1].kw = step.refillKg * hydrogenKwhPerKg / result.axis.stepHours();
    for (const CarHistory& car : result.cars) {
        diagram.cars.push_back(car.at(k));
    }
}

}  // namespace

Diagram neighbourhoodDiagram(const Scenario& scenario, const Result* result, size_t step) {
    const auto node = [&](const char* page, const char* label, Hue hue, bool upper, double size,
                          std::string_view unit) {
        const std::string key = fmt::format("series.{}", hue == Hue::Load ? "load" : page);
        const bool hasFile = scenario.isSet(key) && scenario.series(key)->options.size.empty();
        return Diagram::Node{page,
                             page,
                             label,
                             hasFile ? "from file" : size > 0 ? amount(size, unit) : "none",
                             hue,
                             upper,
                             hasFile || size > 0,
                             0.0};
    };
    const auto number = [&](std::string_view key) { return scenario.number(key); };
    Diagram diagram{
        .nodes = {node("wind", "Wind", Hue::Wind, true, number("wind.turbines") * number("wind.rated_kw"), "kW"),
                  node("pv", "Solar", Hue::Pv, true, number("pv.peak_kw"), "kW"),
                  node("households", "Homes", Hue::Load, true, number("households.count"), ""),
                  node("grid", "Grid", Hue::Grid, true,
                       scenario.flag("grid.connected") ? number("grid.import_limit_kw") : 0, "kW"),
                  node("battery", "Battery", Hue::Battery, false, number("battery.capacity_kwh"), "kWh"),
                  node("electrolyzer", "Electrolyzer", Hue::Electrolyzer, false, number("electrolyzer.max_kw"), "kW"),
                  node("tank", "Tank", Hue::Hydrogen, false, number("tank.max_kg"), "kg"),
                  node("fleet", "Cars", Hue::FuelCell, false, number("fleet.cars"), "")},
        .pipes = {{Maker, Vessel}, {Vessel, Cars}}};
    diagram.nodes[Vessel].intoLineKw.reset();
    if (result != nullptr) {
        addFlows(diagram, *result, step);
    }
    return diagram;
}

}  // namespace capp
