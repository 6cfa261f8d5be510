#include "core/scenario/scenario.h"

#include <algorithm>

#include <absl/strings/str_replace.h>

#include "core/scenario/validation.h"

namespace capp {

bool OtherScenario::operator==(const OtherScenario& other) const {
    return scenario == other.scenario || *scenario == *other.scenario;
}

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

bool Scenario::uses(std::string_view key) const {
    const auto study = settings_.find("study");
    return parameter(key).isUsedBy(
        std::get<std::string>(study != settings_.end() ? study->second : parameter("study").preset));
}

std::vector<std::string> Scenario::namedTables(std::string_view kind) const {
    std::vector<std::string> tables;
    for (const auto& [key, value] : settings_) {
        const size_t first = key.find('.');
        const size_t last = key.rfind('.');
        if (first != last && !key.starts_with(internal::plantTariff) &&
            (kind.empty() || key.substr(0, first) == kind) &&
            (tables.empty() || tables.back() != key.substr(0, last))) {
            tables.push_back(key.substr(0, last));
        }
    }
    return tables;
}

Value Scenario::value(std::string_view key) const {
    const Parameter& spec = parameter(key);
    if (isSet(key) && (key == "study" || uses(key))) {
        return setting(key);
    }
    if (!spec.zeroWithout.empty() && !isSet(spec.zeroWithout)) {
        return 0.0;
    }
    if (!spec.mainKey.empty() && parameter(spec.mainKey).rule.value != nullptr) {
        return internal::asMain(*this, spec.table()).value(spec.mainKey);
    }
    if (!spec.follows.empty()) {
        return value(spec.follows);
    }
    const auto other =
        std::ranges::find_if(spec.otherPresets, [&](const OtherPreset& each) { return text(each.key) == each.choice; });
    if (other == spec.otherPresets.end() && spec.rule.value != nullptr) {
        return spec.rule.value(*this);
    }
    Value preset = other == spec.otherPresets.end() ? spec.preset : other->preset;
    // The table's amounts of money are euros.
    if (isSet("economics.currency_per_eur") && spec.unit.starts_with("€")) {
        const double rate = number("economics.currency_per_eur");
        if (auto* amount = std::get_if<double>(&preset)) {
            *amount *= rate;
        } else if (auto* amounts = std::get_if<std::vector<double>>(&preset)) {
            std::ranges::for_each(*amounts, [&](double& each) { each *= rate; });
        }
    }
    return preset;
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

std::vector<TimeRule> Scenario::timetable(std::string_view key) const {
    return isSet(key) && uses(key) ? std::get<std::vector<TimeRule>>(setting(key)) : std::vector<TimeRule>();
}

std::optional<SeriesSource> Scenario::series(std::string_view key) const {
    return isSet(key) ? std::optional(std::get<SeriesSource>(setting(key))) : std::nullopt;
}

TimeAxis Scenario::timeAxis() const {
    const Zone zone = Zone::named(text("time.zone")).value();
    const Instant start = zone.instantOf(std::get<ClockTime>(value("time.start")));
    if (uses("heat.hours")) {
        return {start, Seconds(200), count("heat.hours") * 18, zone};
    }
    const size_t minutes = count("time.step_minutes");
    return {start, std::chrono::minutes(minutes), count("time.days") * 24 * 60 / minutes, zone};
}

bool Scenario::sameInputs(const Scenario& other) const {
    if (*this == other) {
        return true;
    }
    const bool hasFiles = std::ranges::any_of(
        parametersOf(*this), [&](const Parameter* spec) { return spec->kind == Kind::File && isSet(spec->key); });
    return namedTables() == other.namedTables() && std::ranges::all_of(parametersOf(*this), [&](const Parameter* spec) {
               return spec->key == "name" ||
                      (value(spec->key) == other.value(spec->key) &&
                       (isSet(spec->key) == other.isSet(spec->key) || !(hasFiles && spec->rule.filesMayDiffer)));
           });
}

std::vector<const Parameter*> parametersOf(const Scenario& scenario) {
    std::vector<const Parameter*> specs;
    std::ranges::transform(parameters(), std::back_inserter(specs), [](const Parameter& spec) { return &spec; });
    for (const std::string& table : scenario.namedTables()) {
        std::ranges::copy(parametersOfNamed(table), std::back_inserter(specs));
    }
    return specs;
}

Scenario withValues(Scenario scenario, const std::map<std::string, double>& values) {
    for (const auto& [key, value] : values) {
        const Range range = parameter(key).range;
        scenario.set(key, std::clamp(value, range.low, range.high));
    }
    return scenario;
}

Scenario internal::asMain(const Scenario& scenario, std::string_view table) {
    Scenario view = scenario;
    for (const std::string& each : scenario.namedTables(table.substr(0, table.find('.')))) {
        for (const Parameter* spec : parametersOfNamed(each)) {
            if (scenario.isSet(spec->key)) {
                view.set(spec->key, {});
            }
        }
    }
    const auto specs = isNamedTable(table) ? parametersOfNamed(table) : std::vector<const Parameter*>();
    for (const Parameter* spec : specs) {
        if (scenario.isSet(spec->key)) {
            std::ranges::for_each(spec->yieldsTo, [&](std::string_view key) { view.set(key, {}); });
        }
    }
    for (const Parameter* spec : specs) {
        if (!spec->mainKey.empty() && (spec->follows.empty() || scenario.isSet(spec->key))) {
            view.set(spec->mainKey, scenario.setting(spec->key));
        }
    }
    return view;
}

std::string currencySign(const Scenario& scenario) {
    const std::string code = scenario.text("economics.currency");
    return code == "EUR" ? "€" : code == "GBP" ? "£" : code == "USD" ? "$" : code;
}

std::string inCurrency(std::string_view text, const Scenario& scenario) {
    return scenario.isSet("economics.currency")
               ? absl::StrReplaceAll(std::string(text), {{"€", currencySign(scenario)}})
               : std::string(text);
}

std::vector<const Parameter*> parametersOn(const Scenario& scenario, std::string_view page) {
    const std::string study = scenario.text("study");
    std::vector<const Parameter*> found = parametersOf(scenario);
    std::erase_if(found, [&](const Parameter* spec) { return spec->pageId(study) != page || !spec->isUsedBy(study); });
    return found;
}

}  // namespace capp
