// The files that meters, chargers and markets really write, each with its right reading.
#include <fmt/format.h>

#include "core/common/daily_files.h"
#include "core/common/files.h"
#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/readers/measured_series.h"
#include "core/readers/sessions_reader.h"
#include "core/readers/trips_reader.h"
#include "tests/support/bare_site.h"

namespace capp::testing {

class ExportsTest : public QObject {
    Q_OBJECT

    /// A line for each hour from 1 January 2014, which starts with its time in that pattern.
    static std::string hourly(const std::string& header, const std::function<std::string(int hour)>& rest,
                              int hours = 48, const char* pattern = "%Y-%m-%d %H:%M,") {
        std::string text = header + "\n";
        for (int hour = 0; hour < hours; ++hour) {
            text += formatClock(newYear(2014) + std::chrono::hours(hour), pattern) + rest(hour) + "\n";
        }
        return text;
    }
    static auto always(const char* cells) {
        return [cells](int /*hour*/) { return std::string(cells); };
    }

    static Series read(const std::string& bytes, Quantity quantity, const ReadOptions& options = {},
                       const char* zone = "UTC") {
        const Dataset data = readDataset({"a.csv", bytes}, options, Zone::named(zone).value());
        return data.convert(data.choose(quantity, options.column), quantity, options.unit);
    }

    static SeriesSource sourceOf(const std::string& bytes) {
        return {std::make_shared<DataFile>(DataFile{"a.csv", bytes})};
    }

private slots:
    static void theEnergyBetweenTwoReadingsIsKnown() {
        const auto reading = [](int hour) {
            return hour > 10 && hour < 40 ? ""
                                          : fmt::format("{}", 900 + 2 * hour - (hour % 7 == 3 && hour > 40 ? 2.5 : 0));
        };
        const Series kw = read(hourly("time,Import (kWh)", reading, 90), Quantity::Load);
        QCOMPARE(kw.missingCount(), 0U);
        CHECK_NEAR(std::ranges::min(kw.values), 2, 1e-9);
        CHECK_NEAR(std::ranges::max(kw.values), 2, 1e-9);
    }

    static void aValueThatIsFlaggedInvalidIsAGap() {
        const Series kw =
            read(hourly("time,Use (kWh),Status", [](int hour) { return hour / 8 == 2 ? "0,invalid" : "3,valid"; }),
                 Quantity::Load);
        QCOMPARE(kw.missingCount(), 8U);
        QCOMPARE(kw.meanOfKnown(), 3.0);
    }

    static void flagsAndRemarksAreNoSeries() {
        const std::string text = hourly(
            "time,Amount (kWh),Peak,Notes",
            [](int hour) { return hour == 701     ? "2,0,guess"
                                  : hour % 4 == 0 ? "2,true,"
                                                  : "2,0,"; }, 1200);
        QCOMPARE(readDataset({"a.csv", text}, {}, Zone()).columns.size(), 1U);
    }

    static void nem12HasNullIntervalsAndMayLackItsFirstRecord() {
        std::string values;
        for (int i = 0; i < 48; ++i) {
            values += ",1.5";
        }
        const Series kw = read(fmt::format("200,1234567890,E1,E1,E1,N1,7,KWH,30,\n300,20240101{0},A\n300,20240102{0},"
                                           "N\n300,20240103{0},V\n400,1,40,A\n400,41,46,N\n400,47,48,A\n900\n",
                                           values),
                               Quantity::Load);
        QCOMPARE(kw.missingCount(), 54U);
        QCOMPARE(kw.meanOfKnown(), 3.0);
    }

