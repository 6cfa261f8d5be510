#include "core/common/datasets.h"
#include "core/common/numerics.h"
#include "core/profiles/input_builder.h"
#include "core/profiles/pv.h"
#include "core/profiles/seasons.h"
#include "core/profiles/synthetic_trips.h"
#include "core/profiles/synthetic_weather.h"
#include "core/results/plots.h"
#include "tests/support/testing.h"

namespace capp::testing {

class ProfilesTest : public QObject {
    Q_OBJECT

    static std::vector<double> dailyMeans(const std::vector<double>& hourly) {
        std::vector<double> days;
        for (size_t day = 0; day < hourly.size() / 24; ++day) {
            days.push_back(mean(std::span(hourly).subspan(24 * day, 24)));
        }
        return days;
    }

    /// Each day over the mean of the 31 round it.
    static std::vector<double> ratios(const std::vector<double>& days) {
        std::vector<double> found;
        for (size_t day = 15; day + 15 < days.size(); ++day) {
            found.push_back(days[day] / mean(std::span(days).subspan(day - 15, 31)));
        }
        return found;
    }

private slots:
    static void theSunStandsWhereGeometrySays() {
        // At noon on midsummer's day it is 90° − 52° + 23.44° high; on 3 November it is 16.4 minutes early.
        CHECK_NEAR(std::asin(sunAt({52, 0}, utc(2014, 6, 21, 12.03)).up) / radiansPerDegree, 61.44, 0.02);
        CHECK_NEAR(sunAt({52, 0}, utc(2014, 11, 3, 12 - 16.4 / 60)).east, 0, 1e-3);
        QVERIFY(sunAt({-33, 151}, utc(2014, 6, 21, 2)).north > 0.8);
    }

    static void pvByHand() {
        QCOMPARE(diffuseFraction(0.1), 0.991);
        CHECK_NEAR(diffuseFraction(0.5), 0.6592, 1e-4);
        const PvArray array{
            .peakKw = 10, .tiltDeg = 30, .lossFraction = 0.1, .inverterEfficiency = 0.96, .dcAcRatio = 1.25};
        // A beam square on the panel, and the ground's fifth of the 866 W/m² over the (1 − cos 30°)/2 of it that is
        // seen.
        const Sun sun{.east = 0, .north = -0.5, .up = std::sqrt(0.75), .normalWPerM2 = 1361};
        CHECK_NEAR(onPlane(array, sun, {866, 1000, 0}).total, 1000 + 0.2 * 866 * 0.066987, 0.1);
        // Without wind the cell is 500/25 K above the air, so at 25 °C.
        CHECK_NEAR(acPowerKw(array, {500, 500}, 5, 0), 10 * 0.5 * 0.9 * 0.96, 1e-9);
        QVERIFY(acPowerKw(array, {500, 500}, 35, 0) < 0.9 * acPowerKw(array, {500, 500}, 5, 0));
        QCOMPARE(acPowerKw(array, {1200, 1200}, -20, 10), 8.0);
    }

    static void windByHand() {
        CHECK_NEAR(shearFactor(40, 10, 0.5), 2, 1e-12);
        const WindFarm farm({{2, 4, 10, 20}, {-10, 10, 50, 40}}, 200, 2);
        QCOMPARE(farm.powerKw(7), 120.0);
        QCOMPARE(farm.powerKw(2.5), 0.0);
        QCOMPARE(farm.powerKw(20.1), 0.0);
        QCOMPARE(farm.output({utc(2014, 1, 1), Seconds(3600), {5}}).values.front(), 200.0);
    }

