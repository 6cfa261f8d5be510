// Each format and its traps, on small files with made-up values.

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/profiles/input_builder.h"
#include "core/readers/inspection.h"
#include "tests/support/testing.h"

namespace capp::testing {

class FormatsTest : public QObject {
    Q_OBJECT

    static Inspection read(const std::string& bytes) {
        return inspect({"a.csv", bytes}, {}, *Zone::named("Europe/Amsterdam"));
    }

    /// The format, the start in UTC, and each known quantity's first values.
    static QString gist(const std::string& bytes) {
        const Inspection found = read(bytes);
        const Series& first = found.columns.front().series;
        std::string text = found.data.format +
                           formatClock(Zone().clockAt(first.start), first.typical ? " %m-%d %H:%M" : " %Y-%m-%d %H:%M");
        for (const ColumnReport& column : found.columns) {
            if (column.quantity != Quantity::Unknown) {
                text += fmt::format(
                    " {}={:.4g}", infoOf(column.quantity).id,
                    fmt::join(std::span(column.series.values).first(std::min<size_t>(column.series.values.size(), 4)),
                              ","));
            }
        }
        return QString::fromStdString(text + (found.data.position
                                                  ? fmt::format(" at {:.2f},{:.2f}", found.data.position->latitude,
                                                                found.data.position->longitude)
                                                  : ""));
    }

