#include "core/fleet/fleet_schedule.h"

#include <algorithm>
#include <cmath>

namespace capp {

void FleetSchedule::add(size_t car, const TimeAxis& axis, Instant departure, Instant arrival, double fuelKg,
                        bool endsAtHome) {
    if (arrival <= axis.start) {
        return;
    }
    Journey journey{static_cast<size_t>(std::max(axis.position(departure), 0.0)),
                    static_cast<size_t>(std::ceil(axis.position(arrival))), departure < axis.start ? 0 : fuelKg, 0,
                    endsAtHome};
    std::vector<Journey>& journeys = journeys_[car];
    // Each journey ends no earlier than the one before it, so that the last one alone tells whether the car is home.
    journey.endStep = std::max(journey.endStep, journeys.empty() ? 0 : journeys.back().endStep);
    journeys.push_back(journey);
    for (size_t i = journeys.size(); i-- > 0;) {
        journeys[i].absenceFuelKg += journey.fuelKg;
        if (i == 0 || journeys[i - 1].endStep < journeys[i].firstStep) {
            break;
        }
    }
}

FleetOutlook::FleetOutlook(const FleetSchedule& schedule, std::span<const Car> cars, size_t windowSteps,
                           Contracts contracts, TimeAxis axis)
    : schedule_(&schedule),
      cars_(cars),
      windowSteps_(windowSteps),
      contracts_(std::move(contracts)),
      axis_(std::move(axis)),
      cursors_(cars.size()),
      rows_(windowSteps * cars.size()) {
    for (size_t step = 0; step < windowSteps; ++step) {
        fill(step);
    }
}

void FleetOutlook::advance() {
    fill(firstStep_ + windowSteps_);
    ++firstStep_;
}

void FleetOutlook::fill(size_t step) {
    const auto row = std::span(rows_).subspan(step % windowSteps_ * cars_.size(), cars_.size());
    for (size_t i = 0; i < cars_.size(); ++i) {
        const auto journeys = schedule_->journeysOf(i);
        Cursor& cursor = cursors_[i];
        double tripKg = 0;
        for (; cursor.next < journeys.size() && journeys[cursor.next].firstStep <= step; ++cursor.next) {
            tripKg += journeys[cursor.next].fuelKg;
            cursor.awayUntil = journeys[cursor.next].endStep;
            cursor.atHome = journeys[cursor.next].endsAtHome;
        }
        const double nextAbsenceKg = cursor.next < journeys.size() ? journeys[cursor.next].absenceFuelKg : 0;
        const bool parked = step >= cursor.awayUntil;
        row[i] = {tripKg, std::max(cars_[i].reserveKg, nextAbsenceKg), parked ? cars_[i].maxKw : 0, parked, parked};
    }
    if (!contracts_.drivers.empty()) {
        applyContracts(step, row);
    }
}

void FleetOutlook::applyContracts(size_t step, std::span<CarOutlook> row) {
    // Of cars that arrive in the same step, another comes first each time.
    for (size_t n = 0, i = row.empty() ? 0 : step * 7919 % row.size(); n < row.size();
         ++n, i = i + 1 == row.size() ? 0 : i + 1) {
        Cursor& cursor = cursors_[i];
        const bool wantsPoint = row[i].parked && cursor.atHome != contracts_.drivers[i].plugsInAtWork;
        if (wantsPoint && !cursor.hasPoint && !cursor.isWaiting) {
            waiting_.push_back(i);
        }
        pointsTaken_ -= cursor.hasPoint && !wantsPoint ? 1U : 0U;
        cursor.hasPoint = cursor.hasPoint && wantsPoint;
        cursor.isWaiting = wantsPoint && !cursor.hasPoint;
    }
    std::erase_if(waiting_, [&](size_t car) { return !cursors_[car].isWaiting; });
    for (; !waiting_.empty() && pointsTaken_ < contracts_.points; waiting_.pop_front(), ++pointsTaken_) {
        cursors_[waiting_.front()].hasPoint = true;
        cursors_[waiting_.front()].isWaiting = false;
    }
    const double hour = hourOf(axis_.clockAt(step));
    for (size_t i = 0; i < row.size(); ++i) {
        row[i].plugged = cursors_[i].hasPoint;
        row[i].mostKw = row[i].plugged ? std::min(row[i].mostKw, contracts_.mostKw(i, hour)) : 0;
    }
}

}  // namespace capp
