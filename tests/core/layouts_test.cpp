// Tables whose times are laid out in other ways, what files say about physics, and the limits of a table.
#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/profiles/input_builder.h"
#include "core/profiles/pv.h"
#include "core/readers/inspection.h"
#include "tests/support/testing.h"

namespace capp::testing {

class LayoutsTest : public QObject {
    Q_OBJECT

    static Inspection read(const std::string& bytes, const ReadOptions& options = {}) {
        return inspect({"a.csv", bytes}, options, *Zone::named("Europe/Amsterdam"));
    }

    static std::string repeated(int count, const std::function<std::string(int)>& each) {
        std::string text;
        for (int i = 0; i < count; ++i) {
            text += each(i);
        }
        return text;
    }

    static InputBuilder withWeather(const std::string& bytes, const std::string& more = "") {
        return InputBuilder(scenarioOf(
            "time.start = 2014-06-10\ntime.days = 2\npv.peak_kw = 100\nseries.weather = 'a'\n" + more, {{"a", bytes}}));
    }

    /// Four clear days at 52° N, 5° E, with the sun of ten past each hour of UTC.
    static std::string clearDays(const std::function<std::string(int day, int hour, const std::string& light)>& row) {
        return repeated(96, [&](int hour) {
            const double up = std::max(sunAt({52, 5}, utc(2014, 6, 9, hour + 1.0 / 6)).up, 0.0);
            const double dni = up > 0 ? 900 * std::exp(-0.14 / up) : 0;
            return row(9 + hour / 24, hour % 24, fmt::format("{:.0f},{:.0f},{:.0f}", dni * up + 90 * up, dni, 90 * up));
        });
    }

private slots:
    static void rangesGiveTheirStart() {
        for (const char* pattern : {"2014-01-13 {0:02}:00 to 2014-01-13 {1:02}:00",
                                    "13.01.2014 {0:02}:00 bis {1:02}:00", "2014-01-13 {0:02}:00-{1:02}:00"}) {
            const Series series =
                read(
                    "Period,Use (kWh)\n" +
                    repeated(24, [&](int hour) { return fmt::format(fmt::runtime(pattern), hour, hour + 1) + ",1\n"; }))
                    .principal()
                    .series;
            QCOMPARE(series.start, utc(2014, 1, 12, 23));
            QCOMPARE(series.values.size(), 24U);
        }
    }

    static void stampsMayLackAYear() {
        const Inspection found =
            read("Date/Time,Electricity:Facility [J](Hourly),Fans:Electricity [J](Hourly)\n" + repeated(48, [](int i) {
                     return fmt::format(" 01/{}  {:02}:00:00,7200000,5\n", 13 + i / 24, i % 24 + 1);
                 }));
        QVERIFY(found.principal().series.typical);
        QCOMPARE(found.principal().series.start, utc(2001, 1, 12, 23));
        CHECK_NEAR(found.data.convert(found.data.choose(Quantity::Load, ""), Quantity::Load).values[0], 2, 1e-12);
    }

    static void aRowMayHoldADay() {
        const auto days = [](const std::function<std::string(int)>& heading) {
            return read("Day" + repeated(48, heading) + ";Total\n" + repeated(2, [](int day) {
                            return fmt::format("{}/01/2014", 13 + day) +
                                   repeated(48, [](int i) { return fmt::format(";{}", i % 5); }) + ";94\n";
                        }));
        };
        for (const Inspection& found :
             {days([](int i) { return fmt::format(";{:02}:{:02}", i / 2, i % 2 * 30); }),
              days([](int i) { return fmt::format(";{:02}:{:02}", (i + 1) / 2 % 24, (i + 1) % 2 * 30); }),
              days([](int i) { return fmt::format(";{}", i + 1); })}) {
            QCOMPARE(found.principal().series.start, utc(2014, 1, 12, 23));
            QCOMPARE(found.principal().series.values.size(), 96U);
            QCOMPARE(found.principal().series.values[51], 6.0);
            CHECK_HAS(joined(found.warnings, ""), "no unit, so it was read as kWh");
        }
    }

    static void numberedHoursFollowTheClockChange() {
        const Series series = read("Date,Hour,Price (EUR/kWh)\n" +
                                   repeated(25 + 24,
                                            [](int i) {
                                                return fmt::format("2014-10-{},{},0.{:02}\n", i < 25 ? 26 : 27,
                                                                   i < 25 ? i + 1 : i - 24, i + 1);
                                            }))
                                  .principal()
                                  .series;
        QCOMPARE(series.start, utc(2014, 10, 25, 22));
        QCOMPARE(series.missingCount(), 0U);
        QCOMPARE(series.values.at(25), 0.26);
    }

