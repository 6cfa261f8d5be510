#pragma once

#include <string>
#include <vector>

#include "core/economics/finance.h"
#include "core/results/chart.h"
#include "core/scenario/scenario.h"

namespace capp {

Finance financeOf(const Scenario& scenario);

/// Something bought, and what it costs through the project.
struct Equipment {
    std::string id;  ///< the stem of its keys in [cost]
    double size = 0;
    double capitalEur = 0;
    double upkeepEur = 0;             ///< a year
    std::vector<double> purchases{};  ///< by year, less what is left at the end
    double annualCapitalEur = 0;

    double annualEur() const { return annualCapitalEur + upkeepEur; }
};

/// With running hours a year, it has a stack that wears out.
Equipment priced(const Scenario& scenario, const std::string& id, double size, double stackHours = 0);

/// Each item with its size, its costs and the source of its price.
DataTable equipmentTable(const Scenario& scenario, const std::vector<Equipment>& items);

}  // namespace capp
