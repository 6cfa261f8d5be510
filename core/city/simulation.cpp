#include "core/city/simulation.h"

#include <algorithm>
#include <cmath>
#include <deque>

#include "core/city/aggregator.h"
#include "core/city/district.h"
#include "core/city/shift_controller.h"
#include "core/city/supply_chain.h"
#include "core/common/tolerance.h"
#include "core/dispatch/per_car_controller.h"
#include "core/fleet/vehicles.h"

namespace capp {
namespace {

CityStep electricityAt(const District& city, size_t k) {
    return {.loadKw = city.homesKw[k] + city.servicesKw[k],
            .homesKw = city.homesKw[k],
            .servicesKw = city.servicesKw[k],
            .pvKw = city.pvKw[k],
            .electrolyzerKw = std::max(-city.residualKw(k), 0.0),
            .othersKg = city.othersKg[k]};
}

void takeFromCars(CityStep& step, double kw) {
    step.fuelCellKw = kw;
    const double lackingKw = step.loadKw - step.pvKw - kw;
    step.unservedKw = lackingKw > tolerance::nothing ? lackingKw : 0;
}

/// The fleet as one source with the mean car's figures, whose fuel is dispensed as it is used.
std::vector<CityStep> energyBalance(const District& city) {
    std::vector<CityStep> steps;
    for (size_t k = 0; k < city.axis.count; ++k) {
        steps.push_back(electricityAt(city, k));
        steps.back().carsParked = static_cast<double>(city.cars.size());
    }
    for (const FleetSchedule& group : city.groups) {
        for (size_t car = 0; car < group.cars(); ++car) {
            size_t counted = 0;
            for (const Journey& journey : group.journeysOf(car)) {
                for (size_t k = std::max(journey.firstStep, counted); k < std::min(journey.endStep, steps.size());
                     counted = ++k) {
                    steps[k].carsParked -= 1;
                }
                if (journey.firstStep < steps.size()) {
                    steps[journey.firstStep].tripKg += journey.fuelKg;
                }
            }
        }
    }
    const Car car = meanCar(city.cars);
    for (CityStep& step : steps) {
        takeFromCars(step, std::clamp(step.loadKw - step.pvKw, 0.0, step.carsParked * car.maxKw));
        step.carsPlugged = step.carsGenerating =
            step.fuelCellKw > 0 ? std::ceil(step.fuelCellKw / car.maxKw - tolerance::rounding) : 0;
        step.burntKg = car.kgPerKwh * step.fuelCellKw + car.standbyKgPerH * step.carsGenerating;
        step.dispensedKg = step.tripKg + step.burntKg + step.othersKg;
    }
    return steps;
}

/// Some cars with a controller of their own: an island that has nothing else, and hydrogen without limit.
class Group {
public:
    Group(const Scenario& scenario, const District& city, size_t index, size_t firstCar, const StopFlag* stop)
        : site_(siteOf(scenario, std::span(city.cars).subspan(firstCar, city.groups[index].cars()))),
          state_(initialState(site_)),
          share_(city.cars.empty() ? 1
                                   : static_cast<double>(site_.cars.size()) / static_cast<double>(city.cars.size())),
          outlook_(city.groups[index], site_.cars, site_.control.horizonSteps,
                   isPlanned(scenario) ? Contracts() : contractsOf(scenario), city.axis),
          vehicles_(site_.cars, 1) {
        if (!isPlanned(scenario)) {
            controller_ = std::make_unique<Aggregator>(site_);
        } else if (scenario.text("city.solver") == "shifts") {
            controller_ = std::make_unique<ShiftController>(site_, stop);
        } else {
            controller_ = std::make_unique<PerCarController>(site_, Prices::Convex,
                                                             SearchLimits{.nodes = 200, .relativeGap = 1e-4}, stop);
            leavesRefills_ = true;
        }
    }

