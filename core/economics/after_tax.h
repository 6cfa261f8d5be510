#pragma once
// An investment as its owner sees it: in money of the day, after a loan and tax.

#include <cmath>
#include <vector>

#include "core/economics/equipment.h"

namespace capp::internal {

/// The rates are shares, and not percentages.
struct OwnerTerms {
    double realRate = 0;
    double inflation = 0;
    double loanShare = 0;
    double loanRate = 0;
    size_t loanYears = 1;
    double tax = 0;
    double credit = 0;

    double nominalRate() const { return (1 + realRate) * (1 + inflation) - 1; }
};

struct AfterTax {
    struct Year {
        double realSavingEur = 0;  ///< after upkeep and renewals
        double depreciatedShare = 0;
        double savingEur = 0;
        double interestEur = 0;
        double paymentEur = 0;
        double debtEur = 0;  ///< at its end
        double depreciationEur = 0;
        double taxEur = 0;  ///< less the credit
        double flowEur = 0;
        double debtCover = std::nan("");
    };

    OwnerTerms terms{};
    double endCreditEur = 0;    ///< the part of the last real saving that is no cash
    std::vector<Year> years{};  ///< from the start; empty if the equipment's saving is not known
    double npvEur = std::nan("");
    double equityReturnPercent = std::nan("");
    double leastDebtCover = std::nan("");
};

/// Whether the scenario has inflation, a loan, tax or a credit.
bool isFinanced(const Scenario& scenario);

/// `savings` are by year, of a site with the equipment `with` against one with the equipment `without`.
AfterTax afterTaxOf(const Scenario& scenario, std::span<const double> savings, std::span<const Equipment> with,
                    std::span<const Equipment> without);

}  // namespace capp::internal
