#include "core/simulation/learning.h"

#include <algorithm>
#include <cmath>

#include "core/devices/devices.h"
#include "core/dispatch/forecaster.h"
#include "core/dispatch/plant.h"
#include "core/dispatch/rule_controller.h"
#include "core/profiles/input_builder.h"
#include "core/scenario/validation.h"
#include "core/simulation/hydrogen_values.h"
#include "core/simulation/peak_targets.h"
#include "core/simulation/rule_tuning.h"
#include "core/site/judgement.h"
#include "core/site/lots.h"

namespace capp {
namespace {

constexpr size_t triedValues = 8;
using internal::judged::stageDays;

class Learner {
public:
    Learner(Neighbourhood site, Contracts contracts, const Inputs& inputs, const StopFlag* stop)
        : site_(std::move(site)),
          contracts_(std::move(contracts)),
          inputs_(&inputs),
          stop_(stop),
          forecaster_(site_, inputs),
          daySteps_(static_cast<size_t>(std::lround(24 / site_.stepHours))),
          days_((inputs.axis.count + daySteps_ - 1) / daySteps_) {}

    /// Runs the rules with an endless tank at each of some values. The typical state is that of the last of them.
    HydrogenResponse respond() {
        HydrogenResponse response{.eurPerKg = {}, .netKg = std::vector<std::vector<double>>(days_)};
        response.heldKg = lotReserveKg(site_);
        for (const Car& car : site_.cars) {
            response.heldKg += std::min(std::max(car.reserveKg, car.readyKg), car.tankKg);
        }
        const bool storesHydrogen = hydrogenCapacityKg(site_) > 0;
        for (size_t i = 0; i < triedValues; ++i) {
            response.eurPerKg.push_back(highestHydrogenValue(site_) *
                                        std::pow(static_cast<double>(i) / (triedValues - 1), 1.5));
        }
        for (size_t i = 0; i < triedValues; ++i) {
            const std::vector<double> netKg =
                storesHydrogen || i == 0 ? runRules(response.eurPerKg[i]) : std::vector<double>(days_);
            for (size_t day = 0; day < days_; ++day) {
                response.netKg[day].push_back(netKg[day]);
            }
        }
        // What one day carries over to the next must not make the answer fall as the value rises.
        std::ranges::for_each(response.netKg, [](std::vector<double>& day) { std::ranges::sort(day); });
        return response;
    }

    /// The worth of a kWh in store at which, in the weeks round that day, as much would be charged as is taken out.
    double electricityValue(size_t middleDay, double eurPerKg) const;

    /// As the rules left it, with so much hydrogen, or as much as fits while some cars are on the road. The cars are
    /// served first, up to what they usually start with.
    State stateWith(double stockKg) const {
        State state = typical_;
        stockKg = std::min(stockKg, site_.tank.maxKg - site_.tank.minKg + typical_.fleetKg());
        const double fill = stockKg / std::max(hydrogenCapacityKg(site_), tolerance::slight);
        for (size_t i = 0; i < state.cars.size(); ++i) {
            const Car& car = site_.cars[i];
            const double leastKg = std::min(car.initialKg, stockKg / static_cast<double>(state.cars.size()));
            state.cars[i].fuelKg =
                std::min(std::max({fill * car.tankKg, leastKg, car.reserveKg, car.readyKg}), typical_.cars[i].fuelKg);
        }
        state.tankKg = site_.tank.minKg + stockKg - state.fleetKg();
        return state;
    }

