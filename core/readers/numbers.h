#pragma once

#include <optional>
#include <string>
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

/// A cell such as "€ 0,25" or "1.5 kWh", taken apart. Only a currency or a known unit counts as a sign.
struct Amount {
    std::string number;
    std::string_view sign{};
};
std::optional<Amount> amountIn(std::string_view cell);

struct Amounts {
    std::vector<double> values;
    std::vector<std::string_view> signs{};  ///< for each row, or empty if no cell has one
    std::string note{};                     ///< if the decimal mark had to be inferred
};

/// As readNumbers, but a cell may have a sign.
Amounts readAmounts(const Table& table, const std::vector<size_t>& rows, size_t column, std::string_view decimal);

}  // namespace capp
