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

/// The peak that goes with the least cost, if the month's days were like those of the season from that day on.
double bestPeakKw(const Trials& trials, size_t firstDay, double monthDays, double eurPerKw) {
    std::pair best(unlimited, 0.0);
    for (const auto& [thresholdKw, trial] : trials) {
        double eur = 0;
        double peakKw = 0;
        for (size_t i = 0; i < seasonDays; ++i) {
            const RuleTrial::Day& day = trial.days[(firstDay + i) % trial.days.size()];
            eur += monthDays / seasonDays * day.eur;
            peakKw = std::max(peakKw, day.peakKw);
        }
        best = std::min(best, {eur + eurPerKw * peakKw, peakKw});
    }
    return best.second;
}

}  // namespace

void learnPeakTargets(const Scenario& scenario, Inputs& inputs, const StopFlag* stop) {
    constexpr int levels = 24;
    const Neighbourhood site = neighbourhoodOf(withValues(scenario, inputs.provenance.workedOut));
    const auto givesBack = [&](const Device* device) { return device->electricStore(site, inputs).dischargeKw > 0; };
    if (!inputs.tariff.chargesPeaks() || std::ranges::none_of(devicesOf(site), givesBack)) {
        return;
    }
    Trials trials;
    const auto held = [&](double kw) -> const RuleTrial& {
        const RuleChoice choice{.storing = RuleChoice::Storing::StaysFull, .thresholdKw = kw, .thresholdRises = false};
        return trials[kw] = tryRules(scenario, inputs, choice, stop);
    };
    const RuleTrial& loose = held(site.grid.importLimitKw);
    for (int level = 0; level < levels; ++level) {
        held(loose.peakKw * level / levels);
    }
    const double daySteps = 24 / inputs.axis.stepHours();
    const size_t days = loose.days.size();
    size_t firstDay = 0;
    for (Tariff::Month& month : inputs.tariff.months) {
        const auto endDay = static_cast<size_t>(
            std::lround(static_cast<double>(std::min(month.endStep, inputs.axis.count)) / daySteps));
        const auto length = static_cast<double>(std::max<size_t>(endDay - firstDay, 1));
        month.targetKw = std::midpoint(bestPeakKw(trials, firstDay + seasonDays * (days - 1), length, month.eurPerKw),
                                       bestPeakKw(trials, endDay, length, month.eurPerKw));
        firstDay = endDay;
    }
}

}  // namespace capp::internal
