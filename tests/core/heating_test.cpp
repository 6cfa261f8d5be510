// Groups of heated homes: their demand, their control, their cost and the cold spell.
#include <fmt/format.h>

#include "core/common/files.h"
#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/devices/heating/needs.h"
#include "core/experiments/experiment.h"
#include "core/neighbourhood/bound.h"
#include "core/neighbourhood/economics.h"
#include "core/profiles/heat_demand.h"
#include "core/project/open.h"
#include "core/project/project.h"
#include "core/report/scenes.h"
#include "core/scenario/value_text.h"
#include "core/simulation/closed_loop.h"
#include "core/systems/make_up.h"
#include "core/systems/series_preview.h"
#include "tests/support/bare_site.h"

namespace capp::testing {

class HeatingTest : public QObject {
    Q_OBJECT

    static std::string january(const std::string& heading, const std::function<double(int)>& valueAt,
                               int stepHours = 1) {
        std::string csv = "time," + heading + "\n";
        for (int hour = 0; hour < 31 * 24; hour += stepHours) {
            csv += fmt::format("2014-01-{:02} {:02}:00,{}\n", 1 + hour / 24, hour % 24, valueAt(hour));
        }
        return csv;
    }

    /// Ten homes that need 30 kW of space heat throughout, at a COP of 3.
    static Scenario steady(std::initializer_list<std::string> settings) {
        return with(bare({},
                         "series.heat = 'heat'\nseries.cop = 'cop'\nhouseholds.count = 10\ngrid.import_limit_kw = 100\n"
                         "heating = { homes = 10, hot_water_kwh = 0, heat_pump_kw = 60 }",
                         {{"heat", january("Heat (kW)", [](int) { return 30; })},
                          {"cop", january("COP", [](int) { return 3; })}}),
                    settings);
    }

    static Scenario street(std::initializer_list<std::string> settings = {}) {
        return with(with(newSite(), {"time.days=28", "households.count=40", "grid.import_limit_kw=300",
                                     "heating.homes=40", "heating.heat_pump_kw=280"}),
                    settings);
    }

    static double yearKwh(const Scenario& scenario) {
        InputBuilder builder(scenario);
        const std::vector<internal::HeatNeed> steps = internal::needsOf(builder).run.steps;
        double kwh = 0;
        std::ranges::for_each(std::span(steps).first(builder.run().count),
                              [&](const auto& each) { kwh += each.spaceKw + each.waterKw; });
        return kwh / scenario.number("heating.homes");
    }

private slots:
    static void aDaysHeatAndTheCopAreThePublishedOnes() {
        const internal::HeatProfile houses(false);
        for (const auto& [celsius, factor] : {std::pair(8.0, 1.0), {0, 1.8877}, {-10, 2.7738}}) {
            CHECK_NEAR(houses.spaceDay(celsius) + houses.waterDay(celsius), factor, 1e-4);
        }
        QCOMPARE(houses.spaceDay(45), 0.0);
        // Radiators at 40 °C in air of 0 °C, and hot water at 50 °C.
        CHECK_NEAR(internal::copOf({.fieldFactor = 0.85}, 0, 10, 0), 0.85 * (6.08 - 0.0941 * 40 + 0.000464 * 1600),
                   1e-9);
        CHECK_NEAR(internal::copOf({.fieldFactor = 0.85}, 0, 10, 1), 0.85 * (6.08 - 0.0941 * 50 + 0.000464 * 2500),
                   1e-9);
        QCOMPARE_LE(internal::copOf({}, -60, 10, 0), internal::copOf({}, -30, 10, 0));
    }

    static void aNormalYearNeedsWhatWasGivenAndAColderOneMore() {
        const Scenario year = street({"time.days=365"});
        CHECK_NEAR(yearKwh(year), 9900, 300);
        QCOMPARE_GT(yearKwh(with(year, {"site.warmer_k=-1"})), 1.08 * yearKwh(year));
    }

