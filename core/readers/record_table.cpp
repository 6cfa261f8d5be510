#include "core/readers/record_table.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/readers/heading_rows.h"
#include "core/readers/headings.h"
#include "core/readers/numbers.h"
#include "core/readers/stamp_text.h"
#include "core/readers/stamps.h"
#include "core/readers/stated_unit.h"

namespace capp {

RecordTable::RecordTable(Table table, const ReadOptions& options, size_t fewestValues)
    : table_(std::move(table)), decimal_(options.decimal) {
    const auto valuesIn = [&](size_t row) {
        size_t count = 0;
        for (size_t column = 0; column < table_.width(row); ++column) {
            count += isLocalNumber(table_.cell(row, column)) || parseStamp(table_.cell(row, column)) ? 1U : 0U;
        }
        return count;
    };
    while (firstRow_ < table_.rows() &&
           (table_.width(firstRow_) < fewestValues || valuesIn(firstRow_) < fewestValues)) {
        ++firstRow_;
    }
    // A damaged first row is data too, so that it is reported.
    while (firstRow_ > 1 && valuesIn(firstRow_ - 1) > 0 && table_.width(firstRow_ - 1) == table_.width(firstRow_) &&
           table_.width(firstRow_ - 2) >= table_.width(firstRow_)) {
        --firstRow_;
    }
    const size_t dataWidth = table_.width(std::min(firstRow_, table_.rows() - 1));
    const HeadingRows above(table_, firstRow_, dataWidth, 0);
    for (size_t column = 0; column < std::max(dataWidth, above.width()); ++column) {
        headings_.push_back(above.heading(column));
    }
    read_.isSeries = false;
    read_.data.fileName = table_.name();
    read_.data.notes = table_.notes();
}

std::string RecordTable::heading(size_t column) const {
    return column >= width() || headings_[column].empty() ? fmt::format("column {}", column + 1) : headings_[column];
}

std::vector<size_t> RecordTable::columnsWhere(const std::function<bool(const std::string&)>& fits) const {
    std::vector<size_t> found;
    for (size_t column = 0; column < width(); ++column) {
        if (fits(headings_[column])) {
            found.push_back(column);
        }
    }
    return found;
}

size_t RecordTable::only(const std::vector<size_t>& columns, std::string_view what) const {
    if (columns.size() == 1) {
        return columns.front();
    }
    constexpr size_t mostNamed = 20;
    std::vector<std::string> names;
    for (size_t i = 0; i < std::min(columns.empty() ? width() : columns.size(), mostNamed); ++i) {
        names.push_back(cited(heading(columns.empty() ? i : columns[i])));
    }
    throw table_.error(columns.empty()
                           ? fmt::format("no column says that it holds {}; the file has {}", what, joined(names, ", "))
                           : fmt::format("more than one column could hold {}: {}", what, joined(names, ", ")));
}

std::vector<double> RecordTable::numbers(const std::vector<size_t>& rows, size_t column, std::span<const Unit> among,
                                         std::string_view asked) {
    const std::string name = heading(column);
    const StatedUnit stated = asked.empty() ? statedUnit(name, among) : statedUnit(fmt::format("[{}]", asked), among);
    if (stated.unit == nullptr && !(stated.unknown + std::string(asked)).empty()) {
        std::vector<std::string> names;
        std::ranges::transform(among, std::back_inserter(names),
                               [](const Unit& unit) { return std::string(unit.name); });
        throw table_.error(fmt::format("{} is not a known unit for column {}, which takes {}",
                                       cited(asked.empty() ? stated.unknown : asked), cited(name),
                                       joined(names, ", ")));
    }
    const Unit& unit = stated.unit != nullptr ? *stated.unit : among.front();
    Amounts amounts = readAmounts(table_, rows, column, decimal_);
    if (stated.unit == nullptr && amounts.signs.empty()) {
        read_.warnings.push_back(fmt::format("{}, column {}: the file gives no unit, so it was read as {}.",
                                             table_.name(), cited(name), unit.name));
    }
    std::vector<double> values = std::move(amounts.values);
    for (size_t i = 0; i < values.size(); ++i) {
        const bool hasOwn = !amounts.signs.empty() && !amounts.signs[i].empty();
        const Unit* own = hasOwn ? statedUnit(fmt::format("[{}]", amounts.signs[i]), among).unit : &unit;
        if (own == nullptr) {
            throw table_.error(rows[i], fmt::format("{} is not in a unit that column {} takes",
                                                    cited(table_.cell(rows[i], column)), cited(name)));
        }
        values[i] = own->factor * values[i] + own->shift;
    }
    read_.columns.push_back(reportOnValues(name, unit.name, among.front().name, values));
    read_.columns.back().isUnitAssumed = stated.unit == nullptr && amounts.signs.empty();
    return values;
}

void RecordTable::addNotes(const std::vector<std::string>& notes) {
    std::vector<std::string>& kept = read_.data.notes;
    std::ranges::copy_if(notes, std::back_inserter(kept),
                         [&](const std::string& note) { return std::ranges::count(kept, note) == 0; });
}

std::vector<size_t> RecordTable::readableRows(const std::vector<size_t>& rows, std::initializer_list<TimeColumns> times,
                                              size_t numberColumn) {
    std::vector<size_t> readable;
    for (const size_t row : rows) {
        const auto* const lacking =
            std::ranges::find_if(times, [&](const TimeColumns& each) { return !writtenStamp(table_, row, each); });
        if (const std::string_view cell = table_.cell(row, numberColumn);
            !isBlank(cell) && !isLocalNumber(cell) && !amountIn(cell)) {
            passOver(row, fmt::format("{} in column {} is not a number", cited(cell), numberColumn + 1));
        } else if (lacking != times.end()) {
            const std::string time = lacking->time ? " " + std::string(table_.cell(row, *lacking->time)) : "";
            passOver(row,
                     cited(std::string(table_.cell(row, lacking->date.value())) + time) + " is not a date and time");
        } else {
            readable.push_back(row);
        }
    }
    return readable;
}

void RecordTable::judgeFaults(size_t goodRows) {
    if (faults_.empty()) {
        return;
    }
    const auto& [row, why] = *faults_.begin();
    if (faults_.size() > std::max(std::min<size_t>(3, goodRows / 4), goodRows / 20)) {
        throw table_.error(row, why);
    }
    read_.warnings.push_back(fmt::format("{}: passed over {} that cannot be used, first line {}, where {}.",
                                         table_.name(), counted(static_cast<double>(faults_.size()), "row"),
                                         table_.line(row), why));
}

Inspection RecordTable::inspection(std::string format, std::string title) const {
    Inspection found = read_;
    found.data.format = std::move(format);
    found.data.title = std::move(title);
    return found;
}

TimeColumns timeColumnsOf(const RecordTable& records, bool (*names)(std::string_view), std::string_view what) {
    const auto cellOf = [&](size_t column) { return records.table().cell(records.firstRow(), column); };
    const std::vector<size_t> named = records.columnsWhere(names);
    std::vector<size_t> dates;
    std::vector<size_t> times;
    for (const size_t column : named) {
        if (WrittenStamp stamp;
            parseStamp(cellOf(column)) || (containsAny(cellOf(column), {":"}) && addTimeOfDay(cellOf(column), stamp))) {
            (parseStamp(cellOf(column)) ? dates : times).push_back(column);
        }
    }
    if (times.size() != 1) {
        return {.date = records.only(dates.empty() ? named : dates, what)};
    }
    const auto shared = records.columnsWhere([](auto& heading) { return hasWord(heading, {"date", "datum", "day"}); });
    return {.date = records.only(dates.empty() ? shared : dates, fmt::format("the date of {}", what)),
            .time = times.front()};
}

std::string describeRecords(const Inspection& read) {
    std::vector<std::string> parts;
    for (const ColumnReport& column : read.columns) {
        parts.push_back(
            fmt::format("{} in {}{}", cited(column.heading), column.unit, column.isUnitAssumed ? " (assumed)" : ""));
    }
    return std::string(trimmed(joined(parts, "; ") + ". " + joined(read.data.notes, " ")));
}

}  // namespace capp
