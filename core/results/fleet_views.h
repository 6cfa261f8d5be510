#pragma once

#include <functional>

#include "core/results/system_kind.h"

namespace capp {

/// A bar for each car, or a histogram if there are many.
BarPlot byCar(const Result& result, const std::string& name, const std::string& unit,
              const std::function<double(const CarHistory&)>& measure);

/// The views of any study that follows each car: the map, and start-ups, energy and plug-in hours per car.
std::vector<View> driverViews(bool (*applies)(const Scenario&));

}  // namespace capp