    /// Adds what its cars do in the hour to the step.
    void advance(const District& city, size_t k, CityStep& step, std::vector<CarRecord>& records) {
        horizon_.clear();
        for (size_t ahead = k; ahead < std::min(k + site_.control.horizonSteps, city.pvKw.size()); ++ahead) {
            horizon_.push_back({.residualKw = share_ * std::max(city.residualKw(ahead), 0.0), .gridUp = false});
        }
        const Situation situation{state_, horizon_, outlook_, 0};
        if (!controller_->plan(situation, plan_)) {
            Aggregator(site_).plan(situation, plan_);
            step.fallback = 1;
        } else if (leavesRefills_) {
            refuel(site_, situation, static_cast<double>(horizon_.size()), plan_.first.cars);
        }
        vehicles_.take(state_.cars, outlook_.at(0), plan_.first.cars);
        const FleetTotals fleet = vehicles_.move(state_.cars);
        outlook_.advance();
        takeFromCars(step, step.fuelCellKw + fleet.powerKw);
        step.tripKg += fleet.tripKg;
        step.burntKg += fleet.burntKg;
        step.dispensedKg += fleet.refillKg + fleet.roadKg;
        step.fleetKg += fleet.fuelKg;
        step.carsParked += fleet.parked;
        step.carsPlugged += fleet.plugged;
        step.carsGenerating += fleet.generating;
        step.carStarts += fleet.starts;
        step.weightedCost += fleet.wearEur;
        records.insert(records.end(), vehicles_.records().begin(), vehicles_.records().end());
    }

private:
    static bool isPlanned(const Scenario& scenario) {
        return scenario.choice<Dispatch>("city.dispatch") == Dispatch::Mpc;
    }

    static Neighbourhood siteOf(const Scenario& scenario, std::span<const Car> cars) {
        constexpr double plentyKg = 1e6;
        Neighbourhood site{
            .grid = {.connected = false}, .tank = {plentyKg, 0, plentyKg}, .cars = {cars.begin(), cars.end()}};
        site.control.horizonSteps = isPlanned(scenario) ? scenario.count("city.horizon_steps") : 1;
        for (const Car& car : cars) {  // no saving is worth a shortfall
            site.grid.unservedEurPerKwh =
                std::max(site.grid.unservedEurPerKwh,
                         100 * (1 + std::abs(car.costEurPerKwh) + car.standbyEurPerH + car.switchEur));
        }
        site.hydrogen.roadEurPerKg = site.grid.unservedEurPerKwh;
        return site;
    }

    Neighbourhood site_;
    State state_;
    double share_;
    FleetOutlook outlook_;
    Vehicles vehicles_;
    std::unique_ptr<Controller> controller_;
    bool leavesRefills_ = false;  ///< the MILP has no reason to fill a car to the top
    std::vector<Forecast> horizon_;
    Plan plan_;
};

}  // namespace

Result simulateCity(const Scenario& scenario, const StepObserver& observer, const StopFlag* stop) {
    const District city = districtOf(scenario);
    throwIfStopped(stop);
    const std::vector<CityStep> balance = energyBalance(city);
    SupplyChain chain(scenario, balance, city.windPerKw);
    std::deque<Group> groups;
    for (size_t i = 0, firstCar = 0;
         scenario.choice<Dispatch>("city.dispatch") != Dispatch::Balance && i < city.groups.size();
         firstCar += city.groups[i++].cars()) {
        groups.emplace_back(scenario, city, i, firstCar, stop);
    }
    Result result{scenario, city.axis, city.provenance};
    std::vector<CarRecord> records;
    for (size_t k = 0; k < city.axis.count; ++k) {
        throwIfStopped(stop);
        CityStep step = groups.empty() ? balance[k] : electricityAt(city, k);
        step.dispensedKg += groups.empty() ? 0 : step.othersKg;
        records.clear();
        std::ranges::for_each(groups, [&](Group& group) { group.advance(city, k, step, records); });
        chain.pass(step, city.windPerKw[k]);
        result.steps.add(step);
        result.addCars(records);
        if (observer) {
            observer(result, records);
        }
    }
    return result;
}

}  // namespace capp
