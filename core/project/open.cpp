#include "core/project/open.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/scenario/examples.h"
#include "core/scenario/scenario_reader.h"

namespace capp {
namespace {

namespace fs = std::filesystem;

size_t entryNamed(const Project& project, const std::string& name, const std::string& file) {
    std::vector<std::string> names;
    for (const ProjectEntry& entry : project.entries) {
        if (entry.scenario.name() == name) {
            return names.size();
        }
        names.push_back(cited(entry.scenario.name()));
    }
    throw InputError(fmt::format("{}: there is no scenario {}; there is {}", file, cited(name), joined(names, ", ")));
}

}  // namespace

Opened openByName(const std::string& name, const std::vector<std::string>& assignments, const std::string& scenarioName,
                  bool mustBeValid) {
    Opened opened;
    Project& project = opened.project;
    ScenarioReader reader;
    std::error_code absent;
    const bool isFile = fs::is_regular_file(name, absent);
    if (!isFile && findExample(name) != nullptr) {
        std::ranges::for_each(findExample(name)->scenarios(),
                              [&](const Scenario& each) { project.entries.push_back({each}); });
    } else if (!fs::exists(name, absent) && name.find_first_of("./") == std::string::npos) {
        std::vector<std::string> ids;
        std::ranges::transform(examples(), std::back_inserter(ids), &Example::id);
        throw InputError(
            fmt::format("there is no file or example {}; the examples are {}", cited(name), joined(ids, ", ")));
    } else if (startsLikeProject(name) || lowered(name).ends_with(".capp")) {
        opened = {loadProject(name), true};
    } else {
        reader.readTomlFile(name);
    }
    const bool isToml = project.entries.empty();
    if (isToml) {
        project.entries.push_back({reader.scenario()});
    }
    project.current = scenarioName.empty() ? project.current : entryNamed(project, scenarioName, name);
    if (!isToml) {
        reader = ScenarioReader(project.entries[project.current].scenario);
    }
    for (const std::string& assignment : assignments) {
        reader.assign(assignment);
    }
    project.entries[project.current].scenario = mustBeValid ? reader.validated() : reader.scenario();
    return opened;
}

}  // namespace capp
