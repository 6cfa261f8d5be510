#include <set>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/neighbourhood/bound.h"
#include "core/neighbourhood/summary.h"
#include "core/simulation/closed_loop.h"
#include "core/simulation/hydrogen_values.h"
#include "core/simulation/learning.h"
#include "core/systems/systems.h"
#include "tests/support/audit.h"
#include "tests/support/testing.h"

namespace capp::testing {

class ControlTest : public QObject {
    Q_OBJECT

    static Scenario seasonal() {
        return scenarioOf(
            "pv.peak_kw = 1500\nwind.turbines = 0\nfleet = { cars = 10, driving_fuel = 'public' }\nelectrolyzer.max_kw "
            "= 400\n"
            "tank.max_kg = 6000\nbattery.capacity_kwh = 600\ngrid = { import_limit_kw = 40, export_limit_kw = 200, "
            "import_price = 0.3, export_price = 0.07 }\n"
            "control = { strategy = 'rules', balancing = 'all', storage_values = 'learned' }");
    }

    static Scenario realistic() {
        return scenarioOf(
            "time = { start = 2014-05-01T00:00:00, days = 6 }\nbattery.capacity_kwh = 200\nfleet.cars = 5\nev = { cars "
            "= 3, charging = 'v2g' }\n"
            "control = { balancing = 'all', forecast = 'realistic', storage_values = 'learned', horizon_h = 12 }");
    }

    /// Nothing in it switches, so a plan is an exact LP.
    static Scenario smooth() {
        return scenarioOf(
            "time = { start = 2014-05-01T12:00:00, days = 1 }\nhouseholds.count = 40\nfleet.cars = 0\npv.peak_kw = "
            "150\n"
            "wind.turbines = 0\nelectrolyzer = { max_kw = 60, min_kw = 0, switch_eur = 0 }\ntank = { max_kg = 12, "
            "initial_kg = 6 }\n"
            "battery = { capacity_kwh = 100, initial_fraction = 0.5 }\ngrid = { import_price = 0.25, export_price = 0 "
            "}\n"
            "hydrogen = { demand_kg_per_day = 4, sale_kg_per_day = 6, sale_eur_per_kg = 5 }\n"
            "control = { forecast = 'perfect', storage_values = 'learned', horizon_h = 24 }");
    }

private slots:
    static void hydrogenIsWorthMostBeforeTheDarkSeason() {
        const Result result = simulate(seasonal());
        const StorageValues values = StorageValues::of(result.tables);
        QCOMPARE_GT(values.hydrogenAt(24 * 300UL, 0.2), 2 * values.hydrogenAt(24 * 100UL, 0.2));
        QCOMPARE_GT(values.hydrogenAt(24 * 200UL, 0.1), values.hydrogenAt(24 * 200UL, 0.9));
        QCOMPARE_GT(values.electricityAt(24 * 10UL), values.electricityAt(24 * 180UL));
        CHECK_NEAR(result.steps["tank_kg"].back(), result.asRun().number("tank.initial_kg"), 0.05 * 6000);
        QCOMPARE(simulate(with(seasonal(), {"tank.initial_kg=777", "time.days=3"})).asRun().number("tank.initial_kg"),
                 777.0);
    }

    static void theScenarioAsRunGivesTheSameSteps() {
        const Result result = simulate(realistic());
        QVERIFY(simulate(result.asRun()).steps == result.steps);
    }

    static void aSteadySiteIsWorthTheValueAtWhichItBalances() {
        const HydrogenResponse response{{0, 2, 4, 12}, std::vector<std::vector<double>>(365, {-30, -10, 10, 50})};
        CHECK_NEAR(hydrogenValues(response, 1000, 5, 500)[StorageValues::levels / 2], 3, 0.3);
    }

    static void aPlanThatSeesTheWholeRunCostsWhatTheBoundDoes() {
        const double boundEur = figureValue(boundFigures(smooth()), "paid_cost_eur");
        CHECK_NEAR(summarise(simulate(smooth())).paidEur, boundEur, 1e-3);
        // Its search stops within a cent in each step.
        CHECK_NEAR(summarise(simulate(with(smooth(), {"control.fleet_model=per-car"}))).paidEur, boundEur, 0.24);
    }

