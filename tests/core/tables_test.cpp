// Any table, as people save it.

#include <QStringEncoder>

#include <fmt/format.h>
#include <xlsxwriter.h>
#include <zip.h>

#include "core/common/c_locale.h"
#include "core/common/files.h"
#include "core/profiles/input_builder.h"
#include "core/readers/inspection.h"
#include "core/readers/trips_reader.h"
#include "tests/support/testing.h"

namespace capp::testing {

class TablesTest : public QObject {
    Q_OBJECT

    static Inspection read(const std::string& bytes, const ReadOptions& options = {}) {
        return inspect({"a.csv", bytes}, options, *Zone::named("Europe/Amsterdam"));
    }
    static Series first(const std::string& bytes, const ReadOptions& options = {}) {
        return read(bytes, options).columns.front().series;
    }

    /// Three weeks of hourly demand that counts the days, without 10 January.
    static Scenario withGap(const std::string& options) {
        std::string csv = "time,load_kw\n";
        for (int hour = 0; hour < 21 * 24; ++hour) {
            csv += hour / 24 == 9 ? ""
                                  : fmt::format("2014-01-{:02} {:02}:00,{}\n", hour / 24 + 1, hour % 24, hour / 24 + 1);
        }
        return scenarioOf("time.days = 14\nseries.load = { file = 'a.csv'" + options + " }", {{"a.csv", csv}});
    }

private slots:
    static void givesTheSameAsTheCleanFile_data() {
        QTest::addColumn<QByteArray>("bytes");
        const QString clean = "time,load (kW)\n2014-01-13T22:00,1234.5\n2014-01-13T23:00,2\n2014-01-14T00:00,0.25\n";
        const auto add = [](const char* name, const QByteArray& bytes) { QTest::newRow(name) << bytes; };
        add("clean", clean.toUtf8());
        add("mark", "\xEF\xBB\xBF" + clean.toUtf8());
        add("UTF-16", QStringEncoder(QStringConverter::Utf16LE, QStringConverter::Flag::WriteBom)(clean));
        add("old Mac line ends", clean.toUtf8().replace('\n', '\r'));
        add("German",
            "Z\xE4hler 7\r\n\r\nDatum;Uhrzeit;LAST "
            "[kW];\r\n13.01.2014;22:00;1.234,5;\r\n\r\n13.01.2014;23:00;2;\r\n13.01.2014;24:00;0,25;\r\nSumme;;1.236,"
            "75;\r\n");
        add("American",
            "Date\tLoad (kW)\n1/13/2014 10:00 PM\t\"1,234.5\"\n1/13/2014 11:00 PM\t2\n1/14/2014 12:00 AM\t0.25\n");
        add("serial dates", "Date,Load (kW)\n41652.91667,1234.5\n41652.95833,2\n41653,0.25\n");
        add("newest first", "time,load_kw\n2014-01-14 00:00,0.25\n2014-01-13 23:00,2\n2014-01-13 22:00,1234.5\n");
        add("offsets and watts",
            "time,Load (W)\n2014-01-13T21:00Z,1234500\n2014-01-13T23:00+01:00,2000\n2014-01-13T18:00-05:00,250\n");
        add("megawatts under a row of units",
            "time,Demand\n,MW\n2014-01-13 22:00,1.2345\n2014-01-13 23:00,0.002\n2014-01-14 00:00,0.00025\n");
        add("end stamps",
            "Interval end,Use (kWh)\n2014-01-13 23:00,1234.5\n2014-01-14 00:00,2\n2014-01-14 01:00,0.25\n");
        add("web page",
            "<html><table><tr><th>time</th><th>load (kW)</th></tr><tr><td>2014-01-13 "
            "22:00</td><td>1234,5</td></tr><tr><td>2014-01-13 "
            "23:00</td><td><b>2</b></td></tr><tr><td>2014-01-14&nbsp;00:00</td><td>0,25</td></tr></table>");
    }
    static void givesTheSameAsTheCleanFile() {
        QFETCH(const QByteArray, bytes);
        const ColumnReport column = read(bytes.toStdString()).columns.front();
        QCOMPARE(column.quantity, Quantity::Load);
        QCOMPARE(column.series.start, utc(2014, 1, 13, 21));
        QCOMPARE(column.series.step, Seconds(3600));
        QVERIFY(std::ranges::equal(column.series.values, std::vector{1234.5, 2.0, 0.25},
                                   [](double a, double b) { return std::abs(a - b) < 1e-9; }));
    }

