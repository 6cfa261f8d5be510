#pragma once

#include <optional>
#include <string_view>

#include "core/readers/units.h"

namespace capp {

/// Whether one of the heading's words is, in any letter case, one of those given. One that ends in * is a word's start.
bool hasWord(std::string_view heading, std::initializer_list<std::string_view> words);

/// What a column holds, going by its heading and unit.
Quantity quantityInHeading(std::string_view heading, const Unit* unit);

/// The clock that a time column's heading names: "time (UTC)", "MTU (CET/CEST)".
std::optional<Zone> zoneInHeading(std::string_view heading);

}  // namespace capp
