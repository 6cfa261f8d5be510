#include "core/profiles/series_files.h"

#include <algorithm>

#include "core/common/text.h"
#include "core/readers/record_table.h"

namespace capp {
namespace {

constexpr const char* howItWasRead = ", as read";

}  // namespace

const Dataset& SeriesFiles::dataset(const std::string& key, const SeriesSource& source) {
    // Several series often share one file, and differ only in what they take from it.
    const ReadOptions& given = source.options;
    const SeriesSource whole{source.file,
                             {.zone = given.zone,
                              .stamp = given.stamp,
                              .dates = given.dates,
                              .decimal = given.decimal,
                              .sheet = given.sheet,
                              .rate = given.rate}};
    if (const auto found = std::ranges::find_if(read_, [&](const auto& each) { return each.first == whole; });
        found != read_.end()) {
        return found->second;
    }
    const Dataset& data =
        read_.emplace_back(whole, forKey(key, [&] { return readDataset(*source.file, given, localZone_); })).second;
    for (const std::string& warning : data.warnings) {
        warn(fmt::format("{}: {}", source.file->name, warning));
    }
    return data;
}

bool SeriesFiles::isCredited(const std::string& input) const {
    return std::ranges::count(provenance_.sources, input, &Source::input) > 0;
}

void SeriesFiles::credit(const std::string& input, std::string origin) {
    if (!isCredited(input)) {
        provenance_.sources.push_back({input, std::move(origin)});
    }
}

void SeriesFiles::credit(const std::string& input, const Dataset& data, const std::vector<UsedColumn>& columns,
                         std::string_view more) {
    if (isCredited(input)) {
        return;
    }
    std::vector<std::string> readings;
    std::vector<std::string> notes = data.notes;
    for (const UsedColumn& used : columns) {
        readings.push_back(describeReading(data, *used.column, used.quantity, used.unit));
        if (!used.column->note.empty()) {
            notes.push_back(used.column->note);
        }
        const std::string_view foreign = data.foreignCurrencyOf(*used.column);
        const std::vector<std::string> units =
            unitNames(infoOf(used.quantity).dimension, foreign.empty() ? data.currency : foreign);
        if (data.unitOf(*used.column, used.quantity, used.unit).isAssumed &&
            std::ranges::count(questions_, units, &UnitQuestion::units) == 0) {
            questions_.push_back({used.column->heading, units});
        }
    }
    credit(input, fmt::format("{} ({})", data.fileName, data.title));
    credit(input + howItWasRead, std::string(trimmed(fmt::format("{}{}; {}. {}", joined(readings, ", "), more,
                                                                 data.describeStamps(), joined(notes, " ")))));
}

void SeriesFiles::credit(const std::string& input, const Inspection& read, std::span<const Unit> units) {
    if (isCredited(input)) {
        return;
    }
    credit(input, read.data.fileName);
    credit(input + howItWasRead, describeRecords(read));
    std::ranges::for_each(read.warnings, [&](const std::string& warning) { warn(warning); });
    if (read.columns.front().isUnitAssumed) {
        questions_.push_back({read.columns.front().heading, {}});
        std::ranges::transform(units, std::back_inserter(questions_.back().units),
                               [](const Unit& unit) { return std::string(unit.name); });
    }
}

void SeriesFiles::warn(std::string warning) {
    if (std::ranges::count(provenance_.warnings, warning) == 0) {
        provenance_.warnings.push_back(std::move(warning));
    }
}

}  // namespace capp
