#pragma once

#include <vector>

#include "core/readers/inspection.h"
#include "core/scenario/value.h"

namespace capp {

/// A reading of a fuel cell under test. The current and the ambient temperature hold until the next one.
struct StackSample {
    double seconds = 0;
    double amperes = 0;
    double volts = 0;
    double stackC = 0;
    double ambientC = 0;
};

/// From a table with columns of time (seconds or stamps), current, voltage, stack and ambient temperature, found by
/// their headings. `read` is told how they were read. Throws InputError.
std::vector<StackSample> readStackLog(const SeriesSource& source, Inspection* read = nullptr);

bool holdsStackLog(const Table& table);

}  // namespace capp
