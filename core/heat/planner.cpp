#include "core/heat/planner.h"

#include <algorithm>
#include <map>
#include <numeric>

#include "core/solver/mip_solver.h"

namespace capp {
namespace {

constexpr double infinite = std::numeric_limits<double>::infinity();
/// Far above any price of heat, so the band gives way only where it cannot be held.
constexpr double discomfortEurPerKh = 10;
/// A loss heats the room as well as a radiator does. This keeps a plan from mixing far points of a curve to get more of
/// it.
constexpr double lossEurPerKwh = 1e-3;
/// The stages in which the fuel cell is on or off for certain; later it may be partly on.
constexpr size_t wholeStages = 15;

class HeatModel {
public:
    HeatModel(const HeatSystem& system, const HeatState& state)
        : system_(&system),
          state_(state),
          roomC_(state.roomC),
          tankBar_(state.tankBar),
          wasOn_(state.fuelCellA > 0 ? 1 : 0),
          wasA_(state.fuelCellA) {}

    /// `next` is the step after the stage, whose band the room must be in by then.
    void addStage(std::span<const HeatStep> steps, const HeatStep& next, size_t day) {
        const auto meanOf = [&](double HeatStep::*field) {
            return std::accumulate(steps.begin(), steps.end(), 0.0,
                                   [&](double total, const HeatStep& step) { return total + step.*field; }) /
                   static_cast<double>(steps.size());
        };
        const Building& building = system_->building;
        const double seconds = heatStepSeconds * static_cast<double>(steps.size());
        Stage& stage = stages_.emplace_back();
        stage.steps = steps.size();
        stage.heatKw = stage.netKw = model_.variable("radiators", 0, building.radiatorW / 1000);
        if (system_->setup == Setup::FuelCell) {
            addFuelCell(stage, day);
            addElectrolyzer(stage);
            const Variable bar = model_.variable("pressure", system_->tank.minBar, system_->tank.maxBar);
            model_.require("tank",
                           bar == tankBar_ + seconds / system_->tank.molesPerBar() *
                                                 (molesPerSecond(system_->electrolyzer.cells, 1) * stage.electrolyzerA -
                                                  molesPerSecond(system_->fuelCell.cells, 1) * stage.fuelCellA));
            tankBar_ = bar;
        }
        model_.charge(meanOf(&HeatStep::price) * seconds / 3600, stage.netKw);

        const double kept = std::pow(1 - heatStepSeconds / (building.resistanceKPerW * building.capacityJPerK),
                                     static_cast<double>(steps.size()));
        const Variable inBand =
            model_.variable("room", std::max(steps.back().lowC, next.lowC), std::min(steps.back().highC, next.highC));
        const Variable over = model_.variable("too_warm", 0, infinite);
        const Variable under = model_.variable("too_cold", 0, infinite);
        stage.roomC = inBand + over - under;
        model_.require("room", stage.roomC == kept * roomC_ +
                                                  (1 - kept) * (meanOf(&HeatStep::outdoorC) +
                                                                building.resistanceKPerW *
                                                                    (building.windowsM2 * meanOf(&HeatStep::sunWPerM2) +
                                                                     1000 * stage.heatKw)));
        model_.charge(discomfortEurPerKh * seconds / 3600, over + under);
        roomC_ = stage.roomC;
    }

    std::vector<HeatStage> solve(double startsToday, const StopFlag* stop) {
        for (const auto& [day, starts] : startsByDay_) {
            const Variable extra = model_.variable("extra_starts", 0, infinite);
            model_.require("starts", starts - extra <=
                                         std::max(system_->fuelCell.startsPerDay - (day == 0 ? startsToday : 0), 0.0));
            model_.charge(system_->fuelCell.extraStartEur, extra);
        }
        // Ending colder or emptier than the run began would look like a saving. Comfort on the way still comes first.
        for (const auto& [level, least] :
             {std::pair(&roomC_, system_->building.comfortC), std::pair(&tankBar_, system_->tank.initialBar)}) {
            const Variable lacking = model_.variable("lacking", 0, infinite);
            model_.require("end", *level + lacking >= least);
            model_.charge(discomfortEurPerKh / 2, lacking);
        }
        const Solution solution = solveMip(model_, {.nodes = 30, .relativeGap = 2e-3, .absoluteGap = 0.01}, stop);
        std::vector<HeatStage> plan;
        for (size_t i = 0; solution.usable() && i < stages_.size(); ++i) {
            const Stage& stage = stages_[i];
            const double fuelCellA = std::max(solution[stage.fuelCellA], 0.0);
            const double electrolyzerA = solution[stage.electrolyzerA];
            // The radiators make up for what the straight pieces of the curves get wrong.
            const double radiatorW = 1000 * solution[stage.heatKw] -
                                     system_->fuelCell.stack.heatW(fuelCellA, system_->fuelCell.maxC) -
                                     system_->electrolyzer.heatW(electrolyzerA);
            plan.push_back(
                {stage.steps, {radiatorW, fuelCellA, electrolyzerA}, solution[stage.roomC], solution[stage.netKw]});
        }
        return plan;
    }

private:
    struct Stage {
        size_t steps = 0;
        Expression heatKw;
        Expression netKw;
        Expression fuelCellA;
        Expression electrolyzerA;
        Expression roomC;
    };

