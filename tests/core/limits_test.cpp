#include "core/common/text.h"
#include "core/devices/site_limits.h"
#include "core/experiments/advice.h"
#include "core/experiments/kinds.h"
#include "tests/support/bare_site.h"

namespace capp::testing {

class LimitsTest : public QObject {
    Q_OBJECT

    /// In this process.
    static Experiment conducted(Experiment experiment) {
        const Evaluate evaluate = [&](const std::vector<Job>& jobs) {
            std::vector<Trial> trials;
            for (const Job& job : jobs) {
                const auto known = std::ranges::find(experiment.trials, job, &Trial::job);
                trials.push_back(known != experiment.trials.end()
                                     ? *known
                                     : experiment.trials.emplace_back(Trial{job, perform(experiment.base, job)}));
            }
            return trials;
        };
        const ExperimentKind& kind = kindOf(experiment);
        kind.search(experiment, evaluate(kind.jobs(experiment)), evaluate);
        experiment.complete = true;
        return experiment;
    }

    static std::string adviceText(const Scenario& scenario) {
        return joined(outcomeOf(conducted(adviceExperiment(scenario))).conclusions, "\n");
    }

    static Scenario bestOf(const Scenario& base, std::vector<std::string> vary) {
        return designOf(base,
                        outcomeOf(conducted({.kind = "size", .base = base, .vary = std::move(vary)})).designs.front());
    }

    /// More solar always pays.
    static Scenario sunny() {
        return bare({"pv.peak_kw=30", "cost.pv_eur=100", "grid.export_price=0.1", "grid.export_limit_kw=1000",
                     "control.strategy=rules"});
    }

private slots:
    static void theMostOfASize() {
        QCOMPARE(internal::mostAllowed(sunny(), "pv.peak_kw"), unlimited);
        QCOMPARE(internal::mostAllowed(with(sunny(), {"pv.most_peak_kw=33.333"}), "pv.peak_kw"), 33.333);
        QCOMPARE(internal::mostAllowed(with(sunny(), {"limits.roof_m2=500", "pv.west.peak_kw=25"}), "pv.peak_kw"),
                 75.0);
        QCOMPARE(internal::mostAllowed(with(sunny(), {"pv.west.most_peak_kw=12"}), "pv.west.peak_kw"), 12.0);
        QCOMPARE(internal::mostAllowed(with(sunny(), {"limits.budget_eur=4000"}), "pv.peak_kw"), 40.0);
        QCOMPARE(internal::mostAllowed(with(sunny(), {"limits.budget_eur=1200000"}), "wind.turbines"), 2.0);
        QCOMPARE(internal::mostAllowed(with(sunny(), {"battery.most_max_kw=20", "pv.most_peak_kw=1"}),
                                       "battery.capacity_kwh"),
                 40.0);
    }

    static void aDesignOutsideThemIsNamed() {
        const std::string text = findingsText(with(
            sunny(), {"pv.most_peak_kw=20", "limits.budget_eur=2000", "limits.backup_hours=4", "limits.co2_kg=1e6"}));
        CHECK_HAS(text,
                  "“Solar: peak power” is 30 kW, and may be at most 20 kW; “Capital at the start” is 3,000 €, and may "
                  "be at most 2,000 €; "
                  "“Backup in 95 % of outages” is 0 h, and must be at least 4 h.");
    }

    static void adviceStaysWithinThem() {
        CHECK_HAS(adviceText(sunny()), "from 30 kW to 45 kW");
        for (const char* limit : {"pv.most_peak_kw=36", "limits.roof_m2=180", "limits.budget_eur=3600"}) {
            const std::string text = adviceText(with(sunny(), {limit}));
            CHECK_HAS(text, "from 30 kW to 36 kW");
            QVERIFY(text.find("45 kW") == std::string::npos);
        }
    }

    static void adviceSaysWhatItWorsensAndKeepsTheBackupThatIsRequired() {
        const Scenario site = bare({"battery.capacity_kwh=100", "battery.round_trip_efficiency=1",
                                    "battery.reserve_fraction=1", "battery.initial_fraction=1"});
        CHECK_HAS(adviceText(site), "lowers the backup in 95 % of outages from 10 h to 5 h");
        QVERIFY(adviceText(with(site, {"limits.backup_hours=8"})).find("battery") == std::string::npos);
    }

