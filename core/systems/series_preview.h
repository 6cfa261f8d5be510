#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/profiles/series_files.h"
#include "core/results/chart.h"
#include "core/scenario/scenario.h"

namespace capp {

/// What a user sees of a file before taking it as a series of a scenario.
struct SeriesPreview {
    std::string recognised{};
    std::vector<std::string> columns{};
    std::vector<Chart> charts{};  ///< a plot and statistics
    std::vector<std::string> warnings{};
    std::optional<int> year{};  ///< that it covers, unless it is a typical one
    std::string fault{};        ///< why the scenario could not run with it
    /// The scenario with the series; also with its dates, if the series covers too little of the present ones.
    std::optional<Scenario> scenario{};
    std::vector<UnitQuestion> questions{};   ///< which the user has to answer first
    std::vector<std::string> whichColumn{};  ///< those to choose from, if the fault is that none stands out
};

/// The key of the series that the file most likely is, of those that the scenario's study has.
std::string guessSeriesKey(const Scenario& scenario, const DataFile& file);

SeriesPreview previewSeries(const Scenario& scenario, const std::string& key, const SeriesSource& source);

}  // namespace capp
