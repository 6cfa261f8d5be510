#pragma once

#include <string>

#include "core/results/result.h"

namespace capp::testing {

struct Audited {
    Result result;
    std::string fault;  ///< the first rule that was broken, if any
};

/// Runs a neighbourhood, and works out every balance, limit and cost again from its records and the scenario's keys.
/// Alone, it has no baselines and no cold spell.
Audited auditedRun(const Scenario& scenario, bool isAlone = false);

}  // namespace capp::testing
