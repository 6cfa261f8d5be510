#pragma once

#include <string_view>
#include <vector>

#include "core/series/series.h"

namespace capp {

/// Energies that hardly ever fall are a meter's readings.
bool neverFalls(const std::vector<double>& values);

/// Whether energies rise through each day and start again from about zero, as an inverter's yield of the day does.
bool restartsDaily(const Series& series, std::string_view heading);

}  // namespace capp
