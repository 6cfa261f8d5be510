#include "tests/support/audit.h"

#include <cmath>

#include <fmt/format.h>

#include "core/site/records.h"
#include "core/site/state.h"
#include "core/systems/systems.h"

namespace capp::testing {
namespace {

class Auditor {
public:
    explicit Auditor(const Scenario& scenario) : site_(neighbourhoodOf(scenario)) {
        before_.tankKg = site_.tank.initialKg;
        before_.batteryKwh = site_.battery.initialKwh;
        for (const Car& car : site_.cars) {
            carsBefore_.push_back({.fuelKg = car.initialKg});
        }
    }

    void check(const StepRecord& step, std::span<const CarRecord> cars) {
        double costEur = checkSite(step);
        double powerKw = 0;
        double refillKg = 0;
        for (size_t i = 0; i < cars.size(); ++i) {
            costEur += checkCar(site_.cars[i], carsBefore_[i], cars[i]);
            costEur += site_.hydrogen.roadEurPerKg * cars[i].roadKg;
            powerKw += cars[i].powerKw;
            refillKg += cars[i].refillKg;
        }
        equal("fuel cell power", step.fuelCellKw, powerKw);
        equal("refills", step.refillKg, refillKg);
        equal("cost", step.costEur, costEur);
        before_ = step;
        carsBefore_.assign(cars.begin(), cars.end());
        ++steps_;
    }

    const std::string& fault() const { return fault_; }

private:
    void within(const char* rule, double low, double value, double high) {
        const double slack = 1e-3 + 1e-7 * std::abs(value);
        if (fault_.empty() && !(value >= low - slack && value <= high + slack)) {
            fault_ = fmt::format("step {}: {} is {}, outside {} to {}", steps_, rule, value, low, high);
        }
    }
    void equal(const char* rule, double value, double right) { within(rule, right, value, right); }

    double checkCar(const Car& car, const CarRecord& before, const CarRecord& now) {
        const double hours = site_.stepHours;
        const double on = now.on ? 1 : 0;
        const double parked = now.parked ? 1 : 0;
        within("car power", 0, now.powerKw, car.maxKw * on * parked);
        within("refill", 0, now.refillKg, car.refillKg * (parked - on));
        within("road fuel", 0, now.roadKg, now.tripKg);
        within("car fuel", car.reserveKg * on, now.fuelKg, car.tankKg);
        within("car ramp", -unlimited, now.powerKw - now.balancingKw - before.powerKw, car.rampKw);
        equal("car balance", now.fuelKg,
              before.fuelKg + now.refillKg + now.roadKg - now.tripKg -
                  hours * (car.kgPerKwh * now.powerKw + car.standbyKgPerH * on));
        return (now.on != before.on ? car.switchEur : 0) +
               hours * (car.costEurPerKwh * now.powerKw + car.standbyEurPerH * on +
                        car.balancingEurPerKwh * now.balancingKw);
    }

    double checkSite(const StepRecord& step) {
        const double hours = site_.stepHours;
        const Electrolyzer& maker = site_.electrolyzer;
        const Battery& battery = site_.battery;
        const double highKw = step.gridUp * site_.grid.importLimitKw;
        equal("power balance", step.loadKw - step.unservedKw + step.electrolyzerKw,
              step.pvKw + step.windKw - step.curtailedKw + step.fuelCellKw + step.batteryKw + step.gridKw);
        within("grid power", -step.gridUp * site_.grid.exportLimitKw, step.gridKw, highKw);
        within("curtailment", 0, step.curtailedKw, step.pvKw + step.windKw);
        within("load shed while there was another way", 0, step.unservedKw,
               step.gridKw > highKw - 1e-3 && step.curtailedKw < 1e-3 ? unlimited : 0);
        within("electrolyzer power", maker.minKw * step.electrolyzerOn, step.electrolyzerKw,
               maker.maxKw * step.electrolyzerOn);
        within("delivery", 0, step.deliveredKg, site_.hydrogen.delivery ? unlimited : 0);
        within("tank", site_.tank.minKg, step.tankKg, site_.tank.maxKg);
        equal("tank balance", step.tankKg,
              before_.tankKg + hours * maker.kgPerKwh * step.electrolyzerKw + step.deliveredKg - step.refillKg);
        within("battery power", -battery.maxKw, step.batteryKw, battery.maxKw);
        within("battery charge", 0, step.batteryKwh, battery.capacityKwh);
        equal("battery balance", step.batteryKwh,
              before_.batteryKwh -
                  hours * step.batteryKw * (step.batteryKw > 0 ? 1 / battery.efficiency : battery.efficiency));
        return maker.switchEur * std::abs(step.electrolyzerOn - before_.electrolyzerOn) +
               site_.hydrogen.deliveredEurPerKg * step.deliveredKg +
               hours *
                   (maker.costEurPerKwh * step.electrolyzerKw + battery.costEurPerKwh * std::max(step.batteryKw, 0.0) +
                    step.gridKw * (step.gridKw > 0 ? step.importPrice : step.exportPrice) +
                    site_.grid.unservedEurPerKwh * step.unservedKw +
                    site_.grid.curtailmentEurPerKwh * step.curtailedKw);
    }

    Neighbourhood site_;
    StepRecord before_;
    std::vector<CarRecord> carsBefore_;
    size_t steps_ = 0;
    std::string fault_;
};

}  // namespace

Audited auditedRun(const Scenario& scenario) {
    Auditor auditor(scenario);
    Result result = simulate(scenario, [&](const Result& soFar, std::span<const CarRecord> cars) {
        auditor.check(soFar.steps.rows<StepRecord>({soFar.steps.size() - 1}).front(), cars);
    });
    return {std::move(result), auditor.fault()};
}

}  // namespace capp::testing
