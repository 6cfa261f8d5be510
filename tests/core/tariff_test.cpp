// Bills by hand, records of the Utility Rate Database, and what control makes of them.
#include <fmt/format.h>

#include "core/common/text.h"
#include "core/devices/grid/grid.h"
#include "core/systems/tariff_starts.h"
#include "tests/support/bare_site.h"

namespace capp::testing {

class TariffTest : public QObject {
    Q_OBJECT

    /// January, with 7,440 kWh.
    static Scenario january(std::initializer_list<std::string> settings) {
        return with(bare({"time.days=31", "control.strategy=rules"}), settings);
    }

    static Scenario recorded(const std::string& json) {
        return bare({"time.days=31", "control.strategy=rules", "economics.currency=USD"}, "series.tariff = 'rate.json'",
                    {{"rate.json", json}});
    }

    /// January to March, with the power that each day and hour has.
    static SeriesSource quarterOf(const char* heading, const std::function<double(int day, int hour)>& kwAt) {
        std::string csv = fmt::format("time,{}\n", heading);
        for (int step = 0; step < 90 * 24; ++step) {
            csv += fmt::format("{},{}\n", formatClock(newYear(2014) + std::chrono::hours(step), "%Y-%m-%d %H:%M"),
                               kwAt(step / 24, step % 24));
        }
        return {std::make_shared<const DataFile>(DataFile{"quarter.csv", csv})};
    }

    static Scenario quarter(const std::function<double(int day, int hour)>& loadKwAt,
                            std::initializer_list<std::string> settings) {
        Scenario scenario = bare({"time.days=90", "control.strategy=rules"});
        scenario.set("series.load", quarterOf("load_kw", loadKwAt));
        return with(scenario, settings);
    }

private slots:
    static void energyTiersGoByTheDayMonthOrYear() {
        const auto bill = [](const char* period, const char* bound) {
            return figure(
                january({fmt::format("tariff.tier_period={}", period), fmt::format("tariff.tier_kwh=[{}]", bound),
                         "tariff.tier_eur_per_kwh=[0, 0.05]", "tariff.vat_percent=20"}),
                "bill_eur");
        };
        CHECK_NEAR(bill("day", "100"), 1.2 * (744 + 0.05 * (7440 - 3100)), 1e-6);
        CHECK_NEAR(bill("month", "5000"), 1.2 * (744 + 0.05 * 2440), 1e-6);
        CHECK_NEAR(bill("year", "12000"), 1.2 * (744 + 0.05 * 6440), 1e-6);
    }

    static void eachHomeHasItsOwnTiersAndFixedCharge() {
        CHECK_NEAR(figure(january({"households.count=10", "tariff.metering=separate", "tariff.tier_kwh=[500]",
                                   "tariff.tier_eur_per_kwh=[0, 0.05]", "tariff.home_fixed_eur_per_year=365"}),
                          "bill_eur"),
                   744 + 0.05 * 2440 + 10 * 31, 1e-6);
    }

    static void eachDemandPeriodPaysOnItsOwnPeak() {
        // Day 3 is a Saturday.
        const auto kwAt = [](int day, int hour) {
            return day == 3 && hour == 17 ? 50 : day == 0 && hour == 17 ? 30 : 10;
        };
        const Scenario site = quarter(kwAt, {"time.days=31", "tariff.peak_eur_per_kw_month=2",
                                             "tariff.peak_by_time=[{days='mon-fri', hours='16-21', value=7}]"});
        CHECK_NEAR(figure(site, "peak_charge_eur"), 2 * 50 + 7 * 30, 1e-6);
        CHECK_NEAR(figure(with(site, {"tariff.holidays='01-01'"}), "peak_charge_eur"), 2 * 50 + 7 * 10, 1e-6);
    }

    static void aRatchetWrapsRoundTheRun() {
        const auto kwAt = [](int day, int hour) { return day == 80 && hour == 0 ? 60 : 10; };
        const Scenario site = quarter(kwAt, {"tariff.peak_eur_per_kw_month=1", "tariff.ratchet_percent=50"});
        CHECK_NEAR(figure(site, "peak_charge_eur"), 30 + 30 + 60, 1e-6);
        CHECK_NEAR(figure(with(site, {"tariff.ratchet_months_back=1"}), "peak_charge_eur"), 30 + 10 + 60, 1e-6);
        CHECK_NEAR(figure(with(site, {"tariff.ratchet_months=[2]"}), "peak_charge_eur"), 10 + 10 + 60, 1e-6);
    }

    static void netMeteringCarriesASurplusAndPaysWhatIsLeft() {
        // January leaves 7,440 kWh over, February takes 3,360 of them, and March 3,720.
        Scenario site = quarter([](int /*day*/, int /*hour*/) { return 5; },
                                {"tariff.net_metering=true", "tariff.surplus_eur_per_kwh=0.02"});
        site.set("series.wind", quarterOf("wind_kw", [](int day, int /*hour*/) { return day < 31 ? 15 : 0; }));
        CHECK_NEAR(figure(with(site, {"tariff.settle_month=3"}), "bill_eur"), -0.02 * 360, 1e-6);
        CHECK_NEAR(figure(with(site, {"tariff.settle_month=2"}), "bill_eur"), -0.02 * 4080 + 372, 1e-6);
    }

    static void aLowBillIsRaisedToTheMinimum() {
        CHECK_NEAR(figure(january({"tariff.minimum_eur_per_month=800"}), "bill_eur"), 800, 1e-6);
        CHECK_NEAR(figure(january({"tariff.minimum_eur_per_month=700"}), "bill_eur"), 744, 1e-6);
    }

