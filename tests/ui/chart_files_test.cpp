#include <QFontMetricsF>
#include <QXmlStreamReader>

#include "core/common/files.h"
#include "core/readers/archive.h"
#include "tests/support/testing.h"
#include "ui/charts/canvas.h"
#include "ui/export/chart_export.h"

namespace capp::testing {

class ChartFilesTest : public QObject {
    Q_OBJECT

    /// All its text, or what is wrong with it.
    static std::string textOfXml(const std::string& xml) {
        QXmlStreamReader reader(QByteArray::fromStdString(xml));
        QString text;
        while (!reader.atEnd()) {
            if (reader.readNext() == QXmlStreamReader::Characters) {
                text += reader.text();
            }
        }
        return (reader.hasError() ? reader.errorString() : text).toStdString();
    }

    static std::string partOf(const std::filesystem::path& workbook, const std::string& name) {
        const DataFile file{"workbook", readFile(workbook)};
        return Archive(file).read(name);
    }

private slots:
    static void controlCharactersBreakNoFile() {
        using namespace std::string_literals;
        const Scratch folder;
        for (const auto& [bad, shown] : {std::pair("\x0B"s, " "),
                                         {"\0"s, " "},
                                         {"\x1B"s, " "},
                                         {"\xC2\x9C"s, " "},
                                         {"\xEF\xBF\xBF"s, "\uFFFD"},
                                         {"\xFF"s, "\uFFFD"}}) {
            const Chart chart{"table", "Title" + bad + "A", "Plan" + bad + "B",
                              DataTable{{"Heading" + bad + "C", "x"}, {{{"Cell" + bad + "D"}, {"y"}}}}};
            for (const char* name : {"c.svg", "c.xlsx", "c.pdf"}) {
                exportChart(chart, folder / name);
            }
            for (const std::string& xml :
                 {readFile(folder / "c.svg"), partOf(folder / "c.xlsx", "xl/sharedStrings.xml")}) {
                CHECK_HAS(textOfXml(xml), "Title"s + shown + "A");
                CHECK_HAS(textOfXml(xml), "Plan"s + shown + "B");
            }
            CHECK_HAS(runProgram("pdfinfo", {"-enc", "UTF-8", folder / "c.pdf"}).out, "Title"s + shown + "A");
            CHECK_HAS(runProgram("pdftotext", {folder / "c.pdf", "-"}).out, "Heading");
        }
    }

    static void arabicIsJoined() {
        // Between two others, this letter is far narrower than alone.
        const std::string letter = "ب";
        const double apart = 10 * Canvas::widthOf(letter);
        QVERIFY(Canvas::widthOf(qs(letter).repeated(10).toStdString()) < 0.6 * apart);
        QVERIFY(QFontMetricsF(Canvas::smallType()).horizontalAdvance(qs(letter).repeated(10)) < 0.6 * apart);
    }

    static void signsBesideDigitsCanBeFoundInAPdf() {
        const Scratch folder;
        exportChart({"table", "1+2=3 and −4", "", DataTable{{"x"}}}, folder / "c.pdf");
        CHECK_HAS(runProgram("pdftotext", {folder / "c.pdf", "-"}).out, "1+2=3 and −4");
    }

    static void timesInAWorkbookAreDatesWithTheirOffsets() {
        const Scratch folder;
        // Amsterdam's clocks showed 02:00 twice on 26 October 2014, which is day 41,938 of a spreadsheet.
        const Span twoHours{secondsOf(utc(2014, 10, 26, 0)), secondsOf(utc(2014, 10, 26, 2))};
        const auto zone = Zone::named("Europe/Amsterdam");
        const Trace trace{.name = "Load", .y = {7, 8}, .x0 = twoHours.low, .dx = 3600};
        for (const Plot& plot :
             {Plot(LinePlot{.unit = "kW", .zone = zone, .traces = {trace}}),
              Plot(HeatMap{.rowLabels = {"1"}, .zone = zone, .xSpan = twoHours, .columns = 2, .values = {7, 8}})}) {
            exportChart({"load", "Load", "", plot}, folder / "c.xlsx");
            const std::string sheet = partOf(folder / "c.xlsx", "xl/worksheets/sheet1.xml");
            for (const char* cell : {R"(<c r="A5" s="2"><v>41938.083333)", R"(<c r="A6" s="2"><v>41938.083333)",
                                     R"(<c r="B5"><v>7<)", R"(<c r="C5"><v>2<)", R"(<c r="C6"><v>1<)"}) {
                CHECK_HAS(sheet, cell);
            }
            CHECK_HAS(partOf(folder / "c.xlsx", "xl/styles.xml"), "yyyy-mm-dd hh:mm:ss");
            exportChart({"load", "Load", "", plot}, folder / "c.csv");
            CHECK_HAS(readFile(folder / "c.csv"), "2014-10-26T02:00:00+01:00,8.000000\n");
        }
    }
};

CAPP_SUITE(ChartFilesTest);

}  // namespace capp::testing

#include "chart_files_test.moc"
