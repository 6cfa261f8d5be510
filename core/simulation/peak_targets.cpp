#include "core/simulation/peak_targets.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "core/devices/devices.h"
#include "core/simulation/hydrogen_values.h"
#include "core/simulation/rule_trial.h"

namespace capp::internal {
namespace {
/// By the threshold that they held.
using Trials = std::map<double, RuleTrial>;

/// The peak under one charge that goes with the least cost under all, if the month's days were like those of the season
/// from that day on. Unset if that season has no time at which the charge holds.
std::optional<double> bestPeakKw(const Trials& trials, size_t charge, size_t firstDay, double monthDays,
                                 const std::vector<double>& eurPerKw) {
    std::pair best(unlimited, 0.0);
    double mostKw = 0;
    for (const auto& [thresholdKw, trial] : trials) {
        double eur = 0;
        std::vector<double> peaksKw(eurPerKw.size());
        for (size_t i = 0; i < seasonDays; ++i) {
            const RuleTrial::Day& day = trial.days[(firstDay + i) % trial.days.size()];
            eur += monthDays / seasonDays * day.eur;
            std::ranges::transform(peaksKw, day.peaksKw, peaksKw.begin(), std::ranges::max);
        }
        best = std::min(best,
                        {std::inner_product(peaksKw.begin(), peaksKw.end(), eurPerKw.begin(), eur), peaksKw[charge]});
        mostKw = std::max(mostKw, peaksKw[charge]);
    }
    return mostKw > 0 || charge == 0 ? std::optional(best.second) : std::nullopt;
}

void learnTargetsOf(size_t charge, const Scenario& scenario, Inputs& inputs, double limitKw, const StopFlag* stop) {
    constexpr int levels = 24;
    Trials trials;
    const auto held = [&](double kw) -> const RuleTrial& {
        const RuleChoice choice{.storing = RuleChoice::Storing::StaysFull,
                                .thresholdKw = kw,
                                .thresholdRises = false,
                                .thresholdCharge = charge};
        return trials[kw] = tryRules(scenario, inputs, choice, stop);
    };
    const RuleTrial& loose = held(limitKw);
    for (int level = 0; level < levels; ++level) {
        held(loose.peakKw * level / levels);
    }
    Tariff& tariff = inputs.tariff;
    const double daySteps = 24 / inputs.axis.stepHours();
    std::vector<Tariff::Month>& months = charge == 0 ? tariff.months : tariff.demandPeriods[charge - 1].months;
    size_t firstDay = 0;
    for (size_t m = 0; m < months.size(); ++m) {
        const auto endDay = static_cast<size_t>(
            std::lround(static_cast<double>(std::min(months[m].endStep, inputs.axis.count)) / daySteps));
        const auto length = static_cast<double>(std::max<size_t>(endDay - firstDay, 1));
        std::vector<double> eurPerKw;
        for (size_t each = 0; each < tariff.demandCharges(); ++each) {
            eurPerKw.push_back(tariff.monthsOf(each).empty() ? 0 : tariff.monthsOf(each)[m].eurPerKw);
        }
        const auto before =
            bestPeakKw(trials, charge, firstDay + seasonDays * (loose.days.size() - 1), length, eurPerKw);
        const auto after = bestPeakKw(trials, charge, endDay, length, eurPerKw);
        months[m].targetKw = std::midpoint(before.value_or(after.value_or(0)), after.value_or(before.value_or(0)));
        firstDay = endDay;
    }
}

}  // namespace

void learnPeakTargets(const Scenario& scenario, Inputs& inputs, const StopFlag* stop) {
    const Neighbourhood site = neighbourhoodOf(withValues(scenario, inputs.provenance.workedOut));
    const auto givesBack = [&](const Device* device) { return device->electricStore(site, inputs).dischargeKw > 0; };
    if (!inputs.tariff.chargesPeaks() || inputs.tariff.plant || std::ranges::none_of(devicesOf(site), givesBack)) {
        return;
    }
    for (size_t charge = 0; charge < inputs.tariff.demandCharges(); ++charge) {
        if (!inputs.tariff.monthsOf(charge).empty()) {
            learnTargetsOf(charge, scenario, inputs, site.grid.importLimitKw, stop);
        }
    }
}

}  // namespace capp::internal