    static void typeDaysMakeAYear() {
        const std::string rows =
            ";Winter;;;Sommer;;;Übergangszeit\n[W];Samstag;Sonntag;Werktag;Samstag;Sonntag;Werktag;Samstag;Sonntag;"
            "Werktag\n" +
            repeated(96,
                     [](int i) {
                         return fmt::format("{:02}:{:02};1;2;{};4;5;6;7;8;9\n", (i + 1) / 4 % 24, (i + 1) % 4 * 15,
                                            i == 0 ? 30 : 3);
                     }) +
            "Ende\n";
        const Series trade = read("G0 Gewerbe\n" + rows).principal().series;
        const auto wattsAt = [](const Series& series, Instant instant) {
            return 1000 * series.meanOver(instant, instant + series.step);
        };
        QCOMPARE(trade.values.size(), 35040U);
        CHECK_NEAR(wattsAt(trade, utc(2014, 1, 12, 23)), 30, 1e-6);  // a Monday's first quarter
        CHECK_NEAR(wattsAt(trade, utc(2014, 7, 6, 12)), 5, 1e-6);
        CHECK_NEAR(wattsAt(trade, utc(2014, 3, 22, 12)), 7, 1e-6);
        CHECK_NEAR(wattsAt(read("H0 Haushalt\n" + rows).principal().series, utc(2014, 1, 1, 12)), 3 * 1.24203, 1e-4);
    }

    static void windFilesGiveHeightsAndPlaces() {
        const Inspection srw = read(
            "1,town,TX,US,2013,30.5,-100,500,1,8760\ntext\nTemperature,Speed,Direction\nC,m/s,Degrees\n80,80,80\n" +
            repeated(8760, [](int /*hour*/) { return "9,7,90\n"; }));
        QCOMPARE(srw.columns.back().heightM, 80);
        QCOMPARE(srw.data.elevationM, 500);
        const Inspection toolkit = read(
            "SiteID,1,Site Timezone,-6,Data Timezone,0,Longitude,-100.0,Latitude,35.0\n"
            "Year,Month,Day,Hour,Minute,wind speed at 100m (m/s)\n2012,3,5,0,30,4\n2012,3,5,1,30,5\n2012,3,5,2,30,5\n");
        QCOMPARE(toolkit.principal().series.start, utc(2012, 3, 5));
        QCOMPARE(toolkit.data.position->latitude, 35.0);
        QCOMPARE(
            read("variable_name,wind_speed\nheight,80\n2010-01-04 00:00,4\n2010-01-04 01:00,5\n2010-01-04 02:00,5\n")
                .principal()
                .heightM,
            80);
    }

    static void openMeteosHoursAreFoundAmongItsTables() {
        const Inspection found = read(
            "latitude,longitude,elevation,utc_offset_seconds\n52,5,3,0\n\ntime,temperature_2m "
            "(°C)\n2014-06-09T10:15,20\n\n"
            "time,direct_radiation (W/m²),diffuse_radiation "
            "(W/m²)\n2014-06-09T11:00,300,100\n2014-06-09T12:00,400,100\n");
        QCOMPARE(found.data.find(Quantity::Ghi)->series.values, std::vector({400.0, 500.0}));
        QCOMPARE(found.principal().series.start, utc(2014, 6, 9, 10));
    }

    static void theTurbineGetsTheWindNearestItsHubAndTheAirOfItsSite() {
        const auto table = [](int elevationM) {
            return fmt::format("Elevation: {} m\ntime,GHI (W/m2),Wind speed 10 m (m/s),Wind speed 100 m (m/s)\n",
                               elevationM) +
                   repeated(96, [](int hour) {
                       return fmt::format("2014-06-{:02}T{:02}:00Z,500,4,7\n", 9 + hour / 24, hour % 24);
                   });
        };
        InputBuilder high = withWeather(table(0), "wind.hub_height_m = 100");
        InputBuilder low = withWeather(table(0), "wind.hub_height_m = 10");
        QCOMPARE(high.windKw()[0], high.windFarm().powerKw(7));
        QCOMPARE(low.windKw()[0], low.windFarm().powerKw(4));
        QCOMPARE(high.pvKw()[12], low.pvKw()[12]);  // the panels' cooling is that of 10 m
        CHECK_HAS(std::ranges::find(high.provenance().sources, "Weather, as read", &Source::input)->origin,
                  "\"Wind speed 100 m (m/s)\" in m/s at 100 m;");
        QCOMPARE(withWeather(table(0), "wind.hub_height_m = 100\nwind.measurement_height_m = 10")
                     .weather()
                     .windSpeed->values[0],
                 4.0);

        CHECK_NEAR(airDensityAt(2000), 1.0065 / 1.225, 1e-3);  // ISO 2533
        CHECK_NEAR(withWeather(table(2000), "wind.hub_height_m = 100").windKw()[0],
                   high.windFarm().powerKw(7 * 0.93662), 0.01);
        QCOMPARE(withWeather(table(2000), "wind.hub_height_m = 100\nsite.elevation_m = 0").windKw()[0],
                 high.windKw()[0]);
    }

