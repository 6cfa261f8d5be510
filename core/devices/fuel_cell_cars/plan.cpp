#include <algorithm>
#include <cmath>

#include "core/devices/fuel_cell_cars/fuel_cell_cars.h"
#include "core/devices/fuel_cell_cars/per_car_plan.h"
#include "core/devices/fuel_cell_cars/pool_model.h"
#include "core/devices/fuel_cell_cars/station.h"
#include "core/site/rule_part.h"

namespace capp {
namespace {

/// Not if the plan itself buys nothing, and the site could do without every later turn by making, exporting or
/// curtailing less.
bool isWorthADelivery(std::span<const PlannedStep> steps) {
    const auto buys = [](const PlannedStep& step) { return step.deliveredKg > tolerance::nothing; };
    const auto needsCars = [](const PlannedStep& step) {
        const double spareKw = step.electrolyzerKw + step.curtailedKw + std::max(-step.gridKw, 0.0);
        return step.fuelCellKw > spareKw + tolerance::nothing || step.carsSwingKw > tolerance::nothing;
    };
    return std::ranges::any_of(steps, buys) || std::ranges::any_of(steps.subspan(1), needsCars);
}

/// Plans the fleet as a pool, and then names the cars.
class PoolPlan : public PlanPart {
public:
    explicit PoolPlan(const PlanSetup& setup)
        : site_(&setup.site),
          readyCars_(setup.readyCars),
          survey_(setup.site),
          roster_(setup.site, survey_),
          station_(setup.site, survey_),
          pool_(setup.site) {}

    void begin(const Situation& situation) override {
        survey_.take(situation);
        roster_.open(situation);
        pool_.begin(situation.state);
        tankKg_ = situation.state.tankKg - site_->tank.minKg;
    }

    void add(PlanStep& step) override {
        step.add(pool_.addStep(step.model, step.sharing, survey_.limits()[step.k], step.situation.hydrogenEurPerKg));
        step.give(internal::wasteHeatBus, pool_.step(step.k).powerKw, heatPerKwh_);
        step.preferFull(pool_.step(step.k).fuelKg, 0, internal::judged::fullFuelCellCars);

        step.model.charge(step.k == 0 && step.tieEur() > 0 ? internal::judged::firstTripEur : 0,
                          pool_.step(step.k).skippedKg);
        if (step.k == 0 && readyCars_ > 0 && step.situation.learnedEurPerKwh) {
            priceReadyFuel(step);
        }
    }

    void close(PlanEnd& end) override {
        end.gainKg += pool_.step(survey_.limits().size() - 1).fuelKg;
        std::ranges::for_each(survey_.limits(), [&](const PoolLimits& limits) { end.gainKg += limits.baselineGainKg; });
    }

    double firmKw(const Forecast& forecast, size_t k) const override {
        const PoolLimits& limits = survey_.limits()[k];
        const double fuelledKw = (tankKg_ + limits.usableKg) / firmHours / pool_.typicalCar().kgPerKwh;
        return site_->hydrogen.deliversAtOnce(forecast.gridUp) ? limits.ableKw : std::min(limits.ableKw, fuelledKw);
    }

    void open(LinearModel& model) override { limitCrew(model, 0, roster_.available()); }

    bool isSettled(const Solution& solution) override {
        const PoolModel::Step& first = pool_.step(0);
        const double cars = solution[first.carsOn];
        return std::abs(cars - std::round(cars)) <= tolerance::nothing &&
               roster_.rangeOfStrongest(static_cast<size_t>(std::lround(cars)))
                   .holds(solution[first.powerKw], solution[first.response.swingKw]);
    }

