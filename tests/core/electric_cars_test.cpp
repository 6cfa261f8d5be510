#include <fmt/format.h>

#include "core/devices/electric_cars/drivers.h"
#include "core/neighbourhood/bound.h"
#include "core/profiles/input_builder.h"
#include "core/solver/lp_solver.h"
#include "core/systems/systems.h"
#include "tests/support/audit.h"
#include "tests/support/testing.h"

namespace capp::testing {

class ElectricCarsTest : public QObject {
    Q_OBJECT

    /// Every car by itself, over the whole run with perfect foresight: the bill and wear, with a price on what drivers
    /// miss.
    static double leastCostEur(const Scenario& scenario, double endKwh) {
        const Inputs inputs = buildInputs(scenario);
        const Neighbourhood site = neighbourhoodOf(scenario);
        const ElectricCars& spec = site.more.of<ElectricCars>();
        LinearModel model;
        std::vector<Expression> carsKw(inputs.axis.count);
        Expression lastKwh;
        for (size_t car = 0; car < spec.count; ++car) {
            const auto journeys = inputs.more.of<ElectricDrivers>().schedule.journeysOf(car);
            Expression kwh = spec.initialKwh;
            bool wasParked = false;
            for (size_t k = 0; k < carsKw.size(); ++k) {
                const bool parked = std::ranges::none_of(
                    journeys, [&](const Journey& each) { return each.firstStep <= k && k < each.endStep; });
                double tripKwh = 0;
                double absenceKwh = 0;
                for (const Journey& each : journeys) {
                    tripKwh += each.firstStep == k ? each.fuelKg : 0;
                    absenceKwh = std::max(absenceKwh, each.firstStep == k ? each.absenceFuelKg : 0);
                }
                if (std::exchange(wasParked, parked) && !parked) {
                    const Variable missed = model.variable("missed", 0, unlimited);
                    model.require("ready", kwh + missed >= spec.wantedKwh(absenceKwh));
                    model.charge(spec.missedEurPerKwh, missed);
                }
                const Variable in = model.variable("in", 0, parked ? spec.chargerKw : 0);
                const Variable out = model.variable("out", 0, parked && spec.givesBack() ? spec.chargerKw : 0);
                const Variable road = model.variable("road", 0, tripKwh);
                const Variable next = model.variable("level", 0, spec.batteryKwh);
                model.require("balance",
                              next == kwh + spec.efficiency * in - 1 / spec.efficiency * out + road - tripKwh);
                model.charge(1, spec.wearEurPerKwh * out + spec.publicEurPerKwh * road);
                carsKw[k] += in - out;
                kwh = next;
            }
            lastKwh += kwh;
        }
        model.require("end", lastKwh >= endKwh - 1e-6);
        for (size_t k = 0; k < carsKw.size(); ++k) {
            const Variable in = model.variable("import", 0, site.grid.importLimitKw);
            const Variable out = model.variable("export", 0, site.grid.exportLimitKw);
            model.require("power", in - out == inputs.loadKw[k] - inputs.pvKw[k] + carsKw[k]);
            model.charge(1, inputs.importPrice[k] * in - inputs.exportPrice[k] * out);
        }
        Solution solution;
        LpSolver().solveOnce(model, solution);
        return solution.usable() ? solution.cost : std::nan("");
    }

private slots:
    static void thePoolComesNearAnLpOfEveryCar() {
        for (int seed = 1; seed <= 8; ++seed) {
            const Scenario scenario = scenarioOf(fmt::format(
                "time = {{ start = 2014-04-07T00:00:00, days = 14, seed = {} }}\nhouseholds.count = 6\npv.peak_kw = "
                "15\nwind.turbines = 0\nelectrolyzer.max_kw = 0\ntank.max_kg = 0\nfleet.cars = 0\n"
                "ev = {{ cars = {}, charging = '{}', reserve_fraction = 0 }}\ncontrol = {{ forecast = 'perfect', "
                "storage_values = 'learned' }}\n"
                "[grid]\nimport_limit_kw = 15\nexport_limit_kw = 30\nexport_price = 0.05\nimport_price = "
                "0.2\nimport_price_by_time = [{{ hours = '16-23', value = 0.45 }}]",
                seed, 2 + seed % 4, seed % 2 == 0 ? "smart" : "v2g"));
            const auto costEur = [](const Result& result) {
                return result.steps.total("cost_eur") + result.steps.total("ev_missed_kwh");
            };
            const Audited run = auditedRun(scenario);
            const double leastEur = leastCostEur(scenario, run.result.steps["ev_kwh"].back());
            const double atOnceEur = costEur(simulate(with(scenario, {"ev.charging=at-once"})));
            QCOMPARE(run.fault, "");
            QCOMPARE_GE(costEur(run.result), leastEur - 1e-3);
            // A day's look-ahead gets most of what there is to gain over charging at once.
            QCOMPARE_LT(costEur(run.result) - leastEur, 0.2 * (atOnceEur - leastEur));
        }
    }

