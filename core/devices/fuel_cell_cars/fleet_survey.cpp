#include "core/devices/fuel_cell_cars/fleet_survey.h"

#include <algorithm>

#include "core/profiles/early_trips.h"

namespace capp {

void FleetSurvey::take(const Situation& situation) {
    findNeeds(situation);
    tracks_.clear();
    for (const CarState& car : situation.state.cars) {
        tracks_.push_back({car.fuelKg, car.fuelKg, 0});
    }
    limits_.clear();
    for (size_t k = 0; k < situation.horizon.size(); ++k) {
        limits_.push_back(advance(situation.fleet.at(k), neededKg(k), static_cast<double>(situation.horizon[k].steps)));
    }
}

void FleetSurvey::findNeeds(const Situation& situation) {
    const size_t count = site_->cars.size();
    neededKg_.assign(situation.horizon.size() * count, 0.0);
    for (size_t k = situation.horizon.size() - 1; k > 0; --k) {
        const auto outlook = situation.fleet.at(k);
        const auto before = situation.fleet.at(k - 1);
        const auto steps = static_cast<double>(situation.horizon[k].steps);
        for (size_t i = 0; i < count; ++i) {
            const Car& car = site_->cars[i];
            const double change = outlook[i].parked ? -steps * car.refillKg : outlook[i].tripKg;
            const double leastKg = before[i].parked && !outlook[i].parked ? car.readyKg : 0;
            neededKg_[(k - 1) * count + i] = std::min(std::max(neededKg_[k * count + i] + change, leastKg), car.tankKg);
        }
    }
    if (const double hours = site_->more.of<EarlyTrips>().hours; hours > 0) {
        bringNeedsForward(situation, hours);
    }
}

void FleetSurvey::bringNeedsForward(const Situation& situation, double hours) {
    const size_t count = site_->cars.size();
    for (size_t k = 0; k < situation.horizon.size(); ++k) {
        double aheadHours = 0;
        for (size_t later = k + 1; later < situation.horizon.size() && aheadHours < hours - tolerance::slight;
             ++later) {
            aheadHours += situation.horizon[later].hours(*site_);
            const auto outlook = situation.fleet.at(later);
            for (size_t i = 0; i < count; ++i) {
                double& kg = neededKg_[k * count + i];
                kg = outlook[i].parked ? std::max(kg, neededKg_[later * count + i]) : kg;
            }
        }
    }
}

PoolLimits FleetSurvey::advance(std::span<const CarOutlook> outlook, std::span<const double> neededKg, double steps) {
    const double hours = steps * site_->stepHours;
    PoolLimits pool{.steps = steps};
    for (size_t i = 0; i < tracks_.size(); ++i) {
        const Car& car = site_->cars[i];
        Track& track = tracks_[i];
        if (outlook[i].parked) {
            const double fullBurnKg = car.burnKg(outlook[i].mostKw, hours);
            const bool hasEnough = track.fullestKg - outlook[i].floorKg >= fullBurnKg;  // which saves two divisions
            if (const double kw = hasEnough ? outlook[i].mostKw : availableKw(car, track.fullestKg, outlook[i], hours);
                kw > 0) {
                pool.ableCars += 1;
                pool.ableKw += kw;
            }
            const double spareKg = track.baselineKg - outlook[i].floorKg;
            track.usableKg =
                std::max(track.usableKg, std::min(track.usableKg + (outlook[i].mostKw > 0 ? fullBurnKg : 0), spareKg));
            const double refillKg = std::min(std::max(neededKg[i] - track.baselineKg, 0.0), steps * car.refillKg);
            track.baselineKg += refillKg;
            track.fullestKg = std::min(track.fullestKg + steps * car.refillKg, car.tankKg);
            pool.baselineRefillKg += refillKg;
            pool.refillKg += std::min(steps * car.refillKg, car.tankKg);
        } else {
            const double takenKg = std::min(outlook[i].tripKg, track.baselineKg);
            track.baselineKg -= takenKg;
            track.fullestKg = std::max(track.fullestKg - outlook[i].tripKg, 0.0);
            pool.baselineGainKg -= takenKg;
            pool.roadKg += outlook[i].tripKg - takenKg;
        }
        pool.usableKg += track.usableKg;
        pool.roomKg += track.fullestKg - track.baselineKg;
    }
    pool.baselineGainKg += pool.baselineRefillKg;
    pool.roomKg = std::max(pool.roomKg, 0.0);
    return pool;
}

}  // namespace capp
