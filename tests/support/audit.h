#pragma once

#include <string>

#include "core/results/result.h"

namespace capp::testing {

struct Audited {
    Result result;
    std::string fault;  ///< the first rule that was broken, if any
};

/// Runs a neighbourhood, and works out every balance, limit and cost again from its records and the scenario's keys.
Audited auditedRun(const Scenario& scenario);

}  // namespace capp::testing
