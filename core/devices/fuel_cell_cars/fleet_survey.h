#pragma once

#include <span>
#include <vector>

#include "core/site/plan.h"

namespace capp {

/// What the fleet as a whole can do in one step. Fuel is measured against a baseline in which no car generates and each
/// is refilled for its trips at the last moment.
struct PoolLimits {
    double steps = 1;  ///< of the run, that it stands for
    double baselineRefillKg = 0;
    double baselineGainKg = 0;  ///< of the cars' fuel
    double roadKg = 0;          ///< of trips that no refilling can cover
    double usableKg = 0;        ///< how far below the baseline generating can have taken the fleet by now
    double roomKg = 0;          ///< how far above it refilling can have
    double refillKg = 0;        ///< the most in this step, with no car generating
    double ableCars = 0;        ///< parked, and with fuel above their floor if refilled in time
    double ableKw = 0;
};

/// Follows each car through the horizon, and adds up the limits of the pool.
class FleetSurvey {
public:
    explicit FleetSurvey(const Neighbourhood& site) : site_(&site) {}

    void take(const Situation& situation);

    std::span<const PoolLimits> limits() const { return limits_; }
    /// The least fuel with which each car can end step k and still be refilled in time for its trips.
    std::span<const double> neededKg(size_t k) const {
        return std::span(neededKg_).subspan(k * site_->cars.size(), site_->cars.size());
    }

private:
    struct Track {
        double baselineKg;
        double fullestKg;
        double usableKg;
    };
    void findNeeds(const Situation& situation);
    void bringNeedsForward(const Situation& situation, double hours);
    PoolLimits advance(std::span<const CarOutlook> outlook, std::span<const double> neededKg, double steps);

    const Neighbourhood* site_;
    std::vector<double> neededKg_;
    std::vector<Track> tracks_;
    std::vector<PoolLimits> limits_;
};

}  // namespace capp
