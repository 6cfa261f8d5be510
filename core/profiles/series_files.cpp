#include "core/profiles/series_files.h"

#include <algorithm>
#include <mutex>

#include "core/common/text.h"
#include "core/readers/record_table.h"

namespace capp {
namespace {

constexpr const char* howItWasRead = ", as read";

/// Every edit, preview and trial of a study makes its inputs anew, so a file that was read lately is not read again.
std::shared_ptr<const Dataset> sharedDataset(const SeriesSource& source, const Zone& zone,
                                             const std::string& currency) {
    struct Entry {
        std::weak_ptr<const DataFile> file;
        ReadOptions options;
        std::string zone;
        std::shared_ptr<const Dataset> data;
    };
    constexpr size_t mostKept = 8;
    static std::mutex guard;
    static std::vector<Entry> entries;
    // Several series often share one file, and differ only in what they take from it.
    const ReadOptions& given = source.options;
    const ReadOptions whole{.zone = given.zone,
                            .stamp = given.stamp,
                            .dates = given.dates,
                            .decimal = given.decimal,
                            .sheet = given.sheet,
                            .rate = given.rate};
    {
        const std::scoped_lock lock(guard);
        std::erase_if(entries, [](const Entry& entry) { return entry.file.expired(); });
        for (const Entry& entry : entries) {
            if (entry.file.lock() == source.file && entry.options == whole && entry.zone == zone.name() &&
                entry.data->currency == currency) {
                return entry.data;
            }
        }
    }
    const auto data = std::make_shared<Dataset>(readDataset(*source.file, given, zone));
    data->currency = currency;
    const std::scoped_lock lock(guard);
    if (entries.size() == mostKept) {
        entries.erase(entries.begin());
    }
    return entries.emplace_back(Entry{source.file, whole, zone.name(), data}).data;
}

}  // namespace

const Dataset& SeriesFiles::dataset(const std::string& key, const SeriesSource& source) {
    const Dataset& data =
        *used_.emplace_back(forKey(key, [&] { return sharedDataset(source, localZone_, currency_); }));
    for (const std::string& warning : data.warnings) {
        warn(fmt::format("{}: {}", source.file->name, warning));
    }
    return data;
}

bool SeriesFiles::isCredited(const std::string& input) const {
    return std::ranges::count(provenance_.sources, input, &Source::input) > 0;
}

void SeriesFiles::credit(Source source) {
    if (!isCredited(source.input)) {
        provenance_.sources.push_back(std::move(source));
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