    static void timesAreFoundAsTheyAreWritten() {
        const auto price = [](int hour) {
            return fmt::format("{:02}-{:02};0.{:02}", hour % 24, (hour + 1) % 24, hour);
        };
        QCOMPARE(read(hourly("Tid;Pris (EUR/kWh)", price, 48, "%Y-%m-%d kl. "), Quantity::Price).values.at(30), 0.3);
        const auto inMillis = [](int hour) {
            return fmt::format("{};7;EUR/MWh", 1'388'534'400'000 + 3'600'000LL * hour);
        };
        QCOMPARE(read(hourly("", inMillis, 48, ""), Quantity::Price).start, utc(2014, 1, 1));
        QCOMPARE(read(hourly("Time (EET),Price (EUR/MWh)", always("5")), Quantity::Price).start, utc(2013, 12, 31, 22));
        const auto period = [](int hour) { return fmt::format("{},{}", 1 + hour % 24, hour); };
        QCOMPARE(read(hourly("日付,コマ,Price (EUR/kWh)", period, 48, "%Y/%m/%d,"), Quantity::Price).values.size(),
                 48U);
        QCOMPARE(read(hourly("Zähler;Von\n1-1:1.9.0;01.01.2014\nStartdatum;Startuhrzeit;Verbrauch (kWh)", always("2"),
                             48, "%d.%m.%Y;%H:%M;"),
                      Quantity::Load)
                     .values.size(),
                 48U);
    }

    static void omieGoesFromHoursToQuarters() {
        std::string text;
        for (const auto& [date, periods] : {std::pair("2025;09;30", 24), {"2025;10;01", 96}}) {
            text += "MARGINALPDBC;\n";
            for (int period = 1; period <= periods; ++period) {
                text += fmt::format("{};{};0;{};\n", date, period, 1000 * period);
            }
            text += "*\n";
        }
        const Series price = read(text, Quantity::Price, {.column = "Spain"});
        QCOMPARE(price.values.size(), 192U);
        QCOMPARE(price.values[95], 24.0);
        QCOMPARE(price.values[97], 2.0);
    }

    static void phasesAndInvertersAreAdded() {
        QCOMPARE(read(hourly("time,Charger L1 (kW),Charger L2 (kW),Charger L3 (kW)", always("1,2,4")), Quantity::Load)
                     .meanOfKnown(),
                 7.0);
        QCOMPARE(
            read(hourly("time,PV inverter 1 (kW),PV inverter 2 (kW)", always("1,2")), Quantity::PvPower).meanOfKnown(),
            3.0);
    }

    static void aSignIsTheScenariosOwnCurrencyIfItCanBe() {
        const auto site = [](const char* currency) {
            return bare({"time.days=1", currency}, "series.import_price = 'p'",
                        {{"p", hourly("time,Price ($/MWHr)", always("50"))}});
        };
        CHECK_NEAR(figure(site("economics.currency=CAD"), "cost_eur"), 12, 1e-9);
        CHECK_HAS(refusalOf([&] { simulate(site("economics.currency=GBP")); }), "has prices in $");
    }

    static void publishersOwnRulesHold() {
        QCOMPARE(read(hourly("valid_time,u10,v10", always("-6,8")), Quantity::WindSpeed).meanOfKnown(), 10.0);
        const Series wind =
            read(hourly("time,temp,prcp,wspd,wpgt", always("3,0,36,50")), Quantity::WindSpeed, {}, "Asia/Tokyo");
        QCOMPARE(wind.start, utc(2014, 1, 1));
        CHECK_NEAR(wind.meanOfKnown(), 10, 1e-9);
        QVERIFY(readDataset({"a", hourly("datetime,feelslike,precipprob,solarradiation", always("1,0,50"))}, {}, Zone())
                    .sunInstant == Seconds(0));
        CHECK_HAS(refusalOf([] {
                      read(hourly("Date/Time,PUMP:Pump Electricity Rate [W](Hourly)", always("5")), Quantity::Load);
                  }),
                  "other than the building's electricity");
    }

    static void gzipIsUnpackedAndOneThatIsCutIsRefused() {
        const Scratch folder;
        writeFile(folder / "a.csv", hourly("time,Load (kW)", always("4")));
        QCOMPARE(runProgram("gzip", {folder / "a.csv"}).status, 0);
        const std::string packed = readFile(folder / "a.csv.gz");
        QCOMPARE(read(packed, Quantity::Load).meanOfKnown(), 4.0);
        CHECK_HAS(refusalOf([&] { read(packed.substr(0, packed.size() - 4), Quantity::Load); }),
                  "damaged or cut short");
    }

