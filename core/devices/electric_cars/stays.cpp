#include "core/devices/electric_cars/stays.h"

#include <algorithm>
#include <cmath>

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
    for (const Forecast& forecast : situation.horizon) {
        hours_.push_back(site_->stepHours * static_cast<double>(steps_.emplace_back(steps_.back() + forecast.steps)));
    }
    stays_.clear();
    for (size_t car = 0; car < spec_->count; ++car) {
        addStaysOf(car, situation);
    }
    std::ranges::sort(stays_, {}, [](const Stay& stay) { return std::pair(stay.leavesHours, stay.car); });
}

void Stays::addStaysOf(size_t car, const Situation& situation) {
    const std::vector<Absence>& absences = absences_[car];
    const size_t now = situation.step;
    size_t& next = next_[car];
    while (next < absences.size() && absences[next].endStep <= now) {
        ++next;
    }
    double levelKwh = situation.state.more.of<ElectricCarLevels>().kwh[car];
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
        const auto first = static_cast<size_t>(std::ranges::lower_bound(steps_, from) - steps_.begin());
        const auto end = static_cast<size_t>(std::ranges::upper_bound(steps_, to) - steps_.begin()) - 1;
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

void Stays::rewind(const Situation& situation) {
    levelsKwh_ = situation.state.more.of<ElectricCarLevels>().kwh;
}

Tiers Stays::enter(size_t k) {
    const ElectricCars& spec = *spec_;
    const double hours = hours_[k + 1] - hours_[k];
    const double inPerKwh = 1 / spec.efficiency / hours;
    const double outPerKwh = spec.efficiency / hours;
    const double kwhAnHour = spec.efficiency * spec.chargerKw;
    const double mostOutKw = spec.givesBack() ? spec.chargerKw : 0;
    Tiers sum{};
    present_.clear();
    for (const Stay& stay : stays_) {
        if (k < stay.first || k >= stay.end) {
            continue;
        }
        double& levelKwh = levelsKwh_[stay.car];
        levelKwh = k == stay.first ? std::max(levelKwh - stay.tripsKwh, 0.0) : levelKwh;
        const auto kwTo = [&](double kwh) { return (kwh - levelKwh) * (kwh > levelKwh ? inPerKwh : outPerKwh); };
        const double mostKw = std::min(spec.chargerKw, kwTo(spec.batteryKwh));
        const double leastKw = std::clamp(kwTo(spec.reserveKwh), -mostOutKw, 0.0);
        const double mustKw =
            std::min(std::max(kwTo(stay.needKwh - kwhAnHour * (stay.leavesHours - hours_[k + 1])), leastKw), mostKw);
        const double needKw = std::min(std::max(kwTo(stay.needKwh), mustKw), mostKw);
        const double idleKw = std::max(mustKw, 0.0);
        const Tiers tiers{{leastKw, mustKw, std::min(needKw, idleKw), idleKw, std::max(needKw, idleKw), mostKw}};
        present_.push_back({stay.car, tiers});
        for (size_t tier = 0; tier < sum.size(); ++tier) {
            sum[tier] += tiers[tier];
        }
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
    for (const auto& [car, tiers] : present_) {
        const double roomKw = tiers[upper] - tiers[upper - 1];
        const double moreKw = upper == Tiers::Need ? std::min(roomKw, restKw) : part * roomKw;
        const double carKw = tiers[upper - 1] + moreKw;
        restKw -= moreKw;
        levelsKwh_[car] += hours * carKw * (carKw > 0 ? spec_->efficiency : 1 / spec_->efficiency);
        if (points != nullptr) {
            points->kw[car] = carKw;
            points->leastKw[car] = std::min(tiers[Tiers::Must], carKw);
        }
    }
}

}  // namespace capp
