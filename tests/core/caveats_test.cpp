#include "tests/support/bare_site.h"

namespace capp::testing {

class CaveatsTest : public QObject {
    Q_OBJECT

    static bool tells(const Scenario& scenario, std::string_view words) {
        return findingsText(scenario).find(words) != std::string::npos;
    }

    /// For 2014, with a value for each so many minutes.
    static std::string table(const std::string& heading, int minutes, const std::function<double(int)>& valueAt) {
        std::string text = "time," + heading + "\n";
        for (int k = 0; k < 8760 * 60 / minutes; ++k) {
            text += fmt::format("{},{}\n", Zone::named("UTC")->iso(utc(2014, 1, 1) + std::chrono::minutes(k * minutes)),
                                valueAt(k));
        }
        return text;
    }

private slots:
    static void manyHomesOnOneMeter() {
        const Scenario site =
            bare({"households.count=25", "tariff.charges_eur_per_kwh=0.05"}, "series.pv = { file = 'pv', unit = 'kW' }",
                 {{"pv", table("pv", 60, [](int /*k*/) { return 4; })}});
        CHECK_HAS(findingsText(site), "The 25 homes are billed as one meter");
        CHECK_HAS(findingsText(site), "up to 5,256 € a year");  // 35,040 kWh at 0.15 €
        QVERIFY(!tells(with(site, {"households.count=1"}), "one meter"));
        QVERIFY(!tells(bare(), "one meter"));
    }

    static void moreCo2() {
        QVERIFY(tells(bare({"grid.import_price=2", "generator.max_kw=10"}), "CO₂ rises"));
        QVERIFY(!tells(bare({"pv.peak_kw=10"}), "CO₂ rises"));
    }

    static void syntheticOrMildWeather() {
        QVERIFY(tells(bare({"pv.peak_kw=10"}), "weather are synthetic"));
        const auto withAir = [](double celsius) {
            return bare({"households.heat_pump_share=0.1"}, "series.weather = 'air'",
                        {{"air", table("temperature (°C)", 60, [=](int k) { return k / 24 == 200 ? -3 : celsius; })}});
        };
        CHECK_HAS(findingsText(withAir(8)),
                  "one mild year, whose winter was 2.6 K warmer than usual and whose coldest day averaged -3.0 °C");
        CHECK_HAS(findingsText(withAir(4)), "one year, whose coldest day averaged -3.0 °C");
    }

    static void aDemandChargeOnMeansOfAFinerMeter() {
        const Scenario site =
            bare({"tariff.peak_eur_per_kw_month=10"}, "load.shop.series = { file = 'shop', unit = 'kW' }",
                 {{"shop", table("shop", 15, [](int k) { return k % 4 == 0 ? 20 : 4; })}});
        CHECK_HAS(findingsText(site),
                  "hourly means, but the meter's file has steps of 15 minutes and peaks 150 % higher");
        QVERIFY(!tells(with(site, {"time.step_minutes=15"}), "demand charge is taken"));
        QVERIFY(!tells(with(site, {"tariff.peak_eur_per_kw_month=0"}), "demand charge is taken"));
    }

    static void dutchChargesAreNamed() {
        CHECK_HAS(findingsText(bare()), "74 €/kW a year on the connection and 0.025 €/kWh on import");
        QVERIFY(!tells(bare({"tariff.peak_eur_per_kw_month=1"}), "Dutch network"));
    }
};

CAPP_SUITE(CaveatsTest);

}  // namespace capp::testing

#include "caveats_test.moc"