    /// A mix of points of a curve: each gives its current, power and heat by its weight.
    Variable addPoint(Stage& stage, double netW, double heatW) {
        const Variable weight = model_.variable("weight", 0, 1);
        stage.netKw += netW / 1000 * weight;
        stage.heatKw += heatW / 1000 * weight;
        model_.charge(lossEurPerKwh * heatW / 1000, weight);
        return weight;
    }

    // The curve is that of a warm stack, which takes only minutes to reach.
    void addFuelCell(Stage& stage, size_t day) {
        const FuelCell& cell = system_->fuelCell;
        const Variable on = model_.variable("on", 0, cell.maxA > 0 ? 1 : 0, stages_.size() <= wholeStages);
        Expression weights;
        for (const double part : {0.0, 0.12, 0.3, 0.6, 1.0}) {
            const double amperes = std::lerp(cell.minA, cell.maxA, part);
            const Variable weight =
                addPoint(stage, -cell.stack.volts(amperes, cell.maxC) * amperes, cell.stack.heatW(amperes, cell.maxC));
            stage.fuelCellA += amperes * weight;
            weights += weight;
        }
        model_.require("curve", weights == on);
        // Within one ramp step, the plant reaches what is planned at once, so the plan holds.
        const double riseA = std::max(cell.rampA, cell.minA) * (stage.steps < heatStepsPerHour ? 1 : 3);
        if (riseA < cell.maxA) {
            model_.require("ramp", stage.fuelCellA - wasA_ <= riseA * on);
        }
        const Variable start = model_.variable("start", 0, 1);
        model_.require("start", start >= on - wasOn_);
        model_.charge(cell.startEur, start);
        startsByDay_[day] += start;
        wasOn_ = on;
        wasA_ = stage.fuelCellA;
    }

    void addElectrolyzer(Stage& stage) {
        const HeatElectrolyzer& maker = system_->electrolyzer;
        const double bar =
            stage.steps < heatStepsPerHour ? state_.tankBar : (system_->tank.minBar + system_->tank.maxBar) / 2;
        Expression weights;
        for (const double part : {1.0 / 3, 2.0 / 3, 1.0}) {
            const double amperes = part * maker.maxA;
            const Variable weight =
                addPoint(stage, maker.powerW(amperes) + compressorsW(molesPerSecond(maker.cells, amperes), bar),
                         maker.heatW(amperes));
            stage.electrolyzerA += amperes * weight;
            weights += weight;
        }
        model_.require("curve", weights <= 1);
    }

    const HeatSystem* system_;
    HeatState state_;
    LinearModel model_;
    std::vector<Stage> stages_;
    std::map<size_t, Expression> startsByDay_;
    Expression roomC_;
    Expression tankBar_;
    Expression wasOn_;
    Expression wasA_;
};

}  // namespace

std::vector<HeatStage> planHeat(const HeatSystem& system, const HeatState& state, std::span<const HeatStep> ahead,
                                double startsToday, size_t stepsToday, const StopFlag* stop) {
    HeatModel model(system, state);
    for (size_t first = 0; first < ahead.size();) {
        const size_t steps = first < heatStepsPerHour ? heatStepsPerHour / 3 : heatStepsPerHour;
        model.addStage(ahead.subspan(first, steps), ahead[std::min(first + steps, ahead.size() - 1)],
                       (stepsToday + first) / (24 * heatStepsPerHour));
        first += steps;
    }
    return model.solve(startsToday, stop);
}

}  // namespace capp
