#include "core/neighbourhood/statement.h"
#include "core/neighbourhood/turning_points.h"
#include "core/project/project.h"
#include "tests/support/bare_site.h"
#include "tests/support/random_scenario.h"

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

    static void whatIsThereRunsUnderTheDesignsController() {
        const Scenario today =
            bare({"battery.capacity_kwh=100", "battery.existing=true", "grid.existing_kw=80",
                  "control.storage_values=learned", "grid.import_price_by_time=[{hours='16-21',value=0.9}]"});
        CHECK_NEAR(figure(today, "saving_eur"), 0, 1e-6);
        const Figures panels = figuresOf(simulate(with(today, {"pv.peak_kw=20"})));
        const double ownEur = figure(today, "annual_cost_eur") - figureValue(panels, "annual_cost_eur");
        QCOMPARE_LT(ownEur, 0);
        CHECK_NEAR(figureValue(panels, "equipment_saving_eur"), ownEur, 1e-6);
        CHECK_NEAR(figureValue(panels, "control_saving_eur"), 0, 1e-6);
        QCOMPARE_LT(figureValue(panels, "irr_percent"), 3);
    }

    static void plannedChargingAndASmallerContractAreNotTheEquipments() {
        const Scenario cars =
            bare({"ev.cars=5", "grid.existing_kw=120", "grid.import_price_by_time=[{hours='16-22',value=0.9}]"});
        const Scenario design = with(cars, {"pv.peak_kw=5"});
        const Figures figures = figuresOf(simulate(design));
        QCOMPARE_GT(figure(cars, "saving_eur"), 40 * 74 + 1000);
        CHECK_NEAR(figureValue(figures, "control_saving_eur"), figure(cars, "saving_eur"), 1e-6);
        CHECK_NEAR(figureValue(figures, "equipment_capital_eur"), 5 * 904, 1e-6);
        QCOMPARE_LT(figureValue(figures, "irr_percent"), 3);
        CHECK_HAS(findingsText(design), "With no new equipment, its control and connection alone would save");
        CHECK_HAS(findingsText(cars), "since nothing is built");
    }

    static void aConnectionCountsForTheEquipmentThatAllowsOrNeedsIt() {
        const Scenario today = bare({"grid.existing_kw=40", "grid.export_limit_kw=0"});
        // A generator takes 4 of the 10 kW, which leaves 30 kW of the contract that nobody needed.
        CHECK_NEAR(figure(with(today, {"grid.import_limit_kw=6", "generator.max_kw=4"}), "control_saving_eur"), 30 * 74,
                   1e-6);
        const Scenario maker = with(today, {"grid.import_limit_kw=100", "electrolyzer.max_kw=80", "tank.max_kg=100",
                                            "hydrogen.demand_kg_per_day=30"});
        CHECK_NEAR(figure(maker, "control_saving_eur"), 0, 1e-6);
    }

    static void goingDarkSavesNothingAndBackupCanBeWorthSomething() {
        const Scenario dark = bare({"grid.existing_kw=80", "grid.outages=[{start=2014-01-03T00:00:00,hours=48}]"});
        CHECK_NEAR(figure(dark, "reference_unserved_kwh"), 480, 1e-6);
        CHECK_NEAR(figure(dark, "saving_eur"), 0, 1e-6);
        CHECK_NEAR(
            figure(bare({"grid.existing_kw=6", "grid.import_limit_kw=6", "grid.export_limit_kw=6"}), "saving_eur"), 0,
            1e-6);
        const Scenario backed = with(dark, {"generator.max_kw=10"});
        CHECK_HAS(findingsText(backed), "That backup counts for nothing");
        CHECK_NEAR(
            figure(with(backed, {"economics.lost_load_eur_per_kwh=5"}), "saving_eur") - figure(backed, "saving_eur"),
            5 * 480 * 365 / 7.0, 1e-4);
    }

    static void cashThatCrossesZeroTwiceGivesBothYears() {
        const std::vector cash{-100.0, 40.0, 40.0, 40.0, -60.0, 80.0};
        CHECK_NEAR(internal::firstPaybackYears(cash), 2.5, 1e-9);
        CHECK_NEAR(paybackYears(cash), 4.5, 1e-9);
        // 800 € a year of a contract against 5,000 € of capital, which is spent again after ten years.
        const Scenario site =
            bare({"grid.import_limit_kw=0", "grid.export_limit_kw=0", "economics.connection_eur_per_kw=80",
                  "economics.network_eur_per_kwh=0", "generator.max_kw=10", "generator.eur_per_litre=0.1",
                  "generator.litres_per_kwh=1", "generator.idle_litres_per_kw_h=0", "generator.upkeep_eur_per_kw_h=0",
                  "generator.switch_eur=0", "generator.life_hours=1e7", "cost.generator_life_years=10",
                  "economics.project_years=20"});
        CHECK_NEAR(figure(site, "first_payback_years"), 6.25, 1e-6);
        CHECK_NEAR(figure(site, "payback_years"), 12.5, 1e-6);
        CHECK_HAS(findingsText(site), "is ahead for good after 12.5 years");
    }

    static void theRateOfReturnLiesOnTheSideOfThePresentValue() {
        const std::vector twice{-100.0, 230.0, -132.0};  // nothing at 10 and at 20 %
        CHECK_NEAR(internal::rateOfReturn(twice, 0.15), 0.2, 1e-9);
        QVERIFY(std::isnan(internal::rateOfReturn(twice, 0.05)));
    }

    static void nothingIsSavedAtEachTurningPoint() {
        const Scenario maker = with(depot(), {"hydrogen.road_eur_per_kg=22", "economics.fuel_escalation_percent=1"});
        const Scenario turbine = bare({"wind.turbines=1", "wind.rated_kw=20", "control.strategy=rules",
                                       "grid.export_price=0.04", "tariff.charges_eur_per_kwh=0.05",
                                       "tariff.vat_percent=21", "economics.electricity_escalation_percent=1"});
        size_t count = 0;
        for (const Scenario& design : {maker, turbine}) {
            const Result result = simulate(design);
            const auto points = internal::turningPointsOf(internal::costingsOf(Run(result)));
            for (const internal::TurningPoint& point : points) {
                const Result turned = simulate(with(design, {fmt::format("{}={}", point.key, point.turnsAt)}));
                if (std::ranges::equal(turned.steps["grid_kw"], result.steps["grid_kw"])) {  // the same operation
                    CHECK_NEAR(economicsOf(turned).equipmentSavingEur, 0, 5);
                    ++count;
                }
            }
            CHECK_HAS(findingsText(design), " to " + amount(points.at(0).turnsAt, parameter(points.at(0).key).unit));
        }
        QCOMPARE_GE(count, 5U);
        CHECK_HAS(findingsText(maker), "if “Hydrogen: public pump price” falls from 22 €/kg");
    }

    static void nothingNewHasNoEquipmentSavingOnAnySite() {
        for (std::uint64_t seed = 0; seed < 60; ++seed) {
            Scenario site = randomSite(seed);
            for (const Parameter* spec : parametersOf(site)) {
                if (spec->name() == "existing") {
                    site.set(spec->key, true);
                }
            }
            const QByteArray name = QByteArray::number(static_cast<int>(seed));
            QVERIFY2(figure(site, "equipment_saving_eur") == 0, name);
            // On the connection that is there, and with cars that no plan can charge better, it is its own baseline.
            site.set("grid.existing_kw", site.number("grid.import_limit_kw"));
            site.set("grid.existing_export_kw", site.number("grid.export_limit_kw"));
            site.set("ev.charging", std::string("v2g"));
            if (site.flag("grid.connected") ? site.number("grid.existing_kw") > 0
                                            : site.number("generator.max_kw") > 0) {
                QVERIFY2(std::abs(figure(site, "saving_eur")) < 0.01, name);
            }
        }
    }

    static void theListedLinesAddUpOnAnySite() {
        for (std::uint64_t seed = 100; seed < 160; ++seed) {
            const Result result = simulate(with(
                randomSite(seed), {"economics.lost_load_eur_per_kwh=3", "economics.fuel_escalation_percent=2",
                                   "economics.subsidy_eur_per_kwh=0.01", "cost.reinforcement_eur=300",
                                   seed % 2 == 0 ? "tariff.fixed_eur_per_year=500" : "cost.pv_subsidy_percent=20"}));
            const Figures figures = figuresOf(result);
            std::vector<double> totals;
            double eur = 0;
            for (const std::vector<Cell>& row : internal::statementOf(result).rows) {
                if (row.size() > 1 && row[1].text.empty()) {
                    CHECK_NEAR(totals.emplace_back(row[2].number.value_or(0)), std::exchange(eur, 0), 1e-3);
                } else if (row.size() > 1) {
                    eur += row[2].number.value_or(0);
                }
            }
            CHECK_NEAR(totals.front(), figureValue(figures, "annual_cost_eur"), 1e-3);
            CHECK_NEAR(totals.back(), figureValue(figures, "reference_cost_eur"), 1e-3);
            if (result.steps.has("bill_eur")) {  // the plant's own
                CHECK_NEAR(figureValue(figures, "bill_eur"), result.steps.total("bill_eur"), 1e-6);
            }
        }
    }

    static void aProjectKeepsTheSplit() {
        const Scratch folder;
        const Scenario design = bare({"ev.cars=2", "pv.peak_kw=5", "grid.existing_kw=120"});
        const auto result = std::make_shared<const Result>(simulate(design));
        saveProject({.entries = {{design, result}}}, folder / "a.capp");
        const auto opened = loadProject(folder / "a.capp").entries.at(0).result;
        QVERIFY(opened->withoutEquipment->steps == result->withoutEquipment->steps);
        CHECK_NEAR(economicsOf(*opened).controlSavingEur, economicsOf(*result).controlSavingEur, 1e-6);
    }
};

CAPP_SUITE(BaselineTest);

}  // namespace capp::testing

#include "baseline_test.moc"
