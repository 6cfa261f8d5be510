#include "core/readers/table.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/common/text.h"

namespace capp {

void Table::addCell(std::string_view text) {
    text_ += trimmed(text);
    cellEdges_.push_back(static_cast<std::uint32_t>(text_.size()));
}

void Table::endRow(size_t line) {
    const size_t first = firstCell(rows());
    while (cellEdges_.size() - 1 > first && cellEdges_.back() == cellEdges_[cellEdges_.size() - 2]) {
        cellEdges_.pop_back();
    }
    if (cellEdges_.size() - 1 - first > maxColumns) {
        throw InputError(fmt::format("{}, line {}: the row has more than the limit of {} columns", name_, line,
                                     grouped(maxColumns)));
    }
    if (cellEdges_.size() - 1 > first) {
        rows_.push_back({static_cast<std::uint32_t>(cellEdges_.size() - 1), static_cast<std::uint32_t>(line)});
    }
}

size_t Table::width(size_t row) const {
    return row < rows() ? rows_[row].endCell - firstCell(row) : 0;
}

std::string_view Table::cell(size_t row, size_t column) const {
    if (column >= width(row)) {
        return {};
    }
    const size_t index = firstCell(row) + column;
    return std::string_view(text_).substr(cellEdges_[index], cellEdges_[index + 1] - cellEdges_[index]);
}

std::string Table::rowText(size_t row) const {
    std::string text;
    for (size_t column = 0; column < width(row); ++column) {
        text.append(column == 0 ? "" : " ").append(cell(row, column));
    }
    return text;
}

std::optional<size_t> Table::findColumn(size_t row, std::string_view heading) const {
    const std::string wanted = lowered(heading);
    for (size_t column = 0; column < width(row); ++column) {
        std::string_view text = cell(row, column);
        text = text.starts_with('#') ? trimmed(text.substr(1)) : text;  // a header that is also a comment
        if (text.size() == wanted.size() && lowered(text) == wanted) {
            return column;
        }
    }
    return std::nullopt;
}

std::optional<size_t> Table::findHeader(std::initializer_list<std::string_view> headings) const {
    for (size_t row = 0; row < std::min(rows(), maxPreambleRows); ++row) {
        if (std::ranges::all_of(headings, [&](auto heading) { return findColumn(row, heading).has_value(); })) {
            return row;
        }
    }
    return std::nullopt;
}

InputError Table::error(std::string_view message) const {
    return InputError(fmt::format("{}: {}", name_, message));
}

InputError Table::error(size_t row, std::string_view message) const {
    return InputError(fmt::format("{}, line {}: {}", name_, line(row), message));
}

}  // namespace capp
