#include "tests/support/bare_site.h"

namespace capp::testing {

class BackupTest : public QObject {
    Q_OBJECT

    static constexpr const char* cut = "grid.outages=[{start=2014-01-03T00:00:00,hours=48}]";
    static constexpr std::array strategies{"control.strategy=robust", "control.strategy=rules"};

private slots:
    static void aGeneratorServesADemandBelowItsLeastLoad() {
        for (const char* strategy : strategies) {
            const Result result = simulate(bare({"grid.connected=false", "generator.max_kw=100", strategy}));
            CHECK_NEAR(result.steps.total("unserved_kw"), 0, 1e-6);
            CHECK_NEAR(result.steps.total("generator_kw"), 25 * 168, 1e-4);
            CHECK_NEAR(result.steps.total("dumped_kw"), 15 * 168, 1e-4);
        }
    }

    static void aStandbyGeneratorRunsInOutagesOnly() {
        for (const char* strategy : strategies) {
            const Scenario dear = bare({"grid.import_price=2", "generator.max_kw=20", cut, strategy});
            QCOMPARE_GT(figure(dear, "generator_kwh"), 1600);
            CHECK_NEAR(figure(with(dear, {"generator.standby_only=true"}), "generator_kwh"), 480, 1e-4);
        }
    }

    static void aBatteryKeepsItsReserveForAnOutage() {
        for (const char* strategy : strategies) {
            const Result result =
                simulate(bare({"battery.capacity_kwh=100", "battery.round_trip_efficiency=1",
                               "battery.reserve_fraction=0.4", "grid.import_price=0.5", cut, strategy}));
            const auto level = result.steps["battery_kwh"];
            CHECK_NEAR(std::ranges::min(level.first(48)), 40, 1e-4);
            CHECK_NEAR(result.steps.total("unserved_kw"), 480 - 40, 1e-3);
            QCOMPARE_GE(std::ranges::min(level.subspan(98)), 40 - 1e-4);
        }
    }

    static void onlyTheCriticalShareIsAskedForInAnOutage() {
        const Scenario site = bare({"grid.critical_fraction=0.3", cut});
        CHECK_NEAR(figure(site, "unserved_kwh"), 144, 1e-6);
        CHECK_NEAR(figure(site, "load_kwh"), 1200 + 144, 1e-6);
        CHECK_HAS(findingsText(site), "336 kWh that is not critical is switched off");
        CHECK_NEAR(figure(with(site, {"grid.connected=false"}), "load_kwh"), 1680, 1e-6);
    }

    static void hoursOfBackupByHand() {
        QCOMPARE(figure(bare(), "mean_backup_hours"), 0.0);
        const Scenario battery = bare({"battery.capacity_kwh=50", "battery.round_trip_efficiency=0.81",
                                       "battery.reserve_fraction=1", "battery.initial_fraction=1"});
        CHECK_NEAR(figure(battery, "backup_hours"), 4.5, 1e-4);
        CHECK_NEAR(figure(with(battery, {"grid.critical_fraction=0.5"}), "backup_hours"), 9, 1e-4);
        QCOMPARE(figure(with(battery, {"battery.max_kw=9"}), "backup_hours"), 0.0);
        QCOMPARE(figure(bare({"generator.max_kw=10", "generator.standby_only=true"}), "backup_hours"), 168.0);
        // 24.5 kg above the cushion, at 0.05 kg a kWh.
        CHECK_NEAR(figure(bare({"stationary_fuel_cell.max_kw=20", "stationary_fuel_cell.standby_only=true",
                                "stationary_fuel_cell.kg_per_kwh=0.05", "stationary_fuel_cell.idle_kg_per_kw_h=0",
                                "tank.max_kg=50"}),
                          "backup_hours"),
                   49, 1e-4);
    }

    static void aFewHomesNeedMoreThanTheirProfile() {
        Scenario house = bare({"households.count=1", "households.annual_kwh=3500", "grid.import_limit_kw=2"});
        QCOMPARE(figure(house, "connection_lacking_kw"), 0.0);
        house.set("series.load", {});
        const Result result = simulate(house);
        const double peakKw = std::ranges::max(result.steps["load_kw"]);
        QCOMPARE_LT(peakKw, 1.1);
        CHECK_NEAR(figureValue(figuresOf(result), "connection_lacking_kw"), peakKw + 0.9 * (4.113 - peakKw) - 2, 0.05);
        QCOMPARE(figure(with(house, {"grid.import_limit_kw=4"}), "connection_lacking_kw"), 0.0);
        QCOMPARE(figure(with(house, {"generator.max_kw=2"}), "connection_lacking_kw"), 0.0);
        QCOMPARE(figure(with(house, {"households.count=100", "grid.import_limit_kw=90"}), "connection_lacking_kw"),
                 0.0);
    }
};

CAPP_SUITE(BackupTest);

}  // namespace capp::testing

#include "backup_test.moc"
