#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/experiments/experiment.h"
#include "core/heat/fit_report.h"
#include "tests/support/samples.h"
#include "tests/support/testing.h"

namespace capp::testing {

class FitTest : public QObject {
    Q_OBJECT

    static SeriesSource fileOf(std::string text) {
        return {std::make_shared<DataFile>(DataFile{"log.csv", std::move(text)})};
    }

private slots:
    /// Errors in units of the fit's own standard errors must be about standard normal.
    static void knownParametersComeBackWithinTheirStandardErrors() {
        const Stack real = paperStack();
        const std::array truth{real.ocvV,          real.a, real.b, real.c, real.d, real.resistanceKPerW,
                               real.capacityJPerK, 0.01,   0.1,    0.2};
        std::vector<double> errors;
        for (std::uint64_t seed = 1; seed <= 12; ++seed) {
            const StackFit fit = fitStack(readStackLog(fileOf(stackLog(real, seed))));
            QVERIFY(fit.converged);
            for (size_t j = 0; j < truth.size(); ++j) {
                QVERIFY(fit.estimates[j].isIdentified());
                CHECK_NEAR(errors.emplace_back((fit.estimates[j].value - truth[j]) / fit.estimates[j].standardError), 0,
                           4);
            }
        }
        CHECK_NEAR(standardDeviation(errors), 1, 0.3);
    }

    static void aGoodFitSaysSoAndCanBeUsed() {
        const FitReport report = reportOnStack(fileOf(stackLog(paperStack(), 1)), 0, 0);
        CHECK_HAS(joined(report.conclusions, " "),
                  "identifies all seven parameters. The residuals look like white noise");
        const HeatSystem system = heatSystemOf(designOf(with({}, {"study=heat"}), report.heatSettings));
        QCOMPARE(system.fuelCell.cells, 120.0);
        CHECK_NEAR(system.fuelCell.stack.volts(40, 60), paperStack().volts(40, 60), 0.1);
        CHECK_NEAR(designOf({}, report.carSettings).number("fleet.kg_per_kwh"), 0.039, 0.003);
    }

    static void aSteadyCurrentCannotIdentifyTheCurve() {
        const FitReport report = reportOnStack(fileOf(stackLog(paperStack(), 1, 10)), 0, 0);
        CHECK_HAS(joined(report.conclusions, " "), "cannot identify: Open-circuit voltage");
        QVERIFY(report.heatSettings.empty());
    }

    static void aLosslessStackGivesAStraightFuelLine() {
        // 100 cells at 100 V take 37.61 g for each kWh, and the auxiliaries' half kW is standby.
        const FuelLine line = fuelLineOf({.ocvV = 100}, 100, 150, 70, 0.5);
        CHECK_NEAR(line.kgPerKwh, 0.037610, 1e-6);
        CHECK_NEAR(line.standbyKgPerH, 0.018805, 1e-6);
    }

    static void badLogsAreRefusedWithThePlace() {
        const std::string log = stackLog(paperStack(), 1);
        CHECK_REFUSES(readStackLog(fileOf("time,current\n1,2\n")), "no column says that it holds the voltage");
        CHECK_REFUSES(readStackLog(fileOf(log.substr(0, log.find("\n50,")))), "there are 10");
        CHECK_REFUSES(readStackLog(fileOf(log + "7195,0,144,30,20\n")), "line 1442");
        CHECK_REFUSES(readStackLog(fileOf(log + "7200,0,144,303,20\n")), "°C");
    }
};

CAPP_SUITE(FitTest);

}  // namespace capp::testing

#include "fit_test.moc"