    static void aPlanFillsTheTankToWhereAKgIsWorthWhatItCosts() {
        // A kg costs 50 kWh at 0.06, and is worth from 12 when empty to nothing when full.
        const Scenario scenario =
            with(smooth(), {"time.days=6", "pv.peak_kw=0", "grid.import_price=0.06", "electrolyzer.cost_eur_per_kwh=0",
                            "tank.min_kg=0", "tank.initial_kg=0", "hydrogen.sale_kg_per_day=0"});
        Inputs inputs = inputsToRun(scenario, nullptr);
        std::vector<double>& values = inputs.more.of<StorageValues>().eurPerKg;
        for (size_t i = 0; i < values.size(); ++i) {
            values[i] = 12 - 12.0 * static_cast<double>(i % StorageValues::levels) / (StorageValues::levels - 1);
        }
        ClosedLoop loop(scenario, inputs);
        loop.advance();
        CHECK_NEAR(loop.plan().steps.back().tankKg, 0.75 * 12, 0.21);
        CHECK_NEAR(loop.plan().leftEurPerKg.value_or(0), 3, 0.21);
    }

    static void stockIsUsedToTheEndBeforeAnyIsBought() {
        for (const char* market :
             {"hydrogen.delivery=true", "hydrogen.delivery=false", "hydrogen.road_eur_per_kg=12"}) {
            const Result result = simulate(with(smooth(), {market, "time.days=2", "electrolyzer.max_kw=0",
                                                           "tank.initial_kg=12", "hydrogen.sale_kg_per_day=0"}));
            QCOMPARE(result.steps.total("demand_unmet_kg") + result.steps.total("delivered_kg"), 0.0);
        }
    }

    static void aStartThatMustComeIsNotPutOffPastTheFreePower() {
        // The day's demand takes 200 kWh, which the sun gives for nothing, and that is a small part of what it could
        // take.
        for (const double maxKw : {60, 200, 600}) {
            const Result result = simulate(
                with(smooth(), {fmt::format("electrolyzer.max_kw={}", maxKw), "electrolyzer.switch_eur=3",
                                "time.start=2014-05-01T06:00:00", "households.count=0", "pv.peak_kw=100",
                                "battery.capacity_kwh=0", "grid.import_price=0.02", "hydrogen.sale_kg_per_day=0"}));
            CHECK_NEAR(summarise(result).paidEur, 3, 0.01);
        }
    }

    static void aPlanCountsAllTheHydrogenOfItsCurveThoughItIsABurden() {
        ClosedLoop loop(
            with(smooth(),
                 {"grid.import_price=-0.1", "grid.import_limit_kw=200", "hydrogen.sale_kg_per_day=0",
                  "tank.initial_kg=9", "electrolyzer.curve_load=[0.2,1]", "electrolyzer.curve_kg_per_kwh=[0.012,0.02]",
                  "grid.import_price_by_time=[{hours='13-12',value=0.3}]", "grid.export_price=-0.2",
                  "control.storage_values=fixed", "control.hydrogen_value_empty=0", "tank.max_kg=9.9"}));
        const StepRecord step = loop.advance();
        CHECK_NEAR(step.tankKg, 9.9, 1e-4);
        CHECK_NEAR(loop.plan().steps.front().electrolyzerKw, step.electrolyzerKw, 1e-3);
    }

    static void noHydrogenIsBoughtForCarsThatOnlyBurnASurplus() {
        for (const char* cars : {"fleet.cars=4", "fleet.cars=7"}) {
            const Result result = simulate(with(
                scenarioOf(
                    "time = { start = 2014-01-01T12:00:00, days = 4 }\nhouseholds.count = 0\nwind.rated_kw = 100\n"
                    "electrolyzer = { max_kw = 75, cost_eur_per_kwh = -0.09 }\ntank.max_kg = 0.2\n"
                    "grid = { import_limit_kw = 0, export_price = 0 }\nfleet = { initial_kg = 4.7, daily_km = 0 }\n"
                    "control = { forecast = 'perfect', storage_values = 'learned' }"),
                {cars}));
            QCOMPARE_GT(result.steps.total("fuel_cell_kw"), 1000);
            QCOMPARE(result.steps.total("delivered_kg"), 0.0);
        }
    }

