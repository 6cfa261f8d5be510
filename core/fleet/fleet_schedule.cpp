#include "core/fleet/fleet_schedule.h"

#include <algorithm>
#include <cmath>

#include "core/common/random.h"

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
    journey.announcedStep = journey.firstStep;
    journeys.push_back(journey);
    for (size_t i = journeys.size(); i-- > 0;) {
        journeys[i].absenceFuelKg += journey.fuelKg;
        if (i == 0 || journeys[i - 1].endStep < journeys[i].firstStep) {
            break;
        }
    }
}

void FleetSchedule::announceLate(double share, size_t mostSteps, std::uint64_t seed) {
    hasEarlyTrips_ = share > 0;
    for (size_t car = 0; car < journeys_.size(); ++car) {
        std::vector<Journey>& journeys = journeys_[car];
        for (size_t j = 0; j < journeys.size(); ++j) {
            Journey& journey = journeys[j];
            Random random(seed, Stream::EarlyTrips, static_cast<std::int64_t>(car),
                          static_cast<std::int64_t>(journey.firstStep));
            // It must be the only trip of its absence, and still take a step as announced.
            const bool isAlone = journey.firstStep > (j > 0 ? journeys[j - 1].endStep : 0) &&
                                 (j + 1 == journeys.size() || journeys[j + 1].firstStep > journey.endStep);
            if (isAlone && journey.endStep > journey.firstStep && random.uniform() < share) {
                const auto steps = static_cast<size_t>(std::ceil(random.uniform() * static_cast<double>(mostSteps)));
                journey.announcedStep = std::min(journey.firstStep + steps, journey.endStep - 1);
            }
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

void FleetOutlook::merge(size_t fine, size_t merged) {
    fineSteps_ = fine;
    mergedSteps_ = merged;
    stretches_.resize(rows_.size());
    for (size_t step = 0; step + merged <= windowSteps_; ++step) {
        fillStretch(step);
    }
}

void FleetOutlook::advance() {
    fill(firstStep_ + windowSteps_);
    ++firstStep_;
    if (!stretches_.empty()) {
        fillStretch(firstStep_ + windowSteps_ - mergedSteps_);
    }
    if (schedule_->hasEarlyTrips()) {
        revealEarlyTrips();
    }
}

std::span<CarOutlook> FleetOutlook::rowOf(std::vector<CarOutlook>& rows, size_t step) const {
    return std::span(rows).subspan(step % windowSteps_ * cars_.size(), cars_.size());
}

// A car counts as parked in a stretch only if it is so throughout.
void FleetOutlook::fillStretch(size_t step) {
    const auto stretch = rowOf(stretches_, step);
    std::ranges::copy(rowOf(rows_, step), stretch.begin());
    for (size_t later = step + 1; later < step + mergedSteps_; ++later) {
        std::ranges::transform(stretch, rowOf(rows_, later), stretch.begin(),
                               [](const CarOutlook& a, const CarOutlook& b) {
                                   return CarOutlook{.tripKg = a.tripKg + b.tripKg,
                                                     .floorKg = std::max(a.floorKg, b.floorKg),
                                                     .mostKw = std::min(a.mostKw, b.mostKw),
                                                     .parked = a.parked && b.parked,
                                                     .plugged = a.plugged && b.plugged};
                               });
    }
}

// The rows hold what was announced, until a car really leaves.
void FleetOutlook::revealEarlyTrips() {
    size_t changedSteps = 0;
    for (size_t i = 0; i < cars_.size(); ++i) {
        const auto journeys = schedule_->journeysOf(i);
        Cursor& cursor = cursors_[i];
        for (; cursor.nextReal < journeys.size() && journeys[cursor.nextReal].firstStep <= firstStep_;
             ++cursor.nextReal) {
            const Journey& journey = journeys[cursor.nextReal];
            if (journey.announcedStep == journey.firstStep) {
                continue;
            }
            const size_t end = std::min(journey.announcedStep + 1, firstStep_ + windowSteps_);
            for (size_t step = firstStep_; step < end; ++step) {
                CarOutlook& car = rowOf(rows_, step)[i];
                car = {.tripKg = step == firstStep_ ? journey.fuelKg : 0, .floorKg = car.floorKg, .parked = false};
            }
            if (cursor.next == cursor.nextReal) {  // the announced departure lies beyond the window
                ++cursor.next;
                cursor.awayUntil = journey.endStep;
            }
            changedSteps = std::max(changedSteps, end - firstStep_);
        }
    }
    for (size_t ahead = 0; !stretches_.empty() && ahead < changedSteps && ahead + mergedSteps_ <= windowSteps_;
         ++ahead) {
        fillStretch(firstStep_ + ahead);
    }
}

void FleetOutlook::fill(size_t step) {
    const auto row = rowOf(rows_, step);
    for (size_t i = 0; i < cars_.size(); ++i) {
        const auto journeys = schedule_->journeysOf(i);
        Cursor& cursor = cursors_[i];
        double tripKg = 0;
        for (; cursor.next < journeys.size() && journeys[cursor.next].announcedStep <= step; ++cursor.next) {
            tripKg += journeys[cursor.next].fuelKg;
            cursor.awayUntil = journeys[cursor.next].endStep;
            cursor.atHome = journeys[cursor.next].endsAtHome;
        }
        const double nextAbsenceKg = cursor.next < journeys.size() ? journeys[cursor.next].absenceFuelKg : 0;
        const bool parked = step >= cursor.awayUntil;
        row[i] = {.tripKg = tripKg,
                  .floorKg = std::max({cars_[i].reserveKg, cars_[i].readyKg, nextAbsenceKg}),
                  .mostKw = parked ? cars_[i].maxKw : 0,
                  .parked = parked,
                  .plugged = parked};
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
