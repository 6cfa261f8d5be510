#pragma once

#include "core/readers/inspection.h"

namespace capp {

enum class FileKind { Series, Trips, Sessions, PowerCurve, StackLog };

/// Going by its headings. Throws InputError if it is no table.
FileKind kindOfFile(const SeriesSource& source);

/// How a data file of any kind is read. Throws InputError.
Inspection inspectAny(const SeriesSource& source, const Zone& localZone);

}  // namespace capp
