#pragma once

#include <vector>

#include "core/common/errors.h"
#include "core/site/inputs.h"
#include "core/site/rule_choice.h"

namespace capp::internal {

/// A whole run under one choice of rules.
struct RuleTrial {
    struct Day {
        double eur = 0;  ///< with penalties and the change in stored hydrogen, and without the charge on the peak
        std::vector<double> peaksKw{};  ///< by demand charge
    };

    std::vector<Day> days;
    double eur = 0;  ///< with penalties, peaks, and what it takes to make up for used stock
    double peakKw = 0;
    double meanKw = 0;  ///< of import
    double usedKg = 0;  ///< of hydrogen, wherever it came from
};

RuleTrial tryRules(const Scenario& scenario, const Inputs& inputs, const RuleChoice& choice, const StopFlag* stop);

}  // namespace capp::internal
