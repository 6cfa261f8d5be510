#pragma once

#include <span>
#include <vector>

#include "core/devices/fuel_cell_cars/crew.h"
#include "core/devices/fuel_cell_cars/fleet_survey.h"

namespace capp {

/// Turns a plan's total power into named cars: who generates now, and who must refill now to take over later.
class Roster {
public:
    Roster(const Neighbourhood& site, const FleetSurvey& survey) : site_(&site), survey_(&survey) {}

    /// Finds the cars that can generate in the first step.
    void open(const Situation& situation);
    size_t available() const { return strongest_.size(); }
    /// The power that the strongest `count` of them can give.
    PowerRange rangeOfStrongest(size_t count) const { return rangeOf(std::span(strongest_).first(count)); }
    /// How many it takes to give the power and its peak, or all there are.
    size_t countFor(double kw, double peakKw) const;

    /// Sets the cars' on, power and share for a first step whose count and power lie within rangeOfStrongest.
    void assign(const Situation& situation, std::span<const PlannedStep> steps, std::vector<CarSetPoint>& cars);

    /// After assign(): says that the turns are worth fuel from the tank, but no delivery.
    void buyNothing();

    /// After assign(): asks for fuel for an hour at full power in this many idle cars, those that lack the least.
    void keepReady(const Situation& situation, std::span<const CarSetPoint> cars, size_t count);

    /// What each car's turns in the plan ask of the station.
    struct Need {
        double nowKg = 0;  ///< cannot wait for a later step
        double inHorizonKg = 0;
        double fromStockKg = 0;  ///< cannot wait either, but is not to be bought
    };
    std::span<const Need> needs() const { return needs_; }

private:
    /// A car through the horizon, under three ways of refilling it while it stands idle.
    struct Track {
        double lazyKg;     ///< only as its trips and turns require
        double laterKg;    ///< at full rate from the second step
        double fullestKg;  ///< at full rate from now
        double powerKw;
        bool on;
        bool hadTurn;
    };
    bool draft(const Situation& situation, std::span<const PlannedStep> steps, Turns turns,
               std::vector<CarSetPoint>& cars);
    void pickFirstCrew(const Situation& situation, const PlannedStep& step, Turns turns,
                       std::vector<CarSetPoint>& cars);
    bool pickLaterCrew(const Situation& situation, size_t k, const PlannedStep& step, Turns turns);
    void passStep(const Situation& situation, size_t k);
    Candidate candidate(const Situation& situation, size_t k, size_t car, const Track& track) const;

    const Neighbourhood* site_;
    const FleetSurvey* survey_;
    std::vector<Candidate> strongest_;
    std::vector<Candidate> candidates_;
    std::vector<Track> tracks_;
    std::vector<Need> needs_;
    std::vector<std::pair<double, size_t>> lacks_;
};

}  // namespace capp
