#pragma once

// Which limits a step ran into, judged from its record.

#include <string>

#include "core/site/neighbourhood.h"
#include "core/site/records.h"

namespace capp {

bool isTankEmpty(const Neighbourhood& site, const StepRecord& step);
bool isTankFull(const Neighbourhood& site, const StepRecord& step);
/// Whether the plan took all the import that it may, which is less than the limit if it leaves room for errors.
bool isConnectionFull(const Neighbourhood& site, const StepRecord& step);

enum class ProductionLimit { Electrolyzer, Tank, Connection, Supply, Price };

/// Why no more hydrogen was made in the step.
ProductionLimit limitOnProduction(const Neighbourhood& site, const StepRecord& step);

/// Why load went unserved in the step, as a clause: "no car is at home".
std::string causeOfShortfall(const Neighbourhood& site, const StepRecord& step);

}  // namespace capp