    /// A row for each hour of a year without a leap day, given its month, day, hour from 0 and clear-sky irradiance.
    template <typename Row>
    static std::string yearOf(const Position& position, int offsetHours, const Row& row) {
        std::string text;
        for (int hour = 0; hour < 8760; ++hour) {
            const ClockTime time = newYear(2001) + std::chrono::hours(hour);
            const double up = sunAt(position, utc(2001, 1, 1, hour + 0.5 - offsetHours)).up;
            text += row(monthOf(time) + 1, static_cast<unsigned>(std::chrono::year_month_day(dayOf(time)).day()),
                        hour % 24, std::round(800 * std::max(up, 0.0))) +
                    "\n";
        }
        return text;
    }

private slots:
    static void readsEachFormat_data() {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("expected");
        const auto add = [](const char* name, const char* text, const char* expected) {
            QTest::newRow(name) << text << expected;
        };
        add("EPW",
            "LOCATION,Town,X,DEU,made up,1,50.5,6.25,1.0,200\nCOMMENTS 1,none\nDATA PERIODS,1,1,Data,Sunday,1/ "
            "1,12/31\n"
            "1999,6,1,12,60,?,7.5,6,88,97000,0,0,312,400,9999,100,0,0,0,0,220,7.0\n1999,6,1,13,60,?,99.9,6,88,97000,0,"
            "0,312,500,300,150,0,0,0,0,220,8.0\n",
            "epw 1999-06-01 10:00 ghi=400,500 dni=nan,300 dhi=100,150 temperature=7.5,nan wind_speed=7,8 at "
            "50.50,6.25");
        add("TMY3",
            "700000,\"TOWN\",NC,-5.0,36.0,-80.0,200\nDate (MM/DD/YYYY),Time (HH:MM),GHI (W/m^2),GHI source,Dry-bulb "
            "(C),Wspd (m/s)\n01/13/1988,23:00,0,1,10.0,6.2\n01/13/1988,24:00,0,1,9.0,-9900\n",
            "tmy3 1988-01-14 03:00 ghi=0,0 temperature=10,9 wind_speed=6.2,nan at 36.00,-80.00");
        add("PVGIS hourly",
            "Latitude (decimal degrees):\t55.8\nLongitude (decimal degrees):\t-4.2\nSlope: 35 deg.\nNominal power of "
            "the PV system (c-Si) (kWp):\t4.0\ntime,P,G(i),H_sun,T2m,WS10m,Int\n"
            "20230601:1111,2500.0,700.0,50.0,14.5,3.5,0.0\n20230601:1211,3000.0,800.0,55.0,15.0,4.0,0.0\n\nP: power "
            "(W)\nT2m: air (degree Celsius)\n",
            "pvgis 2023-06-01 11:00 pv_power=2.5,3 temperature=14.5,15 wind_speed=3.5,4 at 55.80,-4.20");
        add("NSRDB",
            "Source,Latitude,Longitude,Time Zone\nNSRDB,47.5,-93.0,-6\nYear,Month,Day,Hour,Minute,GHI,DHI,DNI,Wind "
            "Speed,Temperature\n2013,6,1,11,30,600,100,700,2,20\n2013,6,1,12,30,650,110,720,3,21\n",
            "nsrdb 2013-06-01 17:00 ghi=600,650 dni=700,720 dhi=100,110 temperature=20,21 wind_speed=2,3 at "
            "47.50,-93.00");
        add("Renewables.ninja",
            "# Renewables.ninja Wind power (Point API) - 55.5, 15.7\n# {\"params\": {\"lat\": \"55.5\", \"lon\": "
            "\"15.7\", \"capacity\": \"2000\", \"height\": \"130\"}}\n"
            "time,local_time,electricity\n2025-01-01 00:00,2025-01-01 01:00,1500.5\n2025-01-01 01:00,2025-01-01 "
            "02:00,900\n",
            "renewables-ninja 2025-01-01 00:00 wind_power=1500,900 at 55.50,15.70");
        add("Open-Meteo",
            "latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation\n59.3,18.1,24.0,7200,"
            "Europe/Stockholm,CEST\n\n"
            "time,wind_speed_100m (km/h),shortwave_radiation (W/m²),direct_radiation (W/m²),dew_point_2m "
            "(°C)\n2023-01-01T12:00,36,50,10,1\n2023-01-01T13:00,18,60,20,1\n\ntime,rain_sum (mm)\n2023-01-01,4\n",
            "open-meteo 2023-01-01 09:00 wind_speed=10,5 ghi=50,60 at 59.30,18.10");
        add("NASA POWER",
            "-BEGIN HEADER-\nNASA/POWER Hourly Data\nDates (month/day/year): 01/01/2025 through 01/01/2025 in "
            "LST\nLocation: Latitude  41.8   Longitude 123.4\nALLSKY_SFC_SW_DWN  All sky (MJ/hr)\n-END HEADER-\n"
            "YEAR,MO,DY,HR,ALLSKY_SFC_SW_DWN,T2M\n2025,1,1,11,1.8,-9.5\n2025,1,1,12,-999.0,-8.0\n",
            "nasa-power 2025-01-01 03:00 ghi=500,nan temperature=-9.5,-8 at 41.80,123.40");
        add("KNMI download",
            "Made-up values, as the site lays them out\n\n# STN,YYYYMMDD,   HH,   DD,   FH,    T,    Q\n\n  "
            "330,20140601,   24,  180,   70,  155,    0\n  330,20140602,    1,  180,     ,  -99,   36\n",
            "knmi 2014-06-01 23:00 wind_speed=7,nan temperature=15.5,-9.9 ghi=0,100 at 51.99,4.12");
        add("KNMI script",
            "# STN         LON(east)   LAT(north)  ALT(m)      NAME\n# 999         5.500       52.250      1.90        "
            "Town\n# STN,YYYYMMDD,HH,   FH\n  999,20140601,    1,   30\n  999,20140601,    2,   40\n",
            "knmi 2014-06-01 00:00 wind_speed=3,4 at 52.25,5.50");
        add("DWD wind",
            "STATIONS_ID;MESS_DATUM;QN_3;   F;   D;eor\n  3987;2021092601;  3;  4.5; 200;eor\n  3987;2021092602;  "
            "3;-999; 210;eor\n",
            "dwd 2021-09-26 00:00 wind_speed=4.5,nan");
        add("DWD solar",
            "STATIONS_ID;MESS_DATUM;QN_592;FD_LBERG;FG_LBERG;MESS_DATUM_WOZ;eor\n3987;2021060111:06;1;36.0;180.0;"
            "2021060112:00;eor\n3987;2021060112:05;1;72.0;216.0;2021060113:00;eor\n",
            "dwd 2021-06-01 10:00 ghi=500,600 dhi=100,200");
        add("DWD 2015",
            "Rechtswert        : 4000000 Meter\nHochwert          : 2800000 Meter\n\n RW HW MM DD HH t p WG B "
            "D\n***\n4000000 2800000  6  1 12  20.0  999  1.8  300  100\n4000000 2800000  6  1 13  21.0  999  2.0  350 "
            " 120\n",
            "dwd-try 06-01 10:00 ghi=400,470 dhi=100,120 temperature=20,21 wind_speed=1.8,2 at 52.00,10.00");
        add("DWD 2010",
            "Lage: 53°30'N <- B.  10°15'O <- L.\nRG IS MM DD HH WG t B D\n***\n 3 1 6 1 12 3.1 15.5 200 100\n 3 1 6 1 "
            "13 3.3 16.0 210 110\n",
            "dwd-try 06-01 10:00 ghi=300,320 dhi=100,110 temperature=15.5,16 wind_speed=3.1,3.3 at 53.50,10.25");
        add("ENTSO-E, older",
            "\"MTU (CET/CEST)\",\"Day-ahead Price [EUR/MWh]\",\"Currency\",\"BZN|FI\"\n\"29.03.2020 01:00 - 29.03.2020 "
            "02:00\",\"11.5\",\"EUR\"\n\"29.03.2020 02:00 - 29.03.2020 03:00\",\"\",\"\"\n\"29.03.2020 03:00 - "
            "29.03.2020 04:00\",\"6.5\",\"EUR\"\n",
            "entsoe 2020-03-29 00:00 price=0.0115,0.0065");
        add("ENTSO-E, newer",
            "\"MTU (CET/CEST)\",\"Area\",\"Sequence\",\"Day-ahead Price (EUR/MWh)\"\n\"26/10/2025 02:45:00 (CEST) - "
            "26/10/2025 02:00:00 (CET)\",\"BZN|FI\",\"Without Sequence\",\"4\"\n"
            "\"26/10/2025 02:00:00 (CET) - 26/10/2025 02:15:00 (CET)\",\"BZN|FI\",\"Without Sequence\",\"5\"\n",
            "entsoe 2025-10-26 00:45 price=0.004,0.005");
        add("SMARD, German",
            "Datum von;Datum bis;Deutschland/Luxemburg [€/MWh] Originalauflösungen\n26.03.2023 01:00;25.03.2023 "
            "02:00;1.039,5\n26.03.2023 03:00;26.03.2023 04:00;-\n26.03.2023 04:00;26.03.2023 05:00;-5,0\n",
            "smard 2023-03-26 00:00 price=1.04,nan,-0.005");
        add("SMARD, English",
            "Start date;End date;Germany/Luxembourg [€/MWh] Original resolutions\nJan 1, 2023 11:00 PM;Jan 2, 2023 "
            "12:00 AM;1,200.50\nJan 2, 2023 12:00 AM;Jan 2, 2023 1:00 AM;-1.00\n",
            "smard 2023-01-01 22:00 price=1.201,-0.001");
        add("Energinet, two areas",
            "HourUTC;HourDK;PriceArea;SpotPriceDKK;SpotPriceEUR\n2024-10-27 01:00;2024-10-27 "
            "02:00;DK1;600,5;80,0\n2024-10-27 01:00;2024-10-27 02:00;DK2;675,5;90,0\n"
            "2024-10-27 00:00;2024-10-27 02:00;DK1;450,5;60,0\n2024-10-27 00:00;2024-10-27 02:00;DK2;525,5;70,0\n",
            "energinet 2024-10-27 00:00 price=0.06,0.08 price=0.07,0.09");
        add("Nord Pool",
            "Elspot Prices in EUR/MWh;;;\n;Hours;SYS;SE1\n13-01-2019;23 - "
            "00;28,5;30\n14-01-2019;00\u00A0-\u00A001;27,5;29\n",
            "nord-pool 2019-01-13 22:00 price=0.0285,0.0275 price=0.03,0.029");
    }
    static void readsEachFormat() {
        QFETCH(const QString, text);
        QFETCH(const QString, expected);
        QCOMPARE(gist(text.toStdString()), expected);
        QCOMPARE(gist(QString(text).replace("\n", "\r\n").toStdString()), expected);
    }

