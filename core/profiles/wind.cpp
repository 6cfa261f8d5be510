#include "core/profiles/wind.h"

#include <algorithm>
#include <cmath>

#include "core/common/datasets.h"
#include "core/common/numerics.h"

namespace capp {

PowerCurve builtInPowerCurve() {
    return {figureList("turbine.m_per_s"), figureList("turbine.kw")};
}

WindFarm::WindFarm(PowerCurve curve, double totalRatedKw, double speedUp)
    : curve_(std::move(curve)), scale_(totalRatedKw / std::ranges::max(curve_.power)), speedUp_(speedUp) {}

double WindFarm::powerKw(double hubMPerS) const {
    if (hubMPerS < curve_.speedMPerS.front() || hubMPerS > curve_.speedMPerS.back()) {
        return 0;
    }
    return scale_ * std::max(interpolate(curve_.speedMPerS, curve_.power, hubMPerS), 0.0);
}

Series WindFarm::output(Series measuredMPerS) const {
    for (double& value : measuredMPerS.values) {
        value = std::isnan(value) ? missing : powerKw(speedUp_ * value);
    }
    return measuredMPerS;
}

double shearFactor(double hubHeightM, double measurementHeightM, double exponent) {
    return std::pow(hubHeightM / measurementHeightM, exponent);
}

}  // namespace capp
