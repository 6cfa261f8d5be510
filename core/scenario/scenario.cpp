#include "core/scenario/scenario.h"

#include <algorithm>

#include "core/scenario/validation.h"

namespace capp {

void Scenario::set(std::string_view key, Value value) {
    const Parameter& spec = parameter(key);
    if (std::holds_alternative<std::monostate>(value)) {
        settings_.erase(std::string(key));
        return;
    }
    checkValue(spec, value);
    settings_.insert_or_assign(std::string(key), std::move(value));
}

Value Scenario::setting(std::string_view key) const {
    const auto found = settings_.find(key);
    return found == settings_.end() ? Value() : found->second;
}

Value Scenario::value(std::string_view key) const {
    const Parameter& spec = parameter(key);
    if (isSet(key) && (key == "study" || spec.isUsedBy(text("study")))) {
        return setting(key);
    }
    for (const OtherPreset& other : spec.otherPresets) {
        if (text(other.key) == other.choice) {
            return other.preset;
        }
    }
    return spec.rule.value != nullptr ? spec.rule.value(*this) : spec.preset;
}

double Scenario::number(std::string_view key) const {
    return std::get<double>(value(key));
}

std::optional<double> Scenario::optionalNumber(std::string_view key) const {
    const Value found = value(key);
    return std::holds_alternative<double>(found) ? std::optional(std::get<double>(found)) : std::nullopt;
}

std::vector<double> Scenario::list(std::string_view key, size_t size, double unset) const {
    const Value found = value(key);
    if (const auto* each = std::get_if<std::vector<double>>(&found)) {
        return *each;
    }
    std::vector<double> repeated(size, optionalNumber(key).value_or(unset));
    return repeated;
}

bool Scenario::flag(std::string_view key) const {
    return std::get<bool>(value(key));
}

std::string Scenario::text(std::string_view key) const {
    return std::get<std::string>(value(key));
}

size_t Scenario::choiceIndex(std::string_view key) const {
    const std::vector<Choice>& choices = parameter(key).choices;
    return static_cast<size_t>(std::ranges::find(choices, text(key), &Choice::value) - choices.begin());
}

std::optional<SeriesSource> Scenario::series(std::string_view key) const {
    return isSet(key) ? std::optional(std::get<SeriesSource>(setting(key))) : std::nullopt;
}

TimeAxis Scenario::timeAxis() const {
    const Zone zone = Zone::named(text("time.zone")).value();
    const Instant start = zone.instantOf(std::get<ClockTime>(value("time.start")));
    if (text("study") == "heat") {
        return {start, Seconds(200), count("heat.hours") * 18, zone};
    }
    const size_t minutes = count("time.step_minutes");
    return {start, std::chrono::minutes(minutes), count("time.days") * 24 * 60 / minutes, zone};
}

bool Scenario::sameInputs(const Scenario& other) const {
    return std::ranges::all_of(parameters(), [&](const Parameter& spec) {
        const bool mayDiffer = spec.rule.filesMayDiffer && isSet("series.weather") && !isSet("site.latitude");
        return spec.key == "name" ||
               (mayDiffer ? setting(spec.key) == other.setting(spec.key) : value(spec.key) == other.value(spec.key));
    });
}

std::vector<const Parameter*> parametersOn(const Scenario& scenario, std::string_view page) {
    const std::string study = scenario.text("study");
    std::vector<const Parameter*> found;
    for (const Parameter& spec : parameters()) {
        if (spec.pageId(study) == page && spec.isUsedBy(study)) {
            found.push_back(&spec);
        }
    }
    return found;
}

}  // namespace capp
