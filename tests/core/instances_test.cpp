// Named instances of devices: [battery.NAME], [generator.NAME] and [ev.NAME].

#include "core/neighbourhood/bound.h"
#include "core/systems/make_up.h"
#include "core/systems/systems.h"
#include "tests/support/testing.h"

namespace capp::testing {

class InstancesTest : public QObject {
    Q_OBJECT

    static Scenario street(std::initializer_list<std::string> settings) {
        return with(scenarioOf("time = { days = 6, start = 2014-04-07T00:00:00 }\npv.peak_kw = 300\nwind.turbines = 0\n"
                               "electrolyzer.max_kw = 0\ntank.max_kg = 0\nfleet.cars = 0\nhouseholds.count = 100\n"
                               "grid = { import_price = 0.3, export_price = 0.05, import_limit_kw = 400 }"),
                    settings);
    }

    static double figureOf(const Scenario& scenario, const char* key) {
        return figureValue(figuresOf(simulate(scenario)), key);
    }

private slots:
    static void keysFollowTheMainTableExceptSizes() {
        const Scenario site = street({"battery.capacity_kwh=100", "battery.max_kw=10",
                                      "battery.round_trip_efficiency=0.8", "battery.north.capacity_kwh=60"});
        QCOMPARE(site.number("battery.north.round_trip_efficiency"), 0.8);
        QCOMPARE(site.number("battery.north.max_kw"), 30.0);
        QCOMPARE(with(site, {"battery.south.max_kw=5"}).number("battery.south.capacity_kwh"), 0.0);
        CHECK_REFUSES(with(site, {"battery.north.capacity=5"}), "battery.north.capacity_kwh");
        CHECK_HAS(whyNoEffect(with(site, {"battery.south.max_kw=5"}), parameter("battery.south.max_kw")),
                  "battery.south.capacity_kwh is 0");
        // The named one follows it, though the main battery is gone.
        QCOMPARE(whyNoEffect(with(site, {"battery.capacity_kwh=0"}), parameter("battery.round_trip_efficiency")), "");
    }

    static void aNamedOneAloneRunsAsTheMainOne_data() {
        QTest::addColumn<QString>("size");
        QTest::addColumn<QString>("strategy");
        for (const char* size :
             {"battery.%1capacity_kwh=150", "generator.%1max_kw=60", "stationary_fuel_cell.%1max_kw=30"}) {
            for (const char* strategy : {"robust", "rules"}) {
                QTest::addRow("%s %s", size, strategy) << size << strategy;
            }
        }
    }
    static void aNamedOneAloneRunsAsTheMainOne() {
        QFETCH(QString, size);
        QFETCH(QString, strategy);
        const Scenario site = street({"grid.import_limit_kw=45", "control.balancing=all", "tank.max_kg=100",
                                      "control.strategy=" + strategy.toStdString()});
        const Figures main = figuresOf(simulate(with(site, {size.arg("").toStdString()})));
        const Figures named = figuresOf(simulate(with(site, {size.arg("north.").toStdString()})));
        for (const Figure& each : main) {
            if (!std::isnan(each.value)) {
                QVERIFY2(std::abs(figureValue(named, each.key) - each.value) <= 1e-3 * std::abs(each.value) + 1e-6,
                         each.key.c_str());
            }
        }
    }

    static void columnsAddUpToTheTotals() {
        const Result run = simulate(street({"battery.capacity_kwh=100", "battery.north.capacity_kwh=60", "ev.cars=3",
                                            "ev.vans.cars=3", "ev.vans.charging=at-once"}));
        for (size_t k = 0; k < run.steps.size(); ++k) {
            const auto at = [&](const char* column) { return run.steps[column][k]; };
            CHECK_NEAR(at("battery_kw"), at("battery_main_kw") + at("battery_north_kw"), 1e-9);
            CHECK_NEAR(at("ev_kw"), at("ev_main_kw") + at("ev_vans_kw"), 1e-9);
            CHECK_NEAR(at("grid_kw") + at("battery_kw") + at("pv_kw") + at("unserved_kw"),
                       at("load_kw") + at("ev_kw") + at("curtailed_kw"), 1e-5);
            QCOMPARE_LE(at("battery_north_kwh"), 60 + 1e-9);
        }
        CHECK_NEAR(std::ranges::max(run.steps["battery_kwh"]), 160, 1e-6);
        QVERIFY(run.steps.total("ev_main_trip_kwh") != run.steps.total("ev_vans_trip_kwh"));
        const Figures figures = figuresOf(run);
        CHECK_NEAR(figureValue(figures, "ev_trip_kwh"),
                   figureValue(figures, "ev_main_trip_kwh") + figureValue(figures, "ev_vans_trip_kwh"), 1e-6);
    }

