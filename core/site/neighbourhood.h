#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/common/bag.h"
#include "core/common/tolerance.h"
#include "core/fleet/car.h"
#include "core/scenario/scenario.h"
#include "core/site/bus.h"

namespace capp {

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
    /// A part-load curve: powers that rise from 0 to maxKw, and the kg/h at each. Without one, the yield is constant.
    std::vector<double> curveKw{};
    std::vector<double> curveKgPerH{};
    double heatPerKwh = 0;  ///< that can be recovered

    double madeKg(double kw, double hours) const;
    /// The power at which it makes that much. Beyond its ends, the curve goes on straight.
    double kwFor(double kg, double hours) const;
    /// What the cheapest kWh makes, at the load of best yield.
    double bestKgPerKwh() const;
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

    double reserveKwh = 0;  ///< kept for outages

    bool exists() const { return capacityKwh > 0 && maxKw > 0; }
    /// The level that it may not be discharged below, from the level that it has.
    double floorKwh(double levelKwh, bool gridUp) const { return gridUp ? std::min(reserveKwh, levelKwh) : 0; }
};

struct HydrogenMarket {
    bool delivery = false;
    double deliveredEurPerKg = 0;
    double roadEurPerKg = 0;
    double lotKg = 0;  ///< 0 for any amount
    size_t leadSteps = 0;
    bool deliversInOutage = true;

    /// Whether any amount can be had in the step in which it is needed.
    bool deliversAtOnce(bool gridUp) const { return delivers(gridUp) && lotKg == 0; }
    bool delivers(bool gridUp) const { return delivery && (gridUp || deliversInOutage); }
};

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
    bool learnsValues = false;
    size_t mergedSteps = 1;  ///< after the first so many steps, a plan takes so many as one

    bool plansUnitsApart() const { return fleetModel == FleetModel::PerCar; }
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
    Bag more{};  ///< the figures of every other device
    std::vector<internal::FurtherBus> furtherBuses{};

    /// How long a list by the buses' places must be to hold the further ones; 0 if there are none.
    size_t busPlaces() const { return furtherBuses.empty() ? 0 : internal::placeOf(furtherBuses.back().bus) + 1; }

    /// Who follows the error. If that is the grid alone, every device steps in while it is down.
    Balancing balancingWhen(bool gridUp) const {
        return control.balancing == Balancing::Grid && grid.connected && !gridUp ? Balancing::All : control.balancing;
    }
};

Control controlOf(const Scenario& scenario);

/// The scenario must be valid.
Neighbourhood neighbourhoodOf(const Scenario& scenario);

}  // namespace capp
