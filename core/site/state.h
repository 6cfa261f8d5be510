#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/site/neighbourhood.h"

namespace capp {

/// The neighbourhood between two steps: what a controller measures.
struct State {
    double tankKg = 0;
    double batteryKwh = 0;
    double electrolyzerKw = 0;
    bool electrolyzerOn = false;
    std::vector<CarState> cars;
    Bag more{};

    double fleetKg() const;
};

/// Everything starts switched off.
State initialState(const Neighbourhood& site);

/// What tank and cars can hold together, above the tank's minimum.
double hydrogenCapacityKg(const Neighbourhood& site);
/// The share of that which they hold; 1 if they can hold none.
double hydrogenFill(const Neighbourhood& site, const State& state);

/// v, what a kg in store is worth to a plan: from the empty value to the full one, with the fill of tank and cars.
double hydrogenValue(const Neighbourhood& site, const State& state);

/// What it costs to make up for stock that a run has used. Stock that it has gained earns nothing.
struct StockPrices {
    double eurPerKg = 0;
    double eurPerKwh = 0;
};

StockPrices stockPrices(const Neighbourhood& site, std::span<const double> importPrices);

/// What a controller asks of the plant for one step.
struct SetPoints {
    bool electrolyzerOn = false;
    double electrolyzerKw = 0;
    double batteryKw = 0;  ///< discharge is positive
    double curtailedKw = 0;
    double deliveredKg = 0;
    double electrolyzerShare = 0;
    double batteryShare = 0;
    bool followsByRoom = false;  ///< no shares were planned: the balancing devices take the error by their room
    std::vector<CarSetPoint> cars{};
    double drawnKg = 0;       ///< from the tank, by all but the cars
    double drawnSwingKg = 0;  ///< how far the error can move that
    Bag more{};
    double curtailedShare = 0;
    // The hydrogen bus, as the devices tell each other of it.
    double madeKg = 0;
    double madeSwingKg = 0;
    double refilledKg = 0;
    std::optional<double>
        lackingKg{};           ///< set by a device that has changed what the plan takes: what must then be bought
    bool mayRunShort = false;  ///< less is made than was shared out, so the plant must hold some back
    double heldImportKw = unlimited;  ///< an error passes it only where no balancing device has room

    /// For a new plan. What the devices keep here stays, to spare its memory.
    void reset(bool byRoom) { *this = {.followsByRoom = byRoom, .cars = std::move(cars), .more = std::move(more)}; }
};

}  // namespace capp
