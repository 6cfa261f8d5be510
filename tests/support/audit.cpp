#include "tests/support/audit.h"

#include <cmath>

#include <fmt/format.h>

#include "core/simulation/closed_loop.h"
#include "core/site/records.h"
#include "core/site/state.h"
#include "core/systems/systems.h"

namespace capp::testing {
namespace {

class Auditor {
public:
    explicit Auditor(const Scenario& scenario)
        : scenario_(scenario),
          site_(neighbourhoodOf(scenario)),
          evKwh_(scenario.count("ev.cars"),
                 scenario.number("ev.initial_fraction") * scenario.number("ev.battery_kwh")) {
        before_.tankKg = site_.tank.initialKg;
        before_.batteryKwh = site_.battery.initialKwh;
        for (const Car& car : site_.cars) {
            carsBefore_.push_back({.fuelKg = car.initialKg});
        }
    }

    void check(const Result& soFar, std::span<const CarRecord> cars) {
        table_ = &soFar.steps;
        const StepRecord step = soFar.steps.rows<StepRecord>({steps_}).front();
        double costEur = checkSite(step) + checkUnit("generator") + checkUnit("stationary_fuel_cell") + checkOutlet() +
                         checkElectricCars(soFar) + checkHeating(step);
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

    double now(const std::string& column) const { return table_->at(column, steps_); }

    double checkUnit(const std::string& unit) {
        const auto number = [&](const char* key) { return scenario_.number(unit + "." + key); };
        const double runningKw = number("max_kw") * now(unit + "_on");
        const double kw = now(unit + "_kw");
        const double hours = site_.stepHours;
        within("a unit's power", number("min_fraction") * runningKw, kw, runningKw);
        equal("standby while the grid is up", scenario_.flag(unit + ".standby_only") ? kw * now("grid_up") : 0, 0);
        const double eur = hours * number("upkeep_eur_per_kw_h") * runningKw +
                           number("switch_eur") *
                               std::abs(now(unit + "_on") - (steps_ > 0 ? table_->at(unit + "_on", steps_ - 1) : 0));
        if (unit == "generator") {
            return eur + number("eur_per_litre") * hours *
                             (number("litres_per_kwh") * kw + number("idle_litres_per_kw_h") * runningKw);
        }
        equal("the fuel cell's hydrogen", now(unit + "_kg"),
              hours * (number("kg_per_kwh") * kw + number("idle_kg_per_kw_h") * runningKw));
        return eur;
    }

    double checkOutlet() {
        within("sales", 0, now("sold_kg"), scenario_.number("hydrogen.sale_kg_per_day") * site_.stepHours / 24);
        within("outside demand", 0, now("demand_met_kg"), unlimited);
        equal("outside demand", now("demand_met_kg") + now("demand_unmet_kg"),
              scenario_.number("hydrogen.demand_kg_per_day") * site_.stepHours / 24);
        if (const double lotKg = site_.hydrogen.lotKg; lotKg > 0) {
            equal("whole lots", now("delivered_kg"), lotKg * std::round(now("delivered_kg") / lotKg));
        }
        return site_.hydrogen.roadEurPerKg * now("demand_unmet_kg") -
               scenario_.number("hydrogen.sale_eur_per_kg") * now("sold_kg");
    }

    double checkElectricCars(const Result& soFar) {
        const auto number = [&](const char* key) { return scenario_.number(std::string("ev.") + key); };
        const double hours = site_.stepHours;
        double eur = 0;
        double totalKw = 0;
        for (size_t i = 0; i < evKwh_.size(); ++i) {
            enum : size_t { Parked, Power, Trip, Public, Energy, Columns };
            const auto car = std::span(soFar.units.at(0).values).subspan(i * Columns, Columns);
            const double kw = car[Power];
            const double mostKw = number("charger_kw") * car[Parked];
            within("a charger's power", scenario_.text("ev.charging") == "v2g" ? -mostKw : 0, kw, mostKw);
            equal("public charging", car[Public], std::max(car[Trip] - evKwh_[i], 0.0));
            equal("a car's charge", car[Energy],
                  evKwh_[i] + car[Public] - car[Trip] +
                      hours * (kw > 0 ? kw * number("efficiency") : kw / number("efficiency")));
            within("a car's charge", kw < -1e-4 ? number("reserve_fraction") * number("battery_kwh") : 0, car[Energy],
                   number("battery_kwh"));
            evKwh_[i] = car[Energy];
            totalKw += kw;
            eur += hours * number("wear_eur_per_kwh") * std::max(-kw, 0.0) + number("public_eur_per_kwh") * car[Public];
        }
        equal("the electric cars' power", now("ev_kw"), totalKw);
        return eur;
    }

    double checkHeating(const StepRecord& step) {
        std::vector<std::string> tables = scenario_.namedTables("heating");
        tables.insert(tables.begin(), "heating");
        double eur = 0;
        double electricKw = 0;
        for (const std::string& table : tables) {
            const std::string prefix = tables.size() == 1   ? ""
                                       : table == "heating" ? "heating_main_"
                                                            : "heating_" + table.substr(8) + "_";
            if (scenario_.number(table + ".homes") > 0) {
                eur += checkGroup(table, prefix, step);
                electricKw += now(prefix.empty() ? "heating_kw" : prefix + "kw");
            }
        }
        equal("the groups' electricity", now("heating_kw"), electricKw);
        if (table_->has("heat_pump_cop")) {
            equal("the COP of all pumps", now("heating_kw"),
                  now("heat_pump_heat_kw") / now("heat_pump_cop") + now("heater_heat_kw"));
        }
        double wasteKw = scenario_.number("fleet.heat_per_kwh") * step.fuelCellKw;
        for (const std::string unit : {"electrolyzer", "generator", "stationary_fuel_cell"}) {
            wasteKw += scenario_.number(unit + ".heat_per_kwh") * now(unit + "_kw");
        }
        within("recovered heat", 0, now("recovered_heat_kw"), wasteKw);
        return eur;
    }

    double checkGroup(const std::string& table, const std::string& prefix, const StepRecord& step) {
        const auto number = [&](const std::string& key) { return scenario_.number(table + "." + key); };
        const auto own = [&](const std::string& column) { return now(prefix + column); };
        const auto gainKw = [&](const std::string& column, double lossPerH) {
            const double beforeKwh = steps_ > 0 ? table_->at(prefix + column, steps_ - 1) : 0;
            return (own(column) - beforeKwh * (1 - site_.stepHours * lossPerH)) / site_.stepHours;
        };
        const bool isNetwork = scenario_.flag(table + ".network");
        const double stores = scenario_.text(table + ".control") == "planned" ? 1 : 0;
        const double demandKw =
            (own("space_heat_kw") + own("hot_water_kw")) * (1 + (isNetwork ? number("network_loss_percent") / 100 : 0));
        const double roomsKw = gainKw("rooms_kwh", 1 / number("time_constant_h"));
        const double storeKw = gainKw("heat_store_kwh", number("store_loss_percent_per_h") / 100);
        double givenKw = own("recovered_heat_kw");
        for (const std::string source : {"heat_pump", "heater", "boiler"}) {
            within("a source of heat", 0, own(source + "_heat_kw"), number(source + "_kw"));
            givenKw += own(source + "_heat_kw");
        }
        equal("heat balance", givenKw,
              demandKw - own("heat_unserved_kw") + roomsKw + storeKw / (storeKw > 0 ? number("store_efficiency") : 1));
        within("heat from the rooms", -own("space_heat_kw"), roomsKw, unlimited);
        within("heat in the rooms", 0, own("rooms_kwh"),
               stores * number("homes") * number("kwh_per_k") * number("band_k"));
        within("heat in store", 0, own("heat_store_kwh"), stores * number("store_kwh"));
        within("waste heat without a network", 0, own("recovered_heat_kw"), isNetwork ? unlimited : 0);
        const bool lacksPower = step.gridKw > step.gridUp * site_.grid.importLimitKw - 1e-3 && step.curtailedKw < 1e-3;
        const double idleKw = number("boiler_kw") - own("boiler_heat_kw") + own("heat_store_kwh") +
                              (lacksPower ? 0
                                          : number("heat_pump_kw") + number("heater_kw") - own("heat_pump_heat_kw") -
                                                own("heater_heat_kw"));
        within("heat unserved while there was another way", 0, own("heat_unserved_kw"), idleKw < 1e-3 ? demandKw : 0);
        return site_.stepHours * (number("gas_eur_per_kwh") * own("boiler_heat_kw") / number("boiler_efficiency") +
                                  number("unserved_eur_per_kwh") * own("heat_unserved_kw"));
    }

    double checkSite(const StepRecord& step) {
        const double hours = site_.stepHours;
        const Electrolyzer& maker = site_.electrolyzer;
        const Battery& battery = site_.battery;
        const double highKw = step.gridUp * site_.grid.importLimitKw;
        equal("power balance",
              step.loadKw - step.unservedKw + step.electrolyzerKw + now("ev_kw") + now("heating_kw") + now("dumped_kw"),
              step.pvKw + step.windKw - step.curtailedKw + step.fuelCellKw + step.batteryKw + step.gridKw +
                  now("generator_kw") + now("stationary_fuel_cell_kw"));
        within("dumping", 0, now("dumped_kw"),
               step.unservedKw > 1e-3 || step.curtailedKw < step.pvKw + step.windKw - 1e-3
                   ? 0
                   : now("generator_kw") + now("stationary_fuel_cell_kw"));
        within(
            "load shed before other use", 0, step.unservedKw,
            std::max({step.electrolyzerKw, -step.batteryKw, now("ev_kw"), now("heating_kw")}) < 1e-3 ? unlimited : 0);
        within("grid power", -step.gridUp * site_.grid.exportLimitKw, step.gridKw, highKw);
        within("curtailment", 0, step.curtailedKw, step.pvKw + step.windKw);
        within("load shed while there was another way", 0, step.unservedKw,
               step.gridKw > highKw - 1e-3 && step.curtailedKw < 1e-3 ? unlimited : 0);
        within("electrolyzer power", maker.minKw * step.electrolyzerOn, step.electrolyzerKw,
               maker.maxKw * step.electrolyzerOn);
        within("delivery", 0, step.deliveredKg, site_.hydrogen.delivery ? unlimited : 0);
        within("tank", site_.tank.minKg, step.tankKg, site_.tank.maxKg);
        equal("tank balance", step.tankKg,
              before_.tankKg + maker.madeKg(step.electrolyzerKw, hours) + step.deliveredKg - step.refillKg -
                  now("stationary_fuel_cell_kg") - now("sold_kg") - now("demand_met_kg"));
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

    Scenario scenario_;
    Neighbourhood site_;
    std::vector<double> evKwh_;
    const StepTable* table_ = nullptr;
    StepRecord before_;
    std::vector<CarRecord> carsBefore_;
    size_t steps_ = 0;
    std::string fault_;
};

}  // namespace

Audited auditedRun(const Scenario& scenario, bool isAlone) {
    std::optional<Auditor> auditor;
    const StepObserver observer = [&](const Result& soFar, std::span<const CarRecord> cars) {
        (auditor ? *auditor : auditor.emplace(soFar.asRun())).check(soFar, cars);
    };
    Result result = isAlone ? ClosedLoop(scenario).run(observer) : simulate(scenario, observer);
    return {std::move(result), auditor ? auditor->fault() : "it has no step"};
}

}  // namespace capp::testing
