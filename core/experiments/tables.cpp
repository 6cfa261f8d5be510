#include "core/experiments/tables.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/scenario/value_text.h"
#include "core/systems/systems.h"

namespace capp {
namespace {

std::string keyIn(const std::string& setting) {
    return setting.substr(0, setting.find('='));
}

}  // namespace

Cell settingCell(const std::string& setting) {
    const std::string value = valueIn(setting);
    const auto number = parseNumber(value);
    return {number ? describe(Parameter(), *number) : value, number};
}

Cell shownCell(const Variation& variation, const std::string& setting) {
    return settingCell(variation.setting(variation.shown(valueIn(setting))));
}

DataTable resultsTable(const Scenario& base, const std::vector<Trial>& trials) {
    const Figures figures = figureCatalogue(base);
    DataTable table;
    std::ranges::transform(trials.empty() ? std::vector<std::string>() : trials.front().job.settings,
                           std::back_inserter(table.headings), keyIn);
    std::ranges::transform(figures, std::back_inserter(table.headings), &Figure::key);
    for (const Trial& trial : trials) {
        std::vector<Cell>& row = table.rows.emplace_back();
        std::ranges::transform(trial.job.settings, std::back_inserter(row), settingCell);
        std::ranges::transform(figures, std::back_inserter(row),
                               [&](const Figure& figure) { return numberCell(trial[figure.key]); });
    }
    return table;
}

Figures keyFigures(const Scenario& base, const Figure& figure) {
    const Figures all = figureCatalogue(base);
    Figures figures{figure};
    for (const std::string_view key : systemOf(base).keyFigures) {
        if (key != figure.key) {
            figures.push_back(*findFigure(all, key));
        }
    }
    return figures;
}

std::string headingOf(const Figure& figure) {
    return figure.unit.empty() ? fullLabel(figure) : fmt::format("{} ({})", fullLabel(figure), figure.unit);
}

DataTable designTable(const Scenario& base, const std::vector<Variation>& variations, const std::vector<Trial>& trials,
                      const Figure& figure) {
    const Figures figures = keyFigures(base, figure);
    DataTable table;
    std::ranges::transform(variations, std::back_inserter(table.headings), &Variation::heading);
    std::ranges::transform(figures, std::back_inserter(table.headings), headingOf);
    for (const Trial& trial : trials) {
        std::vector<Cell>& row = table.rows.emplace_back();
        std::ranges::transform(variations, trial.job.settings, std::back_inserter(row), shownCell);
        std::ranges::transform(figures, std::back_inserter(row),
                               [&](const Figure& each) { return numberCell(trial[each.key]); });
    }
    table.canPick = true;
    return table;
}

std::vector<std::vector<std::string>> settingsOf(const std::vector<Trial>& trials) {
    std::vector<std::vector<std::string>> all;
    std::ranges::transform(trials, std::back_inserter(all), [](const Trial& trial) { return trial.job.settings; });
    return all;
}

std::string describeDesign(const Scenario& base, const std::vector<std::string>& settings) {
    const Scenario design = designOf(base, settings);
    std::vector<std::string> parts;
    for (const std::string& setting : settings) {
        const Parameter& spec = parameter(keyIn(setting));
        parts.push_back(fullLabel(spec) + " " + describe(spec, design.value(spec.key)));
    }
    return joined(parts, "; ");
}

std::string nameOfDesign(const std::vector<std::string>& settings) {
    std::vector<std::string> parts;
    parts.reserve(settings.size());
    for (const std::string& setting : settings) {
        parts.push_back(internal::ownerOf(parameter(keyIn(setting))) + " " + valueIn(setting));
    }
    return joined(parts, ", ");
}

}  // namespace capp
