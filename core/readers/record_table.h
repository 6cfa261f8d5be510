#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/readers/inspection.h"
#include "core/readers/table.h"

namespace capp {

/// A table that is no time series, such as trips or a power curve, whose columns are found by their headings.
class RecordTable {
public:
    /// The data start in the first row that has so many numbers and dates.
    RecordTable(Table table, const ReadOptions& options, size_t fewestValues);

    const Table& table() const { return table_; }
    size_t firstRow() const { return firstRow_; }
    size_t width() const { return headings_.size(); }
    /// All its heading rows on one line; "column 3" if it has none.
    std::string heading(size_t column) const;
    std::vector<size_t> columnsWhere(const std::function<bool(const std::string& heading)>& fits) const;
    /// The one column of those; throws InputError, naming `what` and the columns, if there are more or none.
    size_t only(const std::vector<size_t>& columns, std::string_view what) const;

    /// In the first of the units, which is assumed, with a warning, if neither the heading nor `asked` names one.
    /// Throws InputError for any other unit.
    std::vector<double> numbers(const std::vector<size_t>& rows, size_t column, std::span<const Unit> among,
                                std::string_view asked = {});
    void addNotes(const std::vector<std::string>& notes);

    /// Notes a row that cannot be used.
    void passOver(size_t row, std::string why) { faults_.emplace(row, std::move(why)); }
    /// Of the rows, those that have all these times and a number in that column, or nothing there. It passes over the
    /// others.
    std::vector<size_t> readableRows(const std::vector<size_t>& rows, std::initializer_list<TimeColumns> times,
                                     size_t numberColumn);
    /// Warns of the rows that were passed over if they are few beside the good ones, and else throws InputError for the
    /// first.
    void judgeFaults(size_t goodRows);

    /// The columns that were read as numbers, and what was chosen.
    Inspection inspection(std::string format, std::string title) const;

private:
    Table table_;
    std::string decimal_;
    size_t firstRow_ = 0;
    std::vector<std::string> headings_;
    Inspection read_;
    std::map<size_t, std::string> faults_;
};

/// A column of stamps, or one of dates and one of times, among those whose headings name it. Throws InputError.
TimeColumns timeColumnsOf(const RecordTable& records, bool (*names)(std::string_view), std::string_view what);

/// "\"Distance\" in km; \"Speed\" in m/s (assumed)", and the notes.
std::string describeRecords(const Inspection& read);

}  // namespace capp
