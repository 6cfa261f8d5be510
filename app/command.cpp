#include "app/command.h"

#include <algorithm>

#include "app/terminal.h"
#include "core/common/text.h"
#include "core/project/open.h"

namespace capp {

void Command::acceptForce() {
    accept({"--force", "", "Write even over an input, a file that capp did not write, or another command's results",
            &force_});
}

ScenarioCommand::ScenarioCommand(std::string name, std::string help) : Command(std::move(name), std::move(help)) {
    accept({"SCENARIO", "", "A .toml file, a .capp project or an example's name", &source_, true});
    accept({"--set", "TABLE.KEY=VALUE", "Change a parameter; may be repeated", &assignments_});
    accept({"--scenario", "NAME", "Which scenario of a project; by default the one last shown", &scenarioName_});
}

ProjectEntry ScenarioCommand::open() const {
    const Project project = openProject();
    return project.entries[project.current];
}

Project ScenarioCommand::openProject() const {
    Project project = openByName(source_, assignments_, scenarioName_, true).project;
    const ProjectEntry& entry = project.entries[project.current];
    std::ranges::for_each(project.notices, [&](const std::string& notice) {
        if (containsAny(notice, {cited(entry.scenario.name())})) {
            printWarnings({notice});
        }
    });
    return project;
}

}  // namespace capp
