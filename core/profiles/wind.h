#pragma once

#include "core/readers/power_curve_reader.h"
#include "core/series/series.h"

namespace capp {

PowerCurve builtInPowerCurve();

/// Like turbines whose curve is scaled so that its maximum is their rated power.
class WindFarm {
public:
    /// `speedUp` is the wind at the hub over the measured wind.
    WindFarm(PowerCurve curve, double totalRatedKw, double speedUp);

    /// Linear between the curve's points; 0 where that is negative, and outside them.
    double powerKw(double hubMPerS) const;
    Series output(Series measuredMPerS) const;

private:
    PowerCurve curve_;
    double scale_;
    double speedUp_;
};

/// The power law of wind shear.
double shearFactor(double hubHeightM, double measurementHeightM, double exponent);

}  // namespace capp
