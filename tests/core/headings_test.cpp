// Units, currencies and columns are found or named, and never quietly assumed.
#include <fmt/format.h>
#include <xlsxwriter.h>

#include "core/common/c_locale.h"
#include "core/common/files.h"
#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/heat/stack_log.h"
#include "core/profiles/input_builder.h"
#include "core/readers/stated_unit.h"
#include "core/systems/file_kind.h"
#include "tests/support/samples.h"
#include "tests/support/testing.h"

namespace capp::testing {

class HeadingsTest : public QObject {
    Q_OBJECT

    /// Two days from 1 January 2014 under the header. Each line of `cells` gives a row for each time.
    static std::string table(const std::string& header, const std::vector<std::string>& cells, int minutes = 60) {
        std::string text = header + "\n";
        for (int minute = 0; minute < 2 * 1440; minute += minutes) {
            for (const std::string& row : cells) {
                text += formatClock(newYear(2014) + std::chrono::minutes(minute), "%Y-%m-%d %H:%M;") + row + "\n";
            }
        }
        return text;
    }

    static Inputs dayWith(const std::string& series, const std::string& bytes, const std::string& entries = "") {
        return buildInputs(scenarioOf(
            fmt::format("time.days = 1\nhouseholds.count = 1\nseries.{} = {{ file = 'a'{} }}", series, entries),
            {{"a", bytes}}));
    }

    static std::string said(const Inputs& inputs) {
        std::string text = joined(inputs.provenance.warnings, "\n");
        std::ranges::for_each(inputs.provenance.sources, [&](const Source& source) { text += "\n" + source.origin; });
        return text;
    }

    static SeriesSource sourceOf(const std::string& bytes, const ReadOptions& options = {}) {
        return {std::make_shared<DataFile>(DataFile{"a.csv", bytes}), options};
    }

private slots:
    static void findsTheUnit_data() {
        QTest::addColumn<QString>("expected");
        const std::map<const char*, const char*> cases{{"Active energy Wh (A)", "Wh"},
                                                       {"Usage(Real energy in kilowatt-hours)", "kWh"},
                                                       {"Load\nMW", "MW"},
                                                       {"kWh consumed", "kWh"},
                                                       {"Price (EUR/MWhe)", "EUR/MWh"},
                                                       {"Price (EUR/MWh, EUR/tCO2)", "EUR/MWh"},
                                                       {"price_nok_per_kwh", "NOK/kWh"},
                                                       {"Price per MWh ($)", "$/MWh"},
                                                       {"ActivePowerKW", "kW"},
                                                       {"Power/kW", "kW"},
                                                       {"GHI W m-2", "W/m²"},
                                                       {"Facility [J](Hourly)", "J"},
                                                       {"Phase C kWh", "kWh"},
                                                       {"Load (kVA)", "? kVA"},
                                                       {"Load [BTU/h]", "? BTU/h"},
                                                       {"Load (mW)", "? mW"},
                                                       {"Yield (kWh/kWp)", "? kWh/kWp"},
                                                       {"Intensity gCO2/kWh", "? gCO2/kWh"},
                                                       {"Use (0.1 kWh)", "? 0.1 kWh"},
                                                       {"Gas m3", "m³"},
                                                       {"Load (Delft)", ""},
                                                       {"Load (total)", ""},
                                                       {"Roof (10 kW)", ""},
                                                       {"House C", ""}};
        for (const auto& [heading, expected] : cases) {
            QTest::newRow(heading) << expected;
        }
    }

    static void findsTheUnit() {
        QFETCH(const QString, expected);
        const StatedUnit found = statedUnit(QTest::currentDataTag());
        QCOMPARE(QString::fromStdString(found.unit != nullptr   ? std::string(found.unit->name)
                                        : found.unknown.empty() ? ""
                                                                : "? " + found.unknown),
                 expected);
    }

