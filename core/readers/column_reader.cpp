#include "core/readers/column_reader.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/readers/counters.h"
#include "core/readers/currencies.h"
#include "core/readers/numbers.h"
#include "core/readers/stated_unit.h"

namespace capp {
namespace {

class ColumnReader {
public:
    ColumnReader(const Table& table, const RowGroup& group, const Timeline& line, const ValueColumn& spec)
        : table_(&table), group_(&group), line_(&line), spec_(&spec), rows_(group.rows) {
        std::ranges::transform(group.addends, std::back_inserter(rows_), &RowGroup::Addend::row);
        column_ = {.heading = group.name.empty() ? spec.heading : fmt::format("{} ({})", group.name, spec.heading),
                   .quantity = spec.quantity,
                   .unit = spec.unit,
                   .series = {line.start, line.step, std::vector<double>(line.intervals, missing), line.typical},
                   .fault = {},
                   .role = spec.role,
                   .other = spec.other,
                   .unknownUnit = spec.unknownUnit,
                   .assumedUnit = spec.assumedUnit,
                   .currency = spec.currency,
                   .aliases = group.name.empty() ? spec.aliases : std::vector{group.name}};
    }

    DataColumn read(const ReadOptions& options) {
        try {
            std::vector<std::vector<double>> parts;
            for (const size_t part : spec_->parts) {
                parts.push_back(readPart(part, options));
            }
            std::vector<double> values = added(parts);
            if (spec_->isVector) {
                std::ranges::transform(parts.front(), parts.back(), values.begin(),
                                       [](double x, double y) { return std::hypot(x, y); });
            }
            for (size_t i = 0; i < group_->addends.size(); ++i) {
                double& total = values[group_->addends[i].index];
                const double more = values[group_->rows.size() + i];
                total = std::isnan(total) ? more : total + (std::isnan(more) ? 0 : more);
            }
            place(values);
        } catch (const InputError& error) {
            column_.fault = error.what();
        }
        rethinkSense();
        if (const Dimension dimension = infoOf(column_.quantity).dimension;
            column_.fault.empty() && column_.spans.empty() &&
            (dimension == Dimension::Power || dimension == Dimension::None)) {
            findCoarserStep();
        }
        return std::move(column_);
    }

private:
    /// No irradiance, temperature, wind or power is just so far below zero: sources mark what they lack with these.
    bool marksNoValue(double value) const {
        const bool isWeather = spec_->quantity <= Quantity::WindSpeed;
        return spec_->quantity != Quantity::Price &&
               (value == -999 || value == -9999 || value == -999.9 ||
                (isWeather && (value == spec_->noValue || value == -9900 || (value == -99 && spec_->scale == 1))));
    }

    bool isFlagged(size_t row) const {
        return spec_->statusColumn &&
               hasWord(table_->cell(row, *spec_->statusColumn),
                       {"invalid", "null", "missing", "unavailable", "ungültig", "fehlend", "fehlt", "ongeldig"});
    }

    std::vector<double> readPart(size_t part, const ReadOptions& options) {
        Amounts amounts = readAmounts(*table_, rows_, part, options.decimal);
        column_.note = amounts.note;
        const bool saysMore = !amounts.signs.empty() || spec_->unitColumn || spec_->currencyColumn;
        for (size_t i = 0; i < rows_.size(); ++i) {
            double& value = amounts.values[i];
            value = marksNoValue(value) || isFlagged(rows_[i]) ? missing : spec_->scale * value;
            if (saysMore && !std::isnan(value)) {
                value *= factorOfRow(i, amounts.signs.empty() ? "" : amounts.signs[i]);
            }
        }
        return std::move(amounts.values);
    }

    /// Notes the row's currency, and gives the factor from its unit to the column's.
    double factorOfRow(size_t i, std::string_view sign) {
        const size_t row = rows_[i];
        const std::string_view text = !sign.empty() && currencyNamed(sign).empty() ? sign
                                      : spec_->unitColumn ? table_->cell(row, *spec_->unitColumn)
                                                          : "";
        if (text != lastText_) {
            lastText_ = text;
            lastUnit_ = unitInCell(text);
        }
        const Unit* unit = lastUnit_.unit;
        const std::string_view inColumn = spec_->currencyColumn ? table_->cell(row, *spec_->currencyColumn) : "";
        for (const std::string_view currency :
             {currencyNamed(sign), currencyNamed(text), unit != nullptr ? unit->currency : "",
              currencyNamed(inColumn).empty() && !isBlank(inColumn) ? "another currency" : currencyNamed(inColumn)}) {
            if (!currency.empty()) {
                currencies_.resize(rows_.size());
                currencies_[i] = currency;
            }
        }
        if (!lastUnit_.unknown.empty() && spec_->unit == nullptr) {
            column_.unknownUnit = lastUnit_.unknown;
            column_.unit = nullptr;
        }
        if (unit == nullptr || (!column_.unknownUnit.empty() && spec_->unknownUnit.empty())) {
            return 1;
        }
        // In "Price, kWh" the column of units belongs to something else.
        if (column_.quantity == Quantity::Price && !unit->measures(Dimension::Price)) {
            return 1;
        }
        column_.unit = column_.unit != nullptr ? column_.unit : unit;
        const Unit& first = *column_.unit;
        const bool isAlike = (unit->measures(Dimension::Price) ? first.measures(Dimension::Price)
                                                               : unit->dimension == first.dimension) &&
                             unit->basis == first.basis && unit->shift == first.shift;
        if (!isAlike) {
            throw table_->error(row, fmt::format("this row is in {}, but column {} is in {}", unit->name,
                                                 cited(column_.heading), first.name));
        }
        return unit->factor / first.factor;
    }

