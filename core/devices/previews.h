#pragma once
// The small charts that several devices show beside their forms.

#include <vector>

#include "core/profiles/input_builder.h"
#include "core/results/chart.h"

namespace capp {

/// A series without the steps that only the last horizon needs.
std::vector<double> ofRun(std::vector<double> values, const TimeAxis& axis);

/// Where the first input that was made came from.
std::string originOf(const InputBuilder& inputs);

/// The energy by month, under a title that gives the total.
Chart yieldChart(const InputBuilder& inputs, const std::vector<double>& kw, const char* name, Hue hue);

Chart meanDayChart(const char* title, const char* unit, const TimeAxis& axis, const std::vector<double>& values,
                   Hue hue);

/// A store's size means most as the time for which it could supply the homes alone.
Chart lastingChart(const Scenario& scenario, double kwh, const char* store, Hue hue);

}  // namespace capp
