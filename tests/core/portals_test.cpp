// Files in the layouts of real portals are read rightly, or else the reader says what it needs to know.
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include "core/common/files.h"
#include "core/common/text.h"
#include "core/profiles/measured_weather.h"
#include "core/readers/measured_series.h"
#include "tests/support/testing.h"

namespace capp::testing {

class PortalsTest : public QObject {
    Q_OBJECT

    /// By quantity, as a run would take them.
    static std::map<std::string, Series> seriesIn(const QJsonObject& entry, const ReadOptions& options,
                                                  std::vector<std::string>& warnings) {
        const std::string name = entry["file"].toString().toStdString();
        const Dataset data = readDataset({name, readFile(sourcePath("tests/portals/" + name))}, options,
                                         *Zone::named(entry["zone"].toString().toStdString()));
        std::vector<UsedColumn> columns;
        for (const Quantity quantity : {Quantity::Load, Quantity::PvPower, Quantity::Price}) {
            if (entry["means"].toObject().contains(QString::fromUtf8(infoOf(quantity).id))) {
                columns.push_back({&data.choose(quantity, options.column), quantity, options.unit});
            }
        }
        std::map<std::string, Series> found;
        for (const UsedColumn& used : columns.empty() ? weatherColumns(data, options, usualWindHeightM) : columns) {
            found[std::string(infoOf(used.quantity).id)] =
                usableSeries(data, *used.column, used.quantity, {.unit = used.unit}, warnings);
        }
        return found;
    }

private slots:
    static void givesWhatTheFileHolds_data() {
        QTest::addColumn<QJsonObject>("entry");
        for (const auto& entry :
             QJsonDocument::fromJson(readFile(sourcePath("tests/portals/expected.json")).c_str()).array()) {
            QTest::newRow(qPrintable(entry.toObject()["file"].toString())) << entry.toObject();
        }
    }

    static void givesWhatTheFileHolds() {
        QFETCH(const QJsonObject, entry);
        std::vector<std::string> warnings;
        ReadOptions options;
        if (entry.contains("asks")) {
            const std::string refusal = refusalOf([&] { seriesIn(entry, options, warnings); });
            CHECK_HAS(refusal + joined(warnings, " "), entry["asks"].toString().toStdString());
            for (const ReadOption& option : readOptions()) {
                options.*option.member = entry["answer"][QString::fromUtf8(option.name)].toString().toStdString();
            }
        }
        const auto found = seriesIn(entry, options, warnings);
        const QJsonObject means = entry["means"].toObject();
        for (const QString& quantity : means.keys()) {
            QVERIFY2(found.contains(quantity.toStdString()), qPrintable(quantity));
            const Series& series = found.at(quantity.toStdString());
            CHECK_NEAR(series.meanOfKnown() / means[quantity].toDouble(), 1, 1e-4);
            QCOMPARE(series.step, std::chrono::minutes(entry["step_minutes"].toInt()));
            QCOMPARE(QString::fromStdString(Zone().iso(series.start)), entry["start_utc"].toString());
        }
    }
};

CAPP_SUITE(PortalsTest);

}  // namespace capp::testing

#include "portals_test.moc"