    static void theYearsHeatComesFromGasOrFromTheHouse() {
        QCOMPARE(street({"heating.gas_kwh=12000"}).number("heating.space_kwh"), 12000 * 0.9 - 1900);
        const Scenario old = street({"heating.house_type=terraced", "heating.built_in=1975-1991"});
        QCOMPARE(old.number("heating.space_kwh"), 8500.0);
        QCOMPARE(old.number("heating.time_constant_h"), 19.0);
        // A further group follows the main one, unless it says how its own heat is known.
        const Scenario mixed = street({"heating.space_kwh=5000", "heating.a.homes=0", "heating.b.house_type=terraced"});
        QCOMPARE(mixed.number("heating.a.space_kwh"), 5000.0);
        QCOMPARE(mixed.number("heating.b.space_kwh"), 6800.0);
    }

    static void aDailyGasFileInCubicMetresGetsTheShapeOfADay() {
        std::string csv = "time,Electricity (kWh),Gas (m³)\n";
        for (int day = 1; day <= 31; ++day) {
            csv += fmt::format("2014-01-{:02} 00:00,{},{}\n", day, 70 + day % 3, day % 2 == 0 ? 40 : 60);
        }
        const Result result = simulate(
            bare({"time.days=8"}, "series.gas = 'gas'\nheating = { homes = 10, top_up = 'boiler' }", {{"gas", csv}}));
        CHECK_NEAR(figureValue(figuresOf(result), "gas_kwh"), 8 * 50 * 9.769, 1e-3);
        QCOMPARE_GT(result.steps["space_heat_kw"][6], 1.5 * result.steps["space_heat_kw"][1]);
        CHECK_HAS(joined(result.provenance.warnings, " "), "9.769 kWh");
    }

    static void aDroppedGasFileIsTakenForGasAndShown() {
        const auto file = std::make_shared<const DataFile>(
            DataFile{"g.csv", january("Gasverbruik (m3)", [](int k) { return k % 3; })});
        QCOMPARE(guessSeriesKey(bare(), *file), "series.gas");
        CHECK_HAS(joined(previewSeries(bare(), "series.gas", {file}).warnings, " "), "No homes are heated");
        const SeriesPreview preview =
            previewSeries(bare({"heating.homes=3", "heating.top_up=boiler"}), "series.gas", {file});
        QCOMPARE(preview.fault, "");
        CHECK_NEAR(mean(std::get<LinePlot>(preview.charts.front().plot).traces.front().y), 9.769, 1e-6);
    }

    static void aThermostatTakesPumpThenHeaterThenBoiler() {
        const Result result = simulate(steady(
            {"heating.control=thermostat", "heating.heat_pump_kw=15", "heating.heater_kw=10", "heating.boiler_kw=50"}));
        CHECK_NEAR(result.steps["heating_kw"][5], 15.0 / 3 + 10, 1e-6);
        CHECK_NEAR(result.steps["cost_eur"][5], 0.1 * 25 + 0.14 * 5 / 0.9, 1e-6);
    }

    static void aPlanTakesTheCheaperOfPumpAndBoiler() {
        for (const char* strategy : {"control.strategy=robust", "control.strategy=rules"}) {
            const Scenario hybrid = steady({"heating.boiler_kw=50", strategy});
            CHECK_NEAR(figure(hybrid, "gas_kwh"), 0, 1e-3);
            CHECK_NEAR(figure(with(hybrid, {"grid.import_price=0.5"}), "gas_kwh"), 168 * 30 / 0.9, 1e-3);
        }
    }

    static void roomsWarmedAheadCarryAForeseenOutage() {
        const Scenario cut = steady({"grid.outages=[{start=2014-01-03T06:00:00, hours=3, foreseen=true}]"});
        CHECK_NEAR(figure(cut, "heat_unserved_kwh"), 0, 1e-3);
        const Scenario plain = with(cut, {"heating.control=thermostat"});
        CHECK_NEAR(figure(plain, "heat_unserved_kwh"), 90, 1e-3);
        CHECK_HAS(
            findingsText(plain),
            "90 kWh of heat goes unserved in 3 hours, all while the grid is down. The rooms cool to about 18.4 °C.");
    }

