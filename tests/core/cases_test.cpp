// tests/cases holds small scenarios with the answers of an independent implementation of the model.

#include <QJsonDocument>
#include <QJsonObject>

#include "core/common/files.h"
#include "core/neighbourhood/summary.h"
#include "core/project/open.h"
#include "core/simulation/closed_loop.h"
#include "core/systems/systems.h"
#include "tests/support/audit.h"
#include "tests/support/testing.h"

namespace capp::testing {

class CasesTest : public QObject {
    Q_OBJECT

    static QJsonObject expected() {
        return QJsonDocument::fromJson(QByteArray::fromStdString(readFile(sourcePath("tests/cases/expected.json"))))
            .object();
    }

    /// Beyond the per-car run and an allowance. A day of a few cars turns on single starts; over days, those even out.
    static double excessEur(const QString& name, const QJsonObject& right, const Result& result) {
        const Summary total = summarise(result);
        const double referenceEur = right["net_cost_eur"].toDouble();
        return total.costEur - right["hydrogen_eur_per_kg"].toDouble() * total.storedGainKg - referenceEur -
               (name.startsWith("run-") ? 0.025 : 0.095) * std::abs(referenceEur) - 1;
    }

    static void addCases(const char* having) {
        QTest::addColumn<QJsonObject>("right");
        const QJsonObject all = expected();
        for (const QString& name : all.keys()) {
            if (all[name].toObject().contains(having)) {
                QTest::newRow(qPrintable(name)) << all[name].toObject();
            }
        }
    }

    static Scenario named(const QString& name) {
        return openByName(sourcePath("tests/cases") / name.toStdString() / "case.toml")
            .project.entries.front()
            .scenario;
    }
    static Scenario current() { return named(QTest::currentDataTag()); }

private slots:
    static void perCarPlansReachTheOptimum_data() { addCases("objective_eur"); }
    static void perCarPlansReachTheOptimum() {
        QFETCH(const QJsonObject, right);
        ClosedLoop loop(current(), nullptr, Effort::Exact);
        loop.advance();
        CHECK_NEAR(loop.plan().objectiveEur, right["objective_eur"].toDouble(),
                   0.005 + 1e-4 * std::abs(right["objective_eur"].toDouble()));
    }

    static void pooledRunsComeNearPerCarRuns_data() { addCases("net_cost_eur"); }
    static void pooledRunsComeNearPerCarRuns() {
        QFETCH(const QJsonObject, right);
        const Audited run = auditedRun(with(current(), {"control.fleet_model=pooled"}));
        QCOMPARE(run.fault, "");
        QCOMPARE_LE(summarise(run.result).unservedKwh, 1.25 * right["unserved_kwh"].toDouble() + 6);
        QCOMPARE_LE(excessEur(QTest::currentDataTag(), right, run.result), 0);
    }

    // In the others there is so little to plan that the rules come as near as the pooled plan, or beat the per-car one.
    static void theRulesWouldFailThatInManyCases() {
        const QJsonObject all = expected();
        const auto failures = std::ranges::count_if(all.keys(), [&](const QString& name) {
            const QJsonObject right = all[name].toObject();
            return right.contains("net_cost_eur") &&
                   excessEur(name, right, simulate(with(named(name), {"control.strategy=rules"}))) > 0;
        });
        QCOMPARE_GE(failures, 8);
    }
};

CAPP_SUITE(CasesTest);

}  // namespace capp::testing

#include "cases_test.moc"
