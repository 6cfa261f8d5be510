#pragma once

#include "core/readers/dataset.h"
#include "core/readers/row_groups.h"
#include "core/readers/timeline.h"

namespace capp {

/// One group's values of a column, placed in time, with what its rows say about their unit, currency and kind. What
/// keeps it from being read becomes its fault.
DataColumn readColumn(const Table& table, const RowGroup& group, const Timeline& line, const ValueColumn& spec,
                      const ReadOptions& options);

}  // namespace capp
