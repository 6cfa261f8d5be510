#include "tests/support/bare_site.h"

namespace capp::testing {

class BaselineTest : public QObject {
    Q_OBJECT

    static Scenario against(Scenario design, const Scenario& other) {
        design.set("economics.baseline_scenario", OtherScenario{std::make_shared<const Scenario>(other)});
        return design;
    }

    /// It makes some of the 20 kg a day that a depot takes, and the rest is bought at the pump. Its rules ignore the
    /// price of that.
    static Scenario depot() {
        return bare({"electrolyzer.max_kw=25", "tank.max_kg=10", "hydrogen.demand_kg_per_day=20",
                     "hydrogen.delivery=false", "grid.import_limit_kw=35", "grid.existing_kw=35",
                     "control.strategy=rules", "control.hydrogen_value_empty=7"});
    }

private slots:
    static void nothingBuiltIsItsOwnBaseline() {
        CHECK_NEAR(figure(bare({"grid.import_limit_kw=10", "grid.export_limit_kw=0"}), "saving_eur"), 0, 1e-6);
        const Scenario roof = bare({"pv.peak_kw=20", "grid.import_limit_kw=10", "grid.export_limit_kw=0"});
        QCOMPARE_GT(figure(roof, "capital_eur"), 10000);
        QCOMPARE(figure(with(roof, {"pv.existing=true"}), "capital_eur"), 0.0);
        CHECK_NEAR(figure(with(roof, {"pv.existing=true"}), "saving_eur"), 0, 1e-6);
    }

    static void itKeepsAConnectionThatIsThereAlready() {
        const Scenario today = bare({"grid.import_limit_kw=40", "grid.export_limit_kw=0"});
        CHECK_NEAR(figure(today, "saving_eur"), -30 * today.number("economics.connection_eur_per_kw"), 1e-6);
        CHECK_NEAR(figure(with(today, {"grid.existing_kw=40"}), "saving_eur"), 0, 1e-6);
    }

    static void itGetsNoLotsWithoutATank() {
        const Scenario today =
            bare({"grid.import_limit_kw=10", "hydrogen.demand_kg_per_day=20", "hydrogen.road_eur_per_kg=20"});
        CHECK_NEAR(figure(today, "saving_eur"), 0, 1e-6);
        CHECK_NEAR(figure(with(today, {"hydrogen.lot_kg=100"}), "saving_eur"), 0, 1e-6);
        CHECK_HAS(findingsText(with(today, {"hydrogen.lot_kg=100", "tank.max_kg=200"})),
                  "The baseline takes no deliveries, and buys 140 kg");
    }

    static void anotherScenarioMeetsTheSamePrices() {
        for (const char* setting : {"economics.electricity_escalation_percent=3", "economics.fuel_escalation_percent=3",
                                    "hydrogen.road_eur_per_kg=25", "economics.discount_percent=9"}) {
            const Scenario design = with(against(depot(), depot()), {setting});
            CHECK_NEAR(figure(design, "npv_eur"), 0, 1e-3);
            QCOMPARE_GT(figure(design, "annual_cost_eur"), figure(depot(), "annual_cost_eur") + 100);
        }
    }

    static void nothingIsSavedAtTheBreakEvenPrice() {
        for (const Scenario& design : {depot(), with(depot(), {"fleet.cars=3", "economics.fuel_escalation_percent=2"}),
                                       with(depot(), {"hydrogen.demand_kg_per_day=0", "fleet.cars=10"}),
                                       against(depot(), with(depot(), {"electrolyzer.max_kw=10"}))}) {
            const double evenEurPerKg = figure(design, "break_even_pump_eur_per_kg");
            QCOMPARE_GT(std::abs(figure(design, "saving_eur")), 1000);
            CHECK_NEAR(figure(with(design, {fmt::format("hydrogen.road_eur_per_kg={}", evenEurPerKg)}), "saving_eur"),
                       0, 0.01);
        }
    }

    static void aDesignThatSavesAtAnyPumpPriceHasNoBreakEven() {
        const Scenario design = with(depot(), {"economics.subsidy_eur_per_kwh=1", "wind.turbines=1"});
        QVERIFY(std::isnan(figure(design, "break_even_pump_eur_per_kg")));
        CHECK_HAS(findingsText(design), "No pump price changes whether it saves");
    }

    static void anOutsideDemandCostsTheHomesNothing() {
        const Scenario larger = with(depot(), {"hydrogen.demand_kg_per_day=200"});
        CHECK_NEAR(figure(larger, "homes_saving_eur"), figure(depot(), "homes_saving_eur"), 50);
        CHECK_NEAR(figure(larger, "electricity_eur_per_kwh"), figure(depot(), "electricity_eur_per_kwh"), 1e-3);
    }

    static void aLimitByTimeIsNamedAndTheConnectionNotCalledTooLarge() {
        const std::string text = findingsText(bare({"grid.import_limit_by_time=[{hours='8-19',value=4}]"}));
        CHECK_HAS(text, "100 % falls while import is at its lower limit for that time");
        CHECK_HAS(text, "The baseline's connection is firm");
        QVERIFY(text.find("connection is larger") == std::string::npos);
        CHECK_HAS(findingsText(bare()), "connection is larger");
    }
};

CAPP_SUITE(BaselineTest);

}  // namespace capp::testing

#include "baseline_test.moc"
