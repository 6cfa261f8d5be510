#pragma once

#include <filesystem>
#include <fstream>
#include <memory>
#include <string>
#include <vector>

#include "core/experiments/conduct.h"
#include "core/project/output_folder.h"

namespace capp {

/// The folder of an experiment on the command line. Each trial goes into a journal as it ends, so the same command
/// resumes after an interruption. results.csv comes last, so a folder that has it is whole.
class ExperimentFolder {
public:
    /// Adds to the experiment the trials that the folder's journals hold for the same question, scenario and version.
    /// `chartFiles` are those that the caller may write through output(). Throws InputError if the folder may not be
    /// used.
    ExperimentFolder(std::filesystem::path folder, Experiment& experiment, Shard shard, Safeguard safeguard = {},
                     std::vector<std::string> chartFiles = {});

    OutputFolder& output() const { return *folder_; }
    void record(const Trial& trial);
    void finish(const Experiment& experiment, const Outcome& outcome) const;

private:
    std::unique_ptr<OutputFolder> folder_;
    std::filesystem::path journalPath_;
    std::ofstream journal_;
};

/// The experiment whose shards lie in the folders, with all their trials. Throws InputError if they do not belong
/// together.
Experiment gatherShards(const std::vector<std::string>& folders);

}  // namespace capp
