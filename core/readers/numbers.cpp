#include "core/readers/numbers.h"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/readers/currencies.h"
#include "core/readers/units.h"
#include "core/series/series.h"

namespace capp {
namespace {

/// The bytes of a thousands mark at the start of the text, or 0.
size_t groupMarkLength(std::string_view text, char decimalMark) {
    for (const std::string_view mark : {decimalMark == '.' ? "," : ".", " ", "'", "\u00A0", "\u202F", "\u2009", "’"}) {
        if (text.starts_with(mark)) {
            return mark.size();
        }
    }
    return 0;
}

std::string numberText(std::string_view cell) {
    const auto amount = amountIn(cell);
    return amount ? amount->number : std::string(cell);
}

/// What a column's cells say about the decimal mark. 1.234 could be either; 1.5 and 0,25 could not.
struct Evidence {
    size_t point = 0;
    size_t comma = 0;
    size_t unmarked = 0;
    std::optional<size_t> doubtfulRow;

    void weigh(const Table& table, const std::vector<size_t>& rows, size_t column) {
        constexpr size_t enough = 200;
        for (size_t i = 0; i < rows.size() && point + comma < enough; ++i) {
            const std::string text = numberText(table.cell(rows[i], column));
            if (text.find_first_of(".,") == std::string_view::npos) {
                unmarked += isBlank(text) || text == "0" ? 0U : 1U;
                continue;
            }
            const bool asPoint = parseLocalNumber(text, '.').has_value();
            const bool asComma = parseLocalNumber(text, ',').has_value();
            point += asPoint && !asComma ? 1U : 0U;
            comma += asComma && !asPoint ? 1U : 0U;
            if (asPoint && asComma && !doubtfulRow) {
                doubtfulRow = rows[i];
            }
        }
    }

