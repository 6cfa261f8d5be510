#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "core/project/folder_claim.h"
#include "core/project/manifest.h"
#include "core/project/safeguard.h"
#include "core/scenario/scenario.h"

namespace capp {

/// What a command is going to put into its folder.
struct Delivery {
    Producer producer = Producer::Run;
    /// All the files that it may write.
    std::vector<std::string> names{};
    /// A digest of what they are about. Earlier results stay if they are about the same; with none, they all go.
    std::string subject{};
    /// What scenario.toml is to hold, if that is among the names.
    std::optional<Scenario> scenario{};
    /// Set for a shard, which shares the folder with the other shards of its subject.
    std::string shard{};
};

/// The folder that `--out` names. It replaces only what the same command wrote there and nobody has changed since, and
/// keeps other commands out while it lives.
class OutputFolder {
public:
    /// Throws InputError, with nothing written, if the delivery cannot be made.
    OutputFolder(std::filesystem::path path, Delivery delivery, Safeguard safeguard);

    const std::filesystem::path& path() const { return path_; }
    /// Makes the folder if it is not there yet.
    void create();
    /// Whether scenario.toml stays as it is, being a result that was given as the input and is run unchanged.
    bool keepsScenario() const { return keepsScenario_; }

    /// Clears away outdated results, and runs an action that writes or removes the named files. Throws InputError
    /// before that if the user has put something in their place meanwhile.
    void replace(const std::vector<std::string>& names, const std::function<void()>& action);

private:
    /// The folder as it is now.
    struct Survey {
        Manifest manifest;
        std::set<std::string> intact{};  ///< the listed files that are unchanged
        std::set<std::string> journals{};
    };

    void claim();
    Survey survey() const;
    bool isRunUnchanged(const Survey& found) const;
    void check(const Survey& found, const std::vector<std::string>& names) const;
    void clearOutdated(Survey& found, const std::vector<std::string>& names) const;
    bool isKept(const std::string& name) const { return keepsScenario_ && name == "scenario.toml"; }

    std::filesystem::path path_;
    Delivery delivery_;
    Safeguard safeguard_;
    std::optional<FolderClaim> claim_;
    bool keepsScenario_ = false;
};

}  // namespace capp
