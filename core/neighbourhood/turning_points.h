#pragma once

#include <string>
#include <vector>

#include "core/neighbourhood/costing.h"

namespace capp::internal {

/// The value of one input at which the saving is nothing, with all else and the operation as they are.
struct TurningPoint {
    std::string key;
    double now = 0;  ///< the mean, of a price that varies
    double turnsAt = 0;
    std::string item{};  ///< the equipment that it is a term of, if any
};

/// Of every price and term that turns it within its range, and within a tenfold: the least relative change first. They
/// are of the equipment's saving, or of the whole where nothing is built.
std::vector<TurningPoint> turningPointsOf(const Costings& costings);

}  // namespace capp::internal