    static void aMetersRegistersAreAddedAndDifferenced() {
        std::string text = "time,Import T1 kWh,Import T2 kWh,L1 max W\n";
        for (int i = 0; i < 20; ++i) {
            text += fmt::format("2024-03-19 {:02}:{:02},{},{},900\n", 5 + i / 4, 15 * (i % 4),
                                100 + 0.25 * std::min(i, 2), 200 + 0.5 * std::max(i - 2, 0));
        }
        QCOMPARE(gist(text), "smart-meter 2024-03-19 04:00 load=1,1,2,2");
    }

    static void aTypicalYearMayMixYears() {
        const Inspection found = read(
            "Latitude (decimal degrees): 52\nLongitude (decimal degrees): "
            "21\nmonth,year\n1,2014\ntime(UTC),T2m,G(h)\n" +
            yearOf({52, 21}, 0, [](size_t month, unsigned day, int hour, double ghi) {
                return fmt::format("{}{:02}{:02}:{:02}00,5,{}", month % 2 == 0 ? 2020 : 2007, month, day, hour, ghi);
            }));
        QVERIFY(found.columns.front().series.typical);
        QCOMPARE(found.columns.front().series.values.size(), 8760U);
        QCOMPARE(found.warnings.size(), 0U);
    }

    static void aLeapYearMayLeaveOutItsDay() {
        const std::string text =
            "Source,Latitude,Longitude,Time Zone\nNSRDB,40,-105,-7\nYear,Month,Day,Hour,Minute,GHI,Wind Speed\n" +
            yearOf({40, -105}, -7, [](size_t month, unsigned day, int hour, double ghi) {
                return fmt::format("2020,{},{},{},30,{},{}", month, day, hour, ghi, day);
            });
        QCOMPARE(read(text).columns.front().missingValues, 0U);
        InputBuilder inputs(scenarioOf("time.zone = 'America/Denver'\nseries.weather = 'a'", {{"a", text}}));
        QCOMPARE(inputs.weather().windSpeed->values[59 * 24 + 3], 28.0);
        QCOMPARE(inputs.windHeightM(), 2.0);
        QCOMPARE(inputs.position().longitude, -105.0);
        CHECK_HAS(inputs.provenance().warnings.at(0), "leaves out 29 February");
    }

