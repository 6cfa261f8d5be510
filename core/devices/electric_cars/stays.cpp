#include "core/devices/electric_cars/stays.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numeric>

#include "core/site/judgement.h"

namespace capp {

void Stays::learn(const FleetSchedule& schedule) {
    const double kwhAStep = spec_->efficiency * spec_->chargerKw * site_->stepHours;
    absences_.resize(spec_->count);
    next_.resize(spec_->count);
    for (size_t car = 0; car < std::min(spec_->count, schedule.cars()); ++car) {
        std::vector<Absence>& absences = absences_[car];
        for (const Journey& journey : schedule.journeysOf(car)) {
            if (absences.empty() || absences.back().endStep < journey.firstStep) {
                absences.push_back({journey.firstStep, journey.announcedStep, journey.endStep, journey.absenceFuelKg,
                                    spec_->wantedKwh(journey.absenceFuelKg)});
            }
            absences.back().endStep = journey.endStep;
        }
        for (size_t j = absences.size(); j-- > 1;) {
            Absence& before = absences[j - 1];
            const double lackingKwh =
                absences[j].needKwh - kwhAStep * static_cast<double>(absences[j].announcedStep - before.endStep);
            before.needKwh = lackingKwh > 0 ? std::clamp(lackingKwh + before.kwh, before.needKwh, spec_->batteryKwh)
                                            : before.needKwh;
        }
    }
}

void Stays::survey(const Situation& situation) {
    if (absences_.empty()) {
        learn(situation.known != nullptr ? situation.known->of<ElectricDrivers>().schedule : FleetSchedule());
    }
    steps_.assign(1, 0);
    hours_.assign(1, 0);
    stepAt_.clear();
    for (const Forecast& forecast : situation.horizon) {
        stepAt_.insert(stepAt_.end(), forecast.steps, steps_.size() - 1);
        hours_.push_back(site_->stepHours * static_cast<double>(steps_.emplace_back(steps_.back() + forecast.steps)));
    }
    stays_.clear();
    const std::vector<double>& levelsKwh = situation.state.more.of<ElectricCarLevels>().kwh;
    for (size_t car = 0; car < spec_->count; ++car) {
        addStaysOf(car, situation.step, levelsKwh[car]);
    }
    sortStays();
    arriving_.resize(situation.horizon.size());
    std::ranges::for_each(arriving_, [](std::vector<const Stay*>& stays) { stays.clear(); });
    std::ranges::for_each(stays_, [&](const Stay& stay) { arriving_[stay.first].push_back(&stay); });
}

// By counting, since they leave at few different times.
void Stays::sortStays() {
    const double lastHours = hours_.back() + internal::judged::leavingOrderHours;
    const auto slotOf = [&, perHour = 1 / site_->stepHours](double hours) {
        return static_cast<size_t>(std::min(hours, lastHours) * perHour + tolerance::slight);
    };
    places_.assign(slotOf(lastHours) + 2, 0);
    std::ranges::for_each(stays_, [&](const Stay& stay) { ++places_[slotOf(stay.leavesHours) + 1]; });
    std::partial_sum(places_.begin(), places_.end(), places_.begin());
    unsorted_ = stays_;
    std::ranges::for_each(unsorted_, [&](const Stay& stay) { stays_[places_[slotOf(stay.leavesHours)]++] = stay; });
}

void Stays::addStaysOf(size_t car, size_t now, double levelKwh) {
    const std::vector<Absence>& absences = absences_[car];

    size_t& next = next_[car];
    while (next < absences.size() && absences[next].endStep <= now) {
        ++next;
    }

    double tripsKwh = 0;
    size_t from = 0;
    size_t j = next;
    if (j < absences.size() && absences[j].firstStep <= now) {
        tripsKwh = absences[j].firstStep == now ? absences[j].kwh : 0;
        from = absences[j++].endStep - now;
    }
    for (; from < steps_.back(); ++j) {
        const bool leaves = j < absences.size();
        const size_t to = leaves ? absences[j].announcedStep - now : 2 * steps_.back() + 1'000'000;
        // It counts as at home only in the steps that it is there throughout.
        const size_t first = from == 0 ? 0 : stepAt_[from - 1] + 1;
        const size_t end = to < stepAt_.size() ? stepAt_[to] : steps_.size() - 1;
        if (first < end) {
            const Stay& stay = stays_.emplace_back(
                Stay{.car = car,
                     .first = first,
                     .end = end,
                     .tripsKwh = tripsKwh,
                     .startKwh = std::max(levelKwh - tripsKwh, 0.0),
                     .needKwh = leaves ? absences[j].needKwh : spec_->readyKwh,
                     .leavesHours = to < steps_.back() ? hours_[end] : site_->stepHours * static_cast<double>(to)});
            const double reachedKwh =
                stay.startKwh + spec_->efficiency * spec_->chargerKw * (hours_[end] - hours_[first]);
            levelKwh = std::clamp(stay.needKwh, stay.startKwh, reachedKwh);
            tripsKwh = 0;
        }
        if (!leaves) {
            return;
        }
        tripsKwh += absences[j].kwh;
        from = absences[j].endStep - now;
    }
}

double Stays::drivenKwh(size_t now) const {
    double kwh = 0;
    for (size_t car = 0; car < spec_->count; ++car) {
        for (const Absence& absence : std::span(absences_[car]).subspan(next_[car])) {
            const size_t step = absence.firstStep <= now ? absence.firstStep : absence.announcedStep;
            kwh += step >= now && step < now + steps_.back() ? std::min(absence.kwh, spec_->batteryKwh) : 0;
        }
    }
    return kwh;
}

void Stays::rewind(const Situation& situation) {
    levelsKwh_ = situation.state.more.of<ElectricCarLevels>().kwh;
    present_.clear();
}

Tiers Stays::enter(size_t k) {
    const ElectricCars spec = *spec_;
    const double hours = hours_[k + 1] - hours_[k];
    const double inPerKwh = 1 / spec.efficiency / hours;
    const double outPerKwh = spec.efficiency / hours;
    const double kwhAnHour = spec.efficiency * spec.chargerKw;
    const double mostOutKw = spec.givesBack() ? spec.chargerKw : 0;
    for (const Stay* stay : arriving_[k]) {
        levelsKwh_[stay->car] = std::max(levelsKwh_[stay->car] - stay->tripsKwh, 0.0);
    }
    std::swap(present_, wasPresent_);
    present_.clear();
    const auto staying = std::ranges::find_if(wasPresent_, [&](const Stay* stay) { return stay->end > k; });
    std::merge(staying, wasPresent_.end(), arriving_[k].begin(), arriving_[k].end(), std::back_inserter(present_));
    tiers_.resize(present_.size());
    Tiers sum{};
    for (size_t i = 0; i < present_.size(); ++i) {
        const Stay& stay = *present_[i];
        const auto kwTo = [&, levelKwh = levelsKwh_[stay.car]](double kwh) {
            return std::max((kwh - levelKwh) * inPerKwh, (kwh - levelKwh) * outPerKwh);
        };
        const double mostKw = std::clamp(kwTo(spec.batteryKwh), 0.0, spec.chargerKw);
        const double leastKw = std::min(std::max(kwTo(spec.reserveKwh), -mostOutKw), 0.0);
        const double mustKw = std::min(std::max(kwTo(stay.needKwh - kwhAnHour * hoursLeft(stay, k)), leastKw), mostKw);
        const double needKw = std::min(std::max(kwTo(stay.needKwh), mustKw), mostKw);
        const double idleKw = std::max(mustKw, 0.0);
        const Tiers tiers{{leastKw, mustKw, std::min(needKw, idleKw), idleKw, std::max(needKw, idleKw), mostKw}};
        tiers_[i] = tiers;
        sum = {{sum[0] + tiers[0], sum[1] + tiers[1], sum[2] + tiers[2], sum[3] + tiers[3], sum[4] + tiers[4],
                sum[5] + tiers[5]}};
    }
    return sum;
}

// Needs are met in the order of leaving. Within any other tier, each car goes the same part of its way.
void Stays::take(size_t k, double kw, const Tiers& sum, ElectricCarSetPoints* points) {
    size_t upper = Tiers::Must;
    while (upper < Tiers::Most && sum[upper] < kw) {
        ++upper;
    }
    const double widthKw = sum[upper] - sum[upper - 1];
    double restKw = std::clamp(kw - sum[upper - 1], 0.0, std::max(widthKw, 0.0));
    const double part = restKw / std::max(widthKw, tolerance::divisor);
    const double hours = hours_[k + 1] - hours_[k];
    if (points != nullptr) {
        points->kw.assign(spec_->count, 0);
        points->leastKw.assign(spec_->count, 0);
    }
    const double inKwh = hours * spec_->efficiency;
    const double outKwh = hours / spec_->efficiency;
    for (size_t i = 0; i < present_.size(); ++i) {
        const size_t car = present_[i]->car;
        const Tiers& tiers = tiers_[i];
        const double roomKw = tiers[upper] - tiers[upper - 1];
        const double moreKw = upper == Tiers::Need ? std::min(roomKw, restKw) : part * roomKw;
        const double carKw = tiers[upper - 1] + moreKw;
        restKw -= moreKw;
        levelsKwh_[car] += std::min(carKw * inKwh, carKw * outKwh);
        if (points != nullptr) {
            points->kw[car] = carKw;
            points->leastKw[car] = std::min(tiers[Tiers::Must], carKw);
        }
    }
}

}  // namespace capp
