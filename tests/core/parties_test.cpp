// Who pays and who gains, and an owner's figures after loan and tax.
#include <fmt/format.h>

#include "core/neighbourhood/party_views.h"
#include "core/report/compose.h"
#include "core/report/scenes.h"
#include "tests/support/audit.h"
#include "tests/support/bare_site.h"
#include "tests/support/random_scenario.h"

namespace capp::testing {

class PartiesTest : public QObject {
    Q_OBJECT

    /// Ten homes use 87,600 kWh a year at 0.10. Panels give 5 kW throughout, which saves 4,380 a year, and cost 20,000
    /// for ten years.
    static Scenario panels(std::initializer_list<std::string> settings = {}) {
        std::string sun = "time,pv_kw\n";
        for (int hour = 0; hour < 7 * 24; ++hour) {
            sun += fmt::format("2014-01-{:02} {:02}:00,5\n", 1 + hour / 24, hour % 24);
        }
        return with(
            bare({"households.count=10", "pv.peak_kw=5", "cost.pv_eur=4000", "cost.pv_life_years=10",
                  "cost.pv_upkeep_percent=0", "economics.project_years=10", "economics.discount_percent=0",
                  "economics.connection_eur_per_kw=0", "economics.network_eur_per_kwh=0", "grid.existing_kw=80"},
                 "series.pv = { file = 'sun', capacity_kw = 5 }", {{"sun", sun}}),
            settings);
    }

private slots:
    static void theOperatorSellsAtWhatTheHomesPaid() {
        const internal::Parties parties = economicsOf(simulate(panels())).parties;
        CHECK_NEAR(parties.savingOf(Party::Operator), 2380, 1e-6);
        CHECK_NEAR(parties.homeBeforeEur, 876, 1e-6);
        CHECK_NEAR(parties.homeAfterEur, 876, 1e-6);
        QCOMPARE(parties.prices.size(), 1U);
        CHECK_NEAR(parties.prices.front().least, (4380 + 2000) / 87600.0, 1e-9);
        CHECK_NEAR(parties.prices.front().most, 0.1, 1e-9);
        CHECK_HAS(internal::tellFairPrices(parties), "if the internal price of electricity is 0.073 to 0.100 €/kWh.");
        CHECK_NEAR(figure(panels({"parties.electricity_eur_per_kwh=0.09"}), "home_cost_eur"), 788.4, 1e-6);
        CHECK_NEAR(figure(panels({"pv.owner=residents"}), "residents_saving_eur"), 2380, 1e-6);
    }

    static void whereNoPriceSparesEverybodyItSaysByHowMuch() {
        const internal::Parties parties = economicsOf(simulate(panels({"cost.pv_eur=10000"}))).parties;
        CHECK_NEAR(parties.prices.front().shortEur, 620, 1e-6);
        CHECK_HAS(internal::tellFairPrices(parties), "620 € a year short");
    }

    static void theReliefOnSharedEnergyIsWhatThereIsToShare() {
        const internal::Parties parties =
            economicsOf(simulate(panels({"tariff.metering=separate", "grid.export_price=0.03",
                                         "tariff.sharing_relief_eur_per_kwh=0.04"})))
                .parties;
        CHECK_NEAR(parties.savingOf(Party::Operator), 0.07 * 43800 - 2000, 1e-6);
        CHECK_NEAR(parties.prices.front().least, 2000 / 43800.0 - 0.03, 1e-9);
        CHECK_NEAR(parties.prices.front().most, 0.04, 1e-9);
    }

    static void oneHomeOwnsItsOwnPanels() {
        QVERIFY(!internal::hasSeveralParties(economicsOf(simulate(panels({"households.count=1"}))).parties));
    }

