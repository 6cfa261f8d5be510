#include <QImage>
#include <QRegularExpression>
#include <QStandardPaths>
#include <QUrl>

#include "core/common/files.h"
#include "core/project/project.h"
#include "core/readers/archive.h"
#include "core/report/ledger.h"
#include "core/report/options.h"
#include "core/systems/systems.h"
#include "tests/support/testing.h"

namespace capp::testing {

class ReportFilesTest : public QObject {
    Q_OBJECT

    static constexpr const char* oddClient = "<b>Jansen & Zn</b> \"é\"";
    static constexpr const char* oddNote = "=1+1 </w:t> {PAGE} costs 5 €";

    static Ended reportOn(const std::string& scenario, const std::filesystem::path& out,
                          std::vector<std::string> words = {}) {
        words.insert(words.begin(), {"report", scenario, "--out", out, "--client", oddClient, "--note",
                                     std::string("money=") + oddNote});
        return cli(words);
    }

    static std::string pdfText(const std::filesystem::path& path, int first = 1, int last = 99) {
        const std::string text =
            runProgram("pdftotext", {"-layout", "-f", std::to_string(first), "-l", std::to_string(last), path, "-"})
                .out;
        return QString::fromStdString(text).simplified().toStdString();
    }

    static int numberIn(const std::string& text, const QString& pattern) {
        return QRegularExpression(pattern).match(QString::fromStdString(text)).captured(1).toInt();
    }

    static bool hasLibreOffice() { return !QStandardPaths::findExecutable("soffice").isEmpty(); }
    static constexpr const char* withoutLibreOffice =
        "LibreOffice is missing; `packaging/install-packages office` installs it";

    /// By LibreOffice, without a display, into the file's own folder.
    void convert(const std::filesystem::path& file, const std::string& format) const {
        const std::filesystem::path settings = profile_ / "user/registrymodifications.xcu";
        if (std::filesystem::create_directories(settings.parent_path())) {
            writeFile(
                settings,
                R"(<oor:items xmlns:oor="http://openoffice.org/2001/registry"><item oor:path="/org.openoffice.Office.Calc/Formula/Load">)"
                R"(<prop oor:name="OOXMLRecalcMode"><value>0</value></prop></item></oor:items>)");
        }
        const std::string profile = QUrl::fromLocalFile((profile_ / "").c_str()).toEncoded().toStdString();
        QCOMPARE(runProgram("soffice", {"-env:UserInstallation=" + profile, "--headless", "--convert-to", format,
                                        "--outdir", file.parent_path(), file})
                     .status,
                 0);
    }

    Scratch profile_;

private slots:
    static void thePdfHasACoverASummaryAndBookmarks() {
        const Scratch folder;
        QImage logo(60, 20, QImage::Format_RGB32);
        logo.fill(Qt::red);
        logo.save((folder / "logo.png").c_str());
        const auto pdf = folder / "r.pdf";
        const Ended ended =
            reportOn("neighbourhood-today", pdf,
                     {"--set", "time.days=12", "--set", "control.strategy=rules", "--project", "Green Quarter",
                      "--author", "A. Writer", "--date", "1 May 2030", "--logo", folder / "logo.png"});
        QCOMPARE(ended.err, "");
        const int pages = numberIn(runProgram("pdfinfo", {pdf}).out, R"(Pages: +(\d+))");
        QVERIFY(pages >= 5 && pages <= 10);
        const std::string cover = pdfText(pdf, 1, 1);
        for (const char* part :
             {"Green Quarter", oddClient, "A. Writer", "1 May 2030", "Contents Summary 2 How it runs 3"}) {
            CHECK_HAS(cover, part);
        }
        QCOMPARE(numberIn(runProgram("pdfimages", {"-list", pdf}).out, R"(1 +0 image +(\d+))"), 60);
        for (const char* part : {"Summary", "The question", "The verdict", "Baseline", "The main risks", "The advice",
                                 "That saves", "Page 2 of"}) {
            CHECK_HAS(pdfText(pdf, 2, 2), part);
        }
        const int money = numberIn(cover, R"(The money (\d+))");
        CHECK_HAS(pdfText(pdf, money, money), std::string("The money ") + oddNote);
        CHECK_HAS(runProgram("pdftohtml", {"-xml", "-i", "-stdout", pdf}).out,
                  fmt::format(R"(<item page="{}">The money</item>)", money));
        CHECK_HAS(pdfText(pdf), "Figure 1. This week has the most");
        QVERIFY(pdfText(pdf).find("tank.max_kg") == std::string::npos);
    }

    static void theCommandGoesOnFromWhatTheProjectRemembers() {
        const Scratch folder;
        ReportOptions options{.project = "Remembered", .author = "First"};
        options.sections = {"summary", "energy"};
        saveProject({.entries = {{scenarioOf("time.days = 1")}}, .settings = reportSettingsOf(options)},
                    folder / "p.capp");
        QCOMPARE(reportOn(folder / "p.capp", folder / "r.pdf",
                          {"--author", "Second", "--with", "inputs", "--without", "energy"})
                     .err,
                 "");
        CHECK_HAS(pdfText(folder / "r.pdf", 1, 1), "Remembered");
        CHECK_HAS(pdfText(folder / "r.pdf", 1, 1), "Author Second");
        CHECK_HAS(pdfText(folder / "r.pdf", 1, 1), "Summary 2 The money 3 Appendix: all inputs 5");
        CHECK_HAS(pdfText(folder / "r.pdf"), "tank.max_kg");

        CHECK_HAS(reportOn("heat", folder / "bad.pdf", {"--with", "gossip"}).err, "no section");
        CHECK_HAS(reportOn("heat", folder / "bad.pdf", {"--note", "hello"}).err, "SECTION=TEXT");
        CHECK_HAS(reportOn("heat", folder / "bad.pdf", {"--logo", folder / "p.capp"}).err, "a logo must be");
        CHECK_HAS(reportOn("heat", folder / "bad.odt").err, ".pdf, .docx or .xlsx");
        CHECK_HAS(reportOn("heat", folder / "bad.docx", {"--slides"}).err, "slides are a PDF");
        QVERIFY(!std::filesystem::exists(folder / "bad.pdf"));
    }

