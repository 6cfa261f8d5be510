#include "core/economics/after_tax.h"

#include <algorithm>
#include <array>

#include "core/common/numerics.h"

namespace capp::internal {
namespace {

OwnerTerms ownerTermsOf(const Scenario& scenario) {
    const auto share = [&](const char* key) { return scenario.number(key) / 100; };
    return {.realRate = financeOf(scenario).rate,
            .inflation = share("finance.inflation_percent"),
            .loanShare = share("finance.loan_percent"),
            .loanRate = share("finance.loan_rate_percent"),
            .loanYears = scenario.count("finance.loan_years"),
            .tax = share("finance.income_tax_percent"),
            .credit = share("finance.tax_credit_percent")};
}

/// Of the first purchases, in a straight line over each life, by the end of that year.
double writtenOffEur(std::span<const Equipment> items, double years) {
    double eur = 0;
    for (const Equipment& item : items) {
        eur += (item.capitalEur - item.subsidyEur) * std::min(years / item.lifeYears, 1.0);
    }
    return eur;
}

/// By year. The project's last year has all that would come later.
std::vector<double> depreciatedShares(const Scenario& scenario, size_t years, std::span<const Equipment> with,
                                      std::span<const Equipment> without) {
    const auto until = [&](double year) { return writtenOffEur(with, year) - writtenOffEur(without, year); };
    const std::vector<double> typed = scenario.list("finance.depreciation_percent", 0);
    std::vector<double> shares(years + 1);
    for (size_t i = 0; i < typed.size(); ++i) {
        shares[std::min(i + 1, years)] += typed[i] / 100;
    }
    for (size_t year = 1; year <= years && typed.empty() && until(unlimited) > 0; ++year) {
        const auto end = static_cast<double>(year);
        shares[year] = (until(year == years ? unlimited : end) - until(end - 1)) / until(unlimited);
    }
    return shares;
}

}  // namespace

bool isFinanced(const Scenario& scenario) {
    return std::ranges::any_of(std::array{"finance.inflation_percent", "finance.loan_percent",
                                          "finance.income_tax_percent", "finance.tax_credit_percent"},
                               [&](const char* key) { return scenario.number(key) != 0; });
}

AfterTax afterTaxOf(const Scenario& scenario, std::span<const double> savings, std::span<const Equipment> with,
                    std::span<const Equipment> without) {
    AfterTax all{ownerTermsOf(scenario)};
    const OwnerTerms& terms = all.terms;
    std::ranges::for_each(with, [&](const Equipment& item) { all.endCreditEur += item.endCreditEur; });
    std::ranges::for_each(without, [&](const Equipment& item) { all.endCreditEur -= item.endCreditEur; });
    const size_t last = savings.size() - 1;
    const std::vector<double> shares = depreciatedShares(scenario, last, with, without);
    const double capitalEur = std::max(-savings.front(), 0.0);
    const double loanEur = terms.loanShare * capitalEur;
    const double annuityEur = Finance{terms.loanRate, terms.loanYears}.annuity(loanEur);
    all.years = {{.realSavingEur = savings.front(),
                  .savingEur = savings.front(),
                  .debtEur = loanEur,
                  .flowEur = savings.front() + loanEur}};
    std::vector flows{all.years.front().flowEur};
    for (size_t y = 1; y <= last; ++y) {
        const double prices = std::pow(1 + terms.inflation, static_cast<double>(y - 1));
        AfterTax::Year year{.realSavingEur = savings[y],
                            .depreciatedShare = shares[y],
                            .savingEur = prices * savings[y],
                            .interestEur = terms.loanRate * all.years.back().debtEur};
        const double owedEur = all.years.back().debtEur + year.interestEur;
        year.paymentEur = y >= std::min(terms.loanYears, last) ? owedEur : annuityEur;
        year.debtEur = owedEur - year.paymentEur;
        year.depreciationEur = capitalEur * (1 - terms.credit / 2) * shares[y];
        year.taxEur = terms.tax * (year.savingEur - year.interestEur - year.depreciationEur) -
                      (y == 1 ? terms.credit * capitalEur : 0);
        year.flowEur = flows.emplace_back(year.savingEur - year.paymentEur - year.taxEur);
        if (year.paymentEur > 0) {
            year.debtCover = (year.savingEur - (y == last ? prices * all.endCreditEur : 0)) / year.paymentEur;
            all.leastDebtCover = std::fmin(all.leastDebtCover, year.debtCover);
        }
        all.years.push_back(year);
    }
    all.npvEur = Finance{terms.nominalRate()}.presentValue(flows);
    // Who puts in nothing has no rate of return.
    if (flows.front() < -tolerance::slight) {
        all.equityReturnPercent = 100 * rateOfReturn(flows, terms.nominalRate());
    }
    return all;
}

}  // namespace capp::internal
