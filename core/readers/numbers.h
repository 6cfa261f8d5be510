#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "core/readers/table.h"

namespace capp {

/// A number as people write it, with the given decimal mark and any thousands marks.
std::optional<double> parseLocalNumber(std::string_view text, char decimalMark);
/// With either decimal mark.
bool isLocalNumber(std::string_view text);
/// Empty, or one of the usual ways to say "no value".
bool isBlank(std::string_view text);

/// A column's numbers in the given rows, NaN for blanks. `decimal` is "point", "comma", or empty to go by the table.
/// Throws InputError for a cell that is no number, and where the decimal mark cannot be told.
std::vector<double> readNumbers(const Table& table, const std::vector<size_t>& rows, size_t column,
                                std::string_view decimal);

}  // namespace capp
