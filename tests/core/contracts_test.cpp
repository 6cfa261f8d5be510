#include "core/city/aggregator.h"
#include "core/common/numerics.h"
#include "core/systems/systems.h"
#include "tests/support/audit.h"
#include "tests/support/testing.h"

namespace capp::testing {

class ContractsTest : public QObject {
    Q_OBJECT

private slots:
    static void eachTypeOffersByItsTerms() {
        Contracts contracts{{{Contract::Type::Control}, {Contract::Type::Price, 0.3}, {Contract::Type::Volume}},
                            3,
                            std::vector(24, 0.2),
                            22,
                            4,
                            2.5};
        contracts.offerEurPerKwh[18] = 0.3;
        QVERIFY(contracts.mostKw(0, 12) > 1e9);
        QCOMPARE(contracts.mostKw(1, 17), 0.0);
        QVERIFY(contracts.mostKw(1, 18) > 1e9);
        QCOMPARE(contracts.mostKw(2, 21), 0.0);
        QCOMPARE(contracts.mostKw(2, 1), 2.5);
        QCOMPARE(contracts.mostKw(2, 2), 0.0);
    }

    static void theMixHasItsShares() {
        const Contracts contracts =
            contractsOf(with({}, {"fleet.cars=1000", "contracts.price_share=0.2", "contracts.volume_share=0.3"}));
        CHECK_NEAR(std::ranges::count(contracts.drivers, Contract::Type::Price, &Contract::type), 200, 3);
        CHECK_NEAR(std::ranges::count(contracts.drivers, Contract::Type::Volume, &Contract::type), 300, 3);
        CHECK_REFUSES(with({}, {"contracts.price_share=0.8", "contracts.volume_share=0.3"}), "share");
    }

    static void aPointGoesToWhoeverCameFirst() {
        const TimeAxis axis = Scenario().timeAxis();
        FleetSchedule schedule(3);
        schedule.add(0, axis, axis.at(0), axis.at(3), 0);
        schedule.add(1, axis, axis.at(0), axis.at(2), 0);
        schedule.add(2, axis, axis.at(4), axis.at(5), 0);
        schedule.add(1, axis, axis.at(6), axis.at(9), 0);
        const std::vector<Car> cars = neighbourhoodOf(with({}, {"fleet.cars=3"})).cars;
        const FleetOutlook outlook(schedule, cars, 8, {std::vector<Contract>(3), 1}, axis);
        std::string holders;
        for (size_t k = 0; k < 8; ++k) {
            QCOMPARE(std::ranges::count(outlook.at(k), true, &CarOutlook::plugged), 1);
            holders +=
                std::to_string(std::ranges::find(outlook.at(k), true, &CarOutlook::plugged) - outlook.at(k).begin());
        }
        QCOMPARE(holders, "22221100");
    }

    static void theAggregatorStartsTheLeastUsedCars() {
        const Neighbourhood site = neighbourhoodOf(with({}, {"fleet.cars=4"}));
        const FleetSchedule schedule(4);
        const FleetOutlook outlook(schedule, site.cars, 1);
        State state = initialState(site);
        state.cars = {{5, 0, false, 7}, {5, 0, false, 2}, {1.6, 0, false, 0}, {5, 0, false, 3}};
        const Forecast hour{.residualKw = 20};
        Plan plan;
        QVERIFY(Aggregator(site).plan({state, {&hour, 1}, outlook, 0}, plan));
        QCOMPARE(plan.first.cars[1].powerKw, 15.0);
        QCOMPARE(plan.first.cars[3].powerKw, 5.0);
        QVERIFY(!plan.first.cars[0].on && !plan.first.cars[2].on);
        CHECK_NEAR(plan.first.cars[2].refillKg, 3.4, 1e-9);
    }

    static void theNeighbourhoodKeepsToItsPoints() {
        const Scenario scarce = with({}, {"time.days=4", "grid.import_limit_kw=20", "wind.turbines=0"});
        QVERIFY(std::ranges::max(simulate(scarce).steps["cars_generating"]) > 3);
        for (const char* way : {"control.strategy=robust", "control.strategy=rules", "control.balancing=cars"}) {
            const Audited run = auditedRun(with(scarce, {"contracts.points=3", "contracts.volume_share=0.3", way}));
            QCOMPARE(run.fault, "");
            QCOMPARE(std::ranges::max(run.result.steps["cars_generating"]), 3.0);
        }
        QCOMPARE(sum(simulate(with(scarce, {"contracts.price_share=1", "contracts.offer=0"})).steps["fuel_cell_kw"]),
                 0.0);
    }
};

CAPP_SUITE(ContractsTest);

}  // namespace capp::testing

#include "contracts_test.moc"
