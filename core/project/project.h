#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "core/experiments/experiment.h"
#include "core/results/result.h"

namespace capp {

struct ProjectEntry {
    Scenario scenario;
    /// Its last run, if any. That may be of other inputs than the scenario has now.
    std::shared_ptr<const Result> result{};
    /// The keys that were set on opening, to keep the defaults that they had when it was saved. Unset, they take
    /// today's.
    std::vector<std::string> pinned{};
};

/// What a .capp file holds: at least one scenario, with its data files and results.
struct Project {
    std::vector<ProjectEntry> entries;
    size_t current = 0;
    std::vector<Experiment> experiments{};
    /// Texts by name, such as what its report is to hold.
    std::map<std::string, std::string> settings{};
    /// What the user should be told on opening it. They are not saved.
    std::vector<std::string> notices{};
};

/// Replaces the file whole or not at all. Throws std::runtime_error with a message for the user.
void saveProject(const Project& project, const std::filesystem::path& path);

/// Never changes the file. Throws InputError for one that is foreign, damaged, locked or newer.
Project loadProject(const std::filesystem::path& path);

/// Whether the file is marked as a project, whatever its name. Throws InputError if it cannot be read.
bool startsLikeProject(const std::filesystem::path& path);

}  // namespace capp
