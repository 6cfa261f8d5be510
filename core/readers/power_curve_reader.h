#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/readers/inspection.h"
#include "core/scenario/value.h"

namespace capp {

/// A turbine's output at rising wind speeds. Only its shape counts: it is scaled to the rated power.
struct PowerCurve {
    std::vector<double> speedMPerS;
    std::vector<double> power;
};

std::span<const Unit> speedUnits();

bool holdsPowerCurves(const Table& table);

/// The curves of a library, or the columns of a table, from which `column` picks one.
std::vector<std::string> powerCurveNames(const SeriesSource& source);

/// From the columns headed wind speed and power, from a table of just two, or from a library with a row for each
/// turbine. `read` is told how it was read. Throws InputError.
PowerCurve readPowerCurve(const SeriesSource& source, Inspection* read = nullptr);

}  // namespace capp
