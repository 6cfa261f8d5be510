// Any table. Its shape is taken from a row in the middle, where titles and totals cannot mislead.

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/readers/currencies.h"
#include "core/readers/formats/formats.h"
#include "core/readers/formats/text_columns.h"
#include "core/readers/heading_rows.h"
#include "core/readers/headings.h"
#include "core/readers/metadata.h"
#include "core/readers/numbers.h"
#include "core/readers/stamps.h"

namespace capp {
namespace {

class PlainTable {
public:
    explicit PlainTable(const Table& table) : table_(&table) {
        // From the middle on, the first row that holds a number or a date.
        const size_t middle = table.rows() / 2;
        for (size_t n = 0; n < table.rows() && !holdsData(sample_ = (middle + n) % table.rows());) {
            ++n;
        }
        if (!holdsData(sample_)) {
            throw table.error("there are no numbers in this file");
        }
    }

    Layout describe() {
        while (layout_.firstRow < sample_ && (!isDataRow(layout_.firstRow) || hasHeaderBelow(layout_.firstRow))) {
            ++layout_.firstRow;
        }
        const auto dated = firstColumn([&](size_t column) { return kindOf(sample_, column) == Cell::Date; });
        const HeadingRows above(*table_, layout_.firstRow, table_->width(sample_), dated.value_or(0));
        size_t width = std::max(table_->width(sample_), above.width());
        for (size_t row = layout_.firstRow; row < std::min(table_->rows(), layout_.firstRow + 10); ++row) {
            width = std::max(width, table_->width(row));
        }
        for (size_t column = 0; column < width; ++column) {
            headings_.push_back(above.heading(column));
        }
        findTime();
        layout_.format = layout_.time.any() ? "table" : "column";
        layout_.title = layout_.time.any() ? "Table with time stamps" : "A year of values without dates";
        std::vector<size_t> textColumns;
        for (size_t column = 0; column < width; ++column) {
            if (isValueColumn(column)) {
                layout_.columns.push_back(valueColumn(column, above));
            } else if (!layout_.time.has(column) && kindOf(sample_, column) != Cell::Date) {
                textColumns.push_back(column);
            }
        }
        linkTextColumns(layout_, *table_, textColumns, headings_, sample_);
        findGroupColumns(layout_, *table_, textColumns, headings_);
        applyMetadata(Metadata(*table_, above.firstRow()));
        return layout_;
    }

private:
    enum class Cell { Blank, Number, Date, Text };

    Cell kindOf(size_t row, size_t column) const {
        const std::string_view text = table_->cell(row, column);
        return isBlank(text)                                      ? Cell::Blank
               : parseStamp(text) && !isPlainNumber(text, column) ? Cell::Date
               : isLocalNumber(text) || amountIn(text)            ? Cell::Number
                                                                  : Cell::Text;
    }

    /// 20140113 is a date in the first columns, and a meter reading further on.
    static bool isPlainNumber(std::string_view text, size_t column) { return column > 1 && isLocalNumber(text); }

    bool holdsData(size_t row) const {
        for (size_t column = 0; column < table_->width(row); ++column) {
            if (const Cell kind = kindOf(row, column); kind == Cell::Number || kind == Cell::Date) {
                return true;
            }
        }
        return false;
    }

    /// Like the sample: its dates and numbers have dates and numbers above them, or blanks.
    bool isDataRow(size_t row) const {
        size_t alike = 0;
        for (size_t column = 0; column < table_->width(sample_); ++column) {
            const Cell wanted = kindOf(sample_, column);
            const Cell found = kindOf(row, column);
            if (wanted == Cell::Date && found != Cell::Date) {  // a damaged date is still a row, and is reported
                const std::string_view text = table_->cell(row, column);
                return table_->width(row) > 1 &&
                       std::ranges::count_if(text, isDigit) > 3 + std::ranges::count_if(text, isLetter);
            }
            alike += wanted == found && (found == Cell::Number || found == Cell::Date) ? 1U : 0U;
            if (wanted == Cell::Number && found == Cell::Text && alike == 0) {
                return false;
            }
        }
        return alike > 0 &&
               (table_->width(row) > 1 || table_->width(sample_) == 1 || (row > 0 && table_->width(row - 1) > 1));
    }

    /// An account's number or a report's dates look like data, but the table's own header is still to come.
    bool hasHeaderBelow(size_t row) const {
        constexpr size_t mostLookAlikes = 3;
        size_t alike = 0;
        for (size_t below = row; below < std::min(sample_, row + Table::maxPreambleRows) && alike <= mostLookAlikes;
             ++below) {
            alike += isDataRow(below) ? 1U : 0U;
            if (!holdsData(below) && 2 * table_->width(below) > table_->width(sample_) &&
                namesTime(table_->rowText(below))) {
                return row == 0 || table_->rowText(below) != table_->rowText(row - 1);
            }
        }
        return false;
    }

