// The exports of electricity markets. Each is a plain table that leaves its clock or its unit unsaid.

#include <algorithm>

#include "core/common/text.h"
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

/// The currency that a text names, for each MWh; null if it names none.
const Unit* perMwh(std::string_view text) {
    for (const Unit& unit : units()) {
        const bool isPrice = unit.dimension == Dimension::Price || unit.dimension == Dimension::ForeignPrice;
        if (isPrice && unit.name.ends_with("/MWh") && hasWord(text, {lowered(unit.name.substr(0, 3))})) {
            return &unit;
        }
    }
    return nullptr;
}

void setPrice(ValueColumn& column, const Unit* unit) {
    column.unit = unit;
    column.quantity = unit->dimension == Dimension::Price ? Quantity::Price : Quantity::Unknown;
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
    const auto currency = table.findColumn(*header, "Currency");
    const Unit* stated = currency ? perMwh(table.cell(layout.firstRow, *currency)) : nullptr;
    for (ValueColumn& column : layout.columns) {
        if (column.quantity == Quantity::Price && column.unit == nullptr) {
            setPrice(column, stated != nullptr ? stated : perMwh("EUR"));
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
        if (const Unit* unit = perMwh(column.heading)) {
            setPrice(column, unit);
        }
    }
    return layout;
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
        const Unit* unit = perMwh(column.heading + " " + preamble + " " + table.name());
        if (column.unit == nullptr && (!portal || hasWord(column.heading, {"price"}))) {
            setPrice(column, unit != nullptr ? unit : perMwh("EUR"));
            if (unit == nullptr && layout.warnings.empty()) {
                layout.warnings.emplace_back("The file names no currency, so its prices were read as EUR/MWh.");
            }
        }
    }
    return layout;
}

}  // namespace capp