    static void asksWhereItIsAmbiguous() {
        const std::string dates = "date,load_kw\n01/02/2014,1\n01/03/2014,2\n";
        CHECK_REFUSES(read(dates), "line 2: \"01/02/2014\" could have the day or the month first");
        QCOMPARE(first(dates, {.dates = "month-first"}).start, utc(2014, 1, 1, 23));
        const std::string numbers = "time;load_kw\n2014-01-13 00:00;1.234\n2014-01-13 01:00;987\n";
        CHECK_REFUSES(read(numbers), "could be 1.234 or 1234");
        QCOMPARE(first(numbers, {.decimal = "comma"}).values.front(), 1234.0);
    }

    static void namesTheLineOfAFault() {
        CHECK_REFUSES(read("time,load_kw\n2014-01-13 00:00,1\n2014-01-13 01:00,l2\n2014-01-13 02:00,3\n"),
                      "a.csv, line 3: \"l2\" in column 2 is not a number");
        CHECK_REFUSES(read("time,load_kw\n2014-02-28 00:00,1\n2014-02-30 00:00,2\n2014-03-01 00:00,3\n"),
                      "line 3: \"2014-02-30 00:00\" is not a day");
        CHECK_REFUSES(read("time,load_kw\n2014-01-13 00:00,1\n2014-01-13 01:00,2\n2014-01-13 01:00,3\n"),
                      "line 4: this row has the same time as line 3");
        CHECK_REFUSES(read("1\n2\n3\n"), "3 values without dates, which is not one year");
        CHECK_REFUSES(read(""), "the file is empty");
        CHECK_REFUSES(read(std::string("\x89PNG\0\0\1\2\3\4\5\6\7", 13)), "not a text file");
        CHECK_REFUSES(read("PK\3\4 and no more"), "damaged or cut short");
    }

    static void bothClockChanges() {
        QCOMPARE(first("time,load_kw\n2014-03-30 00:00,0\n2014-03-30 01:00,1\n2014-03-30 03:00,2\n2014-03-30 04:00,3\n")
                     .values,
                 std::vector({0.0, 1.0, 2.0, 3.0}));
        QCOMPARE(first("time,load_kw\n2014-10-26 01:00,1\n2014-10-26 02:00,2\n2014-10-26 02:00,3\n2014-10-26 03:00,4\n")
                     .values,
                 std::vector({1.0, 2.0, 3.0, 4.0}));
        QCOMPARE(first("time,load_kw\n2014-10-26 01:30,0\n2014-10-26 02:00,1\n2014-10-26 02:00,3\n2014-10-26 "
                       "02:30,2\n2014-10-26 02:30,4\n2014-10-26 03:00,5\n")
                     .values,
                 std::vector({0.0, 1.0, 2.0, 3.0, 4.0, 5.0}));
        const Inspection logger =
            read("time,load_kw\n2014-03-30 00:00,0\n2014-03-30 01:00,1\n2014-03-30 02:00,2\n2014-03-30 03:00,3\n");
        QCOMPARE(logger.columns.front().series.values.size(), 4U);
        CHECK_HAS(logger.warnings.at(0), "read as standard time");
    }

    static void energyPerIntervalAndPrices() {
        QCOMPARE(first("time,Use (kWh)\n2014-01-13 00:00,1\n2014-01-13 00:15,0.5\n").values, std::vector({4.0, 2.0}));
        QCOMPARE(first("time,Price (€/MWh)\n2014-01-13 00:00,50\n2014-01-13 01:00,-125\n").values,
                 std::vector({0.05, -0.125}));
        CHECK_REFUSES(buildInputs(scenarioOf("series.import_price = 'a'",
                                             {{"a", "time,price\n2014-01-13 00:00,50\n2014-01-13 01:00,60\n"}})),
                      "most values are implausible for price in EUR/kWh");
    }

    static void shortGapsAreFilledAndReported() {
        const Inspection found =
            read("time,load_kw\n2014-01-13 00:00,1\n2014-01-13 01:00,2\n2014-01-13 02:00,\n2014-01-13 04:00,5\n");
        QCOMPARE(found.columns.front().missingValues, 2U);
        CHECK_HAS(found.warnings.at(0),
                  "filled 1 gap of up to 3 hours with a straight line, first on 13 Jan 2014 02:00");
    }

