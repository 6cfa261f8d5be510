#pragma once

#include <memory>

#include "core/site/year_part.h"

namespace capp {

/// The cars in the year's LP, each with its own level, so that one that is never at home by day cannot drive on the sun
/// that another has taken. Null where that would be too large to solve, as it is for cars that give back.
std::unique_ptr<YearPart> yearByStays(YearBook& book);

}  // namespace capp