    static void slidesAreSixteenToNine() {
        const Scratch folder;
        QCOMPARE(reportOn("neighbourhood", folder / "s.pdf", {"--set", "time.days=3", "--slides"}).err, "");
        CHECK_HAS(runProgram("pdfinfo", {folder / "s.pdf"}).out, "960 x 540 pts");
        for (const char* part :
             {oddClient, "An ordinary day", "The hardest evening", "The grid fails at", "Homes", "takes", "The bill"}) {
            CHECK_HAS(pdfText(folder / "s.pdf"), part);
        }
    }

    void libreOfficeOpensTheWordFile() const {
        if (!hasLibreOffice()) {
            QSKIP(withoutLibreOffice);
        }
        const Scratch folder;
        QCOMPARE(reportOn("neighbourhood", folder / "r.docx", {"--set", "time.days=2", "--without", "advice"}).err, "");
        convert(folder / "r.docx", "pdf");
        const auto pdf = folder / "r.pdf";
        CHECK_HAS(pdfText(pdf, 1, 1), oddClient);
        CHECK_HAS(pdfText(pdf, 2, 2), "The advice");
        const int money = numberIn(pdfText(pdf, 1, 1), R"(The money[ .]+(\d+))");
        QVERIFY(money > 2);
        CHECK_HAS(pdfText(pdf, money, money), oddNote);
        const QString text = QString::fromStdString(pdfText(pdf));
        const qsizetype figures = text.count(QRegularExpression(R"(Figure \d\.)"));
        QVERIFY(figures >= 5);
        // The diagram is a picture too.
        QCOMPARE(QString::fromStdString(runProgram("pdfimages", {"-list", pdf}).out).count(" rgb "), figures + 1);
    }

    static void theWorkbookKeepsTextAsText() {
        const Scratch folder;
        QCOMPARE(reportOn("neighbourhood", folder / "r.xlsx", {"--set", "time.days=2", "--set", "name==1+1"}).err, "");
        const DataFile file{"r.xlsx", readFile(folder / "r.xlsx")};
        const Archive book(file);
        CHECK_HAS(book.read("xl/sharedStrings.xml"), "<t>=1+1</t>");
        int sheet = 0;
        for (const std::string name : {"Figures", "Cash flow", "Months", "Steps", "Inputs"}) {
            CHECK_HAS(book.read("xl/workbook.xml"), fmt::format(R"(name="{}" sheetId="{}")", name, ++sheet));
            QCOMPARE(book.read(fmt::format("xl/worksheets/sheet{}.xml", sheet)).find("<f>") != std::string::npos,
                     name == "Cash flow");
        }
        CHECK_HAS(book.read("xl/worksheets/sheet4.xml"), R"(<row r="52")");
    }

    void libreOfficeWorksOutOurNetPresentValue() const {
        if (!hasLibreOffice()) {
            QSKIP(withoutLibreOffice);
        }
        const Scratch folder;
        const Result result =
            simulate(scenarioOf("time.days = 3\ntime.start = 2014-06-01T00:00:00\npv.peak_kw = 150\nwind.turbines = "
                                "0\nfleet.cars = 0\nelectrolyzer.max_kw = 0\n"
                                "tank.max_kg = 0\nbattery.capacity_kwh = 40\ntariff.charges_eur_per_kwh = "
                                "0.1\neconomics.electricity_escalation_percent = 2\n"
                                "finance = { loan_percent = 60, inflation_percent = 2.5, income_tax_percent = 25, "
                                "tax_credit_percent = 10 }"));
        // With our own results wiped, whatever comes back was worked out there.
        Ledger ledger = ledgerOf(result);
        for (const Formula& formula : ledger.formulas) {
            std::get<DataTable>(ledger.sheets[formula.sheet].plot).rows[formula.row][formula.column].number = 0;
        }
        writeWorkbook(ledger.sheets, folder / "r.xlsx", ledger.formulas);
        convert(folder / "r.xlsx", "csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,false,false,false,false,-1");
        QString sheet = QString::fromStdString(readFile(folder / "r-Cash flow.csv"));
        const auto worked = [&](const QString& label) {
            return QRegularExpression(label + " [^,]*,\"?([^,\"]+)").match(sheet).captured(1).toDouble();
        };
        const Figures ours = figuresOf(result);
        CHECK_NEAR(worked("Net present value"), figureValue(ours, "npv_eur"), 0.01);
        CHECK_NEAR(worked("equipment's net present value"), figureValue(ours, "equipment_npv_eur"), 0.01);
        CHECK_NEAR(worked("Net present cost"), figureValue(ours, "net_present_cost_eur"), 0.01);
        CHECK_NEAR(worked("rate of return"), figureValue(ours, "irr_percent"), 1e-4);
        sheet = QString::fromStdString(readFile(folder / "r-After tax.csv"));
        CHECK_NEAR(worked("value after tax"), figureValue(ours, "after_tax_npv_eur"), 0.01);
        CHECK_NEAR(worked("Return on equity"), figureValue(ours, "equity_irr_percent"), 1e-4);
        CHECK_NEAR(worked("Least debt"), figureValue(ours, "least_debt_cover"), 1e-6);
    }
};

CAPP_SUITE(ReportFilesTest);

}  // namespace capp::testing

#include "report_files_test.moc"