    static void fuelThatIsBoughtToKeepACarReadyIsNotBurntForExport() {
        const Scenario closed = scenarioOf(
            "time = { start = 2014-06-01T12:00:00, days = 4 }\nhouseholds.count = 0\nwind.turbines = 0\npv.peak_kw = "
            "100\n"
            "electrolyzer.max_kw = 30\ntank.max_kg = 0\ngrid = { export_limit_kw = 0, export_price = 0.2, import_price "
            "= 0.2 }\n"
            "fleet = { cars = 1, driving_fuel = 'public', initial_kg = 1.5 }\n"
            "control = { forecast = 'perfect', storage_values = 'learned', balancing = 'all' }");
        const Result open = simulate(with(closed, {"grid.export_limit_kw=10"}));
        QCOMPARE_GT(open.steps.total("fuel_cell_kw"), 50);
        QCOMPARE_LE(open.steps.total("delivered_kg"), simulate(closed).steps.total("delivered_kg"));
    }

    static void everyColumnOfAPlanHasANameOfItsOwn() {
        for (const char* days : {"time.days=6", "time.days=1"}) {
            const LinearModel problem = ClosedLoop(with(realistic(), {days, "control.horizon_h=24"})).problem();
            std::set<std::string> names;
            std::ranges::for_each(problem.columns(), [&](const auto& column) { names.insert(column.name.text()); });
            QCOMPARE(names.size(), problem.columns().size());
        }
    }

    static void carsEndARunWithWhatTheyBeganWithIfThatIsFree() {
        const Scenario sunny = with(smooth(), {"time.start=2014-06-01T16:00:00", "time.days=2", "pv.peak_kw=900",
                                               "ev.cars=3", "ev.charging=v2g", "ev.daily_km=0",
                                               "ev.initial_fraction=0.9", "fleet.cars=2", "fleet.daily_km=0"});
        for (const char* step : {"time.step_minutes=60", "time.step_minutes=15"}) {
            CHECK_NEAR(summarise(simulate(with(sunny, {step}))).stockEur, 0, 0.01);
        }
    }

    static void aConnectionThatIsOfNoUseChangesNoDecision() {
        const Scenario scenario = with(smooth(), {"time.days=5", "pv.peak_kw=400", "grid.export_limit_kw=10"});
        const Result narrow = simulate(scenario);
        const Result wide = simulate(with(narrow.asRun(), {"grid.export_limit_kw=90"}));
        for (size_t k = 0; k < narrow.steps.size(); ++k) {
            CHECK_NEAR(wide.steps.at("battery_kwh", k), narrow.steps.at("battery_kwh", k), 1e-4);
            CHECK_NEAR(wide.steps.at("tank_kg", k), narrow.steps.at("tank_kg", k), 1e-4);
        }
    }

    static void atOnePricePowerIsBoughtAsLateAsItCanBe() {
        const Result dark = simulate(with(smooth(), {"pv.peak_kw=0", "grid.import_price=0.01",
                                                     "hydrogen.sale_kg_per_day=0", "battery.capacity_kwh=0"}));
        CHECK_NEAR(dark.steps.total("made_kg"), 4, 1e-6);
        CHECK_NEAR(sum(dark.steps["made_kg"].first(18)), 0, 1e-6);
    }

    static void aPeakChargeLeavesPlansFeasibleWhereTheMarginVaries() {
        const Scenario scenario =
            with(smooth(), {"time.days=3", "control.forecast=realistic", "pv.peak_kw=2000", "grid.import_limit_kw=10",
                            "grid.export_limit_kw=10", "tariff.peak_eur_per_kw_month=3", "control.balancing=grid"});
        QCOMPARE(summarise(simulate(scenario)).fallbackSteps, 0.0);
    }

