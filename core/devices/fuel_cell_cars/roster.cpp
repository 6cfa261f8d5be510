#include "core/devices/fuel_cell_cars/roster.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/common/tolerance.h"
#include "core/site/judgement.h"

namespace capp {
namespace {

constexpr double negligibleKw = 1e-6;

}  // namespace

Candidate Roster::candidate(const Situation& situation, size_t k, size_t car, const Track& track) const {
    const Car& spec = site_->cars[car];
    const double floorKg = situation.fleet.at(k)[car].floorKg;
    const double peakKw =
        availableKw(spec, track.fullestKg, situation.fleet.at(k)[car], situation.horizon[k].hours(*site_));
    return {.car = car,
            .leastKw = k == 0 ? std::max(track.powerKw - spec.rampKw, 0.0) : 0,
            .mostKw = std::min(peakKw, track.powerKw + survey_->limits()[k].steps * spec.rampKw),
            .peakKw = peakKw,
            .spareKg = track.lazyKg - std::max(floorKg, survey_->neededKg(k)[car]),
            .running = track.on,
            .staysParked = k + 1 == situation.horizon.size() || situation.fleet.at(k + 1)[car].parked,
            .starts = situation.state.cars[car].starts};
}

void Roster::open(const Situation& situation) {
    strongest_.clear();
    const auto outlook = situation.fleet.at(0);
    for (size_t i = 0; i < outlook.size(); ++i) {
        const CarState& car = situation.state.cars[i];
        if (outlook[i].parked && car.fuelKg >= outlook[i].floorKg) {
            const Candidate found =
                candidate(situation, 0, i, {car.fuelKg, car.fuelKg, car.fuelKg, car.powerKw, car.on, false});
            if (found.mostKw > negligibleKw && found.mostKw >= found.leastKw) {
                strongest_.push_back(found);
            }
        }
    }
    std::ranges::sort(strongest_, {},
                      [](const Candidate& each) { return std::tuple(-each.mostKw, each.leastKw, each.car); });
}

size_t Roster::countFor(double kw, double peakKw) const {
    size_t count = 0;
    for (; count < strongest_.size() && (kw > tolerance::limit || peakKw > tolerance::limit); ++count) {
        kw -= strongest_[count].mostKw;
        peakKw -= strongest_[count].peakKw;
    }
    return count;
}

void Roster::assign(const Situation& situation, std::span<const PlannedStep> steps, std::vector<CarSetPoint>& cars) {
    steps = steps.first(std::min(steps.size(), internal::judged::draftedSteps));
    while (steps.size() > 1 && steps.back().fuelCellKw < negligibleKw) {
        steps = steps.first(steps.size() - 1);
    }
    if (draft(situation, steps, Turns::SpareTheStacks, cars) || draft(situation, steps, Turns::FullestFirst, cars)) {
        return;
    }
    // The plan asks for more than the cars can give, so every one of them that has a turn takes all it can.
    for (size_t i = 0; i < needs_.size(); ++i) {
        needs_[i].nowKg = tracks_[i].hadTurn ? site_->cars[i].refillKg : 0;
    }
}

void Roster::buyNothing() {
    std::ranges::for_each(needs_, [](Need& need) { need.fromStockKg = std::exchange(need.nowKg, 0); });
}

void Roster::keepReady(const Situation& situation, std::span<const CarSetPoint> cars, size_t count) {
    lacks_.clear();
    const auto outlook = situation.fleet.at(0);
    const auto next = situation.fleet.at(situation.horizon.size() > 1 ? 1 : 0);
    for (size_t i = 0; count > 0 && i < cars.size(); ++i) {
        if (outlook[i].parked && (count == cars.size() || next[i].mostKw > 0) && !cars[i].on) {
            lacks_.emplace_back(
                outlook[i].floorKg + site_->cars[i].burnKg(site_->cars[i].maxKw, 1) - situation.state.cars[i].fuelKg,
                i);
        }
    }
    count = std::min(count, lacks_.size());
    std::nth_element(lacks_.begin(), lacks_.begin() + static_cast<std::ptrdiff_t>(count), lacks_.end());
    for (const auto& [kg, car] : std::span(lacks_).first(count)) {
        needs_[car].nowKg = std::max(needs_[car].nowKg, kg);
    }
}

bool Roster::draft(const Situation& situation, std::span<const PlannedStep> steps, Turns turns,
                   std::vector<CarSetPoint>& cars) {
    pickFirstCrew(situation, steps.front(), turns, cars);
    needs_.assign(cars.size(), {});
    tracks_.clear();
    for (size_t i = 0; i < cars.size(); ++i) {
        const double fuelKg = situation.state.cars[i].fuelKg;
        tracks_.push_back({fuelKg, fuelKg, fuelKg, cars[i].powerKw, cars[i].on, false});
    }
    bool covered = true;
    for (size_t k = 1; k < steps.size(); ++k) {
        passStep(situation, k - 1);
        covered = pickLaterCrew(situation, k, steps[k], turns) && covered;
    }
    return covered;
}

void Roster::pickFirstCrew(const Situation& situation, const PlannedStep& step, Turns turns,
                           std::vector<CarSetPoint>& cars) {
    cars.assign(site_->cars.size(), {});
    const auto count = static_cast<size_t>(std::lround(step.carsGenerating));
    if (count == 0) {
        return;
    }
    candidates_ = strongest_;
    rank(candidates_, count, (step.fuelCellKw + step.carsSwingKw) / static_cast<double>(count), turns, *site_);
    auto crew = std::span(candidates_).first(count);
    if (!rangeOf(crew).holds(step.fuelCellKw, step.carsSwingKw)) {
        crew = std::span(strongest_).first(count);
    }
    const PowerRange range = rangeOf(crew);
    const auto roomKw = [&](const Candidate& member) {
        return std::min(cars[member.car].powerKw, member.peakKw - cars[member.car].powerKw);
    };
    double allRoomKw = 0;
    for (const Candidate& member : crew) {
        cars[member.car] = {.on = true, .powerKw = shareOf(member, range, step.fuelCellKw)};
        allRoomKw += roomKw(member);
    }
    for (const Candidate& member : crew) {
        cars[member.car].share =
            situation.shareOf(*site_, step.carsSwingKw) * roomKw(member) / std::max(allRoomKw, negligibleKw);
    }
}

bool Roster::pickLaterCrew(const Situation& situation, size_t k, const PlannedStep& step, Turns turns) {
    const double kw = step.fuelCellKw + step.carsSwingKw;  // they must have the fuel for the worst error
    candidates_.clear();
    const auto outlook = situation.fleet.at(k);
    for (size_t i = 0; i < tracks_.size(); ++i) {
        if (kw >= negligibleKw && outlook[i].parked) {
            if (const Candidate found = candidate(situation, k, i, tracks_[i]); found.mostKw > negligibleKw) {
                candidates_.push_back(found);
            }
        }
        tracks_[i].on = false;
        tracks_[i].powerKw = 0;
    }
    if (kw < negligibleKw) {
        return true;
    }
    const double planned = std::max(std::ceil(step.carsGenerating - tolerance::nothing), 1.0);
    size_t count = std::min(static_cast<size_t>(planned), candidates_.size());
    rank(candidates_, count, kw / planned, turns, *site_);
    PowerRange range = rangeOf(std::span(candidates_).first(count));
    if (!range.holds(kw)) {
        rank(std::span(candidates_).subspan(count), candidates_.size(), kw - range.mostKw, turns, *site_);
        for (; count < candidates_.size() && !range.holds(kw); ++count) {
            range.mostKw += candidates_[count].mostKw;
        }
    }
    for (const Candidate& member : std::span(candidates_).first(count)) {
        Track& track = tracks_[member.car];
        track.on = track.hadTurn = true;
        track.powerKw = shareOf(member, range, kw);
        const double wantedKg = outlook[member.car].floorKg +
                                site_->cars[member.car].burnKg(track.powerKw, situation.horizon[k].hours(*site_));
        needs_[member.car].nowKg += std::max(wantedKg - track.laterKg, 0.0);
        needs_[member.car].inHorizonKg += std::max(wantedKg - track.lazyKg, 0.0);
        track.laterKg = std::max(track.laterKg, wantedKg);
        track.lazyKg = std::max(track.lazyKg, wantedKg);
    }
    return range.holds(kw);
}

void Roster::passStep(const Situation& situation, size_t k) {
    const auto outlook = situation.fleet.at(k);
    const auto neededKg = survey_->neededKg(k);
    for (size_t i = 0; i < tracks_.size(); ++i) {
        const Car& car = site_->cars[i];
        Track& track = tracks_[i];
        if (track.on || !outlook[i].parked) {
            const double usedKg =
                track.on ? car.burnKg(track.powerKw, situation.horizon[k].hours(*site_)) : outlook[i].tripKg;
            for (double* kg : {&track.lazyKg, &track.laterKg, &track.fullestKg}) {
                *kg = std::max(*kg - usedKg, 0.0);
            }
        } else {
            const double refillKg = survey_->limits()[k].steps * car.refillKg;
            track.fullestKg = std::min(track.fullestKg + refillKg, car.tankKg);
            track.laterKg = k == 0 ? track.laterKg : std::min(track.laterKg + refillKg, car.tankKg);
            track.lazyKg = std::max(track.lazyKg, std::min(neededKg[i], track.fullestKg));
        }
    }
}

}  // namespace capp
