#include "core/scenario/value_text.h"

#include <algorithm>
#include <cmath>
#include <sstream>

#include <fmt/format.h>
#include <toml++/toml.h>

#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/common/tolerance.h"
#include "core/scenario/parameter_tables.h"
#include "core/scenario/shares.h"

namespace capp {
namespace {

constexpr std::string_view isoPattern = "%Y-%m-%dT%H:%M:%S";

std::string tomlString(const std::string& text) {
    std::ostringstream out;
    out << toml::toml_formatter(toml::value<std::string>(text), toml::format_flags::allow_unicode_strings);
    return out.str();
}

std::string tomlSeries(const SeriesSource& source, const FileNamer& nameOf) {
    std::string text = "{ file = " + tomlString(nameOf ? nameOf(source.file) : source.file->name);
    for (const ReadOption& option : readOptions()) {
        if (const std::string& given = source.options.*option.member; !given.empty()) {
            text += fmt::format(", {} = {}", option.name,
                                option.isNumber ? toToml(parseNumber(given).value_or(0)) : tomlString(given));
        }
    }
    return text + " }";
}

/// With the name of a device in quotes, if TOML needs that.
std::string tomlTable(const Parameter& spec) {
    const std::string name(spec.deviceName());
    const bool isBare =
        std::ranges::all_of(name, [](char c) { return isLetter(c) || isDigit(c) || c == '_' || c == '-'; });
    return isBare ? std::string(spec.table())
                  : std::string(spec.key.substr(0, spec.key.find('.') + 1)) + tomlString(name);
}

std::string inlineScenario(const Scenario& scenario, const FileNamer& nameOf) {
    std::vector<std::string> entries;
    for (const Parameter* spec : parametersOf(scenario)) {
        if (scenario.isSet(spec->key)) {
            entries.push_back(fmt::format("{}{}{} = {}", tomlTable(*spec), spec->table().empty() ? "" : ".",
                                          spec->name(), toToml(scenario.setting(spec->key), nameOf)));
        }
    }
    return "{ " + joined(entries, ", ") + " }";
}

/// Inputs are shown with all the digits that a user would type, unlike results.
std::string asTyped(double number) {
    int decimals = 0;
    while (decimals < 6 && std::abs(std::remainder(number * std::pow(10, decimals), 1)) > tolerance::nothing) {
        ++decimals;
    }
    return grouped(number, decimals);
}

}  // namespace

std::string toToml(const Value& value, const FileNamer& nameOf) {
    if (const auto* flag = std::get_if<bool>(&value)) {
        return *flag ? "true" : "false";
    }
    if (const auto* number = std::get_if<double>(&value)) {
        return fmt::format("{}", *number + 0.0);
    }
    if (const auto* list = std::get_if<std::vector<double>>(&value)) {
        return fmt::format("[{}]", fmt::join(*list, ", "));
    }
    if (const auto* text = std::get_if<std::string>(&value)) {
        return tomlString(*text);
    }
    if (const auto* time = std::get_if<ClockTime>(&value)) {
        return formatClock(*time, isoPattern);
    }
    if (const auto* outages = std::get_if<std::vector<Outage>>(&value)) {
        std::vector<std::string> entries;
        for (const Outage& each : *outages) {
            entries.push_back(fmt::format("{{ start = {}, hours = {}, foreseen = {} }}",
                                          formatClock(each.start, isoPattern), each.hours, each.foreseen));
        }
        return "[" + joined(entries, ", ") + "]";
    }
    if (const auto* rules = std::get_if<std::vector<TimeRule>>(&value)) {
        std::vector<std::string> entries;
        for (const TimeRule& rule : *rules) {
            entries.push_back(fmt::format(R"({{ months = "{}", days = "{}", hours = "{}", value = {} }})",
                                          rule.months(), rule.days(), rule.hours(), rule.value));
        }
        return "[" + joined(entries, ", ") + "]";
    }
    if (const auto* other = std::get_if<OtherScenario>(&value)) {
        return other->scenario ? inlineScenario(*other->scenario, nameOf) : std::string();
    }
    const auto* source = std::get_if<SeriesSource>(&value);
    return source != nullptr && source->file ? tomlSeries(*source, nameOf) : std::string();
}

std::string toToml(const Scenario& scenario, Keys keys, const FileNamer& nameOf) {
    std::string text;
    std::string_view table;
    for (const Parameter* each : parametersOf(scenario)) {
        const Parameter& spec = *each;
        const Value value = keys == Keys::All && spec.isUsedBy(scenario.text("study")) ? scenario.value(spec.key)
                                                                                       : scenario.setting(spec.key);
        if (std::holds_alternative<std::monostate>(value)) {
            continue;
        }
        if (spec.table() != table) {
            table = spec.table();
            text += fmt::format("{}[{}]\n", text.empty() ? "" : "\n", tomlTable(spec));
        }
        text += fmt::format("{} = {}\n", spec.name(), toToml(value, nameOf));
    }
    return text;
}

std::string describe(const Parameter& spec, const Value& value) {
    const std::string_view bare = shownUnit(spec);
    const std::string unit = fmt::format("{}{}", bare.empty() || bare.starts_with("°") ? "" : " ", bare);
    const double scale = shownScale(spec);
    if (const auto* flag = std::get_if<bool>(&value)) {
        return *flag ? "yes" : "no";
    }
    if (const auto* number = std::get_if<double>(&value)) {
        return asTyped(scale * *number) + unit;
    }
    if (const auto* list = std::get_if<std::vector<double>>(&value); list != nullptr && !list->empty()) {
        const auto [low, high] = std::ranges::minmax(*list);
        return fmt::format("{} to {}{}, mean {}", asTyped(scale * low), asTyped(scale * high), unit,
                           readable(scale * mean(*list)));
    }
    if (const auto* text = std::get_if<std::string>(&value)) {
        const auto choice = std::ranges::find(spec.choices, std::string_view(*text), &Choice::value);
        return choice == spec.choices.end() ? *text : std::string(choice->label);
    }
    if (const auto* time = std::get_if<ClockTime>(&value)) {
        return formatClock(*time, "%-d %b %Y %H:%M");
    }
    if (const auto* source = std::get_if<SeriesSource>(&value)) {
        return source->file->name + (source->options.column.empty() ? "" : ", " + source->options.column);
    }
    if (const auto* outages = std::get_if<std::vector<Outage>>(&value); outages != nullptr && !outages->empty()) {
        return fmt::format("{} from {}{}", counted(outages->front().hours, "hour"),
                           formatClock(outages->front().start, "%-d %b %H:%M"),
                           outages->size() > 1 ? fmt::format(", and {} more", outages->size() - 1) : "");
    }
    if (const auto* rules = std::get_if<std::vector<TimeRule>>(&value); rules != nullptr && !rules->empty()) {
        std::vector<std::string> parts;
        for (const TimeRule& rule : *rules) {
            parts.push_back(fmt::format("{}{} in {}, {}, {} h", asTyped(rule.value), unit, rule.months(), rule.days(),
                                        rule.hours()));
        }
        return joined(parts, "; ");
    }
    if (const auto* other = std::get_if<OtherScenario>(&value)) {
        return other->scenario->name();
    }
    return std::string(spec.rule.words);
}

std::string seriesName(const Parameter& spec) {
    const std::string name(spec.label.substr(0, spec.label.rfind(" file")));
    return spec.deviceName().empty() ? name : fmt::format("{}, {}", name, spec.deviceName());
}

std::string internal::ownerOf(const Parameter& spec) {
    const std::string_view table = spec.table() == "series" ? spec.page : spec.table();
    if (table.empty() || table == "time" || table == "economics" || table == "city" || table == "heat") {
        return std::string(spec.label);
    }
    if (table == plantTariff) {
        return "Tariff";
    }
    const std::string kind = table.starts_with("load.") ? "Consumer" : titleOfTable(table.substr(0, table.find('.')));
    return spec.deviceName().empty() ? kind : fmt::format("{} {}", kind, spec.deviceName());
}

std::string fullLabel(const Parameter& spec) {
    const std::string owner = internal::ownerOf(spec);
    return owner == spec.label ? owner : owner + ": " + uncapitalised(spec.label);
}

std::string describeDefault(const Parameter& spec, Scenario scenario) {
    scenario.set(spec.key, {});
    const Value preset = scenario.value(spec.key);
    const bool hasOther = std::ranges::count(spec.otherPresets, preset, &OtherPreset::preset) > 0;
    return spec.rule.words.empty() || hasOther ? describe(spec, preset) : std::string(spec.rule.words);
}
std::string inFormWords(std::string message) {
    for (const Parameter& spec : parameters()) {
        for (size_t at = 0; !spec.table().empty() && (at = message.find(spec.key, at)) != std::string::npos; ++at) {
            const size_t end = at + spec.key.size();
            if (end == message.size() || (!isLetter(message[end]) && message[end] != '_')) {
                message.replace(at, spec.key.size(), "“" + fullLabel(spec) + "”");
            }
        }
    }
    return message;
}

}  // namespace capp