    size_t daySteps() const { return daySteps_; }
    size_t days() const { return days_; }

private:
    std::vector<double> runRules(double eurPerKg) {
        constexpr double endlessKg = 1e8;
        Neighbourhood site = site_;
        site.tank = {.maxKg = 2 * endlessKg, .minKg = 0, .initialKg = endlessKg};
        site.hydrogen.lotKg = 0;
        // Where devices share the error, plans leave none of the connection idle for it, so the rules that stand in
        // must not.
        const bool keepsMargin = site.control.strategy == Strategy::Rules || site.control.balancing == Balancing::Grid;
        site.control.strategy = Strategy::Rules;
        std::ranges::for_each(site.cars, [](Car& car) { car.initialKg = car.tankKg; });
        Plant plant(site);
        RuleController rules(site);
        FleetOutlook outlook(inputs_->schedule, site.cars, 1, contracts_, inputs_->axis);
        Plan plan;
        std::vector<double> netKg(days_);
        double stockKg = plant.state().tankKg + plant.state().fleetKg();
        for (size_t k = 0; k < inputs_->axis.count; ++k, outlook.advance()) {
            Forecast forecast = forecaster_.lastForecasts()[k];
            forecast.gridUp = inputs_->grid[k] == GridState::Up;
            forecast.marginKw = keepsMargin ? forecast.marginKw : 0;
            rules.plan({.state = plant.state(),
                        .horizon = {&forecast, 1},
                        .fleet = outlook,
                        .hydrogenEurPerKg = eurPerKg,
                        .step = k,
                        .known = &inputs_->more},
                       plan);
            plant.apply(*inputs_, k, outlook.at(0), plan.first);
            if ((k + 1) % daySteps_ == 0 || k + 1 == inputs_->axis.count) {
                throwIfStopped(stop_);
                const double nowKg = plant.state().tankKg + plant.state().fleetKg();
                netKg[k / daySteps_] = nowKg - std::exchange(stockKg, nowKg);
            }
        }
        typical_ = plant.state();
        return netKg;
    }

    /// What a kWh costs from the cheapest source that can stand in for the grid; 0 if there is none.
    double coverEurPerKwh(double eurPerKg) const {
        const FleetOutlook outlook(inputs_->schedule, site_.cars, 1);
        const Situation situation{.state = typical_,
                                  .horizon = forecaster_.lastForecasts().first(1),
                                  .fleet = outlook,
                                  .hydrogenEurPerKg = eurPerKg};
        double cheapest = unlimited;
        for (const auto& rule : partsOf(&Device::rule, site_)) {
            const auto [turn, eurPerKwh] = rule->rank(situation);
            cheapest = turn == Turn::Cover ? std::min(cheapest, eurPerKwh) : cheapest;
        }
        return cheapest < unlimited ? cheapest : 0;
    }