    static void pvwattsTellsItsClockByTheSun() {
        // Madrid's longitude is that of Greenwich, but its clock is an hour ahead. West is positive here.
        const std::string text =
            "PVWatts: Hourly PV Performance Data\nLat (deg N):,40.4\nLong (deg W):,3.7\nDC System Size "
            "(kW):,4\nMonth,Day,Hour,Beam Irradiance (W/m^2),Diffuse Irradiance (W/m^2),AC System Output (W)\n" +
            yearOf({40.4, -3.7}, 1,
                   [](size_t month, unsigned day, int hour, double ghi) {
                       return fmt::format("{},{},{},0,{},{}", month, day, hour, ghi, 4 * ghi);
                   }) +
            "Totals, , ,1,2,3\n";
        const Inspection found = inspect({"a.csv", text}, {}, *Zone::named("Asia/Tokyo"));
        QCOMPARE(found.data.zone.name(), "UTC+01:00");
        QCOMPARE(found.data.position->longitude, -3.7);
        const auto pvKwh = [&](const std::string& options) {
            return sum(
                InputBuilder(scenarioOf("pv.peak_kw = 100\nseries.pv = { file = 'a'" + options + " }", {{"a", text}}))
                    .pvKw());
        };
        CHECK_NEAR(pvKwh(", size = 'follow'") / pvKwh(""), 25, 1e-9);
    }

    static void warnsWhenDaylightDisagreesWithTheSun() {
        const auto warnings = [](int offsetHours) {
            return read("LOCATION,Town,X,X,X,1,50,15,1,0\nDATA PERIODS,1,1\n" +
                        yearOf({50, 15}, offsetHours,
                               [](size_t month, unsigned day, int hour, double ghi) {
                                   return fmt::format("1999,{},{},{},0,?,5,0,0,0,0,0,0,{},0,0,0,0,0,0,0,3", month, day,
                                                      hour + 1, ghi);
                               }))
                .warnings;
        };
        QCOMPARE(warnings(1).size(), 0U);
        CHECK_HAS(warnings(2).at(0), "Daylight comes 1.0 hours later than the sun");
    }

    static void anotherCurrencyIsRefused() {
        const Scenario scenario = scenarioOf(
            "series.import_price = 'a'",
            {{"a", "Elspot Prices in DKK/MWh\n;Hours;DK1\n13-01-2019;00 - 01;0,5\n13-01-2019;01 - 02;0,6\n"}});
        CHECK_REFUSES(buildInputs(scenario), "has prices in DKK, but the scenario is in EUR");
    }
};

CAPP_SUITE(FormatsTest);

}  // namespace capp::testing

#include "formats_test.moc"