    // If each held all of the reserve, they would save less import than one battery of both their sizes.
    static void twoBatteriesShareAReserve() {
        const Scenario site =
            street({"grid.import_limit_kw=25", "pv.peak_kw=150", "control.balancing=all", "control.forecast=realistic",
                    "control.storage_values=learned", "control.horizon_h=24", "battery.initial_fraction=0.5"});
        const Scenario one = with(site, {"battery.capacity_kwh=300"});
        const Scenario two = with(site, {"battery.capacity_kwh=200", "battery.north.capacity_kwh=100"});
        const double oneEur = figureOf(one, "running_eur");
        CHECK_NEAR(figureOf(two, "running_eur"), oneEur, 0.02 * oneEur);
        QCOMPARE_LE(figureOf(two, "unserved_kwh"), figureOf(one, "unserved_kwh") + 1);
        const double boundEur = figureValue(boundFigures(one), "cost_eur");
        CHECK_NEAR(figureValue(boundFigures(two), "cost_eur"), boundEur, 1e-6 * boundEur);
    }

    static void theCheaperGeneratorRunsFirst() {
        for (const char* strategy : {"control.strategy=rules", "control.strategy=robust"}) {
            const Result run = simulate(street({"grid.connected=false", "pv.peak_kw=0", "control.balancing=all",
                                                strategy, "generator.max_kw=120", "generator.min_fraction=0",
                                                "generator.gas.max_kw=150", "generator.gas.eur_per_litre=0.5"}));
            QCOMPARE(run.steps.total("generator_main_kw"), 0.0);
            QCOMPARE_GT(run.steps.total("generator_gas_kw"), 0.999 * run.steps.total("load_kw"));
        }
    }

    static void anExistingOneStaysInTheBaselineAsItIs() {
        const Result run = simulate(street({"battery.capacity_kwh=100", "battery.round_trip_efficiency=0.7",
                                            "battery.old.capacity_kwh=40", "battery.old.existing=true"}));
        QCOMPARE(run.baseline->scenario.number("battery.capacity_kwh"), 0.0);
        QCOMPARE(run.baseline->scenario.number("battery.old.capacity_kwh"), 40.0);
        QCOMPARE(run.baseline->scenario.number("battery.old.round_trip_efficiency"), 0.7);
    }

    static void aNameMayNotTakeAnothersColumn() {
        CHECK_REFUSES(simulate(street({"ev.returned.cars=2"})), "[ev.returned] would write the column ev_returned_kw");
        CHECK_REFUSES(simulate(street({"battery.capacity_kwh=5", "battery.main.capacity_kwh=5"})), "[battery.main]");
    }

    static void theWindowCanAddOne() {
        const Scenario site = street({"battery.capacity_kwh=100"});
        QCOMPARE(std::ranges::count(additionsTo(site), "Another battery", &Addition::title), 1);
        const Scenario more = withNamedDevice(site, "battery.unit 2");
        QVERIFY(more.number("battery.unit 2.capacity_kwh") > 0);
        QCOMPARE(withoutDevice(more, "battery.unit 2"), site);
    }
    static void aNamedInputIsOneItemOfAList() {
        CHECK_HAS(internal::syntheticDataWords(simulate(street({"ev.vans.cars=2"})).provenance),
                  " and electric cars' trips (vans) are synthetic");
    }
};

CAPP_SUITE(InstancesTest);

}  // namespace capp::testing

#include "instances_test.moc"