    Neighbourhood site_;
    Contracts contracts_;
    const Inputs* inputs_;
    const StopFlag* stop_;
    Forecaster forecaster_;
    size_t daySteps_;
    size_t days_;
    State typical_;
};

/// The step as a site would meet it that had only the one meter, and what the other leaves of the connection.
Forecast atMeter(const Forecast& whole, const Neighbourhood& site, bool isHomes) {
    if (!whole.hasTwoMeters()) {
        return whole;
    }
    Forecast own = whole.pricedFor(isHomes);
    own.residualKw = isHomes ? whole.homesResidualKw() : whole.residualKw - whole.homesResidualKw();
    own.importLimitKw = whole.mostImportKw(site) - (whole.residualKw - own.residualKw);
    return own;
}

double Learner::electricityValue(size_t middleDay, double eurPerKg) const {
    /// At this worth, charging sets in or discharging ends.
    struct Threshold {
        double eurPerKwh;
        double kw;
        bool charges;
    };
    std::vector<Threshold> thresholds;
    const size_t steps = std::min((2 * seasonDays + 1) * daySteps_, inputs_->axis.count);
    const double coverEur = coverEurPerKwh(eurPerKg);
    const double makerEur = eurPerKg * site_.electrolyzer.kgPerKwh - site_.electrolyzer.costEurPerKwh;
    double netKw = 0;
    for (const Device* device : internal::devicesOf(site_)) {
        const ElectricStore store = device->electricStore(site_, *inputs_);
        for (size_t i = 0; store.chargeKw > 0 && i < steps; i += std::max<size_t>(daySteps_ / 24, 1)) {
            const Forecast step =
                atMeter(forecaster_.lastForecasts()[(middleDay * daySteps_ + i + inputs_->axis.count - steps / 2) %
                                                    inputs_->axis.count],
                        site_, site_.more.of<internal::Meters>().homesTables.contains(device->look().id));
            double inKw = store.chargeKw;
            double outKw = store.dischargeKw;
            const auto offer = [&](bool charges, double price, double wantedKw) {
                double& leftKw = charges ? inKw : outKw;
                if (const double kw = std::clamp(wantedKw, 0.0, leftKw); kw > 0) {
                    leftKw -= kw;
                    thresholds.push_back(charges ? Threshold{price / store.efficiency, kw * store.efficiency, true}
                                                 : Threshold{(price - store.wearEurPerKwh) * store.efficiency,
                                                             kw / store.efficiency, false});
                    netKw -= charges ? 0 : thresholds.back().kw;
                }
            };
            const double importKw = step.mostImportKw(site_);
            const double exportKw = step.mostExportKw(site_);
            // The electrolyzer takes the cheapest power that is worth its hydrogen, and yields it only for that worth.
            const double makerKw = site_.electrolyzer.maxKw;
            double takenKw = 0;
            for (const auto& [price, kw] : {std::pair(0.0, -step.residualKw - exportKw),
                                            {step.exportPrice, std::min(-step.residualKw, exportKw)},
                                            {step.importPrice, importKw - std::max(step.residualKw, 0.0)}}) {
                const double wantedKw = price < makerEur ? std::clamp(kw, 0.0, makerKw - takenKw) : 0;
                takenKw += wantedKw;
                offer(true, price, kw - wantedKw);
            }
            offer(true, makerEur, takenKw);
            offer(false, coverEur > 0 ? coverEur : 2 * std::abs(step.importPrice), step.residualKw - importKw);
            offer(false, makerEur, takenKw > 0 || step.residualKw > importKw ? makerKw - takenKw : 0);
            offer(false, step.importPrice, std::min(step.residualKw, importKw));
            offer(false, step.exportPrice, exportKw + std::min(step.residualKw, 0.0));
            netKw -= store.drawnKw;
        }
    }
    std::ranges::sort(thresholds, {}, &Threshold::eurPerKwh);
    double value = 0;
    for (size_t i = 0; i < thresholds.size() && netKw < 0; ++i) {
        netKw += thresholds[i].kw;
        value = thresholds[i].eurPerKwh * (thresholds[i].charges ? 1.02 : 0.98);  // on the side that moves energy
    }
    return std::max(value, tolerance::slight);
}

std::map<std::string, double> startingAs(const Neighbourhood& site, const State& state) {
    std::map<std::string, double> starts;
    for (const Device* device : internal::devicesOf(site)) {
        starts.merge(device->startingAs(site, state));
    }
    return starts;
}

// What is learned does not depend on how the starting levels came to be, so the scenario that a result folder keeps,
// which has them all set, runs the same.
void learn(const Scenario& scenario, Inputs& inputs, const StopFlag* stop) {
    std::map<std::string, double>& workedOut = inputs.provenance.workedOut;
    Scenario usual = withValues(scenario, workedOut);
    Neighbourhood site = neighbourhoodOf(usual);
    for (const auto& [key, value] : startingAs(site, initialState(site))) {
        usual.set(key, {});
    }
    site = neighbourhoodOf(usual);
    Learner learner(site, contractsOf(scenario), inputs, stop);
    const HydrogenResponse response = learner.respond();

    const double capacityKg = hydrogenCapacityKg(site);
    for (const auto& [key, value] :
         startingAs(site, learner.stateWith(steadyLevelKg(response, capacityKg, stageDays)))) {
        if (!scenario.isSet(key) && !scenario.isSet(parameter(key).follows)) {
            workedOut[key] = value;
        }
    }
    site = neighbourhoodOf(withValues(scenario, workedOut));
    StorageValues values{.stageSteps = stageDays * learner.daySteps(),
                         .eurPerKg = hydrogenValues(response, capacityKg, stageDays,
                                                    capacityKg * hydrogenFill(site, initialState(site)))};
    constexpr size_t row = StorageValues::levels;
    for (size_t day = 0; day < learner.days(); day += stageDays) {
        values.eurPerKwh.push_back(
            learner.electricityValue(day + stageDays / 2, values.eurPerKg[day / stageDays * row + row / 2]));
    }
    inputs.more.of<StorageValues>() = std::move(values);
}

}  // namespace

Inputs inputsToRun(const Scenario& scenario, const StopFlag* stop) {
    validate(scenario);
    Inputs inputs = buildInputs(scenario);
    const Control control = controlOf(scenario);
    if (control.learnsValues) {
        learn(scenario, inputs, stop);
    }
    if (scenario.text("control.strategy") == "tuned-rules") {
        internal::tuneRules(scenario, inputs, stop);
    } else if (control.learnsValues && control.strategy != Strategy::Rules && control.balancing == Balancing::All &&
               control.marginKw > 0) {
        internal::learnPeakTargets(scenario, inputs, stop);
    }
    return inputs;
}

}  // namespace capp
