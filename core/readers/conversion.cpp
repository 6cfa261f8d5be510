// From a file's unit and currency to the model's. A unit that the user sets goes the same way as one that is found.
#include <algorithm>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/readers/counters.h"
#include "core/readers/dataset.h"

namespace capp {
namespace {

/// A sign that several currencies share is the scenario's own, unless a rate says otherwise.
bool isOwnSign(std::string_view sign, const Dataset& data) {
    const std::string_view codes = sign == "$"    ? "USD CAD AUD NZD SGD HKD MXN"
                                   : sign == "kr" ? "NOK SEK DKK ISK"
                                   : sign == "¥"  ? "JPY CNY"
                                                  : "";
    return !data.rate && containsAny(codes, {data.currency});
}

/// The currency of a column where a row names none.
std::string_view currencyOfWhole(const DataColumn& column, const Unit* unit, std::string_view own) {
    for (const std::string_view stated :
         {column.currency, column.unit != nullptr && column.rowCurrencies.empty() ? column.unit->currency : "",
          unit != nullptr && unit != column.unit ? unit->currency : ""}) {
        if (!stated.empty() && stated != own) {
            return stated;
        }
    }
    return own;
}

void exchange(Series& series, const Dataset& data, const DataColumn& column, const Unit& unit) {
    const std::string_view whole = currencyOfWhole(column, &unit, data.currency);
    std::string_view foreign = whole != data.currency ? whole : "";
    std::string_view inRows;
    for (size_t i = 0; i < series.values.size(); ++i) {
        const std::string_view stated = column.rowCurrencies.empty() ? "" : column.rowCurrencies[i];
        if ((stated.empty() ? whole : stated) == data.currency) {
            continue;
        }
        if (!stated.empty() && !inRows.empty() && stated != inRows) {
            throw InputError(fmt::format("{}: column {} has prices in {} and in {}, and one rate cannot serve both",
                                         data.fileName, cited(column.heading), inRows, stated));
        }
        inRows = stated.empty() ? inRows : stated;
        series.values[i] *= data.rate.value_or(1);
    }
    foreign = inRows.empty() ? foreign : inRows;
    if (!foreign.empty() && !data.rate && !isOwnSign(foreign, data)) {
        throw InputError(
            fmt::format("{}: column {} has prices in {}, but the scenario is in {}; set the series' rate to what one "
                        "of them is worth in {}",
                        data.fileName, cited(column.heading), foreign, data.currency, data.currency));
    }
    const bool namesNone = column.rowCurrencies.empty() && column.currency.empty() && unit.currency.empty();
    if (namesNone && data.rate) {
        std::ranges::for_each(series.values, [&](double& value) { value *= *data.rate; });
    }
}

/// A row that stands for several intervals has its energy spread over them, and its reading at its stamp alone.
void spreadWideRows(Series& series, const DataColumn& column, const Unit& unit, StampAt stamp) {
    for (const Gap& span : column.spans) {
        const size_t stamped = stamp == StampAt::End ? span.count - 1 : 0;
        for (size_t i = 0; i < span.count && unit.basis != Basis::Rate; ++i) {
            double& value = series.values[span.first + i];
            value = unit.basis == Basis::PerInterval ? value / static_cast<double>(span.count)
                    : i == stamped                   ? value
                                                     : missing;
        }
    }
}

}  // namespace

std::string_view Dataset::foreignCurrencyOf(const DataColumn& column) const {
    const auto inRow =
        std::ranges::find_if(column.rowCurrencies, [&](auto each) { return !each.empty() && each != currency; });
    const std::string_view found =
        inRow != column.rowCurrencies.end() ? *inRow : currencyOfWhole(column, nullptr, currency);
    return found == currency || isOwnSign(found, *this) ? std::string_view() : found;
}

UnitReading Dataset::unitOf(const DataColumn& column, Quantity quantity, const std::string& unit) const {
    const QuantityInfo& info = infoOf(quantity);
    const auto refuse = [&](std::string_view name, std::string_view why) {
        const std::string_view foreign = foreignCurrencyOf(column);
        throw InputError(fmt::format("{}: {} is not {} for column {}; set the series' unit to one of {}", fileName,
                                     cited(name), why, cited(column.heading),
                                     joined(unitNames(info.dimension, foreign.empty() ? currency : foreign), ", ")));
    };
    const Unit* used = unit.empty() ? column.unit : findUnit(unit);
    if (used == nullptr && !(unit + column.unknownUnit).empty()) {
        refuse(unit.empty() ? column.unknownUnit : unit, "a known unit");
    }
    const bool isAssumed = used == nullptr;
    if (isAssumed) {
        const bool fits = column.assumedUnit != nullptr && column.assumedUnit->measures(info.dimension);
        used = fits ? column.assumedUnit : findUnit(quantity == Quantity::Unknown ? "kW" : info.unit);
    }
    const bool isVolumeOfGas = quantity == Quantity::Gas && used->dimension == Dimension::GasVolume;
    if (!used->measures(info.dimension) && quantity != Quantity::Unknown && !isVolumeOfGas) {
        refuse(used->name, fmt::format("a unit of {}", info.words));
    }
    if (used->mayCount && (neverFalls(column.series.values) || restartsDaily(column.series, column.heading))) {
        used = findUnit(fmt::format("{} {}", used->name,
                                    restartsDaily(column.series, column.heading) ? "since midnight" : "cumulative"));
    }
    return {used, isAssumed && quantity != Quantity::Cop};
}

Series Dataset::convert(const DataColumn& column, Quantity quantity, const std::string& unit) const {
    if (!column.fault.empty()) {
        throw InputError(column.fault);
    }
    Series series = column.series;
    if (quantity == Quantity::Unknown && unit.empty() && column.unit == nullptr) {
        return series;
    }
    const Unit& used = *unitOf(column, quantity, unit).unit;
    if (quantity == Quantity::Price) {
        exchange(series, *this, column, unit.empty() && column.unit == nullptr ? Unit() : used);
    }
    spreadWideRows(series, column, used, stamp);
    if (used.basis == Basis::Cumulative || used.basis == Basis::Daily) {  // a reading belongs to its stamp
        series.start += series.step * static_cast<int>(stamp) / 2;
    }
    return toStandardUnit(std::move(series), used);
}

}  // namespace capp
