#include "core/city/accounts.h"
#include "core/city/district.h"
#include "core/common/numerics.h"
#include "core/systems/systems.h"
#include "tests/support/testing.h"

namespace capp::testing {

class CityTest : public QObject {
    Q_OBJECT

    /// A twentieth of the example.
    static Scenario small(std::initializer_list<std::string> changes = {}) {
        return with(
            with({}, {"study=city", "households.count=100", "fleet.cars=115", "pv.peak_kw=685", "city.services_mwh=400",
                      "city.services_heating_kw_per_k=7.5", "city.services_cooling_kw_per_k=20", "city.vans=5",
                      "city.trucks=1", "city.buses=0", "city.trailer_kg=50", "city.groups=2"}),
            changes);
    }

    static double figure(const Result& result, const char* key) { return figureValue(cityFigures(result), key); }

private slots:
    static void everyHourBalancesAndNoDriverFallsBelowTheFloor_data() {
        QTest::addColumn<QString>("dispatch");
        QTest::addColumn<QString>("change");
        QTest::newRow("balance") << "balance"
                                 << "time.seed=2";
        QTest::newRow("mpc") << "mpc"
                             << "time.seed=2";
        QTest::newRow("contracts") << "contracts"
                                   << "time.seed=2";
        QTest::newRow("few points") << "contracts"
                                    << "contracts.points=10";
        QTest::newRow("by price") << "contracts"
                                  << "contracts.price_share=0.9";
        QTest::newRow("by volume") << "contracts"
                                   << "contracts.volume_share=1";
        QTest::newRow("few cars") << "mpc"
                                  << "fleet.cars=9";
        QTest::newRow("no cars") << "mpc"
                                 << "fleet.cars=0";
        QTest::newRow("no reserve") << "mpc"
                                    << "city.reserve_days=0";
    }
    static void everyHourBalancesAndNoDriverFallsBelowTheFloor() {
        QFETCH(const QString, dispatch);
        QFETCH(const QString, change);
        const Scenario scenario = small({"time.start=2014-03-01T00:00:00", "time.days=40",
                                         "city.dispatch=" + dispatch.toStdString(), change.toStdString()});
        double lowestKg = HUGE_VAL;
        const Result result = simulate(scenario, [&](const Result& /*soFar*/, std::span<const CarRecord> cars) {
            for (const CarRecord& car : cars) {
                lowestKg = std::min(lowestKg, !car.on ? HUGE_VAL : car.parked && car.plugged ? car.fuelKg : -1);
            }
        });
        QVERIFY(lowestKg >= scenario.number("fleet.reserve_kg") - 1e-6);

        const std::vector<CityStep> steps = result.steps.rows<CityStep>();
        const auto storedKg = [](const CityStep& step) { return step.stationKg + step.cavernKg + step.fleetKg; };
        for (size_t k = 0; k < steps.size(); ++k) {
            const CityStep& now = steps[k];
            CHECK_NEAR(now.pvKw + now.fuelCellKw + now.unservedKw, now.loadKw + now.electrolyzerKw, 1e-5);
            CHECK_NEAR(now.solarKg + now.windKg, 0.019 * (now.electrolyzerKw + now.windKw), 1e-9);
            QVERIFY(now.cavernKg >= -1e-9 && now.cavernKg <= now.cavernSizeKg + 1e-5 && now.stationKg >= 0 &&
                    now.stationKg <= now.stationSizeKg);
            QVERIFY(now.fuelCellKw <= 10 * now.carsGenerating + 1e-6 && now.carsGenerating <= now.carsPlugged &&
                    now.fallback == 0);
            if (k > 0) {
                CHECK_NEAR(storedKg(now) - storedKg(steps[k - 1]),
                           now.solarKg + now.windKg + now.boughtKg - now.tripKg - now.othersKg - now.burntKg, 1e-6);
            }
        }
    }

    static void theBalanceCurtailsNothingAndEndsWhereItBegan() {
        const Result year = simulate(small());
        QVERIFY(figure(year, "wind_kg") > 1000);
        QCOMPARE(figure(year, "curtailed_kwh") + figure(year, "bought_kg") + figure(year, "unserved_kwh"), 0.0);
        CHECK_NEAR(figure(year, "seasonal_net_kg"), 0, 1e-6);

        const std::vector<Subsystem> parts = subsystemsOf(year);
        QCOMPARE(parts.size(), 8U);
        CHECK_NEAR(parts[0].totalEur(), 685 * 520 * (0.0574279 + 0.014), 0.1);
        CHECK_NEAR(
            figure(year, "electricity_eur_per_kwh") * figure(year, "load_kwh") +
                figure(year, "hydrogen_eur_per_kg") * (figure(year, "trip_kg") + figure(year, "other_vehicles_kg")),
            figure(year, "annual_cost_eur"), 1e-3);
    }

    static void theDispatchesAgreeOnWhatTheCarsSupply() {
        const double kwh = figure(simulate(small({"time.days=60"})), "fuel_cell_kwh");
        QVERIFY(kwh > 1e4);
        for (const char* dispatch : {"city.dispatch=mpc", "city.dispatch=contracts"}) {
            const Result result = simulate(small({"time.days=60", dispatch}));
            QCOMPARE(figure(result, "unserved_kwh"), 0.0);
            CHECK_NEAR(figure(result, "fuel_cell_kwh"), kwh, 1e-3);
        }
    }

    static void shiftsComeCloseToTheMilpAndSplittingCosts() {
        const auto costOf = [](const char* solver, const char* groups) {
            return figure(simulate(small({"time.days=2", "city.dispatch=mpc", "fleet.cars=24", "households.count=20",
                                          "city.services_mwh=80", "city.services_heating_kw_per_k=1", solver, groups})),
                          "weighted_cost");
        };
        const double central = costOf("city.solver=shifts", "city.groups=1");
        CHECK_NEAR(central / costOf("city.solver=per-car", "city.groups=1"), 1, 0.03);
        QVERIFY(costOf("city.solver=shifts", "city.groups=4") > central);
    }

    static void stockThatIsBoughtBackIsSaid() {
        CHECK_HAS(findingsOf(simulate(small({"time.days=3", "site.wind_factor=0"}))).front().text,
                  "lower than they began");
    }

    static void limitedPointsCutThePlugInHours() {
        const auto hours = [](const char* points) {
            return figure(simulate(small({"time.days=14", "city.dispatch=contracts", points})), "driver_plug_hours");
        };
        CHECK_NEAR(hours("contracts.points=20"), 14 * 24 * 20 / 115.0, 1);
        QVERIFY(hours("contracts.points=115") > 2 * hours("contracts.points=20"));
    }
};

CAPP_SUITE(CityTest);

}  // namespace capp::testing

#include "city_test.moc"
