#include "core/dispatch/plant.h"

#include "tests/support/testing.h"

namespace capp::testing {

class PlantTest : public QObject {
    Q_OBJECT

    /// One step of a site with one car and a battery whose efficiency is 0.9 each way.
    static StepRecord step(double loadKw, double windKw, double errorKw, const SetPoints& points,
                           std::initializer_list<std::string> changes = {},
                           CarOutlook car = {.floorKg = 1.5, .mostKw = 15}) {
        const Scenario scenario =
            with(with({}, {"fleet.cars=1", "fleet.cost_eur_per_kwh=0.6", "grid.curtailment_eur_per_kwh=1",
                           "battery.capacity_kwh=40", "battery.round_trip_efficiency=0.81"}),
                 changes);
        const Neighbourhood site = neighbourhoodOf(scenario);
        const Inputs inputs{scenario.timeAxis(), {loadKw},         {0}, {windKw}, {errorKw}, {0.1}, {-0.2},
                            {GridState::Up},     FleetSchedule(1), {}};
        return Plant(site).apply(inputs, 0, {&car, 1}, points);
    }

private slots:
    static void aStepByHand() {
        const StepRecord record = step(100, 30, 0,
                                       {.electrolyzerOn = true,
                                        .electrolyzerKw = 20,
                                        .batteryKw = 9,
                                        .deliveredKg = 1,
                                        .cars = {{.on = true, .powerKw = 10}}});
        QCOMPARE(record.gridKw, 71.0);
        QCOMPARE(record.tankKg, 255 + 0.4 + 1);
        QCOMPARE(record.fleetKg, 3 - 0.6 - 0.11);
        QCOMPARE(record.batteryKwh, 10.0);
        // Import, two starts, the car's energy and standby, the battery's wear, the delivery.
        QCOMPARE(record.costEur, 7.1 + 0.2 + 6 + 1.2 + 0.18 + 15);
    }

    static void pastTheImportLimitCurtailmentIsReleasedAndTheRestIsShed() {
        const StepRecord record = step(100, 10, 0, {.curtailedKw = 4, .cars = {{}}});
        QCOMPARE(record.curtailedKw, 0.0);
        QCOMPARE(record.unservedKw, 10.0);
        QCOMPARE(record.costEur, 8.0 + 100);
    }

    static void pastTheExportLimitWindGoesFirstThenCarsThenTheBattery() {
        const StepRecord record =
            step(0, 7, 0, {.batteryKw = 9, .cars = {{.on = true, .powerKw = 10}}}, {"grid.export_limit_kw=5"});
        QCOMPARE(record.curtailedKw, 7.0);
        QCOMPARE(record.fuelCellKw, 0.0);
        QCOMPARE(record.batteryKw, 5.0);
    }

    static void devicesTakeTheirSharesAndStopAtTheirLimits() {
        const SetPoints points{.electrolyzerOn = true,
                               .electrolyzerKw = 11,
                               .electrolyzerShare = 0.25,
                               .batteryShare = 0.25,
                               .cars = {{.on = true, .powerKw = 5, .share = 0.5}}};
        const StepRecord record = step(50, 0, 8, points, {"control.balancing=all"});
        QCOMPARE(record.fuelCellKw, 9.0);
        QCOMPARE(record.electrolyzerKw, 10.0);
        QCOMPARE(record.batteryKw, 2.0);
        QCOMPARE(record.fuelCellEur, 0.1 + 0.6 * 9 + 1.2 + 0.1 * 4);
    }

    static void withoutSharesTheyTakeItByTheirRoom() {
        const StepRecord record =
            step(50, 0, -6, {.followsByRoom = true, .cars = {{.on = true, .powerKw = 10}}}, {"control.balancing=all"});
        QCOMPARE(record.fuelCellKw, 8.0);
        QCOMPARE(record.batteryKw, -4.0);
    }

    static void aBrokenLimitIsLoud() {
        for (const SetPoints& points :
             std::vector<SetPoints>{{.cars = {{.on = true, .powerKw = 16}}},
                                    {.cars = {{.powerKw = 1}}},
                                    {.cars = {{.on = true, .refillKg = 1}}},
                                    {.cars = {{.refillKg = 2.5}}},
                                    {.cars = {{.on = true, .powerKw = 5, .share = 1}}},
                                    {.electrolyzerOn = true, .electrolyzerKw = 5, .cars = {{}}},
                                    {.batteryKw = 19, .cars = {{}}},
                                    {.curtailedKw = 11, .cars = {{}}},
                                    {.deliveredKg = 300, .cars = {{}}}}) {
            QVERIFY_THROWS_EXCEPTION(LimitBroken, step(50, 10, 0, points));
        }
        const SetPoints generating{.cars = {{.on = true, .powerKw = 10}}};
        QVERIFY_THROWS_EXCEPTION(LimitBroken, step(50, 0, 0, generating, {}, {.parked = false}));
        QVERIFY_THROWS_EXCEPTION(LimitBroken, step(50, 0, 0, generating, {}, {.floorKg = 2.5, .mostKw = 15}));
        QVERIFY_THROWS_EXCEPTION(LimitBroken, step(50, 0, 0, generating, {"fleet.ramp_kw_per_h=5"}));
    }
};

CAPP_SUITE(PlantTest);

}  // namespace capp::testing

#include "plant_test.moc"
