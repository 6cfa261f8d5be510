#pragma once

#include <vector>

#include "core/economics/after_tax.h"

namespace capp {

/// What is paid in each year of a project, from year 0.
struct CashFlow {
    Finance finance;
    std::vector<double> purchases{};  ///< less the credit at the end
    std::vector<double> upkeep{};
    std::vector<double> running{};
    std::vector<double> baseline{};          ///< all that the baseline pays; empty if there is none
    std::vector<double> withoutEquipment{};  ///< likewise with no new equipment; empty if that is the baseline
    internal::AfterTax afterTax{};           ///< it has no years unless the scenario is financed
};

/// With the purchases and upkeep of the equipment, and nothing for running.
CashFlow cashFlowOf(const Finance& finance, const std::vector<Equipment>& equipment);

}  // namespace capp
