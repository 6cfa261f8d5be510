#pragma once

#include <vector>

#include "core/readers/layout.h"

namespace capp {

/// The rows from `firstRow` that hold data: without comments, repeats of the header, and the totals or legend at the
/// end. A row that only looks damaged stays in, so that reading it gives a message and it is never skipped unseen.
/// `keyColumn` is one that data rows fill with a date or a number.
std::vector<size_t> dataRows(const Table& table, size_t firstRow, size_t keyColumn);

std::vector<size_t> dataRows(const Table& table, const Layout& layout);

}  // namespace capp
