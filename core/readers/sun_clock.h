#pragma once

#include "core/readers/dataset.h"

namespace capp {

/// Where a format leaves its clock or the instant of its irradiance open, finds them from the sun at the file's
/// position. Warns if daylight then still disagrees with the sun.
void setClockBySun(Dataset& data, const Layout& layout, const ReadOptions& options);

}  // namespace capp
