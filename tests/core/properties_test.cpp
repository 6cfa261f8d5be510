// Seeded: RC_PARAMS="seed=7 max_success=2000" tries other and more scenarios.

#include <fmt/format.h>
#include <rapidcheck.h>

#include "core/common/random.h"
#include "core/neighbourhood/bound.h"
#include "core/neighbourhood/summary.h"
#include "core/scenario/value_text.h"
#include "core/simulation/closed_loop.h"
#include "core/solver/lp_solver.h"
#include "core/solver/mip_solver.h"
#include "core/systems/systems.h"
#include "tests/support/audit.h"
#include "tests/support/random_scenario.h"
#include "tests/support/testing.h"

namespace capp::testing {

/// Applies a solved plan's set-points, shares and gains to a sequence of errors, without planning again.
class OpenLoop {
public:
    OpenLoop(const ClosedLoop& loop, const LinearModel& model, const Solution& solution)
        : site_(&loop.site()), situation_(loop.situation()) {
        for (size_t j = 0; j < model.columns().size(); ++j) {
            values_[model.columns()[j].name.text()] = solution.values[j];
        }
    }

    bool hasSlack() const {
        return std::ranges::any_of(values_, [](const auto& each) {
            return each.second > 1e-6 && (each.first.starts_with("short") || each.first.starts_with("over") ||
                                          each.first.starts_with("untaken"));
        });
    }

    /// The errors are in parts of the bound. Returns by how much the worst limit is passed.
    double replay(const std::vector<double>& errors) {
        errors_ = errors;
        excess_ = 0;
        const double hours = site_->stepHours;
        State state = situation_.state;
        for (k_ = 0; k_ < errors.size(); ++k_) {
            const double on = value("electrolyzer_on");
            const double makerKw = site_->electrolyzer.minKw * on + value("electrolyzer_above_min") +
                                   swing("electrolyzer") - deviation("electrolyzer");
            keep(site_->electrolyzer.minKw * on, makerKw, site_->electrolyzer.maxKw * on);
            const double batteryKw = value("battery_out") - value("battery_in") + deviation("battery");
            keep(-site_->battery.maxKw, batteryKw, site_->battery.maxKw);
            state.batteryKwh += hours * (site_->battery.efficiency * value("battery_in") -
                                         value("battery_out") / site_->battery.efficiency - deviation("battery"));
            keep(0, state.batteryKwh, site_->battery.capacityKwh);
            state.tankKg += hours * site_->electrolyzer.kgPerKwh * makerKw + value("tank_delivered");
            const double carsKw = site_->control.fleetModel == FleetModel::PerCar ? moveCars(state) : movePool();
            const Forecast& forecast = situation_.horizon[k_];
            const double gridKw = forecast.residualKw + site_->control.marginKw * errors[k_] + makerKw - batteryKw -
                                  carsKw + value("curtailed");
            keep(forecast.gridUp ? -site_->grid.exportLimitKw : 0, gridKw,
                 forecast.gridUp ? site_->grid.importLimitKw : 0);
        }
        return excess_;
    }

private:
    double value(const std::string& name, const std::string& car = "") const {
        const auto found = values_.find(fmt::format("{}_t{}{}", name, k_, car));
        return found == values_.end() ? 0 : found->second;
    }
    double swing(const std::string& device, const std::string& car = "") const {
        return value(device + "_share", car) + value(device + "_gain_up", car) + value(device + "_gain_down", car);
    }
    double deviation(const std::string& device, const std::string& car = "") const {
        return value(device + "_share", car) * errors_[k_] +
               (value(device + "_gain_up", car) - value(device + "_gain_down", car)) * (k_ > 0 ? errors_[k_ - 1] : 0);
    }
    void keep(double low, double found, double high) { excess_ = std::max({excess_, low - found, found - high}); }

    double moveCars(State& state) {
        double totalKw = 0;
        for (size_t i = 0; i < site_->cars.size(); ++i) {
            const Car& car = site_->cars[i];
            const CarOutlook& outlook = situation_.fleet.at(k_)[i];
            const std::string name = fmt::format("_c{}", i + 1);
            const double on = value("car_on", name);
            const double kw = value("car_power", name) + swing("car", name) + deviation("car", name);
            state.cars[i].fuelKg += value("car_refill", name) + value("car_road", name) - outlook.tripKg -
                                    site_->stepHours * (car.kgPerKwh * kw + car.standbyKgPerH * on);
            state.tankKg -= value("car_refill", name);
            keep(0, kw, car.maxKw * on);
            keep(outlook.floorKg * on, state.cars[i].fuelKg, car.tankKg);
            totalKw += kw;
        }
        keep(site_->tank.minKg, state.tankKg, site_->tank.maxKg);
        return totalKw;
    }

    double movePool() {
        const double kw = value("fleet_power") + deviation("fleet");
        keep(0, kw, site_->cars.empty() ? 0 : std::ranges::max(site_->cars, {}, &Car::maxKw).maxKw * value("fleet_on"));
        return kw;
    }

    const Neighbourhood* site_;
    Situation situation_;
    std::map<std::string, double> values_;
    std::vector<double> errors_;
    size_t k_ = 0;
    double excess_ = 0;
};

class PropertiesTest : public QObject {
    Q_OBJECT

