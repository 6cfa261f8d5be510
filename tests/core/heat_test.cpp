#include "core/heat/plant.h"
#include "core/systems/systems.h"
#include "tests/support/testing.h"

namespace capp::testing {

class HeatTest : public QObject {
    Q_OBJECT

    static Scenario building(std::initializer_list<std::string> changes = {}) {
        return with(with({}, {"study=heat"}), changes);
    }
    static double figure(const Result& result, const char* key) { return figureValue(figuresOf(result), key); }

private slots:
    static void componentsByHand() {
        const HeatSystem system = heatSystemOf(building());
        CHECK_NEAR(system.fuelCell.stack.volts(150, 75), 144.2 - 1.475 * 12.247449 - 0.19425 * 150, 1e-4);
        CHECK_NEAR(system.fuelCell.stack.heatW(150, 75), 7080.4, 0.1);
        CHECK_NEAR(system.electrolyzer.powerW(100), 3740, 1e-9);
        CHECK_NEAR(system.electrolyzer.heatW(100), 430, 1e-9);
        CHECK_NEAR(molesPerSecond(20, 100), 0.0103643, 1e-7);
        CHECK_NEAR(system.tank.molesPerBar(), 102.569, 1e-3);
        // 2 × 0.01 mol/s × 2437.38 J/mol × 3.5 × (6^(2/7) − 1) / (0.8 × 0.9)
        CHECK_NEAR(compressorsW(0.01, 6), 158.416, 1e-2);
        CHECK_REFUSES(heatSystemOf(building({"stack.max_a=900"})), "stack.max_a");
        CHECK_REFUSES(heatSystemOf(building({"building.capacity_j_per_k=1e6", "stack.resistance_k_per_w=1e-4"})),
                      "at least 1,000 s");
        CHECK_REFUSES(building({"building.resistance_k_per_w=1e-4"}), "from 0.0002 to 1");
    }

    static void aStepByHand() {
        HeatState state{20, 75, 4, 140};
        HeatStep step{.outdoorC = 4, .sunWPerM2 = 100, .price = 0.09};
        applyHeat(heatSystemOf(building()), {2000, 150, 0}, state, step);
        CHECK_NEAR(step.netKw, 2 - 14.5496, 1e-3);
        QCOMPARE(state.stackC, 75.0);
        CHECK_NEAR(state.tankBar, 4 - 18.6557 / 102.569, 1e-5);
        CHECK_NEAR(state.roomC, 20 + 200 * (2000 + 7080.4 + 1070 - 16 / 4.87e-3) / 1.23e7, 1e-5);
        CHECK_NEAR(step.costEur, -12.5496 * 0.09 / 18, 1e-5);
    }

    static void devicesStopAtTheirLimits() {
        const HeatSystem system = heatSystemOf(building());
        const auto after = [&](HeatState state, HeatSetPoints points) {
            HeatStep step;
            applyHeat(system, points, state, step);
            return step;
        };
        QCOMPARE(after({20, 20, 4, 0}, {0, 150, 0}).fuelCellA, 30.0);
        QCOMPARE(after({20, 20, 2.1, 50}, {0, 50, 0}).fuelCellA, 0.0);
        CHECK_NEAR(after({20, 20, 5.99, 0}, {0, 0, 120}).tankBar, 6, 1e-12);
        QCOMPARE(after({20, 20, 4, 0}, {1e6, 0, 0}).radiatorKw, 8.0);
        CHECK_NEAR(after({20, 70, 4, 0}, {}).stackC, 20 + 50 * std::exp(-200 / 2474.3), 1e-6);
    }

    static void heatAndHydrogenBalanceAndControlPays() {
        double dearer = HUGE_VAL;
        for (const char* setup : {"heat.setup=thermostat", "heat.setup=radiators", "heat.setup=fuel-cell"}) {
            const Result result = simulate(building({setup}));
            double joules = 0;
            double moles = 0;
            for (const HeatStep& step : result.steps.rows<HeatStep>()) {
                joules +=
                    200 * (1000 * (step.radiatorKw + step.sunKw - step.lossKw) +
                           (144.2 - step.fuelCellV) * step.fuelCellA + 0.043 * step.electrolyzerA * step.electrolyzerA);
                moles += 200 * (20 * step.electrolyzerA - 120 * step.fuelCellA) / 192'970.66;
                CHECK_NEAR(
                    step.netKw,
                    step.radiatorKw + step.electrolyzerKw + step.compressorKw - step.fuelCellV * step.fuelCellA / 1000,
                    1e-9);
                QVERIFY(step.tankBar >= 2.1 - 1e-9 && step.tankBar <= 6 + 1e-9 && step.stackC <= 75 &&
                        step.fallback == 0);
            }
            CHECK_NEAR(joules,
                       1.23e7 * (figure(result, "end_room_c") - 20) + 2.27e4 * (result.steps["stack_c"].back() - 20),
                       1);
            CHECK_NEAR(moles, 102.569 * (figure(result, "end_tank_bar") - 4.05), 1e-2);
            QVERIFY(figure(result, "settled_cost_eur") < dearer);
            dearer = figure(result, "settled_cost_eur");
            if (result.scenario.choice<Setup>("heat.setup") != Setup::Thermostat) {
                QVERIFY(figure(result, "price_correlation") < -0.1);
                CHECK_NEAR(figure(result, "discomfort_kh"), 0, 0.25);
                CHECK_NEAR(figure(result, "plan_gap_k"), 0, 0.05);
                CHECK_NEAR(figure(result, "settled_cost_eur"), figure(result, "cost_eur"), 0.05);
            }
        }
    }

    static void theSoftLimitHoldsTheStartsDown() {
        const auto starts = [](const char* penalty) {
            return figure(simulate(building({"heat.hours=24", "heat.price_period_h=4",
                                             "heat.price_swing_eur_per_kwh=0.08", "stack.start_eur=0.01", penalty})),
                          "starts");
        };
        QVERIFY(starts("stack.extra_start_eur=0") > 3);
        QVERIFY(starts("stack.extra_start_eur=50") <= 3);
    }

    static void aBandThatCannotBeHeldGivesDegreeHours() {
        const Result result = simulate(building({"heat.hours=24", "heat.outdoor_c=-30", "heat.radiator_kw=1"}));
        QVERIFY(figure(result, "discomfort_kh") > 50);
        QCOMPARE(figure(result, "fallback_hours"), 0.0);
        CHECK_HAS(findingsOf(result).front().text, "the heating is too weak");
    }
};

CAPP_SUITE(HeatTest);

}  // namespace capp::testing

#include "heat_test.moc"
