#pragma once

#include <algorithm>
#include <deque>
#include <span>
#include <vector>

#include "core/fleet/car.h"
#include "core/fleet/contracts.h"
#include "core/series/clock.h"

namespace capp {

/// A trip on the run's steps.
struct Journey {
    size_t firstStep = 0;
    size_t endStep = 0;        ///< the first step that it does not overlap
    double fuelKg = 0;         ///< leaves the car in the first step
    double absenceFuelKg = 0;  ///< of this trip and those that follow it with no parked step between
    bool endsAtHome = true;
    size_t announcedStep =
        0;  ///< the first step that plans are told of; later than the real one if the driver leaves early
};

/// Each car's journeys in order.
class FleetSchedule {
public:
    explicit FleetSchedule(size_t cars = 0) : journeys_(cars) {}

    /// The car is away in every step that the trip overlaps. One under way before the run starts takes no fuel.
    /// A car's trips must be added in order of departure.
    void add(size_t car, const TimeAxis& axis, Instant departure, Instant arrival, double fuelKg,
             bool endsAtHome = true);
    /// A share of the trips leaves up to so many steps earlier than announced.
    void announceLate(double share, size_t mostSteps, std::uint64_t seed);

    std::span<const Journey> journeysOf(size_t car) const { return journeys_[car]; }
    size_t cars() const { return journeys_.size(); }
    bool hasEarlyTrips() const { return hasEarlyTrips_; }

private:
    std::vector<std::vector<Journey>> journeys_;
    bool hasEarlyTrips_ = false;
};

/// What its driver means for a car in one step.
struct CarOutlook {
    double tripKg = 0;
    double floorKg = 0;  ///< generating must leave this much
    double mostKw = 0;   ///< that it may generate: 0 unless it is plugged in and its contract allows
    bool parked = true;
    bool plugged = false;
};

/// The most power that a car can give in a step and still keep its floor; negative if it cannot even be on.
inline double availableKw(const Car& car, double fuelKg, const CarOutlook& outlook, double hours) {
    return std::min(outlook.mostKw, ((fuelKg - outlook.floorKg) / hours - car.standbyKgPerH) / car.kgPerKwh);
}

/// The fleet over a window of steps that slides through the run, so that no table of every car and step is held.
class FleetOutlook {
public:
    /// The schedule and the cars must outlive it. Contracts follow the axis' clock.
    FleetOutlook(const FleetSchedule& schedule, std::span<const Car> cars, size_t windowSteps, Contracts contracts = {},
                 TimeAxis axis = {});

    /// Past the first `fine` steps, at() gives stretches of `merged` steps. Call it before the first advance().
    void merge(size_t fine, size_t merged);

    /// The cars, `ahead` steps into the window.
    std::span<const CarOutlook> at(size_t ahead) const {
        const size_t step =
            firstStep_ + (ahead < fineSteps_ ? ahead : fineSteps_ + (ahead - fineSteps_) * mergedSteps_);
        return std::span(ahead < fineSteps_ ? rows_ : stretches_)
            .subspan(step % windowSteps_ * cars_.size(), cars_.size());
    }
    void advance();

private:
    struct Cursor {
        size_t next = 0;
        size_t nextReal = 0;  ///< the first journey that has not really started
        size_t awayUntil = 0;
        bool atHome = true;
        bool hasPoint = false;
        bool isWaiting = false;
    };
    std::span<CarOutlook> rowOf(std::vector<CarOutlook>& rows, size_t step) const;
    void fill(size_t step);
    void fillStretch(size_t step);
    void revealEarlyTrips();
    void applyContracts(size_t step, std::span<CarOutlook> row);

    const FleetSchedule* schedule_;
    std::span<const Car> cars_;
    size_t windowSteps_;
    Contracts contracts_;
    TimeAxis axis_;
    std::deque<size_t> waiting_;  ///< for a point, in order of arrival
    size_t pointsTaken_ = 0;
    size_t firstStep_ = 0;
    std::vector<Cursor> cursors_;
    std::vector<CarOutlook> rows_;
    size_t fineSteps_ = std::numeric_limits<size_t>::max();
    size_t mergedSteps_ = 1;
    std::vector<CarOutlook> stretches_;  ///< like the rows, each for the stretch that starts at its step
};

}  // namespace capp