    static void heatingIsCutBeforeTheHomesOtherLoad() {
        const Figures figures = figuresOf(simulate(steady({"grid.import_limit_kw=15", "heating.band_k=0"})));
        CHECK_NEAR(figureValue(figures, "unserved_kwh"), 0, 1e-3);
        CHECK_NEAR(figureValue(figures, "heat_unserved_kwh"), 168 * (30 - 3 * 5), 1e-2);
    }

    static void roomsAreNotWarmedInSummerWhateverThePrice() {
        const Result july = simulate(
            street({"time.start=2025-07-01T00:00:00", "time.days=7", "site.warmer_k=5", "grid.import_price=-0.5"}));
        QCOMPARE(std::ranges::max(july.steps["rooms_kwh"]), 0.0);
    }

    static void onlyANetworkTakesWasteHeatAndItsGroupsShareIt() {
        const Scenario island =
            steady({"grid.connected=false", "generator.max_kw=40", "generator.min_fraction=0",
                    "generator.heat_per_kwh=1", "heating.heat_pump_kw=0", "heating.boiler_kw=60", "heating.band_k=0"});
        CHECK_NEAR(figure(island, "recovered_heat_kwh"), 0, 1e-6);
        CHECK_HAS(findingsText(island), "only a network can take it");
        const Scenario network = with(island, {"heating.network=true"});
        CHECK_NEAR(figure(network, "recovered_heat_kwh"), 168 * 10, 1e-2);
        CHECK_NEAR(figure(network, "gas_kwh"), 168 * (1.12 * 30 - 10) / 0.9, 1e-2);
        CHECK_NEAR(figure(with(network, {"heating.b.homes=10", "heating.b.boiler_kw=60"}), "recovered_heat_kwh"),
                   168 * 10, 1e-2);
    }

    static void aPumpFollowsTheForecastError() {
        const Scenario tight = steady({"control.forecast=bounded", "control.forecast_error_kw=3",
                                       "grid.import_limit_kw=22", "control.balancing=all"});
        ClosedLoop loop(tight);
        double sharedSteps = 0;
        while (!loop.finished()) {
            const StepRecord step = loop.advance();
            const internal::HeatSetPoints& points = loop.plan().first.more.of<internal::HeatSetPoints>();
            const double kw = std::ranges::find(loop.readings(), "heating_kw", &Reading::name)->value;
            if (points.unservedKw == 0) {
                CHECK_NEAR(kw, points.sources.electricKw(3) - points.share * step.forecastErrorKw, 1e-3);
                sharedSteps += points.share > 0.1 ? 1 : 0;
            }
        }
        QCOMPARE_GT(sharedSteps, 40);
    }

    static void theBaselineBurnsGasAndReplacesItsBoilers() {
        const Result result = simulate(steady({"economics.discount_percent=0", "economics.project_years=20"}));
        QCOMPARE(result.baseline->scenario.name(), "The grid and gas boilers");
        const Economics base = economicsOf(*result.baseline);
        const auto boilers = std::ranges::find(base.equipment, "boiler", &Equipment::id);
        QCOMPARE(boilers->capitalEur, 0.0);
        CHECK_NEAR(boilers->purchases.at(10), 407 * boilers->size, 1e-6);
        CHECK_NEAR(base.co2Kg, 8760 * (10 * 0.268 + 0.18 * 30 / 0.9), 1e-3);
        const double boilersEur = 407 * boilers->size * (0.5 / 20 + 0.04);
        CHECK_NEAR(base.heatEurPerKwh, (boilersEur + 10 * 330) / 8760 / 30 + 0.14 / 0.9, 1e-9);
        CHECK_NEAR(economicsOf(result).capitalEur, 10 * (5600 + 6 * 800), 1e-6);
    }

