#include "core/economics/finance.h"

#include <algorithm>
#include <cmath>

#include "core/common/numerics.h"
#include "core/common/tolerance.h"

namespace capp {

double Finance::presentValue(std::span<const double> flow) const {
    double total = 0;
    for (size_t year = flow.size(); year-- > 0;) {
        total = flow[year] + total / (1 + rate);
    }
    return total;
}

double Finance::annuity(double presentValue) const {
    const auto n = static_cast<double>(years);
    return rate < tolerance::rounding ? presentValue / n : presentValue * rate / (1 - std::pow(1 + rate, -n));
}

void Finance::buyAndRenew(std::vector<double>& flow, double eur, double atYears, double lifeYears,
                          double untilYears) const {
    const auto end = static_cast<double>(years);
    flow.resize(years + 1);
    for (int n = 0; atYears + n * lifeYears < std::min(untilYears, end) - tolerance::rounding; ++n) {
        const double bought = atYears + n * lifeYears;
        flow[static_cast<size_t>(std::ceil(bought - tolerance::rounding))] += eur;
    }
    flow.back() -= endCredit(eur, atYears, lifeYears, untilYears);
}

double Finance::endCredit(double eur, double atYears, double lifeYears, double untilYears) const {
    const auto end = static_cast<double>(years);
    const double purchases = std::ceil((end - tolerance::rounding - atYears) / lifeYears);
    return purchases < 1 ? 0
                         : eur * std::max(std::min(atYears + purchases * lifeYears, untilYears) - end, 0.0) / lifeYears;
}

std::vector<double> Finance::yearly(double eur, double growth) const {
    std::vector<double> flow(years + 1);
    for (size_t year = 1; year <= years; ++year, eur *= 1 + growth) {
        flow[year] = eur;
    }
    return flow;
}

double Finance::meanCondition(double lossAYear, double lifeYears) const {
    std::vector<double> left(years + 1);
    for (size_t year = 1; year <= years; ++year) {
        left[year] = std::pow(1 - lossAYear, std::fmod(static_cast<double>(year) - 0.5, lifeYears));
    }
    return lossAYear == 0 ? 1 : annuity(presentValue(left));
}

double paybackYears(std::span<const double> savings) {
    double total = 0;
    double paidBack = 0;
    for (size_t year = 0; year < savings.size(); ++year) {
        if (total < 0 && total + savings[year] >= 0) {
            paidBack = static_cast<double>(year) - 1 - total / savings[year];
        }
        total += savings[year];
    }
    return total >= 0 ? paidBack : std::nan("");
}

double internal::firstPaybackYears(std::span<const double> savings) {
    for (size_t years = 1; years <= savings.size(); ++years) {
        if (const double paidBack = paybackYears(savings.first(years)); paidBack > 0) {
            return paidBack;
        }
    }
    return paybackYears(savings);
}

double internalRate(std::span<const double> savings) {
    return internal::rateOfReturn(savings, 0);
}

double internal::rateOfReturn(std::span<const double> savings, double discountRate) {
    constexpr double lowest = -0.5;
    constexpr double highest = 10;
    const auto loss = [&](double rate) { return -Finance{rate}.presentValue(savings); };
    const bool pays = loss(discountRate) < 0;
    for (double from = discountRate; lowest < from && from < highest;) {
        const double to = std::clamp(from + (pays ? 0.01 : -0.01) * (1 + from), lowest, highest);
        if ((loss(to) < 0) != pays) {
            return solveRising(loss, 0, std::min(from, to), std::max(from, to), 50);
        }
        from = to;
    }
    return std::nan("");
}

}  // namespace capp
