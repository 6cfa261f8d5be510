#pragma once

#include <string>
#include <vector>

#include "core/readers/layout.h"

namespace capp {

/// Tells a plain table's value columns which of its text columns give their unit, currency and kind, going by the
/// headings and by one row of data.
void linkTextColumns(Layout& layout, const Table& table, const std::vector<size_t>& textColumns,
                     const std::vector<std::string>& headings, size_t sampleRow);

/// Finds the columns of a few names, such as price areas, meters or registers, that tell apart rows with the same time.
void findGroupColumns(Layout& layout, const Table& table, const std::vector<size_t>& textColumns,
                      const std::vector<std::string>& headings);

}  // namespace capp
