#pragma once
// A group's parts of the site, the inputs, the state and the set-points. Powers are of heat unless they say otherwise.

#include <vector>

#include "core/site/forecast_errors.h"

namespace capp::internal {

struct HeatedGroup {
    double homes = 0;
    bool isPlanned = false;  ///< under a thermostat, nothing is stored
    bool takesWasteHeat = false;
    double pumpKw = 0;
    double heaterKw = 0;
    double boilerKw = 0;
    double boilerEfficiency = 1;
    double gasEurPerKwh = 0;
    double lossShare = 0;  ///< of the homes' demand, that a network loses on top
    double roomC = 0;
    double massKwhPerK = 0;
    double roomsKwh = 0;   ///< the most that the rooms may hold ahead of need
    double roomsKept = 1;  ///< of that, after a step
    double storeKwh = 0;
    double storeKept = 1;
    double storeEfficiency = 1;
    double unservedEurPerKwh = 0;

    double boilerEurPerKwh() const { return gasEurPerKwh / boilerEfficiency; }
};

/// Of one step, or the mean of several.
struct HeatNeed {
    double spaceKw = 0;
    double waterKw = 0;
    double cop = 1;
    bool mayWarm = false;  ///< its day needs heat, so the rooms may be warmed ahead

    double withLossKw(const HeatedGroup& group) const { return (spaceKw + waterKw) * (1 + group.lossShare); }
};

struct HeatNeeds {
    std::vector<HeatNeed> steps;  ///< of the run and of its last horizon

    HeatNeed meanOf(size_t first, size_t count) const { return expected({}, first, first, count); }
    /// As it is forecast in step `now`.
    HeatNeed expected(const ForecastErrors& errors, size_t now, size_t first, size_t count) const;
};

struct HeatLevels {
    double roomsKwh = 0;
    double storeKwh = 0;
    double lackingKwh = 0;  ///< what unserved heat has left the rooms short of
};

struct HeatSources {
    double pumpKw = 0;
    double heaterKw = 0;
    double boilerKw = 0;
    double recoveredKw = 0;

    double electricKw(double cop) const { return pumpKw / cop + heaterKw; }
};

struct HeatSetPoints {
    HeatSources sources{};
    double storedKw = 0;  ///< into rooms and store
    double storeKw = 0;   ///< of that, into the store
    double unservedKw = 0;
    double share = 0;
};

}  // namespace capp::internal