    static void pvgisLandsOnTheSameHoursAsCsvAndAsEpw() {
        const std::string csv =
            "Latitude (decimal degrees): 52\nLongitude (decimal degrees): 5\ntime(UTC),T2m,G(h),Gb(n),Gd(h),WS10m\n" +
            clearDays([](int day, int hour, auto& light) {
                return fmt::format("201406{:02}:{:02}00,20,{},2\n", day, hour, light);
            });
        const std::string epw =
            "LOCATION,unknown,-,unknown,ECMWF/ERA,unknown,52,5,1,0\nDATA PERIODS,1,1\n" +
            clearDays([](int day, int hour, auto& light) {
                return fmt::format("2014,6,{},{},0,x,20,0,0,0,0,0,0,{},0,0,0,0,0,2\n", day, hour + 1, light);
            });
        QCOMPARE(read(csv).data.sunInstant, std::chrono::minutes(10));
        CHECK_HAS(read(epw).warnings.at(0),
                  "The header names UTC+01:00, but global, direct and diffuse irradiance add up only in UTC");
        const std::vector<double> east = withWeather(csv, "pv.azimuth_deg = 90").pvKw();
        QCOMPARE(withWeather(epw, "pv.azimuth_deg = 90").pvKw(), east);
        // Clear days are the same on either side of noon.
        const std::vector<double> west = withWeather(csv, "pv.azimuth_deg = 270").pvKw();
        CHECK_NEAR(sum(std::span(east).first(48)) / sum(std::span(west).first(48)), 1, 0.01);
    }

    static void theSouthTurnsRound() {
        const std::string cape = "site = { latitude = -34, longitude = 18.5 }\ntime.zone = 'Africa/Johannesburg'\n";
        InputBuilder south(scenarioOf(cape));
        QCOMPARE(south.pvKw(), InputBuilder(scenarioOf(cape + "pv.azimuth_deg = 0")).pvKw());
        const auto januaryOverJuly = [](const std::vector<double>& values) {
            return mean(std::span(values).first(744)) / mean(std::span(values).subspan(4344, 744));
        };
        QVERIFY(januaryOverJuly(south.weather().ghi->values) > 4);
        QVERIFY(januaryOverJuly(south.weather().temperature->values) > 2);
        QVERIFY(januaryOverJuly(south.loadKw()) < 0.8);
        const std::string file =
            "Latitude: 34 S\nLongitude: 5 E\ntime,GHI (W/m2)\n" + repeated(96, [](int hour) {
                return fmt::format("2014-06-{:02}T{:02}:00Z,{}\n", 9 + hour / 24, hour % 24, hour % 24 == 11 ? 500 : 0);
            });
        QCOMPARE(withWeather(file).pvKw(), withWeather(file, "pv.azimuth_deg = 0").pvKw());
    }

    static void aPositionThatWasAssumedIsNotTheFiles() {
        InputBuilder inputs =
            withWeather("time,GHI (W/m2)\n" + repeated(96,
                                                       [](int hour) {
                                                           return fmt::format("2014-06-{:02}T{:02}:00Z,100\n",
                                                                              9 + hour / 24, hour % 24);
                                                       }),
                        "time.zone = 'Asia/Tokyo'");
        inputs.pvKw();
        CHECK_HAS(joined(inputs.provenance().warnings, " "), "The site is taken to be at 4.1° E");
    }

    static void demandKeepsItsWeekdaysWhereItWraps() {
        const std::string weekdays = "time,Load (kW)\n" + repeated(8760, [](int hour) {
                                         const ClockTime time = newYear(2019) + std::chrono::hours(hour);
                                         return formatClock(time, "%Y-%m-%dT%H:%M+01:00,") +
                                                std::to_string(std::chrono::weekday(dayOf(time)).iso_encoding()) + "\n";
                                     });
        for (const int year : {2014, 2019, 2020, 2023}) {
            const Inputs inputs = buildInputs(scenarioOf(
                fmt::format("time.start = {}-01-01\ntime.days = 400\nseries.load = 'a'", year), {{"a", weekdays}}));
            for (size_t k = 12; k < inputs.axis.count; k += 24) {
                QCOMPARE(inputs.loadKw[k], std::chrono::weekday(dayOf(inputs.axis.clockAt(k))).iso_encoding());
            }
        }
    }

    static void hugeTablesAreRefusedUnderALimit() {
        CHECK_REFUSES(read(std::string(Table::maxLineBytes + 1, '1')),
                      "line 1: the line is longer than the limit of 1,000,000 bytes");
        CHECK_REFUSES(read(std::string(Table::maxRows, '\n') + "1\n"), "more than the limit of 16,000,000 rows");
        CHECK_REFUSES(read(repeated(20'000, [](int /*column*/) { return "1;"; })),
                      "more than the limit of 16,384 columns");
    }
};

CAPP_SUITE(LayoutsTest);

}  // namespace capp::testing

#include "layouts_test.moc"