    static void whatLiesBeyondTheHorizonChangesNoDecision() {
        for (const char* forecast : {"bounded", "realistic"}) {
            const Scenario scenario = with(realistic(), {fmt::format("control.forecast={}", forecast)});
            const Inputs inputs = inputsToRun(scenario, nullptr);
            Inputs other = inputs;
            constexpr size_t changed = 80;
            for (size_t k = changed; k < other.knownSteps(); ++k) {
                other.loadKw[k] *= 2;
                other.pvKw[k] = other.windKw[k] = 0;
                other.importPrice[k] += 0.4;
            }
            const Result one = ClosedLoop(scenario, inputs).run();
            const Result two = ClosedLoop(scenario, other).run();
            size_t first = 0;
            while (first < changed &&
                   std::ranges::all_of(std::array{"grid_kw", "battery_kw", "electrolyzer_kw", "ev_kw", "tank_kg"},
                                       [&](const char* column) {
                                           return one.steps.at(column, first) == two.steps.at(column, first);
                                       })) {
                ++first;
            }
            QCOMPARE_GT(first, changed - 12);
            QCOMPARE_LT(first, changed);  // within it, plans do answer
        }
    }

    static void errorsGrowWithTheLeadAndPassTheMarginAsOftenAsAsked() {
        const Scenario scenario =
            with(realistic(), {"time.days=200", "control.strategy=rules", "control.confidence_percent=90",
                               "control.storage_values=fixed", "wind.turbines=0", "pv.peak_kw=0"});
        const Result result = simulate(scenario);
        const Inputs inputs = inputsToRun(scenario, nullptr);
        double beyond = 0;
        std::array<double, 2> squares{};
        const auto steps = static_cast<double>(result.steps.size());
        for (size_t k = 0; k < result.steps.size(); ++k) {
            beyond += std::abs(result.steps.at("forecast_error_kw", k)) > result.steps.at("margin_kw", k) ? 1 : 0;
            for (const size_t far : {0U, 1U}) {
                const size_t ahead = k + 11 * far;
                squares.at(far) += std::pow(
                    inputs.more.of<ForecastErrors>().expected(inputs, k, ahead).residualKw / inputs.loadKw[ahead] - 1,
                    2);
            }
        }
        CHECK_NEAR(beyond / steps, 0.1, 0.02);
        CHECK_NEAR(std::sqrt(squares[0] / steps), 0.08 * std::sqrt(1 - std::exp(-0.5 / 6)), 0.002);
        CHECK_NEAR(std::sqrt(squares[1] / steps), 0.08 * std::sqrt(1 - std::exp(-11.5 / 6)), 0.008);
        CHECK_NEAR(deviationsFor(0.95), 1.96, 1e-3);
    }

    static void theErrorIsWhatThePlanDidNotExpectOfAgedPanels() {
        ClosedLoop loop(with(realistic(), {"time.days=1", "pv.ageing_percent=2"}));
        while (!loop.finished()) {
            const StepRecord step = loop.advance();
            CHECK_NEAR(loop.plan().steps.front().residualKw + step.forecastErrorKw, step.residualKw(), 1e-9);
        }
    }

    static void aBatteryKeepsEnergyOnlyForWhatNothingElseCanServe() {
        const Scenario roomy = scenarioOf(
            "time.days = 7\nhouseholds.count = 100\npv.peak_kw = 0\nwind.turbines = 0\nfleet.cars = "
            "0\nelectrolyzer.max_kw = 0\n"
            "battery.capacity_kwh = 300\ncontrol = { balancing = 'all', battery_value_eur_per_kwh = 0 }\n"
            "grid = { import_limit_kw = 300, import_price = 0.2, export_price = 0 }");
        const Result free = simulate(roomy);
        QCOMPARE_LT(free.steps["battery_kwh"].back(), 1);
        const double peakKw = std::ranges::max(free.steps["load_kw"]);
        const Result tight = simulate(with(roomy, {fmt::format("grid.import_limit_kw={}", peakKw - 15)}));
        QCOMPARE(tight.steps.total("unserved_kw"), 0.0);
    }

    static void aBatteryThatCouldRunEmptyStillTakesTheErrorInHand() {
        const Scenario island = scenarioOf(
            "time.days = 2\nhouseholds.count = 100\npv.peak_kw = 0\nwind.turbines = 0\nfleet.cars = 0\n"
            "electrolyzer.max_kw = 0\ngrid.connected = false\nbattery = { capacity_kwh = 3050, initial_fraction = 1 }");
        const Result result = simulate(island);
        for (size_t k = 0; k < 36; ++k) {
            QCOMPARE(result.steps.at("unserved_kw", k), 0.0);
        }
    }

