#include "core/profiles/seasons.h"

#include <algorithm>
#include <array>

namespace capp {
namespace {

std::array<double, 12> meansByMonth(const std::vector<double>& values, const std::vector<size_t>& months) {
    std::array<double, 12> totals{};
    std::array<double, 12> counts{};
    const size_t perDay = values.size() / months.size();
    for (size_t i = 0; i < values.size(); ++i) {
        totals[months[i / perDay]] += values[i];
        counts[months[i / perDay]] += 1;
    }
    for (size_t month = 0; month < 12; ++month) {
        totals[month] /= counts[month];
    }
    return totals;
}

}  // namespace

std::vector<double> halfAYearOn(std::vector<double> monthly) {
    std::rotate(monthly.begin(), monthly.begin() + 6, monthly.end());
    return monthly;
}

std::vector<double> totalsHalfAYearOn(std::vector<double> monthly) {
    constexpr std::array<double, 12> lengths{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    std::ranges::transform(monthly, lengths, monthly.begin(), std::divides());
    monthly = halfAYearOn(monthly);
    std::ranges::transform(monthly, lengths, monthly.begin(), std::multiplies());
    return monthly;
}

std::vector<size_t> monthsOfDays(int year) {
    std::vector<size_t> months;
    for (ClockDay day = newYear(year); day < newYear(year + 1); ++day) {
        months.push_back(monthOf(day));
    }
    return months;
}

std::vector<double> smoothDaily(std::span<const double> monthlyMeans, int year) {
    // Rymes and Myers (2001): average each day with its neighbours, restore the months' means, and repeat.
    const std::vector<size_t> months = monthsOfDays(year);
    const size_t days = months.size();
    std::vector<double> values(days, 0.0);
    for (int pass = 0; pass < 200; ++pass) {
        const std::vector<double> before = values;
        for (size_t day = 0; day < days; ++day) {
            values[day] =
                (before[day == 0 ? days - 1 : day - 1] + before[day] + before[day + 1 == days ? 0 : day + 1]) / 3;
        }
        const auto means = meansByMonth(values, months);
        for (size_t day = 0; day < days; ++day) {
            values[day] += monthlyMeans[months[day]] - means[months[day]];
        }
    }
    return values;
}

void scaleToMonthlyMeans(std::vector<double>& values, std::span<const double> monthlyMeans, int year) {
    const std::vector<size_t> months = monthsOfDays(year);
    const auto means = meansByMonth(values, months);
    const size_t perDay = values.size() / months.size();
    for (size_t i = 0; i < values.size(); ++i) {
        values[i] *= monthlyMeans[months[i / perDay]] / means[months[i / perDay]];
    }
}

}  // namespace capp
