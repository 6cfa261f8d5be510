#include "core/heat/simulation.h"

#include <algorithm>
#include <numbers>

#include <fmt/format.h>

#include "core/common/datasets.h"
#include "core/heat/planner.h"
#include "core/profiles/input_builder.h"

namespace capp {
namespace {

/// On below the comfort temperature less a third of a degree, and off above it plus that.
double thermostatW(const Building& building, double roomC, double wasW) {
    constexpr double hysteresisK = 1.0 / 3;
    return roomC < building.comfortC - hysteresisK   ? building.radiatorW
           : roomC > building.comfortC + hysteresisK ? 0
                                                     : wasW;
}

void fillBuiltIn(const Scenario& scenario, std::vector<HeatStep>& steps) {
    const auto number = [&](std::string_view key) { return scenario.number(key); };
    const TimeAxis axis = scenario.timeAxis();
    const std::vector<double> dayAhead = figureList("prices.april_2023_eur_per_kwh");
    const bool isSine = scenario.text("heat.price") == "sine";
    for (size_t k = 0; k < steps.size(); ++k) {
        const double hour = hourOf(axis.clockAt(k) + axis.step / 2);
        const double band = number(hour >= 7 && hour < 23 ? "building.day_band_k" : "building.night_band_k");
        const double turns = (static_cast<double>(k) + 0.5) * axis.stepHours() / number("heat.price_period_h");
        steps[k] = {.outdoorC = number("heat.outdoor_c") + 2 * std::cos((hour - 15) * std::numbers::pi / 12),
                    .sunWPerM2 = hour > 7 && hour < 17 ? number("heat.sun_w_per_m2") *
                                                             std::pow(std::sin((hour - 7) * std::numbers::pi / 10), 2)
                                                       : 0,
                    .price = isSine ? number("heat.price_eur_per_kwh") + number("heat.price_swing_eur_per_kwh") *
                                                                             std::sin(2 * std::numbers::pi * turns)
                                    : dayAhead[static_cast<size_t>(hour)],
                    .lowC = number("building.comfort_c") - band,
                    .highC = number("building.comfort_c") + band};
    }
}

}  // namespace

std::vector<HeatStep> heatInputs(const Scenario& scenario, Provenance& provenance) {
    std::vector<HeatStep> steps(scenario.timeAxis().count);
    fillBuiltIn(scenario, steps);
    InputBuilder inputs(scenario);
    const auto take = [&](double HeatStep::*field, const std::vector<double>& values) {
        for (size_t k = 0; k < steps.size(); ++k) {
            steps[k].*field = values[k];
        }
    };
    if (scenario.isSet("series.weather")) {
        take(&HeatStep::outdoorC, inputs.weatherOnRun(Quantity::Temperature));
        take(&HeatStep::sunWPerM2, inputs.weatherOnRun(Quantity::Ghi));
    }
    if (scenario.isSet("series.import_price")) {
        take(&HeatStep::price, inputs.price("import_price"));
    }
    provenance = inputs.provenance();
    if (!scenario.isSet("series.weather")) {
        provenance.sources.push_back({"Weather", "Synthetic: like days in early spring"});
    }
    if (!scenario.isSet("series.import_price")) {
        provenance.sources.push_back(
            {"Price", scenario.text("heat.price") == "sine"
                          ? fmt::format("A sine of {} hours", scenario.number("heat.price_period_h"))
                          : "The mean Dutch day-ahead day of April 2023"});
    }
    return steps;
}

Result simulateHeat(const Scenario& scenario, const StepObserver& observer, const StopFlag* stop) {
    constexpr size_t stepsPerDay = 24 * heatStepsPerHour;
    const HeatSystem system = heatSystemOf(scenario);
    Result result{scenario, scenario.timeAxis(), {}};
    const std::vector<HeatStep> inputs = heatInputs(scenario, result.provenance);
    const size_t horizon = scenario.count("heat.horizon_h") * heatStepsPerHour;
    HeatState state{system.building.comfortC, system.building.comfortC, system.tank.initialBar};
    HeatSetPoints points;
    std::vector<HeatStage> plan;
    double plannedFromC = 0;
    double startsToday = 0;
    for (size_t k = 0; k < inputs.size(); ++k) {
        throwIfStopped(stop);
        startsToday = k % stepsPerDay == 0 ? 0 : startsToday;
        const size_t intoHour = k % heatStepsPerHour;
        if (system.setup != Setup::Thermostat && intoHour == 0) {
            plan = planHeat(system, state, std::span(inputs).subspan(k, std::min(horizon, inputs.size() - k)),
                            startsToday, k % stepsPerDay, stop);
            plannedFromC = state.roomC;
        }
        const size_t index = plan.empty() ? 0 : intoHour / plan.front().steps;
        points = plan.empty() ? HeatSetPoints{thermostatW(system.building, state.roomC, points.radiatorW)}
                              : plan[index].points;
        HeatStep step = inputs[k];
        const bool wasOff = state.fuelCellA == 0;
        applyHeat(system, points, state, step);
        startsToday += wasOff && state.fuelCellA > 0 ? 1 : 0;
        step.fallback = plan.empty() && system.setup != Setup::Thermostat ? 1 : 0;
        step.plannedNetKw = plan.empty() ? step.netKw : plan[index].netKw;
        step.plannedRoomC = plan.empty()
                                ? step.roomC
                                : std::lerp(index == 0 ? plannedFromC : plan[index - 1].roomC, plan[index].roomC,
                                            static_cast<double>(intoHour % plan[index].steps + 1) /
                                                static_cast<double>(plan[index].steps));
        result.steps.add(step);
        if (observer) {
            observer(result, {});
        }
    }
    return result;
}

}  // namespace capp