    static void weatherHasItsClimatesStatistics_data() {
        QTest::addColumn<QString>("climate");
        QTest::addColumn<QList<double>>("figures");
        // Wind: mean, January, Weibull k, autocorrelation at 1, 6 and 24 h. Sun: kWh/m², daily sd. Air: mean, sd,
        // persistence.
        QTest::newRow("coast") << "dutch-coast"
                               << QList{7.11, 8.14, 2.27, 0.94, 0.71, 0.34, 1128.4, 0.40, 11.4, 2.9, 0.78};
        QTest::newRow("hamburg") << "hamburg" << QList{3.75, 4.26, 1.79, 0.89, 0.61, 0.36, 943.8, 0.50, 9.5, 3.3, 0.73};
    }
    static void weatherHasItsClimatesStatistics() {
        QFETCH(const QString, climate);
        QFETCH(const QList<double>, figures);
        constexpr std::uint64_t years = 8;
        std::vector<double> found(11);
        for (std::uint64_t seed = 1; seed <= years; ++seed) {
            const Weather weather =
                syntheticWeather(climate.toStdString(), climatePosition(climate.toStdString()), seed);
            const std::vector<double>& wind = weather.windSpeed->values;
            const auto light = ratios(dailyMeans(weather.ghi->values));
            std::vector<double> warmth = dailyMeans(weather.temperature->values);
            std::ranges::transform(warmth, smoothDaily(figureList("climate." + climate.toStdString() + ".air_c"), 2001),
                                   warmth.begin(), std::minus());
            const std::vector year{mean(wind),
                                   monthlyMeans(*weather.windSpeed)[0],
                                   std::pow(standardDeviation(wind) / mean(wind), -1.086),
                                   autocorrelation(wind, 1),
                                   autocorrelation(wind, 6),
                                   autocorrelation(wind, 24),
                                   sum(weather.ghi->values) / 1000,
                                   standardDeviation(light),
                                   mean(weather.temperature->values),
                                   standardDeviation(warmth),
                                   autocorrelation(warmth, 1)};
            std::ranges::transform(found, year, found.begin(),
                                   [](double total, double each) { return total + each / years; });
        }

        const std::vector tolerance{0.03, 0.05, 0.12, 0.02, 0.04, 0.05, 3.0, 0.05, 0.15, 0.15, 0.06};
        for (size_t i = 0; i < found.size(); ++i) {
            CHECK_NEAR(found[i], figures[static_cast<qsizetype>(i)], tolerance[i]);
        }
    }

    static void demandHasTheProfilesShape() {
        std::vector<double> kw = InputBuilder({}).loadKw();
        kw.resize(8760);
        CHECK_NEAR(sum(kw), 680'000, 1);
        CHECK_NEAR(100 * sum(std::span(kw).first(744)) / sum(kw), 10.07, 0.1);
        CHECK_NEAR(std::ranges::max(kw) / mean(kw), 2.16, 0.15);
        const std::vector<double> winter = meanByHour(Scenario().timeAxis(), 0, std::span(kw).first(1416));
        CHECK_NEAR(winter[3] / mean(kw), 0.49, 0.04);
        CHECK_NEAR(winter[19] / mean(kw), 1.97, 0.08);
    }

    static void tripsHaveTheSurveysStatistics() {
        TripGenerator generator(Zone(), 1);
        std::vector<double> departures;
        std::vector<double> arrivals;
        std::vector<double> km;
        for (size_t car = 0; car < 200; ++car) {
            for (const Trip& trip : generator.tripsOf(car, 53, newYear(2014), newYear(2015) - std::chrono::days(2))) {
                km.push_back(trip.km);
                if (std::chrono::weekday(dayOf(Zone().clockAt(trip.departure))).iso_encoding() <= 5) {
                    departures.push_back(hourOf(Zone().clockAt(trip.departure)));
                    arrivals.push_back(departures.back() + inHours(trip.arrival - trip.departure));
                }
            }
        }
        CHECK_NEAR(sum(km) / (200 * 364), 53, 1);
        QVERIFY(std::ranges::max(km) <= 400);
        CHECK_NEAR(1 - static_cast<double>(departures.size()) / (200 * 260), 0.35, 0.01);
        CHECK_NEAR(boxOf(departures).median, 9.0, 0.2);
        CHECK_NEAR(boxOf(departures).upperQuartile, 12.2, 0.3);
        CHECK_NEAR(boxOf(arrivals).median, 17.5, 0.4);
    }

    static void aNewSizeLeavesTheRestOfTheYearAsItWas() {
        const Inputs usual = buildInputs(with({}, {"time.days=20"}));
        const Inputs bigger = buildInputs(with({}, {"time.days=20", "fleet.cars=51", "pv.peak_kw=20"}));
        QCOMPARE(bigger.windKw, usual.windKw);
        QCOMPARE(bigger.forecastErrorKw, usual.forecastErrorKw);
        CHECK_NEAR(sum(bigger.pvKw), 2 * sum(usual.pvKw), 1e-9);
        QVERIFY(std::ranges::equal(bigger.schedule.journeysOf(7), usual.schedule.journeysOf(7), {}, &Journey::fuelKg,
                                   &Journey::fuelKg));
        QVERIFY(buildInputs(with({}, {"time.days=20", "time.seed=2"})).windKw != usual.windKw);
    }
};

CAPP_SUITE(ProfilesTest);

}  // namespace capp::testing

#include "profiles_test.moc"
