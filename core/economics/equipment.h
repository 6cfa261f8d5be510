#pragma once

#include <string>
#include <vector>

#include "core/common/limits.h"
#include "core/economics/finance.h"
#include "core/results/chart.h"
#include "core/scenario/scenario.h"

namespace capp {

Finance financeOf(const Scenario& scenario);

/// Whose cost something is, when a system's cost is split.
enum class Bearer {
    Power,  ///< of all electricity, the electrolyzer's too
    Homes,
    Hydrogen,
    Driving,  ///< what is bought for it and never passes the hydrogen bus
    Heat
};

/// In the order of the choices of a device's `owner`.
enum class Party { Residents, Operator, Drivers, GridOperator };

/// Something bought, and what it costs through the project.
struct Equipment {
    std::string id;  ///< the stem of its keys in [cost]
    double size = 0;
    double capitalEur = 0;
    double upkeepEur = 0;             ///< a year
    std::vector<double> purchases{};  ///< by year, less what is left at the end
    double annualCapitalEur = 0;
    std::string label{};
    double endCreditEur = 0;  ///< for the life that is left at the end
    double subsidyEur = 0;
    bool existing = false;
    Bearer bearer = Bearer::Power;
    double lifeYears = 0;       ///< by age or by use
    double annualStackEur = 0;  ///< the part of the capital that is for new stacks
    double units = 1;
    double firstYears = 0;  ///< until it is first bought
    double vatPercent = 0;  ///< that its price includes

    double annualEur() const { return annualCapitalEur + upkeepEur; }
};

/// Equipment before it is priced.
struct Purchase {
    std::string id;
    double size = 0;
    Bearer bearer = Bearer::Power;
    bool existing = false;            ///< it is there already, and is first bought when its life has passed
    double stackHours = 0;            ///< that a stack which wears out runs in a year
    double wornOutYears = unlimited;  ///< if use ends its life before age does
    std::string name{};               ///< of a named device
    double units = 1;                 ///< that share the size, and are each priced for their part
    double yearsLeft = unlimited;     ///< if what is there already is not new
    bool bearsVat = true;             ///< where the scenario has VAT on equipment
};

Equipment priced(const Scenario& scenario, const Purchase& purchase);

/// With running hours a year, it has a stack that wears out.
Equipment priced(const Scenario& scenario, const std::string& id, double size, double stackHours = 0);

/// Each item with its size, its costs and the source of its price.
DataTable equipmentTable(const Scenario& scenario, const std::vector<Equipment>& items);

namespace internal {
/// Empty for what is counted.
std::string sizeUnitOf(const Equipment& item);
}  // namespace internal

}  // namespace capp