    static void dismissedAdviceStaysAway() {
        const Experiment tried = conducted(adviceExperiment(sunny()));
        const std::vector<Advice> all = adviceOf(tried);
        const auto solar = std::ranges::find(all, std::vector<std::string>{"pv.peak_kw+"}, &Advice::changes);
        QVERIFY(solar != all.end());
        const std::map<std::string, std::string> settings{
            {internal::dismissedAdviceSetting, internal::dismissing({}, *solar)}};
        const std::vector<Advice> rest =
            internal::adviceOf(conducted(adviceExperiment(with(sunny(), {"pv.peak_kw=50"}))), settings);
        QVERIFY(!rest.empty());
        QVERIFY(std::ranges::none_of(rest,
                                     [](const Advice& each) { return each.text.find("solar") != std::string::npos; }));
        QCOMPARE_GE(internal::dismissedCount(tried, settings), 2U);
    }

    static void sizingStaysWithinThem() {
        const std::vector<std::string> both{"pv.peak_kw=0:200:5", "pv.west.peak_kw=0:200:5"};
        const Scenario roofs = bestOf(with(sunny(), {"limits.roof_m2=500", "pv.most_peak_kw=20"}), both);
        QCOMPARE_LE(roofs.number("pv.peak_kw"), 20);
        QCOMPARE(roofs.number("pv.peak_kw") + roofs.number("pv.west.peak_kw"), 100.0);
        QCOMPARE(bestOf(with(sunny(), {"limits.budget_eur=6000"}), {both[0]}).number("pv.peak_kw"), 60.0);
        const Scenario backed = bare({"limits.backup_hours=6", "battery.round_trip_efficiency=1",
                                      "battery.reserve_fraction=1", "battery.initial_fraction=1"});
        QCOMPARE(bestOf(backed, {"battery.capacity_kwh=0:200:10"}).number("battery.capacity_kwh"), 60.0);
        CHECK_REFUSES(bestOf(with(sunny(), {"pv.most_peak_kw=20"}), {"pv.peak_kw=50:100"}), "allow at most 20");
    }

    static void oneHouseGetsARealConnection() {
        Scenario house = bare({"households.count=1", "households.annual_kwh=3500", "limits.unserved_kwh=1"});
        house.set("series.load", {});
        QCOMPARE(bestOf(house, {"grid.import_limit_kw=1:17:1"}).number("grid.import_limit_kw"), 4.0);
        CHECK_HAS(adviceText(with(house, {"grid.import_limit_kw=17"})), "from 17 kW to 4 kW");
    }

    static void eachAlternativeIsOptimised() {
        const Scenario site =
            bare({"time.days=3", "wind.turbines=1", "wind.rated_kw=10", "cost.wind_eur=1500", "cost.battery_eur=60",
                  "cost.inverter_eur=20", "grid.import_price=0.3", "control.strategy=rules"});
        const Experiment search = conducted({.kind = "size",
                                             .base = site,
                                             .vary = {"wind.rated_kw=0:60:2", "battery.capacity_kwh=0:400:20",
                                                      "tank.max_kg=0:50:5", "stationary_fuel_cell.max_kw=0:10:1"}});
        for (const Trial& trial : search.trials) {
            const Scenario design = trial.job.task == "run" ? designOf(site, trial.job.settings) : site;
            QVERIFY(design.number("stationary_fuel_cell.max_kw") == 0 || design.number("tank.max_kg") > 0);
        }
        const Outcome outcome = outcomeOf(search);
        const auto& table = std::get<DataTable>(outcome.charts.front().plot);
        CHECK_HAS(joined(table.headings, "|"), "Capital (€)|Net present cost (€)|LCOE (€/kWh)|Payback (years)");
        const auto row =
            std::ranges::find(table.rows, "Best without battery", [](const auto& cells) { return cells.front().text; });
        QVERIFY(row != table.rows.end());
        double leastEur = unlimited;
        for (int kw = 0; kw <= 60; kw += 2) {
            leastEur = std::min(leastEur, figure(with(site, {fmt::format("wind.rated_kw={}", kw)}), "annual_cost_eur"));
        }
        CHECK_NEAR(row->at(1).number.value_or(0), leastEur, 0.002 * leastEur);
    }
};

CAPP_SUITE(LimitsTest);

}  // namespace capp::testing

#include "limits_test.moc"
