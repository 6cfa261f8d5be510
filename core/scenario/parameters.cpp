#include "core/scenario/parameters.h"

#include <algorithm>
#include <mutex>
#include <unordered_map>

#include <fmt/format.h>

#include "core/common/encoding.h"
#include "core/common/errors.h"
#include "core/common/text.h"
#include "core/scenario/parameter_tables.h"

namespace capp {
namespace {

constexpr size_t longestName = 40;

/// "pv.*" for "pv.west"; empty for a table without a dot.
std::string patternOf(std::string_view table) {
    const size_t dot = table.find('.');
    return dot == std::string_view::npos ? "" : fmt::format("{}.*", table.substr(0, dot));
}

/// A name goes into keys, columns and labels, and must not be taken for a key of the main table.
bool isUsableName(std::string_view table) {
    const std::string_view name = table.substr(table.find('.') + 1);
    const auto isAllowed = [](char c) {
        return isLetter(c) || isDigit(c) || c == '_' || c == '-' || c == ' ' || static_cast<unsigned char>(c) >= 0x80;
    };
    return !name.empty() && name.size() <= longestName && name == trimmed(name) && isUtf8(name) &&
           std::ranges::all_of(name, isAllowed) && std::ranges::count(parameters(), table, &Parameter::key) == 0;
}

/// A key in the wrong table, or the start of a key, is a better guess than the one with the fewest typing errors.
std::string nearestKey(std::string_view key) {
    const std::string name = lowered(key.substr(key.rfind('.') + 1));
    std::vector<std::string> all;
    std::vector<std::string> sameName;
    std::vector<std::string> sameStart;
    if (const std::string_view table = key.substr(0, key.rfind('.')); isNamedTable(table)) {
        for (const Parameter* known : parametersOfNamed(table)) {
            all.emplace_back(known->key);
        }
        return nearest(key, all);
    }
    for (const Parameter& known : parameters()) {
        all.emplace_back(known.key);
        if (known.name() == name) {
            sameName.emplace_back(known.key);
        }
        if (known.key.starts_with(lowered(key))) {
            sameStart.emplace_back(known.key);
        }
    }
    return nearest(key, !sameStart.empty() ? sameStart : sameName.size() == 1 ? sameName : all);
}

struct Tables {
    std::vector<Parameter> plain;
    std::vector<Parameter> named;
};

void lend(std::vector<Parameter>& table, const char* study, const std::vector<Borrowed>& keys) {
    for (const Borrowed& borrowed : keys) {
        Parameter& spec = *std::ranges::find(table, borrowed.key, &Parameter::key);
        spec.studies.append(" ").append(study);
        if (!std::holds_alternative<std::monostate>(borrowed.preset)) {
            spec.otherPresets.push_back({"study", study, borrowed.preset});
        }
        if (!borrowed.page.empty()) {
            spec.otherPages[study] = borrowed.page;
        }
    }
}

Tables buildTables() {
    Tables tables;
    for (const auto part : {neighbourhoodParameters, cityParameters, heatParameters, costParameters}) {
        for (Parameter& spec : part()) {
            (spec.deviceName() != "*" ? tables.plain : tables.named).push_back(std::move(spec));
        }
    }
    std::vector<Parameter>& table = tables.plain;
    // TOML wants each table's keys together. The long lists that many devices add to come last.
    std::map<std::string_view, size_t> places{{"series", table.size()}, {"cost", table.size() + 1}};
    std::ranges::for_each(table, [&](const Parameter& spec) { places.try_emplace(spec.table(), places.size()); });
    std::stable_sort(table.begin(), table.end(), [&](const Parameter& a, const Parameter& b) {
        return places.at(a.table()) < places.at(b.table());
    });
    lend(table, "city", borrowedByCity());
    lend(table, "heat", borrowedByHeat());
    const auto replace = [&](std::string_view series, std::initializer_list<std::string_view> keys) {
        for (const std::string_view key : keys) {
            std::ranges::find(table, key, &Parameter::key)->replacedBy = series;
        }
    };
    replace("series.weather", {"heat.outdoor_c", "heat.sun_w_per_m2"});
    replace("series.import_price",
            {"heat.price", "heat.price_period_h", "heat.price_eur_per_kwh", "heat.price_swing_eur_per_kwh"});
    return tables;
}

const Tables& allTables() {
    static const Tables tables = buildTables();
    return tables;
}

}  // namespace

std::string_view Parameter::table() const {
    const size_t dot = key.rfind('.');
    return dot == std::string_view::npos ? std::string_view() : key.substr(0, dot);
}

std::string_view Parameter::name() const {
    return key.substr(key.rfind('.') + 1);
}

std::string_view Parameter::deviceName() const {
    const size_t dot = table().find('.');
    return dot == std::string_view::npos ? std::string_view() : table().substr(dot + 1);
}

Parameter namedLike(Parameter main, std::string_view kind) {
    main.follows = main.key;
    main.key = interned(fmt::format("{}.*.{}", kind, main.name()));
    main.preset = {};
    main.rule = {interned(fmt::format("that of [{}]", main.follows.substr(0, main.follows.find('.')))), nullptr,
                 main.rule.filesMayDiffer};
    main.replacedBy = main.replacedBy.empty() ? "" : interned(fmt::format("{}.*.series", kind));
    return main;
}

std::span<const Parameter> parameters() {
    return allTables().plain;
}

std::span<const Parameter> namedParameters() {
    return allTables().named;
}

bool isNamedTable(std::string_view table) {
    return table.find('.') != std::string_view::npos &&
           std::ranges::count(namedParameters(), patternOf(table), &Parameter::table) > 0 && isUsableName(table);
}

std::vector<const Parameter*> parametersOfNamed(std::string_view table) {
    static std::mutex guard;
    static std::map<std::string, std::vector<Parameter>, std::less<>> made;
    const std::scoped_lock lock(guard);
    auto found = made.find(table);
    if (found == made.end()) {
        if (!isNamedTable(table)) {
            throw InputError(fmt::format(
                "{} cannot name a device: use up to {} letters, digits, spaces, - and _, and no key of its main table",
                cited(table.substr(table.find('.') + 1)), longestName));
        }
        found = made.try_emplace(std::string(table)).first;
        const std::string pattern = patternOf(table);
        const auto own = [&](std::string_view key) {
            return key.starts_with(pattern) ? interned(std::string(table).append(key.substr(pattern.size()))) : key;
        };
        for (Parameter spec : namedParameters()) {
            if (spec.table() == pattern) {
                spec.key = own(spec.key);
                spec.replacedBy = own(spec.replacedBy);
                spec.zeroWithout = own(spec.zeroWithout);
                found->second.push_back(std::move(spec));
            }
        }
    }
    std::vector<const Parameter*> specs;
    std::ranges::transform(found->second, std::back_inserter(specs), [](const Parameter& spec) { return &spec; });
    return specs;
}

const Parameter* findParameter(std::string_view key) {
    // Each thread adds the named keys that it has met.
    thread_local auto index = [] {
        std::unordered_map<std::string_view, const Parameter*> byKey;
        std::ranges::for_each(parameters(), [&](const Parameter& spec) { byKey[spec.key] = &spec; });
        return byKey;
    }();
    if (const auto found = index.find(key); found != index.end()) {
        return found->second;
    }
    if (const std::string_view table = key.substr(0, key.rfind('.')); isNamedTable(table)) {
        const std::vector<const Parameter*> specs = parametersOfNamed(table);
        const auto found = std::ranges::find(specs, key, &Parameter::key);
        return found == specs.end() ? nullptr : index[(*found)->key] = *found;
    }
    return nullptr;
}

const Parameter& parameter(std::string_view key) {
    const Parameter* found = findParameter(key);
    if (found != nullptr) {
        return *found;
    }
    const std::string_view table = key.substr(0, key.rfind('.'));
    if (std::ranges::count(namedParameters(), patternOf(table) + std::string(key.substr(table.size())),
                           &Parameter::key) > 0) {
        parametersOfNamed(table);  // it is the name that is at fault
    }
    throw InputError(fmt::format("unknown key {}; the nearest known key is {}", cited(key), nearestKey(key)));
}

std::span<const ReadOption> readOptions() {
    static const std::vector<ReadOption> options{
        {"column",
         &ReadOptions::column,
         {},
         "The column's heading, if the file has more than one that could be meant."},
        {"unit",
         &ReadOptions::unit,
         {},
         "The column's unit, if the file does not give it. Weather may have a list: `km/h, °F`."},
        {"zone", &ReadOptions::zone, {}, "The clock of stamps without an offset, if it is not that of `time.zone`."},
        {"stamp", &ReadOptions::stamp, {"start", "middle", "end"}, "Where in its interval each stamp lies."},
        {"dates", &ReadOptions::dates, {"day-first", "month-first"}, "How to read a date such as 01/02/2024."},
        {"decimal", &ReadOptions::decimal, {"point", "comma"}, "How to read a number such as 1.234."},
        {"sheet", &ReadOptions::sheet, {}, "The workbook's sheet, if more than one has data."},
        {"gaps",
         &ReadOptions::gaps,
         {"nearest-day", "line", "zero"},
         "How to fill gaps longer than 3 hours, which are otherwise refused."},
        {"size",
         &ReadOptions::size,
         {"follow"},
         "Scale PV or wind output from the capacity that its file states to `pv.peak_kw` or the turbines' total."},
        {"capacity_kw",
         &ReadOptions::capacityKw,
         {},
         "The size that made a file of PV or wind output, which is then scaled to the device's size.",
         true},
        {"rate",
         &ReadOptions::rate,
         {},
         "What one unit of a price file's currency is worth in the scenario's, such as 0.085.",
         true},
        {"feed_in",
         &ReadOptions::feedIn,
         {"count", "ignore"},
         "Whether what a demand's meter feeds in counts as PV output. Values below zero do unless this is set, and a "
         "column of its own does not."},
    };
    return options;
}

}  // namespace capp