    /// Tries crews from as many as the power takes downwards, until one costs hardly more than the relaxed plan.
    bool settle(Rounding& rounding) override {
        const PoolModel::Step& first = pool_.step(0);
        const Solution& best = rounding.best();
        const double relaxedCars = best[first.carsOn];
        size_t count = std::max(static_cast<size_t>(std::ceil(relaxedCars - tolerance::nothing)),
                                roster_.countFor(best[first.powerKw], best[first.powerKw + first.response.swingKw]));
        size_t bestCount = count;
        const double goodEnoughEur = best.cost + internal::judged::cheapStartEur;
        rounding.forget();
        for (bool better = true; better || !best.usable(); --count) {
            limitCrew(rounding.model(), count, count);
            better = rounding.tryCurrentBounds();
            bestCount = better ? count : bestCount;
            if (count == 0 ||
                (best.usable() && (static_cast<double>(count) < relaxedCars || best.cost < goodEnoughEur))) {
                break;
            }
        }
        limitCrew(rounding.model(), bestCount, bestCount);
        return best.usable();
    }

    void read(const Solution& solution, const Situation& /*situation*/, Plan& plan) const override {
        for (size_t k = 0; k < plan.steps.size(); ++k) {
            const PoolModel::Step& step = pool_.step(k);
            plan.steps[k].fuelCellKw = solution[step.powerKw];
            plan.steps[k].carsGenerating = solution[step.carsOn] + step.carsPerKw * solution[step.powerKw];
            plan.steps[k].carsSwingKw =
                step.carsPerKw > 0 ? solution[step.carsOn] / step.carsPerKw : solution[step.response.swingKw];
        }
    }

    void finish(const Solution& solution, const Situation& situation, Plan& plan) override {
        roster_.assign(situation, plan.steps, plan.first.cars);
        if (site_->hydrogen.deliversAtOnce(situation.horizon.front().gridUp) && !isWorthADelivery(plan.steps)) {
            roster_.buyNothing();
        }
        roster_.keepReady(situation, plan.first.cars, readyCars_);
        const double tripBudgetKg = survey_.limits()[0].baselineRefillKg - solution[pool_.step(0).skippedKg];
        station_.serve(situation, roster_.needs(), tripBudgetKg, spareHydrogenKg(situation, plan), plan.first);
    }

private:
    /// The station buys what it takes to keep cars ready, so burning that fuel costs a delivery, however little a
    /// learned value says that it is worth.
    void priceReadyFuel(PlanStep& step) const {
        const Car& car = pool_.typicalCar();
        const auto outlook = step.situation.fleet.at(0);
        double spareKg = tankKg_ - static_cast<double>(readyCars_) * car.burnKg(car.maxKw, 1);
        for (size_t i = 0; i < outlook.size(); ++i) {
            spareKg += outlook[i].parked ? std::max(step.situation.state.cars[i].fuelKg - outlook[i].floorKg, 0.0) : 0;
        }
        const PoolModel::Step& first = pool_.step(0);
        const Variable boughtKg = step.model.variable("bought", 0, unlimited);
        step.model.require("bought", step.hours * (car.kgPerKwh * first.powerKw + car.standbyKgPerH * first.carsOn) <=
                                         std::max(spareKg, 0.0) + boughtKg);
        // Not where the cars may be too few for the homes: there, plans that saved that price shed more.
        bool covers = true;
        for (size_t k = 0; covers && k < survey_.limits().size(); ++k) {
            const Forecast& forecast = step.situation.horizon[k];
            covers = forecast.residualKw <= forecast.mostImportKw(*site_) + survey_.limits()[k].ableKw;
        }
        if (covers && site_->hydrogen.deliversAtOnce(step.forecast.gridUp)) {
            step.model.charge(std::max(site_->hydrogen.deliveredEurPerKg - step.situation.hydrogenEurPerKg, 0.0),
                              boughtKg);
        }
    }

    /// The roster knows each car's fuel and ramp, so it has the first step's true limits.
    void limitCrew(LinearModel& model, size_t least, size_t most) const {
        const PowerRange range = roster_.rangeOfStrongest(most);
        model.setBounds(pool_.step(0).carsOn, static_cast<double>(least), static_cast<double>(most));
        model.setBounds(pool_.step(0).powerKw, least == most ? range.leastKw : 0, range.mostKw);
        if (const auto row = pool_.step(0).peakRow) {
            model.setUpperSide(*row, range.peakKw);
        }
    }