    static void aUnitMayStandAnywhere_data() {
        QTest::addColumn<QString>("header");
        QTest::addColumn<QString>("cells");
        QTest::newRow("above a row of meters") << "Time;Use (kWh)\n;Meter A"
                                               << "0,5";
        QTest::newRow("below a row of meters") << "Time;Use\n;Meter A\n;kWh"
                                               << "0,5";
        QTest::newRow("in a title over the names") << ";Energy in Wh\nTime;Use"
                                                   << "500";
        QTest::newRow("in a column") << "Time;Volume;Eenheid"
                                     << "0,5;kWh";
        QTest::newRow("in the cells") << "Time;Use"
                                      << "0,5 kWh";
        QTest::newRow("in the metadata") << "Total;96 MWh\nUnit;kWh\nTime;Value"
                                         << "0,5";
        QTest::newRow("under its name") << "Meter;Type;Unit\n17;Load;W\nTime;Value"
                                        << "2000";
        QTest::newRow("in a legend") << "# P1 - Demand of the house [W]\nTime;P1"
                                     << "2000";
    }

    static void aUnitMayStandAnywhere() {
        QFETCH(const QString, header);
        QFETCH(const QString, cells);
        const Inputs inputs = dayWith("load", table(header.toStdString(), {cells.toStdString()}, 15));
        CHECK_NEAR(inputs.loadKw[5], 2, 1e-9);
        QCOMPARE(inputs.provenance.warnings.size(), 0U);
    }

    static void noUnitIsAWarningAndAnUnknownOneAnError() {
        const Inputs inputs = dayWith("load", table("Time;Use", {"2"}));
        QCOMPARE(inputs.loadKw[0], 2.0);
        CHECK_HAS(said(inputs), "no unit, so it was read as kW");
        CHECK_HAS(said(inputs), "\"Use\" in kW (assumed); each stamp starts its interval, in Europe/Amsterdam");
        CHECK_REFUSES(dayWith("load", table("Time;Use (kVA)", {"2"})), "\"kVA\" is not a known unit for column");
        CHECK_REFUSES(dayWith("load", table("Time;Use;Unit", {"2;therms"})), "\"therms\" is not a known unit");
        QCOMPARE(dayWith("load", table("Time;Use (kVA)", {"2"}), ", unit = 'kW'").loadKw[0], 2.0);
        QCOMPARE(dayWith("load_shape", table("Time;Share (%)", {"2"})).provenance.warnings.size(),
                 1U);  // only its length
    }

    static void aUnitThatIsSetTakesTheSamePath() {
        std::string readings = "Time;Meter\n";
        std::string mixed = "Time;Use\n";
        for (int minute = 0; minute <= 2 * 1440; minute += minute < 1440 ? 60 : 15) {
            const std::string time = formatClock(newYear(2014) + std::chrono::minutes(minute), "%Y-%m-%d %H:%M");
            readings += fmt::format("{};{}\n", time, 7000 + minute / 15);
            mixed += fmt::format("{};{}\n", time, minute < 1440 ? 4 : 1);
        }
        CHECK_NEAR(dayWith("load", readings, ", unit = 'kWh'").loadKw[3], 4, 1e-9);
        CHECK_NEAR(dayWith("load", mixed, ", unit = 'kWh'").loadKw[3], 4, 1e-9);
        CHECK_HAS(said(dayWith("load", readings)), "never falls");
    }

    static void aYieldOfTheDayIsDifferenced() {
        std::string text = "Time;Yield today (kWh)\n";
        for (int hour = 0; hour < 72; ++hour) {
            text += fmt::format("2014-01-{:02} {:02}:00;{}\n", 1 + hour / 24, hour % 24,
                                3 * std::clamp(hour % 24 - 8, 0, 8));
        }
        const Inputs inputs = dayWith("pv", text);
        QCOMPARE(sum(std::span(inputs.pvKw).first(24)), 24.0);
        QCOMPARE(inputs.pvKw[8], 3.0);
    }

