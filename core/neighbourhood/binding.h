#pragma once
// Which limits a step ran into.

#include <string>
#include <vector>

#include "core/devices/run.h"
#include "core/devices/tank/tank.h"

namespace capp {

/// Whether the plan took all the import that it may, which is less than the limit if it leaves room for errors.
bool isConnectionFull(const Moment& moment);

enum class ProductionLimit { Electrolyzer, Tank, Connection, Supply, Price };

/// The first limit that holds back the making of hydrogen in the step. `Price` says only that none of the others does.
ProductionLimit limitOnProduction(const Moment& moment);

/// What holds in a step with unserved load, and bears on it, as clauses: "the battery is empty".
std::vector<std::string> limitsOnSupply(const Moment& moment);

/// The same for a step with curtailment.
std::vector<std::string> limitsOnUse(const Moment& moment);

// From the step's record alone.
inline bool isConnectionFull(const Neighbourhood& site, const StepRecord& step) {
    return isConnectionFull(Moment{site, step});
}

inline ProductionLimit limitOnProduction(const Neighbourhood& site, const StepRecord& step) {
    return limitOnProduction(Moment{site, step});
}

/// Its limits on supply, as one clause.
std::string causeOfShortfall(const Neighbourhood& site, const StepRecord& step);

}  // namespace capp
