#pragma once

#include <vector>

#include "core/results/result.h"
#include "core/results/workbook.h"

namespace capp {

/// The sheets of a report's workbook.
struct Ledger {
    std::vector<Chart> sheets;
    std::vector<Formula> formulas{};
};

/// The figures, the cash flow if the system is priced, the months, the steps and the inputs. The result must have a
/// step.
Ledger ledgerOf(const Result& result);

}  // namespace capp
