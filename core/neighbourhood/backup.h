#pragma once
// What a connected site could do beyond what its run asked of it.

#include "core/devices/run.h"

namespace capp::internal {

/// For how long it could carry its critical load if the grid failed, and what its connection lacks for the real peak of
/// a few homes. None for an island.
Figures backupFigures(const Run& run);

}  // namespace capp::internal