    const std::string& heading(size_t column) const { return headings_.at(column); }

    ValueColumn valueColumn(size_t column, const HeadingRows& above) const {
        const std::string& name = heading(column);
        const std::string place = fmt::format("column {}", column + 1);
        const StatedUnit stated = statedUnit(name);
        ValueColumn found{.heading = name.empty() ? place : name,
                          .parts = {column},
                          .unit = stated.unit,
                          .unknownUnit = stated.unknown,
                          .currency = currencyIn(name),
                          .aliases = above.partsOf(column)};
        found.setSense(senseOf(name, stated.unit));
        if (found.unit == nullptr && found.quantity == Quantity::Unknown &&
            (countsRows(column) || holdsCodes(column))) {
            found.setSense({Quantity::Unknown, Role::Label, "bookkeeping"});
        }
        found.aliases.push_back(place);
        if (!name.empty() && std::ranges::count(headings_, name) > 1) {
            found.heading = fmt::format("{}, {}", name, place);
        }
        return found;
    }

    /// As the index that a data frame writes first.
    bool countsRows(size_t column) const {
        const auto gained = [&](size_t row) {
            return parseNumber(table_->cell(row, column)).value_or(0) -
                   parseNumber(table_->cell(layout_.firstRow, column)).value_or(0);
        };
        return column == 0 && table_->width(sample_) > 1 && sample_ > layout_.firstRow + 1 &&
               gained(layout_.firstRow + 1) == 1 && gained(sample_) == static_cast<double>(sample_ - layout_.firstRow);
    }

    /// Whole numbers too long to be measured, or one that never changes beside a column that does.
    bool holdsCodes(size_t column) const {
        constexpr size_t longestReading = 11;
        const auto isConstant = [&](size_t each) {
            for (size_t row = layout_.firstRow; row < std::min(sample_ + 1, layout_.firstRow + 1000); ++row) {
                if (table_->cell(row, each) != table_->cell(sample_, each)) {
                    return false;
                }
            }
            return true;
        };
        const std::string_view text = table_->cell(sample_, column);
        return !text.empty() && text != "0" && std::ranges::all_of(text, isDigit) &&
               (text.size() > longestReading || (isConstant(column) && firstColumn([&](size_t c) {
                                                     return kindOf(sample_, c) == Cell::Number && !isConstant(c);
                                                 })));
    }

    void applyMetadata(const Metadata& said) {
        layout_.position = said.position();
        layout_.elevationM = said.elevationM();
        layout_.zone = layout_.zone ? layout_.zone : said.zone();
        layout_.stamp = layout_.stamp ? layout_.stamp : said.stamp();
        for (ValueColumn& column : layout_.columns) {
            if (column.role == Role::Label || column.role == Role::Other) {
                continue;
            }
            if (column.unit == nullptr && column.unknownUnit.empty() && !column.unitColumn) {
                const StatedUnit stated = said.unitOf(column);
                column.unit = stated.unit;
                column.unknownUnit = stated.unknown;
                // A legend says what a short heading means, and at what height.
                const std::string legend(said.legendOf(column.heading));
                column.setSense(senseOf(legend.empty() ? column.heading : legend, column.unit));
                column.aliases.push_back(legend);
                if (stated.unit != nullptr) {
                    layout_.notes = {"Units were taken from the lines above the table."};
                }
            }
            const bool isPower = column.unit == nullptr
                                     ? column.quantity == Quantity::Unknown || column.quantity == Quantity::Load
                                     : column.unit->dimension == Dimension::Power;
            if (const Sense sense = said.sense();
                isPower &&
                (sense.role == Role::Other || (column.quantity == Quantity::Unknown && column.role == Role::Named))) {
                column.setSense(sense);
            }
            column.currency = column.currency.empty() ? said.currency() : column.currency;
        }
    }

    template <typename Test>
    std::optional<size_t> firstColumn(const Test& test) const {
        for (size_t column = 0; column < table_->width(sample_); ++column) {
            if (!layout_.time.has(column) && test(column)) {
                return column;
            }
        }
        return std::nullopt;
    }

    bool isDateColumn(size_t column) const {
        return kindOf(sample_, column) == Cell::Date || ((namesTime(heading(column)) || countsUnixTime(column)) &&
                                                         parseSerialStamp(table_->cell(sample_, column)));
    }