    static void aCarThatRoundingOverfillsLeavesPlansFeasible() {
        for (int kwh = 51; kwh <= 60; ++kwh) {
            const Result result = simulate(scenarioOf(fmt::format(
                "time.days = 1\nfleet.cars = 0\ngrid.import_limit_kw = 900\n"
                "ev = {{ cars = 2, charging = 'at-once', charger_kw = 150, initial_fraction = 0, battery_kwh = {} }}",
                kwh)));
            QCOMPARE(result.steps.total("fallback"), 0.0);
        }
    }

    static void theBoundLetsLittleSunPassBetweenCars() {
        const Scenario scenario = scenarioOf(
            "time = { start = 2014-05-05T00:00:00, days = 14 }\nhouseholds.count = 6\npv.peak_kw = 60\nwind.turbines = "
            "0\n"
            "electrolyzer.max_kw = 0\ntank.max_kg = 0\nfleet.cars = 0\nev.cars = 12\n"
            "grid = { import_limit_kw = 60, export_limit_kw = 100, export_price = 0.01, import_price = 0.3 }");
        const double leastEur = leastCostEur(scenario, 12 * 0.6 * 60);
        const double boundEur = figureValue(boundFigures(scenario), "cost_eur");
        const double pooledEur =
            figureValue(boundFigures(with(scenario, {"ev.charging=v2g", "ev.wear_eur_per_kwh=10"})), "cost_eur");
        QCOMPARE_LE(boundEur, leastEur + 1e-3);
        QCOMPARE_LT(leastEur - boundEur, 0.3 * (leastEur - pooledEur));
    }

    static void theBaselineIsNotSizedByARushInItsFirstStep() {
        const Figures figures = figuresOf(simulate(scenarioOf(
            "time.days = 14\nhouseholds.count = 1\nfleet.cars = 0\nev.cars = 50\ncontrol.strategy = 'rules'")));
        QCOMPARE_LT(figureValue(figures, "reference_peak_kw"), 0.5 * 50 * 11);
    }

    static void driversWhoLeaveEarlyFindTheirCarsReady() {
        const Scenario scenario = scenarioOf(
            "time.days = 14\nwind.turbines = 0\nhouseholds.count = 6\nelectrolyzer.max_kw = 0\ntank.max_kg = "
            "0\nfleet.cars = 0\n"
            "ev = { cars = 10, charging = 'v2g' }\ncontrol = { forecast = 'realistic', early_trips_percent = 100 }\n"
            "[grid]\nimport_limit_kw = 200\nimport_price = 0.1\nexport_price = 0.1\n"
            "import_price_by_time = [{ hours = '16-5', value = 0.45 }]");
        const auto missedKwh = [](const Scenario& each) { return simulate(each).steps.total("ev_missed_kwh"); };
        QCOMPARE_LT(missedKwh(scenario), 0.1 * missedKwh(with(scenario, {"control.strategy=nominal"})));
    }
};

CAPP_SUITE(ElectricCarsTest);

}  // namespace capp::testing

#include "electric_cars_test.moc"
