#include "core/profiles/wind.h"

#include <algorithm>
#include <cmath>

#include "core/common/datasets.h"
#include "core/common/numerics.h"

namespace capp {

PowerCurve builtInPowerCurve() {
    return {figureList("turbine.m_per_s"), figureList("turbine.kw")};
}

double internal::megawattShare(double ratedKw) {
    constexpr double smallKw = 150;
    constexpr double largeKw = 2500;
    return std::log(std::clamp(ratedKw, smallKw, largeKw) / smallKw) / std::log(largeKw / smallKw);
}

PowerCurve internal::blendedPowerCurve(double megawattShare) {
    PowerCurve curve = builtInPowerCurve();
    const double ratedKw = std::ranges::max(curve.power);
    std::ranges::transform(curve.power, figureList("large_turbine.share"), curve.power.begin(),
                           [&](double kw, double share) { return std::lerp(kw, ratedKw * share, megawattShare); });
    return curve;
}

WindFarm::WindFarm(PowerCurve curve, double totalRatedKw, double speedUp, double density)
    : curve_(std::move(curve)),
      scale_(totalRatedKw / std::ranges::max(curve_.power)),
      speedUp_(speedUp),
      likeSpeed_(std::cbrt(density)) {}

double WindFarm::powerKw(double hubMPerS) const {
    // A turbine cuts out at the real speed, however thin the air.
    if (likeSpeed_ * hubMPerS < curve_.speedMPerS.front() || hubMPerS > curve_.speedMPerS.back()) {
        return 0;
    }
    return scale_ * std::max(interpolate(curve_.speedMPerS, curve_.power, likeSpeed_ * hubMPerS), 0.0);
}

Series WindFarm::output(Series measuredMPerS) const {
    for (double& value : measuredMPerS.values) {
        value = std::isnan(value) ? missing : powerKw(speedUp_ * value);
    }
    return measuredMPerS;
}

double airDensityAt(double elevationM) {
    return std::pow(1 - 2.25577e-5 * elevationM, 4.25588);
}

double shearFactor(double hubHeightM, double measurementHeightM, double exponent) {
    return std::pow(hubHeightM / measurementHeightM, exponent);
}

}  // namespace capp