    bool decides() const { return point + comma > 0; }
    char mark() const { return comma > point ? ',' : '.'; }
};

char findDecimalMark(const Table& table, const std::vector<size_t>& rows, size_t column, std::string& note) {
    Evidence own;
    own.weigh(table, rows, column);
    if (own.decides() || !own.doubtfulRow) {
        return own.mark();
    }
    const std::string text = numberText(table.cell(*own.doubtfulRow, column));
    const auto noted = [&](char mark) {
        note = fmt::format("{} was read as {}.", cited(text), *parseLocalNumber(text, mark));
        return mark;
    };
    Evidence others;
    for (size_t other = 0; other < table.width(*own.doubtfulRow); ++other) {
        others.weigh(table, rows, other);
    }
    if (others.decides()) {
        return noted(others.mark());
    }
    // Left are columns in which every mark has three digits after it. The mark that goes with the delimiter is decimal,
    // unless plain whole numbers stand among them, as 987 does beside 1.234.

    const char mark = text[text.find_first_of(".,")];
    const char usual = table.delimiter() == ';' ? ',' : '.';
    if (mark == usual && (own.unmarked == 0 || table.delimiter() == ',')) {
        return noted(mark);
    }
    throw table.error(*own.doubtfulRow,
                      fmt::format(R"({} could be {} or {}: set decimal = "point" or "comma" for this series)",
                                  cited(text), *parseLocalNumber(text, '.'), *parseLocalNumber(text, ',')));
}

}  // namespace

std::optional<double> parseLocalNumber(std::string_view text, char decimalMark) {
    std::array<char, 64> plain{};
    size_t length = 0;
    if (text.size() >= plain.size()) {
        return std::nullopt;
    }
    if (constexpr std::string_view minusSign = "−"; text.starts_with(minusSign) || text.starts_with('-')) {
        text.remove_prefix(text.starts_with('-') ? 1 : minusSign.size());
        plain[length++] = '-';
    }
    // The whole part: a first group of one to three digits, then groups of exactly three.
    const bool leadingZero = text.starts_with('0');
    size_t digits = 0;
    bool inGroups = false;
    while (!text.empty() && text[0] != decimalMark && text[0] != 'e' && text[0] != 'E') {
        const size_t mark = isDigit(text[0]) ? 0 : groupMarkLength(text, decimalMark);
        if (mark == 0) {
            digits += isDigit(text[0]) ? 1U : 0U;
            plain[length++] = text[0];
        } else if (leadingZero || digits == 0 || digits > 3 || (inGroups && digits != 3)) {
            return std::nullopt;
        } else {
            inGroups = true;
            digits = 0;
        }
        text.remove_prefix(std::max<size_t>(mark, 1));
    }
    if (inGroups && (digits != 3 || text.find_first_of("eE") != std::string_view::npos)) {
        return std::nullopt;
    }
    for (const char c : text) {
        plain[length++] = c == decimalMark ? '.' : c == '.' ? ',' : c;
    }
    return parseNumber({plain.data(), length});
}

bool isLocalNumber(std::string_view text) {
    return parseLocalNumber(text, '.') || parseLocalNumber(text, ',');
}

bool isBlank(std::string_view text) {
    static constexpr std::array marks{"", "-", "--", "–", "—", "na", "n/a", "#n/a", "n/e", "nan", "null", "none", "?"};
    return text.size() <= 4 && (text.empty() || !isDigit(text.back())) && std::ranges::count(marks, lowered(text)) > 0;
}

std::optional<Amount> amountIn(std::string_view cell) {
    constexpr std::string_view digits = "0123456789";
    const size_t first = cell.find_first_of(digits);
    if (first == std::string_view::npos || (first <= 1 && isDigit(cell.back()) && cell[0] != '$')) {
        return std::nullopt;
    }
    // The minus may stand on either side of a sign that comes first.
    std::string_view before = cell.substr(0, first);
    const bool isNegative = before.starts_with('-') || before.ends_with('-');
    before = trimmed(before.substr(before.starts_with('-') ? 1 : 0, before.size() - (isNegative ? 1 : 0)));
    const size_t end = std::min(cell.find_first_not_of("0123456789.,' ", first), cell.size());
    const std::string_view after = trimmed(cell.substr(end));
    const Amount amount{(isNegative ? "-" : "") + std::string(trimmed(cell.substr(first, end - first))),
                        before.empty() ? after : before};
    const bool isSign =
        before.empty() != after.empty() &&
        (!currencyNamed(amount.sign).empty() || (after.size() > 1 && findUnit(after) != nullptr) || after == "W");
    return isSign && isLocalNumber(amount.number) ? std::optional(amount) : std::nullopt;
}

Amounts readAmounts(const Table& table, const std::vector<size_t>& rows, size_t column, std::string_view decimal) {
    Amounts found;
    const char mark = decimal.empty()      ? findDecimalMark(table, rows, column, found.note)
                      : decimal == "comma" ? ','
                                           : '.';
    found.values.reserve(rows.size());
    for (const size_t row : rows) {
        const std::string_view text = table.cell(row, column);
        auto value = parseLocalNumber(text, mark);
        if (const auto amount = value ? std::nullopt : amountIn(text)) {
            value = parseLocalNumber(amount->number, mark);
            found.signs.resize(rows.size());
            found.signs[found.values.size()] = amount->sign;
        }
        if (!value && !isBlank(text)) {
            throw table.error(row, fmt::format("{} in column {} is not a number{}", cited(text), column + 1,
                                               !isLocalNumber(numberText(text)) ? ""
                                               : mark == '.' ? " with a decimal point, as the others are"
                                                             : " with a decimal comma, as the others are"));
        }
        found.values.push_back(value.value_or(missing));
    }
    return found;
}

std::vector<double> readNumbers(const Table& table, const std::vector<size_t>& rows, size_t column,
                                std::string_view decimal) {
    Amounts found = readAmounts(table, rows, column, decimal);
    if (const auto sign = std::ranges::find_if_not(found.signs, [](auto text) { return text.empty(); });
        sign != found.signs.end()) {
        const size_t row = rows[static_cast<size_t>(sign - found.signs.begin())];
        throw table.error(row, fmt::format("{} in column {} is not a plain number; its unit belongs in the heading",
                                           cited(table.cell(row, column)), column + 1));
    }
    return std::move(found.values);
}

}  // namespace capp
