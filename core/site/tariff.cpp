#include "core/site/tariff.h"

namespace capp {

double internal::MonthlyTerms::tierScale(size_t month) const {
    if (tierSpan != TierSpan::Year) {
        return meters * (tierSpan == TierSpan::Day ? months[month].days : months[month].share);
    }
    double years = 0;
    for (size_t each = month / 12 * 12; each < std::min(month / 12 * 12 + 12, months.size()); ++each) {
        years += months[each].share / 12;
    }
    return meters * years;
}

Tariff::Month Tariff::demandAt(size_t charge, size_t k) const {
    const std::vector<Month>& all = monthsOf(charge);
    const auto found = std::ranges::upper_bound(all, k, {}, &Month::endStep);
    if (found == all.end()) {
        return {std::numeric_limits<size_t>::max()};
    }
    return charge == 0 || demandPeriods[charge - 1].holds[k] != 0 ? *found : Month{found->endStep};
}

double Tariff::demandEur(size_t charge, size_t k, double peakKw) const {
    const std::vector<Month>& all = monthsOf(charge);
    const auto found = std::ranges::upper_bound(all, k, {}, &Month::endStep);
    if (found == all.end()) {
        return 0;
    }
    return demandTiers.empty()
               ? found->eurPerKw * peakKw
               : demandTiers[charge][static_cast<size_t>(found - all.begin())].chargeOn(peakKw, monthly.meters);
}

}  // namespace capp
