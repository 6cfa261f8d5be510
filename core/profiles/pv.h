#pragma once

#include "core/profiles/weather.h"
#include "core/series/sun.h"

namespace capp {

struct PvArray {
    double peakKw = 0;
    double tiltDeg = 0;
    double azimuthDeg = 180;
    double lossFraction = 0;
    double inverterEfficiency = 1;
    double dcAcRatio = 1;
};

/// In W/m²: on a level surface, towards the sun, and from the sky alone.
struct Irradiance {
    double ghi = 0;
    double dni = 0;
    double dhi = 0;
};

/// The diffuse share of global irradiance at a clearness index, after Erbs, Klein and Duffie (1982).
double diffuseFraction(double clearness);

struct PlaneIrradiance {
    double total = 0;
    double transmitted = 0;  ///< less what the glass reflects of a slanting beam
};

/// Beam, ground reflection and the sky model of Perez et al. (1990).
PlaneIrradiance onPlane(const PvArray& array, const Sun& sun, const Irradiance& sky);

/// AC power after cell temperature (Faiman, 2008), losses, and the inverter's efficiency and limit.
double acPowerKw(const PvArray& array, const PlaneIrradiance& plane, double airC, double windMPerS);

/// On the stamps of the weather's irradiance, which it must have. Unknown where that is unknown.
Series pvOutput(const PvArray& array, const Weather& weather);

}  // namespace capp
