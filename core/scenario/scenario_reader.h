#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <string_view>

#include "core/scenario/scenario.h"

namespace capp {

/// Gives the data file that a scenario names, or throws InputError.
using FileLoader = std::function<std::shared_ptr<const DataFile>(const std::string&)>;

/// Reads files relative to a folder, each once.
FileLoader filesIn(const std::filesystem::path& folder);

/// Builds a scenario from TOML and from `--set` words, and remembers where each key was set, so that every message
/// can name the place.
class ScenarioReader {
public:
    explicit ScenarioReader(Scenario base = {}) : scenario_(std::move(base)) {}

    void readToml(std::string_view bytes, const std::string& fileName, const FileLoader& load);
    void readTomlFile(const std::filesystem::path& path);
    /// "table.key=value", where a bare word counts as a string and files are relative to the working folder.
    /// Messages start with the origin and the word, unless that is empty.
    void assign(std::string_view assignment, std::string_view origin = "--set ");

    /// As read, which may be with conflicts between its keys.
    const Scenario& scenario() const { return scenario_; }
    /// Throws the first conflict, with its place.
    const Scenario& validated() const;

private:
    Scenario scenario_;
    std::map<std::string, std::string> places_;
};

}  // namespace capp
