#include "core/neighbourhood/economics.h"

#include "core/common/numerics.h"
#include "core/neighbourhood/bound.h"
#include "core/profiles/heat_pumps.h"
#include "core/systems/systems.h"
#include "tests/support/bare_site.h"

namespace capp::testing {

class EconomicsTest : public QObject {
    Q_OBJECT

    static std::string steady(double kw) {
        std::string text;
        for (int hour = 0; hour < 8760; ++hour) {
            text += fmt::format("{}\n", kw);
        }
        return text;
    }

private slots:
    static void discounting() {
        CHECK_NEAR((Finance{0.03, 25}.annuity(1000)), 57.4279, 1e-4);
        QCOMPARE((Finance{0, 20}.annuity(1000)), 50.0);
        CHECK_NEAR(Finance{0.1}.presentValue(std::vector{-100.0, 55.0, 121.0}), 50, 1e-9);
        CHECK_NEAR(internalRate(std::vector{-100.0, 60.0, 72.0}), 0.2, 1e-9);
        CHECK_NEAR(paybackYears(std::vector{-100.0, 40.0, 40.0, 40.0}), 2.5, 1e-9);
        QVERIFY(std::isnan(paybackYears(std::vector{-100.0, 40.0, 40.0})));
        QVERIFY(std::isnan(internalRate(std::vector{-100.0, -1.0})));
    }

    static void equipmentIsReplacedAndWhatIsLeftIsCredited() {
        const Scenario scenario = with({}, {"cost.tank_eur=100", "cost.tank_fixed_eur=500", "cost.tank_exponent=0.5",
                                            "cost.tank_life_years=10", "cost.tank_upkeep_percent=2"});
        const Equipment tank = priced(scenario, "tank", 400);
        QCOMPARE(tank.capitalEur, 2500.0);
        QCOMPARE(tank.upkeepEur, 50.0);
        // Bought in years 0, 10 and 20, with half a life left in year 25: 2500 × (1 + 0.74409 + 0.55368 − 0.23880).
        CHECK_NEAR(tank.annualCapitalEur, 5147.417 * 0.0574279, 1e-3);
        QCOMPARE(priced(scenario, "tank", 0).annualEur(), 0.0);
    }

