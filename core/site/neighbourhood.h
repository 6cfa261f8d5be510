#pragma once

#include <cmath>
#include <limits>
#include <vector>

#include "core/common/tolerance.h"
#include "core/scenario/scenario.h"

namespace capp {

inline constexpr double unlimited = std::numeric_limits<double>::infinity();

/// Without a connection, both limits are 0.
struct Grid {
    bool connected = true;
    double importLimitKw = 0;
    double exportLimitKw = 0;
    double unservedEurPerKwh = 0;
    double curtailmentEurPerKwh = 0;
};

struct Electrolyzer {
    double maxKw = 0;
    double minKw = 0;
    double kgPerKwh = 0;
    double rampKw = unlimited;  ///< in one step
    double switchEur = 0;
    double costEurPerKwh = 0;
};

struct Tank {
    double maxKg = 0;
    double minKg = 0;
    double initialKg = 0;
};

struct Battery {
    double capacityKwh = 0;
    double maxKw = 0;
    double efficiency = 1;  ///< one way
    double initialKwh = 0;
    double costEurPerKwh = 0;

    bool exists() const { return capacityKwh > 0 && maxKw > 0; }
};

struct HydrogenMarket {
    bool delivery = false;
    double deliveredEurPerKg = 0;
    double roadEurPerKg = 0;
};

struct Car {
    double tankKg = 0;
    double reserveKg = 0;
    double initialKg = 0;
    double maxKw = 0;
    double kgPerKwh = 0;
    double standbyKgPerH = 0;
    double refillKg = 0;        ///< in one step
    double rampKw = unlimited;  ///< in one step
    double switchEur = 0;
    double costEurPerKwh = 0;
    double standbyEurPerH = 0;
    double balancingEurPerKwh = 0;

    /// The fuel that it uses while on.
    double burnKg(double powerKw, double hours) const { return hours * (kgPerKwh * powerKw + standbyKgPerH); }
};

/// With the means of their figures, where a refill or a ramp counts for no more than the tank or the power.
Car meanCar(const std::vector<Car>& cars);

enum class FleetModel { Pooled, PerCar };

enum class Strategy { Robust, Nominal, Feedback, Rules };
enum class Balancing { Grid, Cars, All };

struct Control {
    Strategy strategy = Strategy::Robust;
    Balancing balancing = Balancing::Grid;
    FleetModel fleetModel = FleetModel::Pooled;
    size_t horizonSteps = 1;
    double marginKw = 0;  ///< W: the forecast error that plans allow for
    double hydrogenValueEmpty = 0;
    double hydrogenValueFull = 0;
    double batteryValueEurPerKwh = 0;

    /// σ, for a device that takes this much of an error at its bound.
    double shareOf(double kw) const { return marginKw > 0 && kw > tolerance::limit ? kw / marginKw : 0; }
};

/// A scenario's equipment and control settings as plain numbers, for the plant and the controllers.
struct Neighbourhood {
    double stepHours = 1;
    Grid grid{};
    Electrolyzer electrolyzer{};
    Tank tank{};
    Battery battery{};
    HydrogenMarket hydrogen{};
    std::vector<Car> cars{};
    Control control{};

    /// Who follows the error. If that is the grid alone, every device steps in while it is down.
    Balancing balancingWhen(bool gridUp) const {
        return control.balancing == Balancing::Grid && grid.connected && !gridUp ? Balancing::All : control.balancing;
    }
};

/// The scenario must be valid.
Neighbourhood neighbourhoodOf(const Scenario& scenario);

}  // namespace capp