    /// Some meters fill in only the register that is counting. Another's blank is then no energy, or no new reading.
    static std::vector<double> added(std::vector<std::vector<double>>& parts) {
        const size_t rows = parts.front().size();
        std::vector<size_t> filled(rows);
        for (const std::vector<double>& part : parts) {
            std::ranges::transform(part, filled, filled.begin(),
                                   [](double value, size_t n) { return n + (std::isnan(value) ? 0 : 1); });
        }
        const bool takeTurns = 2 * static_cast<size_t>(std::ranges::count(filled, parts.size())) <
                               rows - static_cast<size_t>(std::ranges::count(filled, 0U));
        const bool areReadings = takeTurns && std::ranges::all_of(parts, neverFalls);
        std::vector<double> total(rows, 0.0);
        for (const std::vector<double>& part : parts) {
            const auto known = std::ranges::find_if(part, [](double value) { return !std::isnan(value); });
            double standIn = areReadings && known != part.end() ? *known : 0;
            for (size_t i = 0; i < rows; ++i) {
                standIn = areReadings && !std::isnan(part[i]) ? part[i] : standIn;
                total[i] += std::isnan(part[i]) && takeTurns && filled[i] > 0 ? standIn : part[i];
            }
        }
        return total;
    }

    void place(const std::vector<double>& values) {
        for (const auto& [kept, again] : line_->repeats) {
            if (values[kept] != values[again] && !std::isnan(values[again])) {
                throw table_->error(
                    rows_[again],
                    fmt::format("this row has the same time as line {} but another value; if that is a "
                                "clock change, set the series' zone, and if the file holds several series, keep one",
                                table_->line(rows_[kept])));
            }
        }
        column_.rowCurrencies.resize(currencies_.empty() ? 0 : line_->intervals);
        for (const Timeline::Slot& slot : line_->slots) {
            fill(slot.first, slot.count, values[slot.row]);
            if (!currencies_.empty()) {
                std::fill_n(&column_.rowCurrencies[slot.first], slot.count, currencies_[slot.row]);
            }
        }
    }

    void fill(size_t first, size_t count, double value) {
        std::fill_n(&column_.series.values[first], count, value);
        if (count > 1) {
            column_.spans.push_back({first, count});
        }
    }

    /// A column of hours in a table of quarter hours has a value in every fourth row.
    void findCoarserStep() {
        const std::vector<double> values = column_.series.values;
        std::vector<size_t> known;
        size_t every = 0;
        for (size_t i = 0; i < values.size(); ++i) {
            if (!std::isnan(values[i])) {
                every = known.empty() ? 0 : std::gcd(every, i - known.back());
                known.push_back(i);
            }
        }
        constexpr size_t fewestToTell = 12;
        if (every < 2 || known.size() < fewestToTell) {
            return;
        }
        for (const size_t i : known) {
            const size_t first = line_->stamp == StampAt::End ? i + 1 - std::min(every, i + 1) : i;
            if (first + every <= values.size() && (line_->stamp != StampAt::End || i + 1 >= every)) {
                fill(first, every, values[i]);
            } else {
                column_.series.values[i] = missing;
            }
        }
    }

    /// The group's name, a column of kinds and a unit found in the rows may each say more than the heading.
    void rethinkSense() {
        std::string words = column_.heading;
        for (const size_t kind : spec_->kindColumns) {
            words.append(" ").append(table_->cell(rows_.front(), kind));
        }
        if ((words == spec_->heading && column_.unit == spec_->unit) || spec_->role == Role::Label ||
            spec_->role == Role::Other || spec_->parts.size() > 1) {
            return;
        }
        if (column_.unit == nullptr && column_.unknownUnit.empty()) {
            column_.unit = unitInHeading(group_->name);
        }
        const Sense sense = senseOf(words, column_.unit);
        const bool isVague =
            sense.role == Role::Label || (sense.quantity == Quantity::Unknown && sense.role == Role::Named);
        if (!isVague && (spec_->quantity != Quantity::Price || sense.role == Role::Other)) {
            column_.quantity = sense.quantity;
            column_.role = sense.role;
            column_.other = sense.other;
        }
    }

    const Table* table_;
    const RowGroup* group_;
    const Timeline* line_;
    const ValueColumn* spec_;
    std::vector<size_t> rows_;  ///< the group's own, and then its addends'
    std::vector<std::string_view> currencies_;
    std::string_view lastText_;
    StatedUnit lastUnit_;
    DataColumn column_;
};

}  // namespace

DataColumn readColumn(const Table& table, const RowGroup& group, const Timeline& line, const ValueColumn& spec,
                      const ReadOptions& options) {
    return ColumnReader(table, group, line, spec).read(options);
}

}  // namespace capp
