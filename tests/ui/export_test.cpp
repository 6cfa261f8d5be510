#include "core/common/files.h"
#include "core/readers/archive.h"
#include "core/readers/table_reader.h"
#include "core/systems/systems.h"
#include "tests/support/studio.h"

namespace capp::testing {

namespace fs = std::filesystem;

class ExportTest : public QObject {
    Q_OBJECT

    /// Triggers the action, and fills in the dialog of sizes if that comes up.
    static void exportWith(Studio& studio, QAction* action, const fs::path& path, const QString& format = {}) {
        QTimer filler;
        connect(&filler, &QTimer::timeout, [&] {
            if (auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget())) {
                dialog->findChild<QComboBox*>()->setCurrentText(format);
                dialog->findChild<QDoubleSpinBox*>("Width")->setValue(25.4);
                dialog->findChild<QDoubleSpinBox*>("Resolution")->setValue(100);
                dialog->accept();
            }
        });
        filler.start(1);
        studio.dialogs.paths = {path};
        action->trigger();
    }

    static void exportCard(Studio& studio, const QString& id, const fs::path& path) {
        exportWith(studio, studio.card(id).findChild<QAction*>(nameOf(path.extension()).mid(1)), path);
    }

    static Table tableIn(const fs::path& path) {
        return readTable({path.filename(), readFile(path)}, "", Columns::Several);
    }
    static std::string textOfPdf(const fs::path& path) { return runProgram("pdftotext", {path, "-"}).out; }

private slots:
    static void aChartIsExportedAsZoomedInEveryFormat() {
        const Scratch folder;
        const auto studio = Studio::of("time.days = 30");
        studio->command("dark");
        studio->edit("tank.max_kg", "600");
        studio->settle();
        studio->window.timeFocus().show(12 * 24, 7 * 24);
        studio->settle();
        for (const std::string format : {"png", "svg", "pdf", "csv", "xlsx"}) {
            exportCard(*studio, "hydrogen", folder / ("chart." + format));
        }
        QCOMPARE(studio->dialogs.heard, "");

        const QImage image(nameOf(folder / "chart.png"));
        QCOMPARE(image.width(), 1000);
        QCOMPARE(image.pixelColor(0, 0), QColor(Qt::white));
        for (const std::string& text : {readFile(folder / "chart.svg"), textOfPdf(folder / "chart.pdf")}) {
            CHECK_HAS(text, "Hydrogen level (kg)");
            CHECK_HAS(text, "13 to 19 Jan 2014");
            QVERIFY(text.find("Previous run") == std::string::npos);
        }
        QVERIFY(readFile(folder / "chart.svg").find("<image") == std::string::npos);
        for (const char* name : {"chart.csv", "chart.xlsx"}) {
            const Table table = tableIn(folder / name);
            const size_t heading = std::string_view(name).ends_with("xlsx") ? 2 : 0;  // a sheet has a title
            QCOMPARE(table.rows(), heading + 169);
            CHECK_NEAR(qs(table.cell(heading + 1, 1)).toDouble(), studio->result().steps["tank_kg"][12UL * 24], 1e-5);
        }
        studio->card("grid").findChild<QAction*>("copy")->trigger();
        QCOMPARE(QApplication::clipboard()->image().width(), 1000);
    }

    static void allChartsGoIntoAFolder() {
        const Scratch folder;
        const auto studio = Studio::of("time.days = 3");
        exportWith(*studio, studio->window.findChild<QAction*>("exportAll"), folder / "all", "SVG");
        for (const View& view : viewsOf(studio->scenario())) {
            CHECK_HAS(readFile(folder / fmt::format("all/{}.svg", view.id)), view.title);
        }
        exportWith(*studio, studio->window.findChild<QAction*>("exportAll"), folder / "all", "SVG");
        CHECK_HAS(studio->dialogs.heard, "already has charts");
    }

    static void aFailedExportIsTold() {
        const auto studio = Studio::of("time.days = 1");
        exportCard(*studio, "grid", Scratch() / "no folder/gone.csv");
        CHECK_HAS(studio->dialogs.heard, "gone.csv cannot be written");
    }

    static void namesStayAsTyped_data() {
        QTest::addColumn<QString>("name");
        QTest::newRow("markup") << "<b>x</b>";
        QTest::newRow("formula") << "=1+1";
        QTest::newRow("quotes") << "O'Neil; \"é\"";
    }
    static void namesStayAsTyped() {
        QFETCH(const QString, name);
        const Scratch folder;
        const auto studio = Studio::of("time.days = 2");
        studio->command("duplicate");
        studio->edit("name", name);
        studio->edit("fleet.cars", "7");
        studio->command("showCompare");
        studio->settle();
        QCOMPARE(studio->find<QListWidget>("scenarios").currentItem()->text(), name);

        exportCard(*studio, "compare-inputs", folder / "t.xlsx");
        exportCard(*studio, "compare-inputs", folder / "t.csv");
        QCOMPARE(qs(tableIn(folder / "t.xlsx").cell(1, 2)), name);
        QVERIFY(Archive({"t.xlsx", readFile(folder / "t.xlsx")}).read("xl/worksheets/sheet1.xml").find("<f>") ==
                std::string::npos);
        // CSV has no types, so a spreadsheet is told by an apostrophe.
        QCOMPARE(qs(tableIn(folder / "t.csv").cell(0, 2)), name.startsWith('=') ? "'" + name : name);

        studio->exportReport(folder / "report.pdf");
        const std::string report = textOfPdf(folder / "report.pdf");
        for (const std::string& part : {name.toStdString(), std::string("Alternatives"), std::string("Hydrogen level"),
                                        std::string("Synthetic: Dutch coast climate")}) {
            CHECK_HAS(report, part);
        }

        studio->dialogs.paths = {folder / "p.capp"};
        studio->command("save");
        QCOMPARE(qs(loadProject(folder / "p.capp").entries[1].scenario.name()), name);
        studio->command("present");
        for (const QLabel* label : studio->window.findChildren<QLabel*>()) {
            QCOMPARE(label->textFormat(), Qt::PlainText);
        }
    }
};

CAPP_SUITE(ExportTest);

}  // namespace capp::testing

#include "export_test.moc"
