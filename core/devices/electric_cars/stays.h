#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "core/devices/electric_cars/drivers.h"
#include "core/profiles/early_trips.h"
#include "core/site/plan.h"

namespace capp {

/// A car at home through some steps of a plan.
struct Stay {
    size_t car = 0;
    size_t first = 0;
    size_t end = 0;          ///< the first step that is not part of it
    double tripsKwh = 0;     ///< since the car's last stay, or since now
    double startKwh = 0;     ///< if it left its last stay with no more than it had or needed
    double needKwh = 0;      ///< on leaving
    double leavesHours = 0;  ///< from now. That may be beyond the plan
};

/// What a step leaves open to one car, or to all: powers that rise from the most that it can give to the most that it
/// can take.
struct Tiers : std::array<double, 6> {
    enum Tier : size_t {
        Least,
        Must,     ///< the least with which it can still be ready in time
        Surplus,  ///< it gives only what it has beyond its need
        Idle,
        Need,  ///< it charges up to its need
        Most
    };
};

/// The cars' stays over a plan's horizon, and what the single cars can make of a power that is asked of them all.
class Stays {
public:
    /// The site must outlive it.
    explicit Stays(const Neighbourhood& site)
        : site_(&site), spec_(&site.more.of<ElectricCars>()), earlyHours_(site.more.of<EarlyTrips>().hours) {}

    /// Called for one step of the run after another.
    void survey(const Situation& situation);

    /// Those that end first come first.
    std::span<const Stay> all() const { return stays_; }
    /// The time that the stay leaves for charging after that step.
    double hoursLeft(const Stay& stay, size_t k) const {
        return std::max(stay.leavesHours - earlyHours_ - hours_[k + 1], 0.0);
    }
    /// From now to the step's start.
    double hoursTo(size_t k) const { return hours_[k]; }

    /// What the trips that begin within the plan take from the batteries, if those are charged for them.
    double drivenKwh(size_t now) const;

    /// Puts each car at its present level, for a walk through the steps.
    void rewind(const Situation& situation);

    /// The sum of the cars' tiers in the next step of the walk.
    Tiers enter(size_t k);

    /// Shares out a power within that sum, and moves the cars to the step's end. The first step's is written to
    /// `points`.
    void take(size_t k, double kw, const Tiers& sum, ElectricCarSetPoints* points = nullptr);

private:
    /// Trips with no parked step between them.
    struct Absence {
        size_t firstStep;
        size_t announcedStep;
        size_t endStep;
        double kwh;
        double needKwh;  ///< with what the next stay is too short to charge
    };

    void learn(const FleetSchedule& schedule);
    void addStaysOf(size_t car, size_t now, double levelKwh);
    void sortStays();

    const Neighbourhood* site_;
    const ElectricCars* spec_;
    double earlyHours_;
    std::vector<std::vector<Absence>> absences_;
    std::vector<size_t> next_;   ///< each car's first absence that has not ended
    std::vector<size_t> steps_;  ///< of the run, from now to each step's start
    std::vector<double> hours_;
    std::vector<size_t> stepAt_;  ///< the plan's step that each of the run's lies in
    std::vector<Stay> stays_;
    std::vector<Stay> unsorted_;
    std::vector<size_t> places_;
    std::vector<double> levelsKwh_;
    std::vector<std::vector<const Stay*>> arriving_;  ///< in each step
    std::vector<const Stay*> present_;                ///< in the walk's step, in the order of leaving
    std::vector<const Stay*> wasPresent_;
    std::vector<Tiers> tiers_;  ///< of those
};

}  // namespace capp