    static void theFilesOfAFolderAreJoined() {
        const Scratch folder;
        writeFile(folder / "1.csv", hourly("time,Load (kW)", always("4"), 24, "2014-01-01 %H:%M,"));
        writeFile(folder / "2.csv", hourly("time,Load (kW)", always("6"), 24, "2014-01-02 %H:%M,"));
        QCOMPARE(read(internal::readFileOrParts(folder / ""), Quantity::Load).meanOfKnown(), 5.0);
        writeFile(folder / "3.csv", "time,Load (W)\n");
        CHECK_HAS(refusalOf([&] { internal::readFileOrParts(folder / ""); }), "start with the same line");
    }

    static void treesAreReadAsTables() {
        const Series kw = read(readFile(sourcePath("tests/fuzz/seeds/green-button.xml")), Quantity::Load);
        QCOMPARE(kw.start, utc(2024, 1, 1));
        QCOMPARE(kw.values, std::vector({2.0, 4.0}));
        QCOMPARE(read(readFile(sourcePath("tests/fuzz/seeds/records.json")), Quantity::Load).values.front(), 1.5);
        CHECK_HAS(refusalOf([] { read("[{\"a\":" + std::string(100'000, '['), Quantity::Load); }),
                  "nested more than 16 deep");
    }

    static void aStateHoldsUntilTheNext() {
        const Series kw = read(
            "entity_id,state,last_changed\nsensor.load,1000,2024-01-01T00:00:00Z\nsensor.load,4000,2024-01-01T00:21:"
            "00Z\n"
            "sensor.load,unavailable,2024-01-01T00:47:00Z\nsensor.load,0,2024-01-01T01:00:00Z\nsensor.load,0,2024-01-"
            "01T01:15:00Z\n",
            Quantity::Load, {.unit = "W"});
        QCOMPARE(kw.values[0], 1.0);
        CHECK_NEAR(kw.values[1], (6 * 1 + 9 * 4) / 15.0, 1e-9);
        QVERIFY(std::isnan(kw.values[3]));
    }

    static void sessionsAreReadDespiteABadRowAndUnitsInCells() {
        std::string text = "User,Plug-in,Plug-out,Energy,Tags\n";
        for (int day = 1; day <= 8; ++day) {
            text +=
                fmt::format("{0},2014-01-0{1} 08:00,{2},{3},a; b\n", day % 2 == 0 ? "Ab" : "aB", day,
                            day == 5 ? "never" : fmt::format("2014-01-0{} 16:00", day), day == 2 ? "9000 Wh" : "9 kWh");
        }
        Inspection said;
        const std::vector<ChargingSession> sessions = readSessions(sourceOf(text), Zone(), &said);
        QCOMPARE(sessions.size(), 7U);
        QVERIFY(
            std::ranges::all_of(sessions, [](const ChargingSession& each) { return each.user == 0 && each.kwh == 9; }));
        CHECK_HAS(joined(said.warnings, "\n"), "passed over 1 row that cannot be used, first line 6");
    }

    static void aPublicSiteHasChargePoints() {
        std::string text = "User,Plug-in,Plug-out,kWh\n";
        for (int user = 0; user < 60; ++user) {
            text += fmt::format("u{0},2014-01-{1:02} 08:00,2014-01-{1:02} 16:00,9\n", user, 1 + user / 3);
        }
        QCOMPARE(std::ranges::max(readSessions(sourceOf(text), Zone()), {}, &ChargingSession::user).user, 2U);
    }

    static void aStayShorterThanAStepStillCharges() {
        const std::string text =
            "Plug-in,Plug-out,kWh\n2014-01-01 01:00,2014-01-01 05:00,0\n2014-01-02 12:10,2014-01-02 12:50,5\n";
        CHECK_NEAR(
            figure(bare({"ev.charging=at-once", "ev.initial_fraction=1"}, "series.ev_sessions = 's'", {{"s", text}}),
                   "ev_charged_kwh"),
            5, 1e-6);
    }

    static void aLogbookIsOfOneCar() {
        const std::vector<Trip> trips =
            readTrips(sourceOf("START,END,MILES\n2014-01-01 08:00,2014-01-01 09:00,10\n"), Zone());
        QCOMPARE(trips.at(0).car, 0U);
        CHECK_NEAR(trips.at(0).km, 16.09344, 1e-9);
    }

    static void anOutageThatIsRoundedSaysSo() {
        const Result result = simulate(bare({"grid.outages=[{start=2014-01-02T06:30:00, hours=1}]"}));
        CHECK_HAS(joined(result.provenance.warnings, "\n"), "lengthened to whole steps, and so lasts 2 hours");
    }

    static void aDemandWithoutAYearKeepsItsWeekdays() {
        // Its year starts on a Sunday, and 1 July 2016 was a Friday.
        const std::string office = hourly(
            "Load (kW)", [](int hour) { return hour / 24 % 7 % 6 == 0 ? "1" : "9"; }, 8760, "");
        Scenario site = bare({"time.start=2016-07-01T00:00:00", "time.days=4"});
        site.set("series.load", sourceOf(office));
        const Result result = simulate(site);
        const auto kw = result.steps["load_kw"];
        QCOMPARE(std::vector({kw[12], kw[36], kw[60], kw[84]}), std::vector({9.0, 1.0, 1.0, 9.0}));
    }

    static void aNameSendsNoEscapeCodeToTheTerminal() {
        const Ended ended = cli({"run", "new-site", "--set", "time.days=1", "--set", "name=a\x1b[2Jb"});
        CHECK_HAS(ended.out, "a [2Jb");
    }

    static void anInvertersLastEveningIsDarkUntilMidnight() {
        const std::string sun = hourly(
            "time,PV (kW)", [](int hour) { return hour == 12 ? "5" : "0"; }, 22);
        CHECK_NEAR(figure(bare({"time.days=1"}, "series.pv = 'p'", {{"p", sun}}), "pv_kwh"), 5, 1e-9);
    }

    static void ercotsRepeatedHourIsNoSecondSeries() {
        std::string text = "DeliveryDate,HourEnding,SettlementPointPrice,DSTFlag\n";
        for (const char* row : {"01:00,1,N", "02:00,2,N", "02:00,3,Y", "03:00,4,N"}) {
            text += fmt::format("11/02/2014,{}\n", row);
        }
        QCOMPARE(read(text, Quantity::Price, {.rate = "1000"}).values, std::vector({1.0, 2.0, 3.0, 4.0}));
    }

    static void aWorkbookThatIsCutShortReplacesNothing() {
        const Scratch folder;
        writeFile(folder / "r.xlsx", "the last one");
        // A limit on the size of files cuts the temporary ones short, as a full folder does.
        const Ended ended = runProgram(
            "bash",
            {"-c",
             R"(trap '' XFSZ; ulimit -f 700; exec "$0" report new-site --set time.days=40 --without advice --force --out "$1")",
             cappProgram(), folder / "r.xlsx"});
        CHECK_HAS(ended.err, "the folder for temporary files is full");
        QCOMPARE(readFile(folder / "r.xlsx"), "the last one");
    }

    static void aListInACellIsNoRowOfCells() {
        for (const char* text : {"Sessions\nTags,Plug-in,Plug-out,kWh\na; b,2014-01-01 08:00,2014-01-01 09:00,7\na; "
                                 "b,2014-01-02 08:00,2014-01-02 09:00,7\n",
                                 "Plug-in\tPlug-out\tkWh\tTags\n2014-01-01 08:00\t2014-01-01 09:00\t7\ta; b\n"}) {
            QCOMPARE(readSessions(sourceOf(text), Zone()).front().kwh, 7.0);
        }
    }
};

CAPP_SUITE(ExportsTest);

}  // namespace capp::testing

#include "exports_test.moc"