    static void aRecordIsBilledAndWhatIsLeftOutIsNamed() {
        const Result result = simulate(
            recorded(R"({"items": [{"energyratestructure": [[{"rate": 0.1, "adj": 0.02, "max": 4000}, {"rate": 0.2}]],
            "flatdemandstructure": [[{"rate": 5, "max": 4}, {"rate": 3}]], "fixedchargefirstmeter": 2, "fixedchargeunits": "$/day", "demandreactivepowercharge": 0.5}]})"));
        CHECK_NEAR(figureValue(figuresOf(result), "bill_eur"), 480 + 688 + 38 + 62, 1e-6);
        CHECK_HAS(joined(result.provenance.warnings, "\n"), "leaves out its \"demandreactivepowercharge\"");
    }

    static void aBadRecordIsRefusedWithItsPlace() {
        const auto refusal = [](const std::string& json) { return refusalOf([&] { simulate(recorded(json)); }); };
        CHECK_HAS(refusal("{\n\"energyratestructure\": [[{\"rate\": }]]}"),
                  "rate.json: line 2: this is not valid JSON");
        CHECK_HAS(refusal(R"({"energyratestructure": [[{"rate": "much"}]]})"),
                  "energyratestructure[0][0].rate must be a number");
        CHECK_HAS(refusal(R"({"energyratestructure": [[{"rate": 1}], [{"rate": 2}]]})"),
                  "energyweekdayschedule must be a list of 12");
        CHECK_HAS(refusal(R"({"items": [{"label": "a"}, {"label": "b"}]})"), "it holds 2 rates");
        CHECK_HAS(refusal("{\"name\": " + std::string(1'000'000, '[')), "nested more than 12 deep, at \"name\"");
        CHECK_HAS(refusal(std::string(6'000'000, ' ')), "a tariff may have");
        CHECK_HAS(refusalOf([] { january({"tariff.tier_kwh=[10]"}); }), "tariff.tier_eur_per_kwh needs 2 prices");
        CHECK_HAS(refusalOf([] { january({"tariff.holidays='02-30'"}); }), "is no date");
    }

    static void thePlantSellsWhatTheHomesBuy() {
        std::string sun = "time,pv_kw\n";
        for (int hour = 0; hour < 7 * 24; ++hour) {
            sun += fmt::format("2014-01-{:02} {:02}:00,{}\n", 1 + hour / 24, hour % 24, hour % 24 == 12 ? 16 : 0);
        }
        const Scenario site =
            bare({"pv.peak_kw=16", "grid.export_price=0.04", "tariff.metering=separate",
                  "tariff.sharing_relief_eur_per_kwh=0.01", "tariff.plant.export_fee_eur_per_kwh=0.005"},
                 "series.pv = { file = 'sun', capacity_kw = 16 }", {{"sun", sun}});
        const Figures figures = figuresOf(simulate(site));
        CHECK_NEAR(figureValue(figures, "shared_kwh"), 70, 1e-6);
        CHECK_NEAR(figureValue(figures, "bill_eur"), 168 - 7 * 16 * 0.035 - 0.7, 1e-6);
        CHECK_NEAR(figure(with(site, {"pv.meter=homes"}), "bill_eur"), 161 - 7 * 6 * 0.04, 1e-6);
    }

    static void aBatteryServesOnlyTheMeterThatItIsBehind() {
        const Scenario site = bare({"tariff.metering=separate", "battery.capacity_kwh=40", "battery.max_kw=10",
                                    "battery.initial_fraction=0", "tariff.charges_by_time=[{hours='17-21', value=0.4}]",
                                    "control.balancing=all", "control.storage_values=learned"});
        const double idleEur = 168 + 7 * 40 * 0.4;
        CHECK_NEAR(figure(site, "bill_eur"), idleEur, 0.5);
        for (const char* strategy : {"control.strategy=robust", "control.strategy=tuned-rules"}) {
            QCOMPARE_LT(figure(with(site, {"battery.meter=homes", strategy}), "bill_eur"), idleEur - 60);
        }
    }

    static void plansShaveThePeakOfThePeriodThatIsCharged() {
        const auto kwAt = [](int /*day*/, int hour) { return hour == 10 ? 60 : hour == 18 ? 40 : 10; };
        const Scenario site = quarter(
            kwAt, {"time.days=31", "control.strategy=robust", "control.balancing=all", "control.horizon_steps=24",
                   "battery.capacity_kwh=30", "battery.max_kw=30", "tariff.peak_by_time=[{hours='16-21', value=20}]"});
        QCOMPARE_LT(figure(site, "peak_charge_eur"), 20 * 15);
    }

    static void everyStartingPointGivesItsPublishedPrice() {
        const std::array prices{"0.268 €", "0.353 €", "0.249 £", "on average"};
        QCOMPARE(internal::tariffStarts().size(), prices.size());
        for (size_t i = 0; i < prices.size(); ++i) {
            const Scenario site = internal::withTariff(january({"tariff.ratchet_percent=80", "economics.currency=CHF"}),
                                                       internal::tariffStarts()[i]);
            QVERIFY(!site.isSet("tariff.ratchet_percent"));
            CHECK_HAS(internal::allInPriceWords(site), prices.at(i));
        }
    }
};

CAPP_SUITE(TariffTest);

}  // namespace capp::testing

#include "tariff_test.moc"
