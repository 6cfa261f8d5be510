#pragma once

#include "core/experiments/experiment.h"
#include "core/experiments/variation.h"

namespace capp {

/// A setting's value as a cell: a number where it is one.
Cell settingCell(const std::string& setting);
/// The same under the heading of its variation.
Cell shownCell(const Variation& variation, const std::string& setting);

/// For results.csv: the keys that are set and every figure's key, and a row for each trial. All must set the same keys.
DataTable resultsTable(const Scenario& base, const std::vector<Trial>& trials);

/// For people: the varied inputs, the figure, and the study's key figures.
DataTable designTable(const Scenario& base, const std::vector<Variation>& variations, const std::vector<Trial>& trials,
                      const Figure& figure);

/// The figure first, then those of the study's key figures that differ from it.
Figures keyFigures(const Scenario& base, const Figure& figure);
std::string headingOf(const Figure& figure);
std::vector<std::vector<std::string>> settingsOf(const std::vector<Trial>& trials);
/// "Tank: capacity 800 kg; Solar: peak power 50 kW"
std::string describeDesign(const Scenario& base, const std::vector<std::string>& settings);
/// "Tank 800, Solar 50"
std::string nameOfDesign(const std::vector<std::string>& settings);

}  // namespace capp
