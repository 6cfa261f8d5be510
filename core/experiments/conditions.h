#pragma once

#include <map>
#include <span>
#include <string>

#include "core/experiments/experiment.h"

namespace capp {

/// The name of the project's setting that holds the day on which the experiment was started.
std::string dateSettingOf(const Experiment& experiment);

/// A sentence after a space, if its runs are much shorter than a year; else nothing.
std::string scalingNoteOn(const Experiment& experiment);

/// "Of “Base”, over 28 days: 1 to 28 Jan 2025. Run on 3 Mar 2026.", with the date if the settings have it.
std::string conditionsOf(const Experiment& experiment, const std::map<std::string, std::string>& settings);

/// "Out of date: “Tank: capacity” was 500 kg and is now 800 kg."
std::string changesSince(const Experiment& experiment, const Scenario& now);

/// A sentence, unless one of the scenarios has the inputs that the experiment was made with.
std::string whyOutOfDate(const Experiment& experiment, std::span<const Scenario> scenarios);

}  // namespace capp