    static void inAnOutageHomesAreShedOnlyOnceTheBatteryIsNearlyEmpty() {
        for (const char* forecast : {"control.forecast=bounded", "control.forecast=realistic"}) {
            const Result result = simulate(with(
                scenarioOf("time.days = 1\nhouseholds.count = 100\npv.peak_kw = 0\nwind.turbines = 0\nfleet.cars = 0\n"
                           "electrolyzer.max_kw = 0\nbattery = { capacity_kwh = 300, initial_fraction = 1 }\n"
                           "grid.outages = [{ start = 2014-01-01T00:00:00, hours = 14, foreseen = false }]"),
                {forecast}));
            QCOMPARE_GT(result.steps.total("unserved_kw"), 100);
            for (size_t k = 0; k < 14; ++k) {
                QVERIFY(result.steps.at("unserved_kw", k) < 1 || result.steps.at("battery_kwh", k) < 45);
            }
        }
    }

    static void pricesAreKnownOnlyAfterTheAuction() {
        std::string csv = "time,price_eur_per_kwh\n";
        for (int hour = 0; hour < 96; ++hour) {
            csv += fmt::format("2014-01-{:02} {:02}:00,0.{:03}\n", 1 + hour / 24, hour % 24, 100 + hour);
        }
        const Scenario scenario =
            scenarioOf("time = { days = 2, zone = 'UTC' }\nseries.import_price = 'p'\ncontrol.forecast = 'realistic'",
                       {{"p", csv}});
        const Inputs inputs = inputsToRun(scenario, nullptr);
        const Neighbourhood site = neighbourhoodOf(scenario);
        Forecaster forecaster(site, inputs);
        CHECK_NEAR(forecaster.horizonAt(12)[18].importPrice, 0.106, 1e-9);
        CHECK_NEAR(forecaster.horizonAt(13)[17].importPrice, 0.130, 1e-9);
    }

    static void tripsLeaveEarlyAndAreStillDriven() {
        const Audited early = auditedRun(with(realistic(), {"control.early_trips_percent=100"}));
        const Result punctual = simulate(with(realistic(), {"control.early_trips_percent=0"}));
        QCOMPARE(early.fault, "");
        QVERIFY(std::ranges::equal(early.result.steps["trip_kg"], punctual.steps["trip_kg"]));
        const Inputs inputs = inputsToRun(early.result.scenario, nullptr);
        const auto journeys = inputs.schedule.journeysOf(0);
        QVERIFY(std::ranges::any_of(journeys, [](const Journey& each) { return each.announcedStep > each.firstStep; }));
    }

    static void fuelCellCarsAreReadyForTripsThatLeaveEarly() {
        const Scenario scenario = with(realistic(), {"control.early_trips_percent=100", "fleet.ready_kg=3",
                                                     "fleet.cars=20", "electrolyzer.max_kw=0", "tank.max_kg=0"});
        const auto lackingKg = [](const Scenario& each) { return simulate(each).steps.total("fleet_lacking_kg"); };
        QCOMPARE_LT(lackingKg(scenario), 0.5 * lackingKg(with(scenario, {"control.strategy=nominal"})));
    }

    static void aLookAheadInHoursHoldsAtAnyStep() {
        const ClosedLoop loop(with(realistic(), {"time.step_minutes=15", "control.horizon_h=24"}));
        double hours = 0;
        std::ranges::for_each(loop.situation().horizon,
                              [&](const Forecast& each) { hours += each.hours(loop.site()); });
        QCOMPARE(hours, 24.0);
        QCOMPARE(loop.situation().horizon.size(), 4U + 23U);
    }

    static void aFileOfErrorsIsNotSilentlyDropped() {
        CHECK_REFUSES(scenarioOf("control.forecast = 'realistic'\nseries.forecast_error = 'e'", {{"e", "time,kw\n"}}),
                      "series.forecast_error");
    }
};

CAPP_SUITE(ControlTest);

}  // namespace capp::testing

#include "control_test.moc"
