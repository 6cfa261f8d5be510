#pragma once

#include <optional>

#include "core/readers/layout.h"

namespace capp {

/// The layout of the first format that knows the table, else that of a plain table.
Layout recognise(const Table& table);

// Each gives nothing for a table that is not of its format.
std::optional<Layout> dwdHourlyLayout(const Table& table);
std::optional<Layout> dwdReferenceYearLayout(const Table& table);
std::optional<Layout> energinetLayout(const Table& table);
std::optional<Layout> entsoeLayout(const Table& table);
std::optional<Layout> epwLayout(const Table& table);
std::optional<Layout> knmiLayout(const Table& table);
std::optional<Layout> nasaPowerLayout(const Table& table);
std::optional<Layout> ninjaLayout(const Table& table);
std::optional<Layout> nordPoolLayout(const Table& table);
std::optional<Layout> nsrdbLayout(const Table& table);
std::optional<Layout> omieLayout(const Table& table);
std::optional<Layout> openMeteoLayout(const Table& table);
std::optional<Layout> pvgisLayout(const Table& table);
std::optional<Layout> pvwattsLayout(const Table& table);
std::optional<Layout> smardLayout(const Table& table);
std::optional<Layout> solarAnywhereLayout(const Table& table);
std::optional<Layout> srwLayout(const Table& table);
std::optional<Layout> tmy3Layout(const Table& table);
std::optional<Layout> windToolkitLayout(const Table& table);

/// Any table: finds the time columns by their cells, and guesses quantities and units from the headings.
Layout plainLayout(const Table& table);
/// Adds to a plain table what its portal is known to leave unsaid.
void applyPortal(const Table& table, Layout& layout);
/// Adds up a meter's registers or phases, if the plain table has them.
void combineRegisters(Layout& layout);

/// The NSRDB's wind is that of MERRA-2.
inline constexpr double nsrdbWindHeightM = 2;

/// The text above the row, in lower case.
std::string preambleOf(const Table& table, size_t row);
/// The first number after the label in such a text, before any letters that are not in brackets.
std::optional<double> numberAfter(std::string_view text, std::string_view label);
/// With either decimal mark; nothing if it is no number.
std::optional<double> numberIn(std::string_view cell);
/// Nothing unless both are known and on the globe.
std::optional<Position> positionAt(std::optional<double> latitude, std::optional<double> longitude);
/// Whether the first two rows are stamped at half past, as the middles of hours are.
bool isOnHalfHours(const Table& table, const Layout& layout);
/// Throws InputError unless the offset is known and possible.
Zone zoneAtOffset(const Table& table, std::optional<double> hours);

}  // namespace capp
