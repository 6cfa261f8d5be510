// The exports of electricity markets. Each is a plain table that leaves its clock or its unit unsaid.

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/readers/currencies.h"
#include "core/readers/formats/formats.h"
#include "core/readers/headings.h"

namespace capp {
namespace {

Layout marketLayout(const Table& table, const char* format, const char* title) {
    Layout layout = plainLayout(table);
    layout.format = format;
    layout.title = title;
    layout.stamp = StampAt::Start;
    layout.zone = layout.zone ? layout.zone : Zone::named("Europe/Brussels");
    return layout;
}

/// These markets quote each MWh. Where nothing names the currency, it is assumed to be theirs.
void setPricePerMwh(ValueColumn& column, std::string_view currency) {
    const Unit* perMwh = findUnit(fmt::format("{}/MWh", currency.empty() ? "EUR" : currency));
    (currency.empty() && !column.currencyColumn ? column.assumedUnit : column.unit) = perMwh;
    column.setSense({Quantity::Price});
}

std::optional<size_t> headerStartingWith(const Table& table, std::initializer_list<std::string_view> starts) {
    for (size_t row = 0; row < std::min<size_t>(table.rows(), 20); ++row) {
        if (std::ranges::any_of(
                starts, [&](std::string_view start) { return lowered(table.cell(row, 0)).starts_with(start); })) {
            return row;
        }
    }
    return std::nullopt;
}

}  // namespace

/// The heading names the clock. Its older "CET" has summer time too.
std::optional<Layout> entsoeLayout(const Table& table) {
    const auto header = headerStartingWith(table, {"mtu (", "time (cet"});
    if (!header) {
        return std::nullopt;
    }
    Layout layout = marketLayout(table, "entsoe", "ENTSO-E Transparency Platform");
    layout.zone = hasWord(table.cell(*header, 0), {"eet"})   ? Zone::named("Europe/Helsinki")
                  : hasWord(table.cell(*header, 0), {"wet"}) ? Zone::named("Europe/Lisbon")
                                                             : layout.zone;
    for (ValueColumn& column : layout.columns) {
        if (column.quantity == Quantity::Price && column.unit == nullptr) {
            setPricePerMwh(column, column.currency);
        }
    }
    return layout;
}

/// In German or English. Its end stamps are wrong round a clock change, so only the start counts.
std::optional<Layout> smardLayout(const Table& table) {
    const auto header = headerStartingWith(table, {"datum", "start date", "date"});
    const bool isSmard =
        header && containsAny(lowered(table.rowText(*header)),
                              {"auflösungen", " resolutions", "deutschland/luxemburg", "germany/luxembourg"});
    return isSmard ? std::optional(marketLayout(table, "smard", "SMARD, Bundesnetzagentur")) : std::nullopt;
}

std::optional<Layout> energinetLayout(const Table& table) {
    if (!table.findHeader({"HourUTC", "PriceArea"}) && !table.findHeader({"TimeUTC", "PriceArea"})) {
        return std::nullopt;
    }
    Layout layout = marketLayout(table, "energinet", "Energinet");
    for (ValueColumn& column : layout.columns) {
        if (!column.currency.empty()) {
            setPricePerMwh(column, column.currency);
        }
    }
    return layout;
}

/// Spain's and Portugal's market, without headings: year, month, day, period, and the two prices.
std::optional<Layout> omieLayout(const Table& table) {
    if (!table.cell(0, 0).starts_with("MARGINALPDBC")) {
        return std::nullopt;
    }
    const Unit* unit = findUnit("EUR/MWh");
    return Layout{
        .format = "omie",
        .title = "OMIE",
        .firstRow = 1,
        .time = {.time = 3, .year = 0, .month = 1, .day = 2},
        .stamp = StampAt::End,
        .zone = Zone::named("Europe/Madrid"),
        .columns =
            {{.heading = "Portugal", .parts = {4}, .quantity = Quantity::Price, .unit = unit, .role = Role::Guessed},
             {"Spain", {5}, Quantity::Price, unit}},
        .warnings = {"OMIE gives two prices. Spain's is taken unless the series' column is Portugal."}};
}

/// The older tables have a date, hours as "23 - 00" and a column for each zone, with the currency in the title.
std::optional<Layout> nordPoolLayout(const Table& table) {
    const auto portal = headerStartingWith(table, {"delivery start"});
    const auto header = portal ? portal : table.findHeader({"Hours"});
    const auto hours = header ? table.findColumn(*header, "Hours") : std::nullopt;
    const auto isZone = [&](const char* name) { return table.findColumn(*header, name).has_value(); };
    const std::string preamble = preambleOf(table, header.value_or(0));
    if (!portal && !(hours && containsAny(table.cell(*header + 1, *hours), {"-"}) &&
                     (containsAny(preamble, {"elspot", "nord pool"}) ||
                      std::ranges::any_of(std::array{"SYS", "SE1", "SE2", "SE3", "SE4", "FI", "DK1", "DK2", "NO1",
                                                     "Oslo", "EE", "LV", "LT"},
                                          isZone)))) {
        return std::nullopt;
    }
    Layout layout = marketLayout(table, "nord-pool", "Nord Pool");
    for (ValueColumn& column : layout.columns) {
        if (column.unit == nullptr && (!portal || hasWord(column.heading, {"price"}))) {
            setPricePerMwh(column, currencyIn(column.heading + " " + preamble + " " + table.name()));
        }
    }
    return layout;
}

}  // namespace capp