    static void valuesThatAreTooLowDrawAWarning() {
        CHECK_HAS(said(dayWith("import_price", table("Time;Price (EUR/MWh)", {"0,25"}))), "implausibly low for price");
        CHECK_HAS(said(dayWith("weather", table("Time;GHI (W/m2);Wind speed (m/s)", {"0,6;5"}))), "If it is in kW/m²");
        CHECK_HAS(said(buildInputs(
                      scenarioOf("time.days = 1\nseries.load = 'a'", {{"a", table("Time;Load (kW)", {"0,4"})}}))),
                  "3,504 kWh a year, which is implausibly low for 200 homes");
    }

    static void anotherCurrencyNeedsARate_data() {
        QTest::addColumn<QString>("header");
        QTest::addColumn<QString>("cells");
        QTest::addColumn<QString>("currency");
        QTest::newRow("unit") << "Time;Price (NOK/kWh)"
                              << "2"
                              << "NOK";
        QTest::newRow("rare one") << "Time;Price [GEL/MWh]"
                                  << "2000"
                                  << "GEL";
        QTest::newRow("hundredths") << "Time;Price (p/kWh)"
                                    << "200"
                                    << "GBP";
        QTest::newRow("name") << "Time;PriceSEK"
                              << "2"
                              << "SEK";
        QTest::newRow("column") << "Time;Price (EUR/MWh);Currency"
                                << "2000;PLN"
                                << "PLN";
        QTest::newRow("sign") << "Time;Price per kWh"
                              << "£2"
                              << "GBP";
        QTest::newRow("title") << "Currency: CHF\n\nTime;Price per kWh"
                               << "2"
                               << "CHF";
    }

    static void anotherCurrencyNeedsARate() {
        QFETCH(const QString, header);
        QFETCH(const QString, cells);
        QFETCH(const QString, currency);
        const std::string text = table(header.toStdString(), {cells.toStdString()});
        CHECK_REFUSES(dayWith("import_price", text), "prices in " + currency.toStdString());
        CHECK_REFUSES(dayWith("import_price", text, ", unit = 'EUR/kWh'"), "prices in " + currency.toStdString());
        CHECK_NEAR(dayWith("import_price", text, ", rate = 0.1").importPrice[0], 0.2, 1e-12);
    }

    static void aRateLeavesTheScenariosCurrencyAlone() {
        std::string text = table("Time;Price per MWh;Currency", {"100;PLN"});
        text.replace(text.find("PLN"), 3, "EUR");
        const Inputs inputs = dayWith("import_price", text, ", rate = 0.25");
        CHECK_NEAR(inputs.importPrice[0], 0.1, 1e-12);
        CHECK_NEAR(inputs.importPrice[1], 0.025, 1e-12);
        QCOMPARE(dayWith("import_price", table("Time;Price (EUR/kWh)", {"-€ 0,25"})).importPrice[0], -0.25);
        CHECK_REFUSES(dayWith("import_price", text, ", rate = 0"), "must be a number above 0");
    }

    static void aColumnIsNeverTheOneLeft() {
        CHECK_REFUSES(dayWith("load", table("Time;Gas (kWh)", {"2"})), "holds gas, not demand");
        CHECK_REFUSES(dayWith("load", table("Commodity;Natural gas\n\nTime;Usage (kWh)", {"2"})), "holds gas");
        CHECK_REFUSES(dayWith("load", table("Time;Type;Usage (kWh)", {"Gas;2"})), "holds gas");
        CHECK_REFUSES(dayWith("load", table("Time;PV (kW)", {"2"})), "holds PV output, not demand");
        CHECK_REFUSES(dayWith("load", table("Time;PV (kW);Other (kW)", {"2;3"})),
                      "no column says that it holds demand");
        CHECK_REFUSES(dayWith("load", table("Time;Temperature;Value", {"2;3"})), "no column says that it holds demand");
        QCOMPARE(dayWith("load", table("Time;Gas (kWh)", {"2"}), ", column = 'Gas'").loadKw[0], 2.0);
        QCOMPARE(dayWith("load", table("Time;Voltage (V);Power (kW)", {"230;3"})).loadKw[0], 3.0);
        QCOMPARE(dayWith("load", table("Time;Import (kW);Consumption (kW);PV (kW)", {"1;3;2"})).loadKw[0], 3.0);
        const std::string both = table("Time;Import price (EUR/kWh);Export price (EUR/kWh)", {"0,3;0,1"});
        QCOMPARE(dayWith("import_price", both).importPrice[0], 0.3);
        QCOMPARE(dayWith("export_price", both).exportPrice[0], 0.1);
    }