    static void savingsAddUpAndAnInternalPriceOnlyMovesThem() {
        int moved = 0;
        for (std::uint64_t seed = 1; seed <= 16; ++seed) {
            const Scenario scenario = withRandomTerms(randomHeatedSite(seed, 4), seed);
            const Result result = simulate(scenario);
            const Result other =
                simulate(with(scenario, {"parties.electricity_eur_per_kwh=0.31", "parties.shared_eur_per_kwh=0.2",
                                         "parties.heat_eur_per_kwh=0.4", "parties.hydrogen_eur_per_kg=3",
                                         "parties.car_eur_per_kwh=0.5"}));
            QCOMPARE(QString::fromStdString(fmt::format("{}: {}", seed, auditedRun(scenario).fault)),
                     QString("%1: ").arg(seed));
            QVERIFY(std::ranges::all_of(result.steps.names(), [&](const std::string& name) {
                return std::ranges::equal(result.steps[name], other.steps[name]);
            }));
            const Economics first = economicsOf(result);
            const Economics second = economicsOf(other);
            QCOMPARE(second.savingEur, first.savingEur);
            for (const Economics* money : {&first, &second}) {
                double eur = 0;
                std::ranges::for_each(money->parties.accounts,
                                      [&](const internal::PartyAccount& each) { eur += each.savingEur(); });
                CHECK_NEAR(eur, money->savingEur, 1e-3 + 1e-9 * std::abs(money->annualEur));
            }
            moved += std::abs(first.parties.savingOf(Party::Residents) - second.parties.savingOf(Party::Residents)) > 1
                         ? 1
                         : 0;
        }
        QCOMPARE_GE(moved, 4);
    }

    static void aLoanAndTaxByHand() {
        const internal::AfterTax money =
            economicsOf(simulate(panels({"finance.loan_percent=50", "finance.loan_rate_percent=10",
                                         "finance.loan_years=2", "finance.income_tax_percent=25",
                                         "finance.tax_credit_percent=20", "finance.inflation_percent=5"})))
                .afterTax;
        const double paymentEur = 10000 * 0.1 / (1 - 1 / 1.21);
        CHECK_NEAR(money.years[0].flowEur, -10000, 1e-6);
        CHECK_NEAR(money.years[1].flowEur, 0.75 * 4380 - paymentEur + 0.25 * (1000 + 1800) + 4000, 1e-6);
        CHECK_NEAR(money.years[3].flowEur, 0.75 * 4380 * 1.05 * 1.05 + 0.25 * 1800, 1e-6);
        CHECK_NEAR(money.leastDebtCover, 4380 / paymentEur, 1e-9);
        CHECK_HAS(internal::tellAfterTax(money),
                  "least in year 1, at 0.76, so that year's saving does not pay the loan");
    }

    static void withoutTermsTheOwnersFiguresAreTheEquipments() {
        const Figures figures = figuresOf(simulate(panels({"economics.discount_percent=4"})));
        CHECK_NEAR(figureValue(figures, "after_tax_npv_eur"), figureValue(figures, "equipment_npv_eur"), 1e-6);
        CHECK_NEAR(figureValue(figures, "equity_irr_percent"), figureValue(figures, "irr_percent"), 1e-6);
    }

    static void aLoanThatOutlastsTheProjectIsRepaidAtItsEnd() {
        const Economics money = economicsOf(
            simulate(panels({"finance.loan_percent=100", "finance.loan_rate_percent=0", "finance.loan_years=20"})));
        CHECK_NEAR(money.afterTax.years.back().paymentEur, 11000, 1e-6);
        CHECK_NEAR(money.afterTax.npvEur, money.equipmentNpvEur, 1e-6);
        QVERIFY(std::isnan(money.afterTax.equityReturnPercent));
        CHECK_HAS(refusalOf([] { panels({"finance.depreciation_percent=[60, 60]"}); }), "adds up to 120 %");
    }

    static void vatIsAddedToEquipment() {
        CHECK_NEAR(figure(panels({"economics.equipment_vat_percent=21"}), "capital_eur"), 24200, 1e-6);
    }

    static void theReportAndThePresentationTellIt() {
        const auto result = std::make_shared<const Result>(simulate(panels()));
        const Report report = composeReport({.result = result}, {.sections = {"parties"}});
        CHECK_HAS(std::get<Paragraph>(report.sections.at(0).blocks.at(0)).text,
                  "the residents break even and the operator gains 2,380 €");
        CHECK_HAS(scenesOf(result).back().caption, "The mean home pays 876 € a year");
    }
};

CAPP_SUITE(PartiesTest);

}  // namespace capp::testing

#include "parties_test.moc"
