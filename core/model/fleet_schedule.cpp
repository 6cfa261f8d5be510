#include "core/model/fleet_schedule.h"

#include <algorithm>
#include <cmath>

namespace capp {

void FleetSchedule::add(size_t car, const TimeAxis& axis, Instant departure, Instant arrival, double fuelKg) {
    if (arrival <= axis.start) {
        return;
    }
    Journey journey{static_cast<size_t>(std::max(axis.position(departure), 0.0)),
                    static_cast<size_t>(std::ceil(axis.position(arrival))), departure < axis.start ? 0 : fuelKg, 0};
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

FleetOutlook::FleetOutlook(const FleetSchedule& schedule, std::span<const Car> cars, size_t windowSteps)
    : schedule_(&schedule),
      cars_(cars),
      windowSteps_(windowSteps),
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
        }
        const double nextAbsenceKg = cursor.next < journeys.size() ? journeys[cursor.next].absenceFuelKg : 0;
        row[i] = {tripKg, std::max(cars_[i].reserveKg, nextAbsenceKg), step >= cursor.awayUntil};
    }
}

}  // namespace capp