    static void registersAreAdded() {
        QCOMPARE(dayWith("load", table("Time;Bezug HT (kWh);Bezug NT (kWh);Gas (m3)", {"1;2;9"})).loadKw[0], 3.0);
        QCOMPARE(dayWith("load", table("Time;Use peak (kWh);Use off-peak (kWh)", {";2"})).loadKw[0], 2.0);
        QCOMPARE(dayWith("load", table("Time;Load L1 (W);Load L2 (W);Load L3 (W)", {"500;250;250"})).loadKw[0], 1.0);
        QCOMPARE(dayWith("load", table("Time;Import T1 (kWh);Import T2 (kWh);Import (kWh)", {"1;2;3"})).loadKw[0], 3.0);
        QCOMPARE(dayWith("load", table("Time;Register;Volume;Unit",
                                       {"Import day;1;kWh", "Import night;500;Wh", "Export day;0;kWh"}))
                     .loadKw[0],
                 1.5);
        CHECK_REFUSES(dayWith("load", table("Time;Load 1 (kW);Load 2 (kW)", {"1;2"})),
                      "more than one column could be meant");
    }

    static void likeNamedColumnsCanBeToldApart() {
        const std::string text = table("Time;Load (kW);Load (kW)", {"1;2"});
        CHECK_REFUSES(dayWith("load", text), R"("Load (kW), column 2", "Load (kW), column 3")");
        QCOMPARE(dayWith("load", text, ", column = 'column 3'").loadKw[0], 2.0);
        const std::string meters = table("Time;Meter id;Load (kW)", {"17;1", "18;2"});
        QCOMPARE(dayWith("load", meters, ", column = '18'").loadKw[0], 2.0);
    }

    static void aNetMetersSurplusIsPv() {
        std::string text = "Time;Net load (kW)\n";
        for (int hour = 0; hour < 48; ++hour) {
            text += fmt::format("2014-01-{:02} {:02}:00;{}\n", 1 + hour / 24, hour % 24, hour % 24 == 12 ? -3 : 1);
        }
        const Inputs net = dayWith("load", text);
        const Inputs ignored = dayWith("load", text, ", feed_in = 'ignore'");
        QCOMPARE(net.loadKw[12], 0.0);
        CHECK_NEAR(net.pvKw[12] - ignored.pvKw[12], 3, 1e-9);
        CHECK_HAS(said(net), "net of PV");
        CHECK_REFUSES(dayWith("load_shape", text), "a meter that is net of PV can serve as series.load");
    }

    static void hiddenSheetsArePassedOver() {
        const Scratch scratch;
        const CLocale points;
        lxw_workbook* book = workbook_new((scratch / "a.xlsx").c_str());
        for (const auto& [name, hours] : {std::pair("Data", 48U), {"Old", 480U}}) {
            lxw_worksheet* sheet = workbook_add_worksheet(book, name);
            worksheet_write_string(sheet, 0, 0, "Date", nullptr);
            worksheet_write_string(sheet, 0, 1, "Load\nW", nullptr);
            for (lxw_row_t hour = 0; hour < hours; ++hour) {
                worksheet_write_number(sheet, 1 + hour, 0, 41640 + hour / 24.0, nullptr);
                worksheet_write_number(sheet, 1 + hour, 1, 10.0 * hours, nullptr);
            }
        }
        worksheet_hide(workbook_get_worksheet_by_name(book, "Old"));
        QCOMPARE(workbook_close(book), LXW_NO_ERROR);
        const Inputs inputs = dayWith("load", readFile(scratch / "a.xlsx"));
        CHECK_NEAR(inputs.loadKw[0], 0.48, 1e-12);
        CHECK_HAS(said(inputs), "Sheet \"Data\"; passed over 1 hidden sheet");
        CHECK_NEAR(dayWith("load", readFile(scratch / "a.xlsx"), ", sheet = 'Old'").loadKw[0], 4.8, 1e-12);
    }

