#include "core/experiments/conditions.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/common/digest.h"
#include "core/common/text.h"
#include "core/scenario/value_text.h"
#include "core/systems/comparison.h"
#include "core/systems/systems.h"

namespace capp {

std::string dateSettingOf(const Experiment& experiment) {
    const auto byContent = [](const std::shared_ptr<const DataFile>& file) { return digestOf(file->bytes); };
    return "study.date." + digestOf(fmt::format("{} {} {} {} {}", experiment.kind, joined(experiment.vary, " "),
                                                joined(experiment.require, " "), experiment.runs,
                                                toToml(experiment.base, Keys::Set, byContent)));
}

std::string scalingNoteOn(const Experiment& experiment) {
    const TimeAxis axis = experiment.base.timeAxis();
    const bool isScaled = static_cast<double>(axis.count) * axis.stepHours() < 0.95 * 8760 &&
                          systemOf(experiment.base).costKey == "annual_cost_eur";
    return isScaled ? " Yearly costs are scaled up from those days." : "";
}

std::string conditionsOf(const Experiment& experiment, const std::map<std::string, std::string>& settings) {
    const TimeAxis axis = experiment.base.timeAxis();
    const double days = static_cast<double>(axis.count) * axis.stepHours() / 24;

    const auto date = settings.find(dateSettingOf(experiment));
    return fmt::format("Of “{}”, over {}: {}.{}{}", experiment.base.name(), counted(days, "day"),
                       describePeriod({axis.start, axis.end()}, axis.zone),
                       date == settings.end() ? "" : " Run on " + date->second + ".", scalingNoteOn(experiment));
}

std::string changesSince(const Experiment& experiment, const Scenario& now) {
    constexpr size_t mostNamed = 3;
    const DataTable table = differingInputs(std::vector{experiment.base, now});
    std::vector<std::string> changes;
    for (const std::vector<Cell>& row : std::span(table.rows).first(std::min(table.rows.size(), mostNamed))) {
        changes.push_back(fmt::format("“{}” was {} and is now {}", row[0].text, row[1].text, row[2].text));
    }
    if (table.rows.size() > mostNamed) {
        changes.push_back(fmt::format("and {} more", table.rows.size() - mostNamed));
    }
    return "Out of date: " + (changes.empty() ? "its scenario has changed" : joined(changes, "; ")) + ".";
}

std::string whyOutOfDate(const Experiment& experiment, std::span<const Scenario> scenarios) {
    const auto own = std::ranges::find(scenarios, experiment.base.name(), &Scenario::name);
    const auto isSame = [&](const Scenario& each) { return each.sameInputs(experiment.base); };
    if (own == scenarios.end()) {
        return std::ranges::any_of(scenarios, isSame) ? "" : "Out of date: its scenario is no longer in the project.";
    }
    return isSame(*own) ? "" : changesSince(experiment, *own);
}

}  // namespace capp