    static std::uint64_t anySeed() { return *rc::gen::resize(100, rc::gen::inRange<std::uint64_t>(0, 1'000'000'000)); }

    static Scenario anySite(double mostCars = 12) {
        const std::uint64_t seed = anySeed();
        return seed % 3 == 0 ? randomScenario(seed, mostCars) : randomSite(seed, mostCars);
    }

    static Scenario logged(Scenario scenario) {
        RC_LOG() << toToml(scenario, Keys::Set, {});
        return scenario;
    }

    /// Small enough to solve to optimality, with devices that share the error.
    static Scenario sharing(std::uint64_t seed, const std::string& strategy) {
        return with(randomScenario(seed, 3),
                    {"control.horizon_steps=4", "control.strategy=" + strategy,
                     seed % 2 == 0 ? "control.balancing=all" : "control.balancing=cars",
                     seed % 3 == 0 ? "control.fleet_model=pooled" : "control.fleet_model=per-car"});
    }

private slots:
    static void anyScenarioFinishesAndKeepsEveryBalanceAndLimit() {
        QVERIFY(rc::check([] {
            const Audited run = auditedRun(logged(anySite()));
            RC_ASSERT(run.fault == "");
            RC_ASSERT(run.result.isComplete());
            RC_ASSERT(summarise(run.result).fallbackSteps == 0);
        }));
    }

    static void soDoesThePerCarModel() {
        QVERIFY(rc::check([] {
            const Audited run =
                auditedRun(logged(with(anySite(2), {"control.horizon_h=2", "control.fleet_model=per-car", "time.days=1",
                                                    "time.step_minutes=60"})));
            RC_ASSERT(run.fault == "");
            RC_ASSERT(summarise(run.result).fallbackSteps == 0);
        }));
    }

    static void noRunBeatsTheBound() {
        QVERIFY(rc::check([] {
            const Scenario scenario = logged(anySite());
            const double boundEur = figureValue(boundFigures(scenario), "cost_eur");
            RC_ASSERT(summarise(auditedRun(scenario).result).settledEur >= boundEur - 1e-3 - 1e-6 * std::abs(boundEur));
        }));
    }

    static void anyHeatedSiteKeepsEveryBalanceAndTheBound() {
        QVERIFY(rc::check([] {
            const std::uint64_t seed = anySeed();
            const Scenario scenario = logged(
                seed % 10 > 0 ? randomHeatedSite(seed)
                              : with(randomHeatedSite(seed, 2),
                                     {"control.horizon_h=2", "control.fleet_model=per-car", "time.step_minutes=60"}));
            const bool isWhole = seed % 10 == 1;
            const Audited run = auditedRun(scenario, !isWhole);
            RC_ASSERT(run.fault == "");
            const Summary summary = summarise(run.result);
            RC_ASSERT(summary.fallbackSteps == 0);
            const double boundEur = figureValue(boundFigures(scenario), "cost_eur");
            RC_ASSERT(summary.settledEur >= boundEur - 1e-3 - 1e-6 * std::abs(boundEur));
            RC_ASSERT(!isWhole || !findingsOf(run.result).empty());
        }));
    }

    static void aRobustPlanWithoutSlackHoldsForAnyErrors() {
        QVERIFY(rc::check([] {
            const std::uint64_t seed = anySeed();
            const ClosedLoop loop(logged(sharing(seed, seed % 5 < 2 ? "robust" : "feedback")));
            const LinearModel model = loop.problem();
            const Solution solution = solveMip(model, {});
            RC_ASSERT(solution.usable());
            OpenLoop plan(loop, model, solution);
            RC_PRE(!plan.hasSlack());
            Random random(seed, Stream::ForecastError);
            for (unsigned trial = 0; trial < 24; ++trial) {  // the 16 corners, and points inside
                std::vector<double> errors;
                for (unsigned k = 0; k < 4; ++k) {
                    errors.push_back(trial < 16 ? 2.0 * (trial >> k & 1U) - 1 : 2 * random.uniform() - 1);
                }
                // A pooled plan only sketches its later steps.
                errors.resize(loop.site().control.fleetModel == FleetModel::Pooled &&
                                      loop.site().control.strategy == Strategy::Robust
                                  ? 2
                                  : 4);
                RC_ASSERT(plan.replay(errors) < 1e-4);
            }
        }));
    }

    static void aFeedbackPlanNeverCostsMoreThanItsMinMaxTwin() {
        QVERIFY(rc::check([] {
            const std::uint64_t seed = anySeed();
            const std::string horizon = seed % 3 == 0 ? "control.horizon_steps=2" : "control.horizon_steps=4";
            const Solution minMax =
                solveMip(ClosedLoop(logged(with(sharing(seed, "robust"), {horizon}))).problem(), {});
            const Solution feedback = solveMip(ClosedLoop(with(sharing(seed, "feedback"), {horizon})).problem(), {});
            RC_ASSERT(minMax.usable() && feedback.usable());
            RC_ASSERT(feedback.cost <= minMax.cost + 1e-3 + 1e-6 * std::abs(minMax.cost));
        }));
    }
};

CAPP_SUITE(PropertiesTest);

}  // namespace capp::testing

#include "properties_test.moc"
