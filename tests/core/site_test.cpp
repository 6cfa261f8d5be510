#include <fmt/format.h>

#include "core/experiments/advice.h"
#include "core/experiments/conduct.h"
#include "core/neighbourhood/bound.h"
#include "core/readers/stated_unit.h"
#include "core/systems/systems.h"
#include "tests/support/audit.h"
#include "tests/support/bare_site.h"
#include "tests/support/testing.h"

namespace capp::testing {

class SiteTest : public QObject {
    Q_OBJECT

    /// An electrolyzer of 6 kg an hour, whose power is cheap from midnight to six.
    static Scenario nightWorks() {
        std::vector<double> prices(24, 1);
        std::fill_n(prices.begin(), 6, 0.001);
        return bare({"electrolyzer.max_kw=300", "grid.import_limit_kw=400", "tank.max_kg=30", "tank.initial_kg=20",
                     "control.horizon_h=24", fmt::format("grid.import_price=[{}]", fmt::join(prices, ","))});
    }

private slots:
    static void theBillByHand() {
        const Scenario scenario = bare({"tariff.charges_eur_per_kwh=0.15", "tariff.vat_percent=20",
                                        "tariff.peak_eur_per_kw_month=31", "tariff.fixed_eur_per_year=365"});
        const double billEur = 7 * 240 * 0.25 * 1.2 + 10 * 7 + 7;
        CHECK_NEAR(figure(scenario, "bill_eur"), billEur, 1e-6);
        CHECK_NEAR(figureValue(boundFigures(scenario), "cost_eur"), billEur, 1e-4);
    }

    static void pricesAndLimitsFollowTheirTimetables() {
        CHECK_NEAR(
            figure(bare({"grid.import_price_by_time=[{months='nov-feb',days='mon-fri',hours='16-21',value=0.5}]"}),
                   "bill_eur"),
            7 * 24 + 5 * 5 * 10 * 0.4, 1e-6);
        CHECK_NEAR(figure(bare({"grid.import_limit_by_time=[{days='sat-sun',hours='22-2',value=4}]"}), "unserved_kwh"),
                   2 * 4 * 6, 1e-6);
        CHECK_REFUSES(bare({"grid.import_limit_by_time=[{days='someday',value=4}]"}), "someday");
    }

    static void plansSeeTheChargesAndThePeak() {
        const Scenario scenario = bare({"battery.capacity_kwh=100", "tariff.peak_eur_per_kw_month=50",
                                        "grid.import_price_by_time=[{hours='0-2',value=0.02}]"});
        QCOMPARE_LT(figure(scenario, "peak_import_kw"), 12);
        QCOMPARE_GT(figure(with(scenario, {"tariff.peak_eur_per_kw_month=0"}), "peak_import_kw"), 40);
    }

    static void aGeneratorByHand() {
        const Scenario island = bare({"grid.connected=false", "generator.max_kw=20"});
        CHECK_NEAR(figure(island, "cost_eur"), 7 * 24 * (1.5 * (0.24 * 10 + 0.03 * 20) + 0.02 * 20) + 1, 1e-4);
        // No half of a generator can run, and the bound knows that.
        CHECK_NEAR(figureValue(boundFigures(island), "cost_eur"), figure(island, "cost_eur"), 1e-3);
    }

    static void aGeneratorIsNotStartedToBringTheElectrolyzerUpToItsMinimum() {
        // The sun leaves up to 4 kW, and the rest of 5 kW would be worth buying if a generator could give so little.
        const Scenario island = scenarioOf(
            "time = { start = 2014-06-01T00:00:00, days = 3 }\nhouseholds.count = 0\nfleet.cars = 0\nwind.turbines = "
            "0\npv.peak_kw = 5\n"
            "grid.connected = false\ngenerator = { max_kw = 30, min_fraction = 0.6 }\nelectrolyzer = { max_kw = 50, "
            "min_kw = 5 }\n"
            "hydrogen.demand_kg_per_day = 10\ntank = { max_kg = 5, initial_kg = 1 }\ncontrol.forecast = 'perfect'");
        QCOMPARE(figure(island, "generator_kwh"), 0.0);
        QCOMPARE_GT(figure(with(island, {"generator.min_fraction=0", "generator.max_kw=2", "generator.switch_eur=0"}),
                           "generator_kwh"),
                    1);
    }

