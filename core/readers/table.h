#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/common/errors.h"

namespace capp {

/// Rows of text cells. Cells are trimmed, and empty rows and empty cells at a row's end are left out.
class Table {
public:
    /// `delimiter` is what split the cells, which hints at the decimal mark; 0 if nothing did.
    explicit Table(std::string name, char delimiter = 0) : name_(std::move(name)), delimiter_(delimiter) {}

    void addCell(std::string_view text);
    void endRow(size_t line);

    const std::string& name() const { return name_; }
    char delimiter() const { return delimiter_; }
    size_t rows() const { return rows_.size(); }
    size_t width(size_t row) const;
    /// Empty outside the table.
    std::string_view cell(size_t row, size_t column) const;
    size_t line(size_t row) const { return rows_[row].line; }
    /// The row's cells with a space between them, for the lines of text above a table.
    std::string rowText(size_t row) const;

    /// The column whose cell in this row is the heading, in any letter case.
    std::optional<size_t> findColumn(size_t row, std::string_view heading) const;
    /// The first row near the top that has all these headings.
    std::optional<size_t> findHeader(std::initializer_list<std::string_view> headings) const;

    InputError error(std::string_view message) const;
    InputError error(size_t row, std::string_view message) const;

    /// What had to be chosen in reading it, such as the sheet: a sentence each.
    const std::vector<std::string>& notes() const { return notes_; }
    void addNote(std::string note) { notes_.push_back(std::move(note)); }

    /// Past these a file is refused at once.
    static constexpr size_t maxRows = 16'000'000;
    static constexpr size_t maxColumns = 16'384;
    static constexpr size_t maxLineBytes = 1'000'000;

    /// How far down a header may lie.
    static constexpr size_t maxPreambleRows = 200;

private:
    struct Row {
        std::uint32_t endCell;
        std::uint32_t line;
    };
    size_t firstCell(size_t row) const { return row == 0 ? 0 : rows_[row - 1].endCell; }

    std::string name_;
    char delimiter_;
    std::string text_;
    std::vector<std::uint32_t> cellEdges_{0};
    std::vector<Row> rows_;
    std::vector<std::string> notes_;
};

}  // namespace capp
