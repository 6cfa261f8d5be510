#pragma once

#include "core/devices/heating/group.h"
#include "core/profiles/input_builder.h"

namespace capp::internal {

struct GroupNeeds {
    HeatNeeds run;
    double coldSpellPeakKw = 0;  ///< of space heat and hot water
};

/// From the weather or from files. What the files say of the homes is worked out, for the cold spell to go by.
GroupNeeds needsOf(InputBuilder& builder);

}  // namespace capp::internal
