#pragma once

#include "core/readers/power_curve_reader.h"
#include "core/series/series.h"

namespace capp {

PowerCurve builtInPowerCurve();

namespace internal {

/// How far a turbine of that rating lies from the 100 kW class, at 0, to the megawatt class, at 1.
double megawattShare(double ratedKw);
/// Between the curves of those two classes.
PowerCurve blendedPowerCurve(double megawattShare);

}  // namespace internal

/// Like turbines whose curve is scaled so that its maximum is their rated power.
class WindFarm {
public:
    /// `speedUp` is the wind at the hub over the measured wind, and `density` that of the air over the curve's.
    WindFarm(PowerCurve curve, double totalRatedKw, double speedUp, double density = 1);

    /// Linear between the curve's points; 0 where that is negative, and outside them.
    double powerKw(double hubMPerS) const;
    Series output(Series measuredMPerS) const;

private:
    PowerCurve curve_;
    double scale_;
    double speedUp_;
    double likeSpeed_;  ///< the share of its speed at which air at sea level has as much power (IEC 61400-12-1)
};

/// Over that at sea level, in the standard atmosphere.
double airDensityAt(double elevationM);

/// The power law of wind shear.
double shearFactor(double hubHeightM, double measurementHeightM, double exponent);

}  // namespace capp