    /// What the tank can hand to cars that do not need it yet: all beyond what it keeps back, and more if it would
    /// otherwise overflow, but never so much that it runs dry within the horizon.
    double spareHydrogenKg(const Situation& situation, const Plan& plan) const {
        const Car& car = pool_.typicalCar();
        double levelKg = situation.state.tankKg;
        double lowestKg = unlimited;
        double highestKg = 0;
        for (size_t k = 0; k < plan.steps.size(); ++k) {
            const PlannedStep& step = plan.steps[k];
            const double hours = situation.horizon[k].hours(*site_);
            levelKg += step.madeKg - survey_.limits()[k].baselineRefillKg - step.drawnKg;
            highestKg = std::max(highestKg, levelKg);
            levelKg -= hours * (car.kgPerKwh * step.fuelCellKw + car.standbyKgPerH * step.carsGenerating);
            lowestKg = std::min(lowestKg, levelKg);
        }
        const double freeKg = lowestKg - site_->tank.minKg;
        return std::max(freeKg - station_.keptBackKg(), std::min(highestKg - site_->tank.maxKg, freeKg));
    }

    const Neighbourhood* site_;
    size_t readyCars_;
    double heatPerKwh_ = site_->more.of<internal::FleetHeat>().perKwh;
    FleetSurvey survey_;
    Roster roster_;
    Station station_;
    PoolModel pool_;
    double tankKg_ = 0;  ///< above its minimum
};

/// As few cars as will do cover what is left, and stand by for an error that nothing else has room for.
class FleetRule : public RulePart {
public:
    explicit FleetRule(const Neighbourhood& site)
        : site_(&site), car_(meanCar(site.cars)), survey_(site), roster_(site, survey_), station_(site, survey_) {}

    std::pair<Turn, double> rank(const Situation& now) const override {
        const double eurPerHour =
            car_.costEurPerKwh * car_.maxKw + car_.standbyEurPerH + now.hydrogenEurPerKg * car_.burnKg(car_.maxKw, 1);
        return {Turn::Cover, eurPerHour / std::max(car_.maxKw, tolerance::slight)};
    }

    void decide(RuleStep& step) override {
        survey_.take(step.now);
        roster_.open(step.now);
        // Only a learned value of hydrogen is one to trade on.
        const double wantedKw = site_->control.learnsValues ? step.wantedKw(rank(step.now).second) : step.lackingKw();
        const double peakKw = wantedKw + (step.balancing == Balancing::Grid ? 0 : step.lackingRoomKw());
        const size_t cars = roster_.countFor(peakKw, peakKw);
        const PowerRange range = roster_.rangeOfStrongest(cars);
        const double kw = step.planned().fuelCellKw = std::clamp(wantedKw, range.leastKw, range.mostKw);
        step.planned().carsGenerating = static_cast<double>(cars);
        step.flowKw -= kw;
        step.roomKw += step.balancing == Balancing::Grid ? 0 : range.peakKw - kw;
    }

    void finish(RuleStep& step) override {
        SetPoints& points = step.plan.first;
        roster_.assign(step.now, step.plan.steps, points.cars);
        // Without look-ahead, every car must be ready to leave or to generate.
        roster_.keepReady(step.now, points.cars, site_->cars.size());
        station_.serve(step.now, roster_.needs(), 0, step.now.state.tankKg - site_->tank.minKg - station_.keptBackKg(),
                       points);
        step.tankKg -= points.refilledKg;
    }

private:
    const Neighbourhood* site_;
    Car car_;
    FleetSurvey survey_;
    Roster roster_;
    Station station_;
};

}  // namespace

std::unique_ptr<PlanPart> FuelCellCarsDevice::plan(const PlanSetup& setup) const {
    if (setup.site.cars.empty() || !setup.fleetModel) {
        return nullptr;
    }
    return setup.fleetModel == FleetModel::PerCar ? perCarPlan(setup.site) : std::make_unique<PoolPlan>(setup);
}

std::unique_ptr<RulePart> FuelCellCarsDevice::rule(const Neighbourhood& site) const {
    return site.cars.empty() ? nullptr : std::make_unique<FleetRule>(site);
}

}  // namespace capp