    static void aFileOfOutputSaysWhatSizeItIsTakenFor() {
        std::string csv = "time,pv_kw\n";
        for (int hour = 0; hour < 31 * 24; ++hour) {
            csv += fmt::format("2014-01-{:02} {:02}:00,{}\n", 1 + hour / 24, hour % 24, hour % 24 == 12 ? 40 : 0);
        }
        const auto warnings = [&](const std::string& entry, std::optional<double> peakKw) {
            Scenario scenario = bare({}, "series.pv = " + entry, {{"roof", csv}});
            scenario.set("pv.peak_kw", peakKw ? Value(*peakKw) : Value());
            return fmt::format("{}", fmt::join(checkInputs(scenario), " "));
        };
        CHECK_HAS(warnings("'roof'", 100), "used as it stands and priced as 100 kW");
        CHECK_HAS(warnings("'roof'", 5), "used as it stands and priced as 40 kW");
        CHECK_HAS(warnings("{ file = 'roof', capacity_kw = 60 }", {}), "scaled to 10 kW, since pv.peak_kw is not set");
        QVERIFY(warnings("{ file = 'roof', capacity_kw = 60 }", 100).find("roof") == std::string::npos);
    }

    static void namedArraysAddUpAndFollowTheMainTable() {
        const Scenario whole = bare({"pv.peak_kw=30", "pv.tilt_deg=60"});
        const Scenario split = with(whole, {"pv.peak_kw=10", "pv.west.peak_kw=20"});
        CHECK_NEAR(figure(split, "pv_kwh"), figure(whole, "pv_kwh"), 1e-6);
        QCOMPARE_LT(figure(with(split, {"pv.west.azimuth_deg=270"}), "pv_kwh"), 0.9 * figure(whole, "pv_kwh"));
        CHECK_REFUSES(with(split, {"pv.west.peak=1"}), "pv.west.peak_kw");
    }

    static void lotsComeWholeAndNeedATank() {
        const Scenario depot = bare({"hydrogen.demand_kg_per_day=10", "tank.max_kg=60", "hydrogen.lot_kg=25"});
        const Audited run = auditedRun(depot);
        QCOMPARE(run.fault, "");
        QCOMPARE_GE(run.result.steps.total("delivered_kg"), 50);
        QCOMPARE(run.result.steps.total("demand_unmet_kg"), 0.0);
        QCOMPARE(figure(with(depot, {"tank.max_kg=0"}), "delivered_kg"), 0.0);
    }

    static void lotsAreBoughtOnlyToBeUsed() {
        const Scenario large =
            bare({"hydrogen.demand_kg_per_day=1", "tank.max_kg=500", "tank.initial_kg=100", "hydrogen.lot_kg=25"});
        QCOMPARE(figure(large, "delivered_kg"), 0.0);
        const Scenario selling = bare({"hydrogen.sale_kg_per_day=20", "hydrogen.sale_eur_per_kg=14", "tank.max_kg=60",
                                       "tank.initial_kg=60", "hydrogen.lot_kg=10"});
        QCOMPARE_GT(figure(selling, "sold_kg"), 30);
        QCOMPARE(figure(selling, "delivered_kg"), 0.0);
    }

    static void homeMadeHydrogenIsSoldThoughDeliveriesComeInLots() {
        const Scenario selling = with(nightWorks(), {"hydrogen.sale_kg_per_day=20", "tank.max_kg=200"});
        CHECK_NEAR(figure(with(selling, {"hydrogen.lot_kg=2"}), "sold_kg"), figure(selling, "sold_kg"), 5);
        QCOMPARE_GT(figure(selling, "sold_kg"), 100);
    }

