#pragma once

#include <algorithm>
#include <limits>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/common/column.h"

namespace capp {

/// The steps from `first` up to, but without, `end`.
struct StepRange {
    size_t first = 0;
    size_t end = std::numeric_limits<size_t>::max();

    size_t size() const { return end - first; }
    StepRange within(size_t steps) const { return {std::min(first, steps), std::min(end, steps)}; }
    bool operator==(const StepRange&) const = default;
};

/// Named columns of numbers with a row for each step. Every system's steps are stored, saved and charted in this form.
/// A Record is a struct of doubles with a static `columns()`.
class StepTable {
public:
    size_t size() const { return columns_.empty() ? 0 : columns_.front().size(); }
    const std::vector<std::string>& names() const { return names_; }
    std::span<const double> column(size_t index) const { return columns_[index]; }
    /// Throws std::out_of_range for a name that it lacks.
    std::span<const double> operator[](std::string_view name) const;
    bool has(std::string_view name) const { return std::ranges::find(names_, name) != names_.end(); }

    /// 0 for a column that it lacks, as it does those of a device that is not there.
    double at(std::string_view name, size_t step) const { return has(name) ? (*this)[name][step] : 0; }
    double total(std::string_view name, StepRange range = {}) const;

    /// The range must lie within the table.
    std::vector<double> slice(std::string_view name, StepRange range) const;

    /// It must be as long as the others.
    void addColumn(std::string_view name, std::vector<double> values);

    /// To the column of that name, which is made if there is none.
    void addTo(std::string_view name, std::span<const double> values);

    /// Every step must have the same readings.
    template <typename Record>
    void add(const Record& record, std::span<const Reading> more = {}) {
        const auto fields = Record::columns();
        for (size_t j = columns_.size(); j < fields.size() + more.size(); ++j) {
            addColumn(j < fields.size() ? fields[j].name : more[j - fields.size()].name, {});
        }
        for (size_t j = 0; j < fields.size() + more.size(); ++j) {
            columns_[j].push_back(j < fields.size() ? record.*fields[j].field : more[j - fields.size()].value);
        }
    }

    template <typename Record>
    std::vector<Record> rows(StepRange range = {}) const {
        range = range.within(size());
        std::vector<Record> records(range.size());
        for (const Column<Record>& field : Record::columns()) {
            const auto values = records.empty() ? std::span<const double>() : (*this)[field.name];
            for (size_t k = 0; k < records.size(); ++k) {
                records[k].*field.field = values[range.first + k];
            }
        }
        return records;
    }

    bool operator==(const StepTable&) const = default;

private:
    std::vector<std::string> names_;
    std::vector<std::vector<double>> columns_;
};

template <typename Record>
std::vector<std::string_view> columnNames() {
    std::vector<std::string_view> names;
    for (const Column<Record>& column : Record::columns()) {
        names.push_back(column.name);
    }
    return names;
}

}  // namespace capp