    static void longGapsNeedARule() {
        CHECK_REFUSES(buildInputs(withGap("")), "values are missing from 10 Jan 2014 00:00 to 11 Jan 2014 00:00");
        constexpr size_t inGap = 9 * 24 + 4;
        QCOMPARE(buildInputs(withGap(", gaps = 'nearest-day'")).loadKw[inGap], 3.0);  // demand takes the same weekday
        QCOMPARE(buildInputs(withGap(", gaps = 'zero'")).loadKw[inGap], 0.0);
        CHECK_NEAR(buildInputs(withGap(", gaps = 'line'")).loadKw[inGap], 9 + 2 * 5.0 / 25, 1e-9);
        CHECK_HAS(buildInputs(withGap(", gaps = 'zero'")).provenance.warnings.at(0), "filled 24 missing values");
    }

    static void workbooks() {
        const Scratch scratch;
        const CLocale points;
        lxw_workbook* book = workbook_new((scratch / "a.xlsx").c_str());
        lxw_format* date = workbook_add_format(book);
        format_set_num_format(date, "dd/mm/yyyy hh:mm");
        worksheet_write_string(workbook_add_worksheet(book, "Notes"), 0, 0, "From the meter", nullptr);
        lxw_worksheet* sheet = workbook_add_worksheet(book, "Data");
        worksheet_write_string(sheet, 2, 1, "When", nullptr);
        worksheet_write_string(sheet, 2, 3, "Load (kW)", nullptr);
        for (lxw_row_t hour = 0; hour < 48; ++hour) {
            worksheet_write_number(sheet, 3 + hour, 1, 41641 + hour / 24.0, date);
            worksheet_write_number(sheet, 3 + hour, 3, hour == 0 ? 1.234 : 987, nullptr);
        }
        QCOMPARE(workbook_close(book), LXW_NO_ERROR);
        const Series series = first(readFile(scratch / "a.xlsx"));
        QCOMPARE(series.start, utc(2014, 1, 1, 23));
        QCOMPARE(series.values.size(), 48U);
        QCOMPARE(series.values.front(), 1.234);
        CHECK_REFUSES(read(readFile(scratch / "a.xlsx"), {.sheet = "Other"}),
                      R"(there is no sheet "Other"; set the series' sheet to one of "Notes", "Data")");
    }

    static void packedFilesAndTheSizeLimit() {
        const Scratch scratch;
        const auto packed = [&](const std::string& content) {
            zip_t* archive = zip_open((scratch / "a.zip").c_str(), ZIP_CREATE | ZIP_TRUNCATE, nullptr);
            zip_file_add(archive, "a.csv", zip_source_buffer(archive, content.data(), content.size(), 0), 0);
            zip_close(archive);
            return readFile(scratch / "a.zip");
        };
        QCOMPARE(first(packed("time,load_kw\n2014-01-13 00:00,1\n2014-01-13 01:00,2\n")).values,
                 std::vector({1.0, 2.0}));
        CHECK_REFUSES(read(packed(std::string(maxFileBytes + 1, '0'))),
                      "unpacked, the file is larger than the limit of 200 MB");
        std::filesystem::resize_file(scratch / "a.zip", maxFileBytes + 1);
        CHECK_REFUSES(readFile(scratch / "a.zip"), "larger than the limit of 200 MB");
    }

    static void tripsAndPowerCurves() {
        const auto source = [](const std::string& bytes) {
            return SeriesSource{std::make_shared<DataFile>(DataFile{"a.csv", bytes})};
        };
        const auto trips =
            readTrips(source("KM;Car;Departure;Arrival\r\n12,5;2;13.01.2014 08:00;13.01.2014 17:30\r\n"), Zone());
        QCOMPARE(trips.at(0).car, 1U);
        QCOMPARE(trips.at(0).km, 12.5);
        QCOMPARE(trips.at(0).arrival, utc(2014, 1, 13, 17.5));
        CHECK_REFUSES(readTrips(source("car,departure,arrival,km\n1,2014-01-13 09:00,2014-01-13 08:00,5\n"), Zone()),
                      "line 2: the arrival must come after the departure");
        const PowerCurve curve = readPowerCurve(source("Cp,Power [kW],Wind speed [km/h]\n0.4,50,36\n0.1,5,18\n"));
        QCOMPARE(curve.speedMPerS, std::vector({5.0, 10.0}));
        QCOMPARE(curve.power, std::vector({5.0, 50.0}));
        CHECK_REFUSES(readPowerCurve(source("speed,power\nn/a,1\n5,5\n10,50\n")), "line 2: each row needs");
        CHECK_REFUSES(readPowerCurve(source("speed,power\n4,1\n5,5\n#REF!,9\n10,50\n")), "line 4");
        CHECK_REFUSES(readPowerCurve(source("speed,power\n4,1\n5,5\n#DIV/0!,9\n")), "line 4");
    }
};

CAPP_SUITE(TablesTest);

}  // namespace capp::testing

#include "tables_test.moc"