    static void homesThatStayOnGasSaveNothing() {
        const Figures figures = figuresOf(
            simulate(street({"heating.heat_pump_kw=0", "heating.boiler_kw=500", "grid.import_limit_kw=100"})));
        CHECK_NEAR(figureValue(figures, "saving_eur"), 0, 1);
        QCOMPARE(figureValue(figures, "capital_eur"), 0.0);
    }

    static void aNetworkIsPricedByItsLengthAndConnections() {
        CHECK_NEAR(figure(steady({"heating.network=true"}), "capital_eur"), 60 * 1271 + 10 * 3750 + 10 * 6 * 275, 1e-6);
    }

    static void groupsShareTheWeatherAndAddUp() {
        const Result whole = simulate(street({"heating.control=thermostat"}));
        const Result split =
            simulate(street({"heating.control=thermostat", "heating.homes=10", "heating.heat_pump_kw=70",
                             "heating.b.homes=30", "heating.b.heat_pump_kw=210"}));
        for (const char* key :
             {"heat_kwh", "heating_kwh", "seasonal_cop", "capital_eur", "reference_cost_eur", "cold_spell_peak_kw"}) {
            const double right = figureValue(figuresOf(whole), key);
            CHECK_NEAR(figureValue(figuresOf(split), key), right, 1e-3 * std::abs(right));
        }
        CHECK_NEAR(split.steps["heat_pump_cop"][100], whole.steps["heat_pump_cop"][100], 1e-9);
    }

    static void planningHoldsAConnectionThatThermostatsPass() {
        const double peakKw = figure(street({"heating.control=thermostat"}), "peak_import_kw");
        const Scenario tight = street({"heating.store_kwh=280", fmt::format("grid.import_limit_kw={}", 0.88 * peakKw)});
        QCOMPARE_LT(figure(tight, "heat_unserved_kwh"), 1);
        QCOMPARE_GT(figure(with(tight, {"heating.control=thermostat"}), "heat_unserved_kwh"), 20);
    }

    static void theColdSpellIsInTheVerdictAndIsSaved() {
        const auto result = std::make_shared<const Result>(simulate(street({"grid.import_limit_kw=85"})));
        const double kwh = figureValue(figuresOf(*result), "cold_spell_unserved_kwh");
        QCOMPARE_GT(kwh, 500);
        const Finding verdict = findingsOf(*result).front();
        QCOMPARE(verdict.tone, Finding::Tone::Problem);
        CHECK_HAS(verdict.text, "serves all load and heat. A cold spell of 7 days at −5.5 °C would leave");
        const std::vector<Scene> scenes = scenesOf(result);
        CHECK_HAS(std::ranges::find(scenes, "cold", &Scene::id)->caption, "because the connection is full");
        CHECK_NEAR(figure(with(result->scenario, {"site.cold_spell_c=5"}), "cold_spell_unserved_kwh"), 0, 1e-3);

        const Scratch folder;
        saveProject({{{result->scenario, result}}}, folder / "a.capp");
        QCOMPARE(findingsOf(*loadProject(folder / "a.capp").entries.front().result).front().text, verdict.text);
    }

    static void sizingGivesTheConnectionThatTheColdSpellNeeds() {
        const Scratch folder;
        const Scenario base = street({"time.days=14", "heating.control=thermostat"});
        writeFile(folder / "s.toml", toToml(base, Keys::Set, {}));
        QCOMPARE(
            cli({"size", folder / "s.toml", "--vary", "grid.import_limit_kw=40:300:5", "--out", folder / "o"}).status,
            0);
        const Scenario best = scenarioOf(readFile(folder / "o/best.toml"));
        const double neededKw = figure(base, "cold_spell_peak_kw");
        QCOMPARE_GT(neededKw, 1.3 * figure(base, "peak_import_kw"));
        CHECK_NEAR(best.number("grid.import_limit_kw"), neededKw + 2, 4);
    }

