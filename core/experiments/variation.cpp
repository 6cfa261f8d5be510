#include "core/experiments/variation.h"

#include <algorithm>
#include <cmath>

#include <absl/strings/str_split.h>
#include <fmt/format.h>

#include "core/common/text.h"
#include "core/common/tolerance.h"
#include "core/devices/site_limits.h"
#include "core/scenario/scenario_reader.h"
#include "core/scenario/shares.h"
#include "core/scenario/value_text.h"
#include "core/systems/systems.h"

namespace capp {
namespace {

constexpr double mostValues = 10'000;

std::vector<std::string> partsOf(const std::string& text, char separator) {
    std::vector<std::string> parts = absl::StrSplit(text, separator);
    std::ranges::for_each(parts, [](std::string& part) { part = trimmed(part); });
    return parts;
}

void readRange(Variation& variation, const std::vector<std::string>& parts) {
    std::vector<double> numbers;
    for (const std::string& part : parts) {
        if (!parseNumber(part) || parts.size() > 3) {
            throw InputError("write a range as from:to or from:to:step, with numbers");
        }
        numbers.push_back(*parseNumber(part));
    }
    const Span range = variation.range.emplace(Span{numbers[0], numbers[1]});
    variation.step = numbers.size() > 2 ? numbers[2] : 0;
    if (range.width() < 0 ||
        (numbers.size() > 2 && !(variation.step > 0 && range.width() / variation.step < mostValues))) {
        throw InputError(
            fmt::format("the range must rise, in steps above 0 that give at most {} values", grouped(mostValues)));
    }
    variation.values = {numberWord(range.low)};
    for (int i = 1; variation.step > 0 && i * variation.step <= range.width() * (1 + tolerance::rounding); ++i) {
        variation.values.push_back(numberWord(range.low + i * variation.step));
    }
    if (variation.step == 0) {
        variation.values.push_back(numberWord(range.high));
    }
}

}  // namespace

std::string numberWord(double value) {
    return fmt::format("{:.12g}", std::abs(value) < tolerance::divisor ? 0 : value);
}

std::string valueIn(const std::string& setting) {
    return setting.substr(setting.find('=') + 1);
}

std::string Variation::heading() const {
    return shownUnit(*spec).empty() ? fullLabel(*spec) : fmt::format("{} ({})", fullLabel(*spec), shownUnit(*spec));
}

std::string Variation::shown(const std::string& value) const {
    const auto number = parseNumber(value);
    return number && isShare(*spec) ? numberWord(shownScale(*spec) * *number) : value;
}

std::vector<std::string> Variation::shownValues() const {
    std::vector<std::string> all;
    std::ranges::transform(values, std::back_inserter(all), [this](const std::string& value) { return shown(value); });
    return all;
}

Variation parseVariation(const Scenario& base, const std::string& word) {
    try {
        if (word.find('=') == std::string::npos) {
            throw InputError("write it as table.key=a,b,c or table.key=from:to:step");
        }
        Variation variation{&parameter(trimmed(word.substr(0, word.find('='))))};
        if (!variation.spec->isUsedBy(base.text("study")) || variation.spec->key == "study") {
            throw InputError(fmt::format("{} cannot be varied in the {} study", variation.key(), base.text("study")));
        }
        const std::string text = valueIn(word);
        if (variation.spec->isNumeric() && text.find(':') != std::string::npos) {
            readRange(variation, partsOf(text, ':'));
        } else {
            variation.values = partsOf(text, ',');
        }
        for (const std::string& value : variation.values) {
            ScenarioReader(base).assign(variation.setting(value), "");
        }
        return variation;
    } catch (const InputError& error) {
        throw InputError(fmt::format("--vary {}: {}", cited(word), error.what()));
    }
}

std::vector<Variation> variationsOf(const Experiment& experiment) {
    std::vector<Variation> all;
    for (const std::string& word : experiment.vary) {
        const Variation next = parseVariation(experiment.base, word);
        if (std::ranges::count(all, next.spec, &Variation::spec) > 0) {
            throw InputError(fmt::format("{} is varied twice", next.key()));
        }
        all.push_back(next);
    }
    return all;
}

std::string whyVariedInVain(const Scenario& base, const std::vector<Variation>& all, const Variation& one) {
    // Each other input is tried with each of its values, while the rest have their last.
    ScenarioReader largest(base);
    for (const Variation& each : all) {
        largest.assign(each.setting(each.values.back()), "");
    }
    std::string why = whyNoEffect(largest.scenario(), *one.spec);
    for (const Variation& other : all) {
        for (size_t i = 0; !why.empty() && !other.range && i + 1 < other.values.size(); ++i) {
            ScenarioReader changed(largest.scenario());
            changed.assign(other.setting(other.values[i]), "");
            why = whyNoEffect(changed.scenario(), *one.spec).empty() ? "" : why;
        }
    }
    return why;
}

double Requirement::excess(const Trial& trial) const {
    const double over = (atMost ? 1 : -1) * (trial[figure.key] - limit);
    return std::isnan(over) ? 1e9 : over > tolerance::nothing ? over / std::max(std::abs(limit), 1.0) : 0;
}

std::string Requirement::words() const {
    return fmt::format("{} {} {}", fullLabel(figure), atMost ? "at most" : "at least", amount(limit, figure.unit));
}

Requirement parseRequirement(const Scenario& base, const std::string& word) {
    const size_t sign = word.find_first_of("<>");
    const auto limit = sign == std::string::npos
                           ? std::nullopt
                           : parseNumber(trimmed(word.substr(sign + (word.substr(sign + 1, 1) == "=" ? 2 : 1))));
    if (!limit) {
        throw InputError(fmt::format("--require {}: write it as figure<=number or figure>=number", cited(word)));
    }
    return {figureNamed(base, std::string(trimmed(word.substr(0, sign)))), word[sign] == '<', *limit};
}

std::vector<Requirement> internal::requirementsOf(const Experiment& experiment) {
    std::vector<Requirement> all;
    for (const std::string& word : experiment.require) {
        all.push_back(parseRequirement(experiment.base, word));
    }
    if (kindOf(experiment).search != nullptr) {
        for (const FigureLimit& limit : figureLimitsOf(experiment.base)) {
            all.push_back({figureNamed(experiment.base, limit.figure), limit.atMost, limit.value});
        }
    }
    return all;
}

}  // namespace capp
