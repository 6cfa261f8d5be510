#pragma once

// A study's journal has a head of two lines, and then a line for each trial.

#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include "core/experiments/experiment.h"

namespace capp {

/// Of the keys that are set, and of the content of the data files.
std::string digestOf(const Scenario& scenario);

/// What is asked, and of which scenario and program.
std::string journalHead(const Experiment& experiment);
/// Empty if the file is no journal.
std::string readJournalHead(const std::filesystem::path& path);
/// A line that an interruption cut short has no end, and is left out.
std::vector<Trial> readJournalTrials(const std::filesystem::path& path);

/// `Current` ones are of the question last asked in a folder.
enum class Journals { Current, All };
std::set<std::filesystem::path> journalsIn(const std::filesystem::path& folder, Journals which);

}  // namespace capp
