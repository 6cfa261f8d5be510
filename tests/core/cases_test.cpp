// tests/cases holds small scenarios with the answers of an independent implementation of the model.

#include <QJsonDocument>
#include <QJsonObject>

#include "core/common/files.h"
#include "core/dispatch/closed_loop.h"
#include "core/neighbourhood/summary.h"
#include "core/project/open.h"
#include "tests/support/audit.h"
#include "tests/support/testing.h"

namespace capp::testing {

class CasesTest : public QObject {
    Q_OBJECT

    static void addCases(const char* having) {
        QTest::addColumn<QJsonObject>("right");
        const QJsonObject all =
            QJsonDocument::fromJson(QByteArray::fromStdString(readFile(sourcePath("tests/cases/expected.json"))))
                .object();
        for (const QString& name : all.keys()) {
            if (all[name].toObject().contains(having)) {
                QTest::newRow(qPrintable(name)) << all[name].toObject();
            }
        }
    }

    static Scenario current() {
        return openByName(sourcePath("tests/cases") / QTest::currentDataTag() / "case.toml")
            .project.entries.front()
            .scenario;
    }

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
        // A day of a few cars turns on single starts; over days, those even out.
        const bool isLong = QString(QTest::currentDataTag()).startsWith("run-");
        const auto allowed = [&](double reference) {
            return reference + (isLong ? 0.03 : 0.25) * std::abs(reference) + (isLong ? 6 : 25);
        };
        const Summary total = summarise(run.result);
        QCOMPARE_LE(total.unservedKwh, allowed(right["unserved_kwh"].toDouble()));
        QCOMPARE_LE(total.costEur - right["hydrogen_eur_per_kg"].toDouble() * total.storedGainKg,
                    allowed(right["net_cost_eur"].toDouble()));
    }
};

CAPP_SUITE(CasesTest);

}  // namespace capp::testing

#include "cases_test.moc"
