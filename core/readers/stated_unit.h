#pragma once

#include <span>
#include <string>
#include <string_view>

#include "core/readers/units.h"

namespace capp {

/// What a heading or a cell says about a unit. Both are empty if it says nothing.
struct StatedUnit {
    const Unit* unit = nullptr;
    std::string unknown{};  ///< what looks like a unit, but is none that is known
};

/// Looks in the heading's brackets, and then among its words. `among` takes the place of the units of time series;
/// its names are matched to the letter first.
StatedUnit statedUnit(std::string_view heading, std::span<const Unit> among = {});

/// Of a cell that is there to hold a unit, so that any other text in it is an unknown one.
StatedUnit unitInCell(std::string_view cell);

}  // namespace capp
