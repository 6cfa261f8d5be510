#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/common/files.h"
#include "core/project/output_folder.h"
#include "core/results/result.h"
#include "core/scenario/value_text.h"

namespace capp {

/// A scenario as a TOML file with copies of its data files in `data/` beside it.
void writeScenarioFile(const Scenario& scenario, const std::filesystem::path& path, Keys keys);

/// Writes what `capp run --out` promises. Nothing is touched before the first step, and summary.json comes last, so a
/// folder that has it is whole.
class ResultFolder {
public:
    ResultFolder(std::filesystem::path folder, bool withVehicles)
        : folder_(std::move(folder)), withVehicles_(withVehicles) {}

    /// Checks and takes the folder before the work, which is otherwise done at the first step. Throws InputError.
    void reserve(const Scenario& scenario, Safeguard safeguard);
    /// After each step. The cars' rows go straight to disk, since there can be hundreds of millions.
    void observe(const Result& result, std::span<const CarRecord> cars);
    void finish(const Result& result);

private:
    std::vector<std::string> fileNames() const;
    void writeUnits(const UnitRows& units, const std::string& time, const std::filesystem::path& folder);
    OutputFolder& created(const Scenario& scenario);

    std::filesystem::path folder_;
    bool withVehicles_;
    std::optional<OutputFolder> output_;
    std::optional<StagedFile> vehicles_;
    std::vector<std::string> unitFiles_;
    std::map<std::string, StagedFile> units_;
    std::string rows_;
};

}  // namespace capp
