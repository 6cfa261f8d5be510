#include "core/scenario/scenario_reader.h"

#include <algorithm>
#include <sstream>

#include <fmt/format.h>
#include <toml++/toml.h>

#include "core/common/daily_files.h"
#include "core/common/encoding.h"
#include "core/common/files.h"
#include "core/common/text.h"
#include "core/common/toml_depth.h"
#include "core/scenario/examples.h"
#include "core/scenario/validation.h"

namespace capp {
namespace {

/// Runs the action, and puts the place before the message of any bad input it meets.
template <typename Action>
void atPlace(const std::string& place, const Action& action) {
    try {
        action();
    } catch (const InputError& error) {
        throw InputError(place.empty() ? error.what() : fmt::format("{}: {}", place, error.what()), error.key());
    }
}

std::string placeIn(const std::string& fileName, const toml::source_region& region) {
    return fmt::format("{}, line {}", fileName, region.begin.line);
}

toml::table parseToml(std::string_view bytes, const std::string& fileName) {
    try {
        checkCodePage(bytes, fileName);
        const std::string text = decodeText(bytes, fileName);
        checkTomlDepth(text, fileName);
        return toml::parse(text);
    } catch (const toml::parse_error& error) {
        throw InputError(
            fmt::format("{}: this is not valid TOML: {}", placeIn(fileName, error.source()), error.description()));
    }
}

[[noreturn]] void refuseNode(const Parameter& spec, const toml::node& node) {
    std::ostringstream shown;
    node.visit([&](const auto& typed) { shown << typed; });
    throw InputError(fmt::format("{} is {}, but must be {}", spec.key, cited(shown.str()), allowedValues(spec)),
                     std::string(spec.key));
}

void setSeriesEntry(const Parameter& spec, SeriesSource& source, std::string_view name, const std::string& text,
                    const FileLoader& load) {
    if (name == "file") {
        atPlace(std::string(spec.key), [&] { source.file = load(text); });
        return;
    }
    std::vector<std::string> known{"file"};
    for (const ReadOption& option : readOptions()) {
        if (option.name == name) {
            source.options.*option.member = text;
            return;
        }
        known.emplace_back(option.name);
    }
    throw InputError(fmt::format("unknown key {}; the nearest known key is {}.{}",
                                 cited(fmt::format("{}.{}", spec.key, name)), spec.key, nearest(name, known)));
}

SeriesSource seriesFrom(const Parameter& spec, const toml::node& node, const FileLoader& load) {
    SeriesSource source;
    if (const auto* file = node.as_string()) {
        setSeriesEntry(spec, source, "file", file->get(), load);
    } else if (const auto* table = node.as_table()) {
        for (const auto& [name, entry] : *table) {
            const auto option = std::ranges::find(readOptions(), name.str(), &ReadOption::name);
            if (entry.is_number() && option != readOptions().end() && option->isNumber) {
                setSeriesEntry(spec, source, name.str(), fmt::format("{}", entry.value_or(0.0)), load);
                continue;
            }
            if (!entry.is_string()) {
                throw InputError(fmt::format("{}.{} must be text in quotes", spec.key, name.str()));
            }
            setSeriesEntry(spec, source, name.str(), entry.as_string()->get(), load);
        }
    }
    if (!source.file) {
        refuseNode(spec, node);
    }
    return source;
}

double numberFrom(const toml::node& node) {
    return node.is_integer() ? static_cast<double>(node.as_integer()->get()) : node.as_floating_point()->get();
}

ClockTime clockTimeFrom(const Parameter& spec, const toml::node& node) {
    const auto given = node.is_date() ? toml::date_time(node.as_date()->get()) : node.as_date_time()->get();
    const auto day = calendarDay(given.date.year, given.date.month, given.date.day);
    if (!day || given.offset) {
        refuseNode(spec, node);
    }
    return *day + Seconds(given.time.hour * 3600 + given.time.minute * 60 + given.time.second);
}

/// Nothing if the text is not one TOML value.
std::optional<toml::table> parseValue(std::string_view text) {
    checkTomlDepth(text);
    try {
        toml::table table = toml::parse(fmt::format("value = {}", text));
        return table.size() == 1 ? std::optional(std::move(table)) : std::nullopt;
    } catch (const toml::parse_error&) {
        return std::nullopt;
    }
}

std::vector<Outage> outagesFrom(const Parameter& spec, const toml::node& node) {
    if (!node.is_array()) {
        refuseNode(spec, node);
    }
    std::vector<Outage> outages;
    for (const toml::node& item : *node.as_array()) {
        const toml::node_view entry(item);
        const bool isWhole = (entry["start"].is_date() || entry["start"].is_date_time()) && entry["hours"].is_number();
        if (!isWhole || item.as_table()->size() != (entry["foreseen"].is_boolean() ? 3U : 2U)) {
            refuseNode(spec, item);
        }
        outages.push_back({clockTimeFrom(spec, *entry["start"].node()), numberFrom(*entry["hours"].node()),
                           entry["foreseen"].value_or(false)});
    }
    return outages;
}

TimeRule timeRuleFrom(const Parameter& spec, const toml::node& node) {
    const toml::table* table = node.as_table();
    if (table == nullptr || !(*table)["value"].is_number()) {
        refuseNode(spec, node);
    }
    TimeRule rule{.value = numberFrom(table->at("value"))};
    for (const auto& [name, entry] : *table) {
        const std::string text = entry.is_integer() ? std::to_string(entry.value_or(0)) : entry.value_or(std::string());
        if (!(name == "value" || (name == "months" && rule.setMonths(text)) || (name == "days" && rule.setDays(text)) ||
              (name == "hours" && rule.setHours(text)))) {
            refuseNode(spec, node);
        }
    }
    return rule;
}

using KeyTaker = std::function<void(const std::string& key, const toml::node&)>;

/// Hands over each key of a document with its value.
void forEachKey(const toml::table& document, const KeyTaker& take) {
    const auto isTableName = [](std::string_view name) {
        return !name.empty() &&
               (std::ranges::count(parameters(), name, &Parameter::table) > 0 ||
                std::ranges::count(namedParameters(), std::string(name) + ".*", &Parameter::table) > 0);
    };
    for (const auto& [name, node] : document) {
        const toml::table* table = node.as_table();
        if (table == nullptr || (table->empty() && !isTableName(name.str()))) {
            take(std::string(name.str()), node);
            continue;
        }
        const bool mayBeNamed =
            std::ranges::count(namedParameters(), std::string(name.str()) + ".*", &Parameter::table) > 0;
        for (const auto& [inner, entry] : *table) {
            const std::string key = fmt::format("{}.{}", name.str(), inner.str());
            const toml::table* named = (mayBeNamed && findParameter(key) == nullptr) || key == internal::plantTariff
                                           ? entry.as_table()
                                           : nullptr;
            if (named == nullptr) {
                take(key, entry);
                continue;
            }
            for (const auto& [last, value] : *named) {
                take(fmt::format("{}.{}", key, last.str()), value);
            }
        }
    }
}

Value valueFrom(const Parameter& spec, const toml::node& node, const FileLoader& load);

/// From an inline table, or from the file or the example that it names. The other scenario's own baseline is dropped.
OtherScenario scenarioFrom(const Parameter& spec, const toml::node& node, const FileLoader& load) {
    Scenario other;
    const auto read = [&](const toml::table& table, const FileLoader& loadData) {
        forEachKey(table, [&](const std::string& key, const toml::node& entry) {
            if (key != spec.key) {
                other.set(key, valueFrom(parameter(key), entry, loadData));
            }
        });
    };
    const auto* name = node.as_string();
    if (const auto* table = node.as_table()) {
        atPlace(std::string(spec.key), [&] { read(*table, load); });
    } else if (name == nullptr) {
        refuseNode(spec, node);
    } else if (const Example* example = findExample(name->get())) {
        other = example->scenario();
    } else {
        const std::filesystem::path folder = std::filesystem::path(name->get()).parent_path();
        atPlace(fmt::format("{}: {}", spec.key, name->get()), [&] {
            read(parseToml(load(name->get())->bytes, name->get()),
                 [&](const std::string& file) { return load(folder / file); });
        });
    }
    other.set(spec.key, {});
    return {std::make_shared<Scenario>(std::move(other))};
}

Value valueFrom(const Parameter& spec, const toml::node& node, const FileLoader& load) {
    if (spec.kind == Kind::OtherScenario) {
        return scenarioFrom(spec, node, load);
    }
    if (spec.kind == Kind::Timetable && node.is_array()) {
        std::vector<TimeRule> rules;
        for (const toml::node& item : *node.as_array()) {
            rules.push_back(timeRuleFrom(spec, item));
        }
        return rules;
    }
    if (spec.kind == Kind::File) {
        return seriesFrom(spec, node, load);
    }
    if (spec.kind == Kind::Outages) {
        return outagesFrom(spec, node);
    }
    if (node.is_boolean()) {
        return node.as_boolean()->get();
    }
    if (node.is_number()) {
        return numberFrom(node);
    }
    if (node.is_date() || node.is_date_time()) {
        return clockTimeFrom(spec, node);
    }
    if (const auto* text = node.as_string()) {
        // People quote dates, and leave out the seconds that TOML asks for.
        for (const char* ending : {"", ":00"}) {
            const auto date = spec.kind == Kind::DateTime ? parseValue(text->get() + ending) : std::nullopt;
            if (date && ((*date)["value"].is_date() || (*date)["value"].is_date_time())) {
                return clockTimeFrom(spec, date->at("value"));
            }
        }
        return text->get();
    }
    const auto* array = node.as_array();
    if (array == nullptr || !std::all_of(array->begin(), array->end(), [](auto& item) { return item.is_number(); })) {
        refuseNode(spec, node);
    }
    std::vector<double> list;
    std::transform(array->begin(), array->end(), std::back_inserter(list), numberFrom);
    return list;
}

}  // namespace

FileLoader filesIn(const std::filesystem::path& folder) {
    auto loaded = std::make_shared<std::map<std::string, std::shared_ptr<const DataFile>>>();
    return [folder, loaded](const std::string& name) {
        auto& file = (*loaded)[name];
        if (!file) {
            std::string portable = name;  // a scenario written on Windows
            std::ranges::replace(portable, '\\', '/');
            std::error_code unreadable;
            const auto path = folder / (std::filesystem::exists(folder / name, unreadable) ? name : portable);
            file = std::make_shared<DataFile>(
                DataFile{decodeText(path.filename().string(), name), internal::readFileOrParts(path)});
        }
        return file;
    };
}

void ScenarioReader::readToml(std::string_view bytes, const std::string& fileName, const FileLoader& load) {
    forEachKey(parseToml(bytes, fileName), [&](const std::string& key, const toml::node& node) {
        places_[key] = placeIn(fileName, node.source());
        atPlace(places_[key], [&] { scenario_.set(key, valueFrom(parameter(key), node, load)); });
    });
}

void ScenarioReader::readTomlFile(const std::filesystem::path& path) {
    readToml(readFile(path), path.string(), filesIn(path.parent_path()));
}

void ScenarioReader::assign(std::string_view assignment, std::string_view origin) {
    const std::string place = origin.empty() ? "" : std::string(origin) + cited(assignment);
    atPlace(place, [&] {
        const size_t equals = assignment.find('=');
        if (equals == std::string_view::npos) {
            throw InputError("write it as table.key=value");
        }
        const std::string key(trimmed(assignment.substr(0, equals)));
        const std::string text(trimmed(assignment.substr(equals + 1)));
        checkTomlDepth(key);
        const auto parsed = parseValue(text);
        const toml::value<std::string> word(parsed ? (*parsed)["value"].value_or(text) : text);

        const Parameter* owner = findParameter(key.substr(0, key.rfind('.')));
        if (owner != nullptr && owner->kind == Kind::File) {  // series.load.column=...
            SeriesSource source = scenario_.series(owner->key).value_or(SeriesSource());
            setSeriesEntry(*owner, source, key.substr(key.rfind('.') + 1), word.get(), filesIn({}));
            if (!source.file) {
                throw InputError(fmt::format("{} has no file yet: set {}.file first", owner->key, owner->key));
            }
            scenario_.set(owner->key, source);
            return;
        }
        const Parameter& spec = parameter(key);
        const bool isWord = !parsed || spec.kind == Kind::Text || spec.kind == Kind::Choice;
        scenario_.set(key, valueFrom(spec, isWord ? word : parsed->at("value"), filesIn({})));
        places_[key] = place;
    });
}

const Scenario& ScenarioReader::validated() const {
    try {
        validate(scenario_);
    } catch (const InputError& error) {
        const auto place = places_.find(error.key());
        if (place == places_.end()) {
            throw;
        }
        throw InputError(fmt::format("{}: {}", place->second, error.what()), error.key());
    }
    return scenario_;
}

}  // namespace capp