    /// Without a heading: seconds or milliseconds of this century that rise by whole minutes.
    bool countsUnixTime(size_t column) const {
        const auto seconds = [&](size_t row) {
            const double number = parseNumber(table_->cell(row, column)).value_or(0);
            return number > 1e11 ? number / 1000 : number;
        };
        const double first = seconds(layout_.firstRow);
        const double rise = seconds(layout_.firstRow + 1) - first;
        return heading(column).empty() && table_->width(sample_) > 1 && first > 9e8 && first < 4e9 && rise > 0 &&
               std::fmod(rise, 60) == 0 && seconds(layout_.firstRow + 2) == first + 2 * rise;
    }

    /// Whatever its heading: it counts 1, 2, 3 within the first date, and starts again with the next.
    bool countsPeriods(size_t column) const {
        const auto& date = layout_.time.date;
        size_t row = layout_.firstRow;
        while (date && table_->cell(row, *date) == table_->cell(layout_.firstRow, *date) &&
               parseNumber(table_->cell(row, column)) == static_cast<double>(row - layout_.firstRow + 1)) {
            ++row;
        }
        constexpr size_t fewestInADay = 23;
        return row - layout_.firstRow >= fewestInADay && (row == table_->rows() || table_->cell(row, column) == "1");
    }

    std::optional<size_t> bestDateColumn() const {
        // A clock without changes is the surest, and the start of an interval is the plainest.
        const auto starts = [&](size_t column) { return isDateColumn(column) && !namesEnd(heading(column)); };
        const auto inUtc = firstColumn([&](size_t c) { return starts(c) && hasWord(heading(c), {"utc", "gmt"}); });
        const auto start = inUtc ? inUtc : firstColumn(starts);
        return start ? start : firstColumn([&](size_t column) { return isDateColumn(column); });
    }

    bool hasOwnTime(size_t column) const {
        const size_t last = std::min(table_->rows(), layout_.firstRow + 50);
        for (size_t row = layout_.firstRow; row < last; ++row) {
            if (const auto stamp = writtenStamp(*table_, row, {.date = column}); stamp && stamp->time > Seconds(0)) {
                return true;
            }
        }
        return false;
    }

    void findTime() {
        TimeColumns& time = layout_.time;
        const auto named = [&](std::initializer_list<std::string_view> names) {
            return firstColumn([&](size_t c) { return std::ranges::count(names, lowered(heading(c))) > 0; });
        };
        time.date = bestDateColumn();
        if (!time.date && named({"month", "mo", "mm", "monat", "maand"}) && named({"day", "dy", "dd", "tag", "dag"})) {
            time.year = named({"year", "yyyy", "jahr", "jaar"});
            time.month = named({"month", "mo", "mm", "monat", "maand"});
            time.day = named({"day", "dy", "dd", "tag", "dag"});
        }
        if (time.any() && !(time.date && hasOwnTime(*time.date))) {
            time.time = firstColumn([&](size_t column) {
                WrittenStamp stamp;
                const std::string_view text = table_->cell(sample_, column);
                const bool numbersPeriod = !text.empty() && text.size() <= 3 && std::ranges::all_of(text, isDigit);
                return namesTime(heading(column)) || countsPeriods(column)
                           ? numbersPeriod || addTimeOfDay(text, stamp)
                           : kindOf(sample_, column) == Cell::Text && addTimeOfDay(text, stamp);
            });
            time.minute = named({"minute", "min", "minuut"});
        }
        for (const auto& column : {time.date, time.time}) {
            const auto zone = column ? zoneInHeading(heading(*column)) : std::nullopt;
            layout_.zone = zone ? zone : layout_.zone;
            layout_.isStandardTime =
                layout_.isStandardTime || (column && hasWord(heading(*column), {"lst", "standard"}));
            layout_.stamp = column && namesEnd(heading(*column)) ? StampAt::End : layout_.stamp;
        }
    }

    /// More numbers than words: a stray word is then reported, not a reason to pass the column over.
    bool isValueColumn(size_t column) const {
        if (layout_.time.has(column) || isDateColumn(column)) {
            return false;
        }
        // Remarks may stand in a few rows only, and a flag may be written as 0 where it is not "true".
        for (const size_t stride : {1 + (table_->rows() - layout_.firstRow) / 500, size_t{1}}) {
            std::array<int, 4> counts{};
            for (size_t row = layout_.firstRow; row < table_->rows(); row += stride) {
                const Cell kind = kindOf(row, column);
                if (kind == Cell::Text && hasWord(table_->cell(row, column), {"true", "false"})) {
                    return false;
                }
                ++counts.at(static_cast<size_t>(kind));
            }
            if (const auto [blanks, numbers, dates, texts] = counts; numbers + dates + texts > 0) {
                return numbers + dates >= texts;
            }
        }
        return true;
    }

    const Table* table_;
    size_t sample_ = 0;
    std::vector<std::string> headings_;
    Layout layout_;
};

}  // namespace

Layout plainLayout(const Table& table) {
    return PlainTable(table).describe();
}

}  // namespace capp
