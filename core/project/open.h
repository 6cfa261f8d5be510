#pragma once

#include <string>

#include "core/project/project.h"

namespace capp {

/// What a user may name on a command line or open in the window: a TOML scenario, a project, or a built-in example.
struct Opened {
    Project project;
    bool isProjectFile = false;
};

/// `assignments` are `--set` words for the current scenario, which `scenarioName` picks if it is not empty.
/// Throws InputError. With `mustBeValid`, that includes conflicts between keys.
Opened openByName(const std::string& name, const std::vector<std::string>& assignments = {},
                  const std::string& scenarioName = {}, bool mustBeValid = false);

}  // namespace capp
