// Any table. Its shape is taken from a row in the middle, where titles and totals cannot mislead.

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/readers/formats/formats.h"
#include "core/readers/headings.h"
#include "core/readers/numbers.h"
#include "core/readers/stamps.h"

namespace capp {
namespace {

bool namesHour(std::string_view heading) {
    return hasWord(heading, {"hour", "hours", "hr", "hh", "stunde", "uur", "hora", "heure"}) &&
           !hasWord(heading, {"per"});
}

bool namesTime(std::string_view heading) {
    return namesHour(heading) || hasWord(heading, {"time*", "date*", "datum*", "zeit*", "uhrzeit", "tijd*", "stamp",
                                                   "start", "end", "from", "period", "utc"});
}

bool namesEnd(std::string_view heading) {
    return hasWord(heading, {"end", "ending", "ende", "to", "until", "bis", "tot", "eind*"}) &&
           !hasWord(heading, {"start", "from", "von", "van"});
}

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
        findHeader();
        findTime();
        layout_.format = layout_.time.any() ? "table" : "column";
        layout_.title = layout_.time.any() ? "Table with time stamps" : "A year of values without dates";
        size_t width = table_->width(sample_);
        for (size_t row = layout_.firstRow; row < std::min(table_->rows(), layout_.firstRow + 10); ++row) {
            width = std::max(width, table_->width(row));
        }
        for (size_t column = 0; column < std::max(width, header_ ? table_->width(*header_) : 0); ++column) {
            if (isValueColumn(column)) {
                const std::string name = heading(column);
                const Unit* unit = unitInHeading(name);
                layout_.columns.push_back({name.empty() ? fmt::format("column {}", column + 1) : name,
                                           {column},
                                           quantityInHeading(name, unit),
                                           unit});
            }
        }
        findGroups();
        return layout_;
    }

private:
    enum class Cell { Blank, Number, Date, Text };

    Cell kindOf(size_t row, size_t column) const {
        const std::string_view text = table_->cell(row, column);
        return isBlank(text)                                      ? Cell::Blank
               : parseStamp(text) && !isPlainNumber(text, column) ? Cell::Date
               : isLocalNumber(text)                              ? Cell::Number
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
        return alike > 0 && (table_->width(row) > 1 || table_->width(sample_) == 1 || header_);
    }

    void findHeader() {
        size_t row = 0;
        for (; row < sample_ && !isDataRow(row); ++row) {
            // The widest of the last rows above the data: a row of units or a rule may lie between.
            if (!header_ || !(isUnitRow(row) || 2 * table_->width(row) <= table_->width(sample_))) {
                header_ = 2 * table_->width(row) > table_->width(sample_) ? std::optional(row) : header_;
            }
        }
        layout_.firstRow = row;
    }

    bool isUnitRow(size_t row) const {
        for (size_t column = 0; column < table_->width(row); ++column) {
            const std::string_view text = table_->cell(row, column);
            if (findUnit(text) != nullptr || (text.find_first_of("([") == 0 && unitInHeading(text) != nullptr)) {
                return row > 0 && table_->width(row - 1) >= table_->width(row) && !namesTime(table_->cell(row, 0));
            }
        }
        return false;
    }

    std::string heading(size_t column) const {
        if (!header_) {
            return {};
        }
        std::string_view name = table_->cell(*header_, column);
        name = name.starts_with('#') ? trimmed(name.substr(1)) : name;
        const std::string_view unit = table_->cell(*header_ + 1, column);
        if (*header_ + 1 == layout_.firstRow || unit.empty() || !isUnitRow(*header_ + 1)) {
            return std::string(name);
        }
        return unit.find_first_of("([") == 0 ? fmt::format("{} {}", name, unit) : fmt::format("{} ({})", name, unit);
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
        return kindOf(sample_, column) == Cell::Date ||
               (namesTime(heading(column)) && parseSerialStamp(table_->cell(sample_, column)));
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
                return (kindOf(sample_, column) == Cell::Text || namesTime(heading(column))) &&
                       addTimeOfDay(table_->cell(sample_, column), stamp);
            });
            time.minute = named({"minute", "min", "minuut"});
        }
        for (const auto& column : {time.date, time.time}) {
            const auto zone = column ? zoneInHeading(heading(*column)) : std::nullopt;
            layout_.zone = zone ? zone : layout_.zone;
            layout_.stamp = column && namesEnd(heading(*column)) ? StampAt::End : layout_.stamp;
        }
    }

    /// A column of a few names, such as price areas, is one of groups if two of them come with the same time.
    void findGroups() {
        const auto timeOf = [&](size_t row) {
            return std::pair(table_->cell(row, *layout_.time.date),
                             layout_.time.time ? table_->cell(row, *layout_.time.time) : "");
        };
        layout_.groupColumn = !layout_.time.date ? std::nullopt : firstColumn([&](size_t column) {
            if (kindOf(sample_, column) != Cell::Text) {
                return false;
            }
            std::map<std::string_view, size_t> firstRows;
            for (size_t row = layout_.firstRow; row < table_->rows() && firstRows.size() <= 50; ++row) {
                firstRows.try_emplace(table_->cell(row, column), row);
            }
            size_t shared = 0;
            for (size_t row = layout_.firstRow; firstRows.size() > 1 && firstRows.size() <= 50 && row < table_->rows();
                 ++row) {
                for (const auto& [name, first] : firstRows) {
                    shared += timeOf(first) == timeOf(row) && name != table_->cell(row, column) ? 1U : 0U;
                }
            }
            return shared > 0 && !hasWord(heading(column), {"status", "estado", "quality", "flag"});
        });
    }

    /// More numbers than words: a stray word is then reported, not a reason to pass the column over.
    bool isValueColumn(size_t column) const {
        if (layout_.time.has(column) || isDateColumn(column)) {
            return false;
        }
        int balance = 0;
        const size_t stride = 1 + (table_->rows() - layout_.firstRow) / 500;
        for (size_t row = layout_.firstRow; row < table_->rows(); row += stride) {
            const Cell kind = kindOf(row, column);
            balance += kind == Cell::Number || kind == Cell::Date ? 1 : kind == Cell::Text ? -1 : 0;
        }
        return balance >= 0;
    }

    const Table* table_;
    size_t sample_ = 0;
    std::optional<size_t> header_;
    Layout layout_;
};

}  // namespace

Layout plainLayout(const Table& table) {
    return PlainTable(table).describe();
}

}  // namespace capp