    static void aTankBelowItsReserveIsFilledForSaleWithoutALot() {
        const Scenario selling =
            with(nightWorks(), {"hydrogen.sale_kg_per_day=20", "tank.max_kg=30", "tank.min_kg=0", "tank.initial_kg=3",
                                "hydrogen.lot_kg=4", "control.storage_values=learned"});
        QCOMPARE_GT(figure(selling, "sold_kg"), 0.9 * figure(with(selling, {"hydrogen.lot_kg=0"}), "sold_kg"));
        QCOMPARE(figure(selling, "delivered_kg"), 0.0);
    }

    static void noHydrogenIsBoughtAtThePumpBesideAStock() {
        for (const char* use : {"hydrogen.demand_kg_per_day=30", "fleet.cars=60"}) {
            const Result result = simulate(
                bare({use, "fleet.max_kw=0", "fleet.initial_kg=0", "fleet.reserve_kg=0", "hydrogen.delivery=false",
                      "tank.max_kg=50", "tank.min_kg=0", "tank.initial_kg=20", "control.storage_values=learned"}));
            QCOMPARE_LT(result.steps.at("tank_kg", 72), 0.01);
        }
    }

    static void noLotIsOrderedWhileAPlanSeesTheStockLast() {
        const Scenario depot = with(nightWorks(), {"hydrogen.demand_kg_per_day=24", "hydrogen.lot_kg=2",
                                                   "tank.max_kg=30", "time.start=2014-01-01T12:00:00"});
        QCOMPARE(figure(depot, "delivered_kg"), 0.0);
        QCOMPARE(figure(depot, "demand_unmet_kg"), 0.0);
        QCOMPARE_GT(figure(with(depot, {"control.horizon_h=12"}), "delivered_kg"), 0);
    }

    static void sessionsThatOverlapOrStayOpenKeepTheirEnergy() {
        const std::string csv =
            "User_ID;Start_plugin;End_plugout;El_kWh\nA;01.01.2014 18:00;02.01.2014 07:00;10,5\nA;02.01.2014 "
            "06:00;02.01.2014 09:00;2\n"
            "B;03.01.2014 18:00;NA;7,5\nB;14.01.2014 18:00;15.01.2014 08:00;1\n";
        const Result result = simulate(bare({}, "series.ev_sessions = 's'", {{"s", csv}}));
        QCOMPARE(result.asRun().count("ev.cars"), 2U);
        CHECK_HAS(fmt::format("{}", fmt::join(result.provenance.warnings, " ")), "1 session without a plug-out");
        CHECK_HAS(fmt::format("{}", fmt::join(result.provenance.warnings, " ")), "overlapped");
        CHECK_REFUSES(
            simulate(bare({}, "series.ev_sessions = 's'",
                          {{"s", "User_ID;Start_plugin;End_plugout;El_kWh\nA;15.01.2014 18:00;14.01.2014 07:00;1\n"}})),
            "line 2");
    }

    static void aUnitThatWasPartedIntoWordsKeepsItsPrefix() {
        QCOMPARE(statedUnit("El K Wh").unit->name, "kWh");
        QCOMPARE(statedUnit("Phase A Wh").unit->name, "Wh");
    }

    static void adviceRepeatsWhenItIsApplied() {
        Experiment experiment = adviceExperiment(bare({"generator.max_kw=50", "battery.capacity_kwh=200"}));
        WorkerPool pool(experiment.base, 2, nullptr, cappProgram());
        conduct(experiment, &pool);
        const std::vector<Advice> all = adviceOf(experiment);
        QCOMPARE_GE(all.size(), 2U);
        for (const Advice& advice : all) {
            const Scenario changed = designOf(experiment.base, advice.settings);
            CHECK_NEAR(figure(experiment.base, "annual_cost_eur") - figure(changed, "annual_cost_eur"),
                       advice.savingEur, 1e-3);
            QCOMPARE(figure(changed, "unserved_kwh"), 0.0);
        }
    }
};

CAPP_SUITE(SiteTest);

}  // namespace capp::testing

#include "site_test.moc"
