#pragma once

#include <filesystem>
#include <optional>
#include <span>

#include "core/common/files.h"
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

    /// After each step. The cars' rows go straight to disk, since there can be hundreds of millions.
    void observe(const Result& result, std::span<const CarRecord> cars);
    void finish(const Result& result);

private:
    std::filesystem::path folder_;
    bool withVehicles_;
    std::optional<StagedFile> vehicles_;
    std::string rows_;
};

}  // namespace capp
