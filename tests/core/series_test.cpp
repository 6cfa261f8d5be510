#include <numeric>

#include "core/common/numerics.h"
#include "core/profiles/input_builder.h"
#include "core/series/placement.h"
#include "tests/support/testing.h"

namespace capp::testing {

class SeriesTest : public QObject {
    Q_OBJECT

    /// Each value is its own index.
    static Series counting(Instant start, size_t hours) {
        Series series{start, std::chrono::hours(1), std::vector<double>(hours)};
        std::iota(series.values.begin(), series.values.end(), 0);
        return series;
    }

private slots:
    static void aRunHasEqualStepsThroughAClockChange() {
        const TimeAxis axis = scenarioOf("time.start = 2014-03-30\ntime.days = 1").timeAxis();
        QCOMPARE(axis.count, 24U);
        QCOMPARE(axis.zone.iso(axis.at(1)), "2014-03-30T01:00:00+01:00");
        QCOMPARE(axis.zone.iso(axis.at(2)), "2014-03-30T03:00:00+02:00");
    }

    static void tariffsFollowTheLocalClock() {
        const auto prices = InputBuilder(scenarioOf("time.start = 2014-03-30\ntime.days = 1")).price("export_price");
        QCOMPARE(prices[5], -0.2);  // 06:00, since the clock has skipped an hour
        QCOMPARE(prices[6], 0.0);
    }

    static void resamplingKeepsEnergy() {
        const Series series{utc(2014, 1, 1), std::chrono::minutes(20), {3, 6, 9, 12, 0, 3}};
        const Placement placement(series, Zone(), Alignment::ByDate);
        QCOMPARE(placement.resample({series.start, std::chrono::hours(1), 2, Zone()}), std::vector({6.0, 5.0}));
        QCOMPARE(placement.resample({series.start, std::chrono::minutes(30), 4, Zone()}),
                 std::vector({4.0, 8.0, 8.0, 2.0}));
    }

    static void weatherFromAnotherYearKeepsItsDates() {
        const Series leapYear = counting(utc(2020, 1, 1), 8784);
        const auto placed = Placement(leapYear, Zone(), Alignment::ByDate)
                                .resample({utc(2014, 3, 1), std::chrono::hours(1), 1, Zone()});
        QCOMPARE(placed.at(0), 60 * 24.0);
    }

    static void demandFromAnotherYearKeepsItsWeekdays() {
        // 10 June 2014 is a Tuesday, and the nearest Tuesday of 2019 is 11 June: day 161 from 0.
        const Series series = counting(utc(2019, 1, 1), 8760);
        QCOMPARE(Placement(series, Zone(), Alignment::ByWeekday)
                     .resample({utc(2014, 6, 10, 5), std::chrono::hours(1), 1, Zone()})
                     .at(0),
                 161 * 24.0 + 5);
    }

    static void aYearWrapsRound() {
        const Series series = counting(utc(2014, 1, 1), 8760);
        QCOMPARE(Placement(series, Zone(), Alignment::ByDate)
                     .resample({utc(2013, 12, 31, 23), std::chrono::hours(1), 2, Zone()}),
                 std::vector({8759.0, 0.0}));
    }

    static void aShortSeriesIsRefusedWithItsDates() {
        const Scenario scenario = scenarioOf("time.days = 2\nseries.load = 'a.csv'",
                                             {{"a.csv", "time,load_kw\n2014-01-01T00:00,1\n2014-01-01T01:00,2\n"}});
        CHECK_REFUSES(buildInputs(scenario),
                      "series.load: a.csv: the series runs from 1 Jan 2014 00:00 to 1 Jan 2014 02:00, which does not "
                      "cover the run");
    }

    static void aBareColumnStartsOnNewYearInStandardTime() {
        std::string column;
        for (int hour = 0; hour < 8760; ++hour) {
            column += std::to_string(hour) + "\n";
        }
        const Scenario scenario =
            scenarioOf("time.start = 2014-07-01\ntime.days = 1\nseries.load = 'a.txt'", {{"a.txt", column}});
        QCOMPARE(InputBuilder(scenario).loadKw().front(), 181 * 24.0 - 1);
        const Scenario shaped = scenarioOf("series.load_shape = 'a.txt'", {{"a.txt", column}});
        CHECK_NEAR(sum(std::span<const double>(InputBuilder(shaped).loadKw()).first(8760)), 200 * 3400, 1e-3);
    }

    static void aCarIsAwayInEveryStepThatATripOverlaps() {
        const Scenario scenario =
            scenarioOf("time.days = 1\ntime.zone = 'UTC'\nfleet.cars = 1\nseries.trips = 't.csv'",
                       {{"t.csv",
                         "car,departure,arrival,km\n1,2013-12-31T22:00,2014-01-01T00:30,500\n1,2014-01-01T02:50,2014-"
                         "01-01T03:10,100\n1,2014-01-01T04:00,2014-01-01T05:00,120\n"}});
        const FleetSchedule schedule = InputBuilder(scenario).schedule();
        const std::vector<Car> cars{{.reserveKg = 1.5}};
        const FleetOutlook outlook(schedule, cars, 6);
        std::string away;
        std::vector<double> tripKg;
        for (size_t k = 0; k < 6; ++k) {
            away += outlook.at(k)[0].parked ? '.' : 'x';
            tripKg.push_back(outlook.at(k)[0].tripKg);
        }
        QCOMPARE(away, "x.xxx.");
        QCOMPARE(tripKg, std::vector({0.0, 0.0, 1.0, 0.0, 1.2, 0.0}));
        QCOMPARE(outlook.at(1)[0].floorKg, 2.2);
        QCOMPARE(outlook.at(5)[0].floorKg, 1.5);
    }
};

CAPP_SUITE(SeriesTest);

}  // namespace capp::testing

#include "series_test.moc"
