#pragma once

#include <optional>

#include "core/readers/layout.h"

namespace capp {

/// The layout of the first format that knows the table, else that of a plain table.
Layout recognise(const Table& table);

// Each gives nothing for a table that is not of its format.
std::optional<Layout> knmiLayout(const Table& table);

/// Any table: finds the time columns by their cells, and guesses quantities and units from the headings.
Layout plainLayout(const Table& table);

}  // namespace capp