    static void aStackWearsOutByItsHours() {
        const Scenario scenario = with({}, {"economics.discount_percent=0", "economics.stack_hours=50000",
                                            "economics.stack_percent=20", "cost.electrolyzer_eur=1000"});
        // At 5,000 h a year it is replaced in years 10 and 20, and the last one goes with the electrolyzer.
        CHECK_NEAR(priced(scenario, "electrolyzer", 10, 5000).annualCapitalEur, (10'000 + 2 * 2000.0) / 25, 1e-9);
        CHECK_NEAR(priced(scenario, "electrolyzer", 10, 1000).annualCapitalEur, 400, 1e-9);
    }

    static void pricesOf2050ReplaceOnlyThoseNotSet() {
        const Scenario later = with({}, {"economics.prices=2050", "cost.battery_eur=333"});
        QCOMPARE(later.number("cost.pv_eur"), 520.0);
        QCOMPARE(later.number("cost.battery_eur"), 333.0);
    }

    static void aSteadyNeighbourhoodByHand() {
        const Scenario scenario = scenarioOf(R"(
            time.days = 2
            households.count = 20
            fleet.cars = 0
            electrolyzer.max_kw = 0
            tank.max_kg = 0
            wind.turbines = 0
            pv.peak_kw = 10
            control.forecast_error_kw = 0
            grid = { import_price = 0.2, import_limit_kw = 10 }
            economics = { discount_percent = 0, project_years = 20, connection_eur_per_kw = 50, network_eur_per_kwh = 0.05, grid_co2_g_per_kwh = 300 }
            cost = { pv_eur = 2000, pv_upkeep_percent = 1, pv_life_years = 20 }
            series = { load = { file = "load", unit = "kW" }, pv = { file = "pv", unit = "kW" } })",
                                             {{"load", steady(10)}, {"pv", steady(4)}});
        const Economics money = economicsOf(simulate(scenario));
        // 1,000 capital + 200 upkeep + 500 connection + 52,560 kWh at 0.25 €.
        CHECK_NEAR(money.annualEur, 14'840, 1e-3);
        CHECK_NEAR(money.netPresentEur, 296'800, 1e-2);
        CHECK_NEAR(money.perHouseholdEur, 742, 1e-3);
        CHECK_NEAR(money.electricityEurPerKwh, 14'840 / 87'600.0, 1e-7);
        CHECK_NEAR(money.referenceEur, 22'400, 1e-3);
        CHECK_NEAR(money.paybackYears, 20'000 / 8560.0, 1e-6);
        CHECK_NEAR(money.returnPercent, 42.766, 2e-3);
        CHECK_NEAR(money.co2Kg, 15'768, 1e-3);
        CHECK_NEAR(money.selfSufficiencyPercent, 40, 1e-6);
    }

    static void theSplitAddsUpAndPenaltiesStayOutOfIt() {
        const Result result = simulate(with({}, {"time.days=10", "grid.import_limit_kw=20", "fleet.cars=5"}));
        const Figures figures = figuresOf(result);
        const auto value = [&](const char* key) { return figureValue(figures, key); };
        QVERIFY(value("unserved_kwh") > 10);
        QVERIFY(value("steering_eur") * result.years() >= 10 * value("unserved_kwh") - 1e-6);
        CHECK_NEAR(value("electricity_eur_per_kwh") * (value("load_kwh") - value("unserved_kwh")) +
                       value("hydrogen_eur_per_kg") * value("trip_kg"),
                   value("annual_cost_eur") * result.years(), 1e-6);
    }

    static void emptyingTheTankGainsNothing() {
        const auto runningEur = [](const char* initial) {
            return economicsOf(simulate(with(
                                   {}, {"time.days=20", "electrolyzer.max_kw=0", "grid.import_limit_kw=400", initial})))
                .runningEur;
        };
        const double fromEmpty = runningEur("tank.initial_kg=10");
        QVERIFY(runningEur("tank.initial_kg=500") >= 0.999 * fromEmpty);
    }

    static void heatPumpsFollowTheAir() {
        const auto kwAt = [](double celsius) {
            return heatPumpDemand({10, 20}, {utc(2014, 1, 1), Seconds(3600), std::vector(48, celsius)}).values.back();
        };
        CHECK_NEAR(kwAt(0), 155 / (0.45 * 318.15 / 45), 1e-9);
        QCOMPARE(kwAt(17), 0.0);
        CHECK_NEAR(kwAt(22), 20, 1e-9);
        const auto loadKwh = [](const char* share) {
            return sum(simulate(with({}, {"time.days=2", share})).steps["load_kw"]);
        };
        QVERIFY(loadKwh("households.heat_pump_share=1") > 1.3 * loadKwh("households.heat_pump_share=0"));
    }

    static void dutchChargesNeverJoinAGivenTariff() {
        const auto networkEur = [](std::initializer_list<std::string> settings) {
            return figure(bare(settings), "network_eur");
        };
        CHECK_NEAR(networkEur({}), 74 * 80 + 0.025 * 87'600, 1e-6);
        CHECK_NEAR(networkEur({"tariff.charges_eur_per_kwh=0"}), 74 * 80, 1e-6);
        CHECK_NEAR(networkEur({"tariff.vat_percent=0"}), 74 * 80, 1e-6);
        QCOMPARE(networkEur({"tariff.peak_eur_per_kw_month=0"}), 0.0);
        QCOMPARE(networkEur({"economics.currency=GBP"}), 0.0);
        CHECK_NEAR(networkEur({"economics.currency=GBP", "economics.network_eur_per_kwh=0.01"}), 876, 1e-6);
    }

    static void exportCapacityNeedsReinforcementToo() {
        const Scenario site = bare({"cost.reinforcement_eur=100", "grid.existing_kw=80"});
        QCOMPARE(figure(site, "capital_eur"), 0.0);
        QCOMPARE(figure(with(site, {"grid.export_limit_kw=200"}), "capital_eur"), 12'000.0);
        QCOMPARE(figure(with(site, {"grid.export_limit_kw=200", "grid.import_limit_kw=100"}), "capital_eur"), 12'000.0);
        QCOMPARE(figure(with(site, {"grid.existing_export_kw=30"}), "capital_eur"), 5000.0);
    }

    static void aTurbinesPriceAndCurveFollowItsSize() {
        const Scenario small = bare({"wind.turbines=1", "wind.rated_kw=100"});
        const Scenario large = with(small, {"wind.rated_kw=3000"});
        QCOMPARE(small.number("cost.wind_eur"), 4500.0);
        QCOMPARE(figure(large, "capital_eur"), 3000 * 1439.0);
        CHECK_NEAR(figure(with(large, {"wind.old.rated_kw=100"}), "capital_eur"), 3000 * 1439 + 450'000, 1600);
        double beforeEur = 0;
        for (int kw = 50; kw < 4000; kw += 50) {
            const double eur = kw * with(small, {fmt::format("wind.rated_kw={}", kw)}).number("cost.wind_eur");
            QCOMPARE_GT(eur, beforeEur);
            beforeEur = eur;
        }
        const double kwh = figure(large, "wind_kwh");
        CHECK_NEAR(figure(with(large, {"wind.curve=small"}), "wind_kwh"), 30 * figure(small, "wind_kwh"), 1e-6);
        CHECK_NEAR(figure(with(small, {"wind.curve=large"}), "wind_kwh"), kwh / 30, 1e-6);
        QCOMPARE_GT(std::abs(kwh / 30 / figure(small, "wind_kwh") - 1), 0.01);
        CHECK_NEAR(figure(with(large, {"wind.loss_fraction=0.2"}), "wind_kwh"), 0.8 * kwh, 1e-6);
    }

    static void theBoundShedsNothingToSpareAPeak() {
        const Scenario office = bare({"load.office.annual_kwh=500000", "load.office.profile=office",
                                      "grid.import_limit_kw=500", "tariff.peak_eur_per_kw_month=5000"});
        const Figures bound = boundFigures(office);
        CHECK_NEAR(figureValue(bound, "unserved_kwh"), 0, 1e-3);
        CHECK_NEAR(figureValue(bound, "cost_eur"), figure(office, "paid_cost_eur"), 0.01);
        const Scenario tight = with(office, {"grid.import_limit_kw=60"});
        CHECK_NEAR(figureValue(boundFigures(tight), "unserved_kwh"), figure(tight, "unserved_kwh"), 1e-3);
    }

    static void selfSufficiencyCountsAllUse() {
        const Scenario site = bare({}, "series.pv = { file = 'pv', unit = 'kW' }", {{"pv", steady(4)}});
        CHECK_NEAR(figure(site, "self_sufficiency_percent"), 40, 1e-6);
        CHECK_NEAR(figure(with(site, {"hydrogen.demand_kg_per_day=24"}), "self_sufficiency_percent"),
                   400 / (10 + hydrogenKwhPerKg), 1e-6);
        const Figures cars = figuresOf(simulate(with(site, {"ev.cars=5"})));
        CHECK_NEAR(figureValue(cars, "self_sufficiency_percent"),
                   100 * 4 * 168 / (1680 + figureValue(cars, "ev_charged_kwh") + figureValue(cars, "ev_public_kwh")),
                   1e-6);
    }
};

CAPP_SUITE(EconomicsTest);

}  // namespace capp::testing

#include "economics_test.moc"
