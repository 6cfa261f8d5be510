#include "core/project/output_folder.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/common/digest.h"
#include "core/common/errors.h"
#include "core/project/journal.h"
#include "core/project/unlisted_results.h"
#include "core/scenario/scenario_reader.h"

namespace capp {
namespace {

namespace fs = std::filesystem;

/// A link counts, wherever it leads.
bool isOccupied(const fs::path& path) {
    std::error_code unknown;
    return fs::exists(fs::symlink_status(path, unknown));
}

/// capp writes no links, so one is the user's whatever it leads to.
bool isPlainFile(const fs::path& path) {
    std::error_code unknown;
    return fs::is_regular_file(fs::symlink_status(path, unknown));
}

bool hasDataFiles(const Scenario& scenario) {
    return std::ranges::any_of(parametersOf(scenario), [&](const Parameter* spec) {
        return (spec->kind == Kind::File || spec->kind == Kind::OtherScenario) && scenario.isSet(spec->key);
    });
}

/// The folder that the path will name once it is made: "new/.." is ".".
fs::path folderMeantBy(fs::path path) {
    std::error_code unknown;
    const bool goesBack = std::ranges::find(path, "..") != path.end();
    if (goesBack && !fs::exists(path, unknown)) {
        path = fs::weakly_canonical(fs::absolute(path));
    }
    return path;
}

}  // namespace

OutputFolder::OutputFolder(fs::path path, Delivery delivery, Safeguard safeguard)
    : path_(folderMeantBy(std::move(path))), delivery_(std::move(delivery)), safeguard_(std::move(safeguard)) {
    checkFolder(path_);
    if (delivery_.scenario && hasDataFiles(*delivery_.scenario) && fs::exists(path_) &&
        !fs::is_directory(path_ / "data")) {
        checkFolder(path_ / "data");
    }
    if (fs::exists(path_)) {
        claim();
    }
}

void OutputFolder::create() {
    if (!claim_) {
        fs::create_directories(path_);
        claim();
    }
}

void OutputFolder::claim() {
    const FileLock turn(path_, FileLock::Waiting::Yes);
    claim_.emplace(path_, delivery_.shard.empty() ? "" : delivery_.subject, delivery_.shard);
    const Survey found = survey();
    keepsScenario_ = isRunUnchanged(found);
    check(found, delivery_.names);
}

OutputFolder::Survey OutputFolder::survey() const {
    std::optional<Manifest> manifest = readManifest(path_);
    if (!manifest) {
        if (isOccupied(path_ / Manifest::fileName) && !safeguard_.force) {
            throw InputError(fmt::format("{}: this list of results cannot be read; delete it, or add --force",
                                         (path_ / Manifest::fileName).string()));
        }
        manifest = recogniseResults(path_, delivery_.producer);
    }
    Survey found{manifest.value_or(Manifest{delivery_.producer})};
    for (const auto& [name, digest] : found.manifest.files) {
        if (isPlainFile(path_ / name) && (digest.empty() || digest == digestOfFile(path_ / name))) {
            found.intact.insert(name);
        }
    }
    if (found.manifest.producer == Producer::Study || delivery_.producer == Producer::Study) {
        for (const fs::path& journal : journalsIn(path_, Journals::All)) {
            if (isPlainFile(journal)) {
                found.journals.insert(journal.filename());
            }
        }
    }
    return found;
}

bool OutputFolder::isRunUnchanged(const Survey& found) const {
    const bool holdsResults = !found.manifest.files.empty() || !found.journals.empty();
    if (!delivery_.scenario || found.manifest.producer != delivery_.producer || !holdsResults ||
        !safeguard_.isInput(path_ / "scenario.toml")) {
        return false;
    }
    try {
        ScenarioReader reader;
        reader.readTomlFile(path_ / "scenario.toml");
        return reader.scenario() == *delivery_.scenario;
    } catch (const InputError&) {  // it is an input of another kind
        return false;
    }
}

void OutputFolder::check(const Survey& found, const std::vector<std::string>& names) const {
    const Producer owner = found.manifest.producer;
    const bool holdsResults = !found.intact.empty() || (owner == Producer::Study && !found.journals.empty());
    if (owner != delivery_.producer && holdsResults && !safeguard_.force) {
        throw InputError(
            fmt::format("{}: this folder holds the results of {}; choose another folder, or add --force to remove them",
                        path_.string(), describe(owner)));
    }
    for (const std::string& name : names) {
        // A journal is added to or put aside, so nothing of it is lost.
        if (isKept(name) || found.journals.contains(name) || !isOccupied(path_ / name)) {
            continue;
        }
        safeguard_.checkFile(path_ / name);
        if (!found.intact.contains(name) && !safeguard_.force) {
            throw InputError(fmt::format(
                "{}: {}; choose another folder, or add --force to replace it", (path_ / name).string(),
                found.manifest.files.contains(name) ? "this file has been changed since capp wrote it"
                                                    : "capp did not write this file, or it has been changed since"));
        }
    }
}

void OutputFolder::clearOutdated(Survey& found, const std::vector<std::string>& names) const {
    Manifest& manifest = found.manifest;
    const bool changesHands = manifest.producer != delivery_.producer;
    const bool isOutdated = changesHands || delivery_.subject.empty() ||
                            (!manifest.subject.empty() && manifest.subject != delivery_.subject);
    const auto isNamed = [&](const std::string& name) { return std::ranges::count(names, name) > 0; };
    // These say that a folder is whole, so they go first.
    for (const char* last : {"summary.json", "results.csv", "fit.json"}) {
        if (found.intact.contains(last) && (isOutdated || isNamed(last)) && !safeguard_.isInput(path_ / last)) {
            fs::remove(path_ / last);
        }
    }
    std::set<std::string> outdated = isOutdated ? found.intact : std::set<std::string>();
    if (changesHands && manifest.producer == Producer::Study) {
        outdated.insert(found.journals.begin(), found.journals.end());
    }
    for (const std::string& name : outdated) {
        if (!isNamed(name) && !safeguard_.isInput(path_ / name)) {
            fs::remove(path_ / name);
        }
    }
    std::erase_if(manifest.files, [&](const auto& file) { return changesHands || !isOccupied(path_ / file.first); });
    manifest.producer = delivery_.producer;
    manifest.subject = delivery_.subject;
}

void OutputFolder::replace(const std::vector<std::string>& names, const std::function<void()>& action) {
    create();
    const FileLock turn(path_, FileLock::Waiting::Yes);
    Survey found = survey();
    check(found, names);
    clearOutdated(found, names);

    // If the program is killed in the action, the next run must know that these files are capp's.
    Manifest& manifest = found.manifest;
    std::vector<std::string> changing = names;
    std::erase_if(changing, [&](const std::string& name) { return isKept(name); });
    std::ranges::for_each(changing, [&](const std::string& name) { manifest.files[name].clear(); });
    writeManifest(manifest, path_);
    const auto list = [&] {
        for (const std::string& name : changing) {
            if (isPlainFile(path_ / name)) {
                manifest.files[name] = digestOfFile(path_ / name);
            } else {
                manifest.files.erase(name);
            }
        }
        writeManifest(manifest, path_);
    };
    try {
        action();
    } catch (const std::exception&) {
        list();
        throw;
    }
    list();
}

}  // namespace capp