    static void theBoundLeavesNoHomeColdToSpareAPeak() {
        const Figures bound = boundFigures(steady({"tariff.peak_eur_per_kw_month=9000", "heating.control=thermostat"}));
        CHECK_NEAR(figureValue(bound, "heat_unserved_kwh"), 0, 1e-6);
        CHECK_NEAR(figureValue(bound, "heating_kwh"), 168 * 10, 1e-3);
    }

    static void theOldShareOfHeatPumpsCanBeConverted() {
        const Scenario old =
            with(newSite(), {"time.days=14", "households.heat_pump_share=0.5", "grid.import_limit_kw=400"});
        const std::vector<Finding> findings = findingsOf(simulate(old));
        const auto found = std::ranges::find_if(findings, [](const Finding& each) { return each.remedy.has_value(); });
        QVERIFY(found != findings.end());
        CHECK_HAS(found->text, "understates the peak");
        const Scenario converted = designOf(old, found->remedy.value_or(Suggestion()).settings);
        QCOMPARE(converted.number("heating.homes"), 50.0);
        QCOMPARE(converted.number("households.heat_pump_share"), 0.0);
        QCOMPARE_GT(figure(converted, "peak_import_kw"), figure(old, "peak_import_kw"));
        QCOMPARE(figure(converted, "equipment_capital_eur"), 0.0);
    }

    static void aNewGroupHasTheHomesThatAreLeft() {
        const Scenario first = withDevice(with(newSite(), {"households.count=125"}), "heating");
        QCOMPARE(first.number("heating.homes"), 125.0);
        QCOMPARE(withNamedDevice(with(first, {"heating.homes=100"}), "heating.b").number("heating.b.homes"), 25.0);
        QCOMPARE(withoutDevice(first, "heating").number("heating.heat_pump_kw"), 0.0);
    }

    static void badInputNamesItsCause() {
        CHECK_REFUSES(street({"heating.heat_pump_kw=0"}), "heating.homes is 40, but they have no source of heat");
        CHECK_REFUSES(street({"heating.b.homes=3"}), "set heating.b.heat_pump_kw");
        CHECK_REFUSES(street({"heating.gas_kwh=1200"}), "if it is in m³");
        const auto withFile = [](const std::string& key, const std::string& csv) {
            simulate(bare({}, "heating = { homes = 1, heat_pump_kw = 5 }\nseries." + key + " = 'f'", {{"f", csv}}));
        };
        CHECK_REFUSES(withFile("cop", january("COP", [](int) { return 0; })), "these are no COPs");
        CHECK_REFUSES(withFile("heat", january("Electricity consumption (kWh)", [](int k) { return k % 5; })),
                      "not heat");
        CHECK_REFUSES(
            withFile("gas", january("Electricity (kWh),Meter", [](int k) { return k % 5; }) + "2014-02-01 00:00,1,1\n"),
            "no column says that it holds gas");
        CHECK_REFUSES(withFile("hot_water", january("Water (m³)", [](int k) { return k % 5; })),
                      "is not a unit of heat for hot water");
    }

    static void anExampleOpensWithItsAlternatives() {
        const Project project = openByName("off-gas", {"time.days=7"}, "Street on gas").project;
        QCOMPARE(project.entries.size(), 3U);
        const Scenario& gas = project.entries[project.current].scenario;
        QCOMPARE(gas.number("heating.heat_pump_kw"), 0.0);
        QCOMPARE(gas.number("heating.homes"), 60.0);
        QCOMPARE(gas.number("time.days"), 7.0);
    }

    static void aHybridReplacesTheSameBoilersAsItsBaseline() {
        const Result result = simulate(street({"heating.heat_pump_kw=80", "heating.top_up=boiler"}));
        QCOMPARE(result.asRun().number("heating.boiler_kw"), result.baseline->asRun().number("heating.boiler_kw"));
    }
};

CAPP_SUITE(HeatingTest);

}  // namespace capp::testing

#include "heating_test.moc"