    static void tripsTakeOtherHeadingsAndUnits() {
        const auto trips = readTrips(
            sourceOf("Vehicle,Date,Start time,End time,Distance (mi)\nAB-12,2014-01-13,22:00,01:00,10\n"), Zone());
        QCOMPARE(trips.at(0).car, 0U);
        QCOMPARE(trips.at(0).arrival, utc(2014, 1, 14, 1));
        CHECK_NEAR(trips.at(0).km, 16.09344, 1e-9);
        const std::string rows = "\n1,2014-01-13 08:00,2014-01-13 09:00,5\n";
        CHECK_REFUSES(readTrips(sourceOf("car,departure,arrival,Distance (yd)" + rows), Zone()),
                      "\"yd\" is not a known unit");
        CHECK_HAS(inspectAny(sourceOf("car,departure,arrival,distance" + rows), Zone()).warnings.at(0),
                  "no unit, so it was read as km");
    }

    static void powerCurvesAreFoundByTheirHeadings() {
        QCOMPARE(readPowerCurve(sourceOf("Rotor speed (rpm),Wind speed (m/s),Power (kW)\n5,3,0\n9,8,50\n")).speedMPerS,
                 std::vector({3.0, 8.0}));
        const WindFarm stepped(readPowerCurve(sourceOf("Wind speed,Power\nm/s,kW\n3,0\n3,10\n12,100\n25,100\n25,0\n")),
                               100, 1);
        QCOMPARE(stepped.powerKw(3), 10.0);
        QCOMPARE(stepped.powerKw(25), 100.0);
        QCOMPARE(stepped.powerKw(25.01), 0.0);
        const std::string library = "turbine_type,0.0,3.0,8.0,12.0\nA/100,0,,50,100\nB/200,0,0,90,200\n";
        CHECK_REFUSES(readPowerCurve(sourceOf(library)), "a library of 2 power curves");
        QCOMPARE(readPowerCurve(sourceOf(library, {.column = "a/100"})).speedMPerS, std::vector({0.0, 8.0, 12.0}));
        QCOMPARE(inspectAny(sourceOf(library), Zone()).columns.size(), 2U);
        QCOMPARE(
            readPowerCurve(
                sourceOf(
                    "Name,kW Rating,Wind Speed Array,Power Curve Array\nSmall,5,2|6|10,0|2|5\nBig,50,2|6|10,0|20|50\n",
                    {.column = "Big"}))
                .power,
            std::vector({0.0, 20.0, 50.0}));
        CHECK_REFUSES(readPowerCurve(sourceOf("Wind speed (m/s),Cp\n3,0.1\n8,0.4\n")),
                      "no column says that it holds the power");
        CHECK_REFUSES(readPowerCurve(sourceOf("Wind speed (Bft),Power\n3,1\n8,4\n")), "\"Bft\" is not a known unit");
    }

    static void aLogsUnitsAreRead() {
        std::string text = stackLog(paperStack(), 1);
        const double amperes = readStackLog(sourceOf(text))[10].amperes;
        QVERIFY(amperes > 0);
        QCOMPARE(inspectAny(sourceOf(text), Zone()).data.format, "fuel-cell-log");
        CHECK_NEAR(readStackLog(sourceOf(text.replace(text.find("(A)"), 3, "(mA)")))[10].amperes, amperes / 1000,
                   1e-12);
        CHECK_REFUSES(readStackLog(sourceOf(text.replace(text.find("(mA)"), 4, "(A/cm2)"))),
                      "\"A/cm2\" is not a known unit");
    }
};

CAPP_SUITE(HeadingsTest);

}  // namespace capp::testing

#include "headings_test.moc"
