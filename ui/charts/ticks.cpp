#include "ui/charts/ticks.h"

#include <algorithm>
#include <cmath>

#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/common/tolerance.h"

namespace capp {
namespace {

namespace chrono = std::chrono;

int leastOf(std::initializer_list<int> choices, double wanted) {
    const auto* found = std::ranges::find_if(choices, [&](int each) { return each >= wanted; });
    return found == choices.end() ? *std::prev(found) : *found;
}

std::string tickLabel(ClockTime time, double hoursApart, bool isFirst) {
    if (hoursApart <= 12) {
        return formatClock(time, hourOf(time) == 0 ? "%a %-d %b" : "%H:%M");
    }
    if (hoursApart <= 14 * 24) {
        return formatClock(time, hoursApart <= 24 ? "%a %-d %b" : "%-d %b");
    }
    return formatClock(time, hoursApart > 6 * 31 * 24 ? "%Y" : isFirst || monthOf(time) == 0 ? "%b %Y" : "%b");
}

bool isTickDay(ClockDay day, double daysApart) {
    if (daysApart <= 14) {
        constexpr int firstMonday = 4;
        return (day.time_since_epoch().count() - firstMonday) % leastOf({1, 2, 7, 14}, daysApart) == 0;
    }
    const int month = yearOf(day) * 12 + static_cast<int>(monthOf(day));
    return chrono::year_month_day(day).day() == chrono::day(1) &&
           month % leastOf({1, 2, 3, 6, 12, 24, 60}, daysApart / 31) == 0;
}

}  // namespace

Span roundSpan(Span span, double ticks) {
    if (span.width() <= tolerance::rounding * std::max(std::abs(span.high), 1.0)) {
        const double room = std::max(std::abs(span.high) / 10, 1.0);
        span = {span.low == 0 ? 0 : span.low - room, span.high + room};
    }
    const double step = roundStep(span.width() / std::max(ticks, 1.0));
    const double fine = step / 5;
    return {std::floor(span.low / fine + tolerance::rounding) * fine,
            std::ceil(span.high / fine - tolerance::rounding) * fine};
}

std::vector<Tick> numberTicks(Span span, double most) {
    std::vector<Tick> ticks;
    if (!(span.width() > 0)) {
        return ticks;
    }
    const double step = roundStep(span.width() / std::max(most, 2.0));
    const int decimals = std::max(0, static_cast<int>(-std::floor(std::log10(step) + tolerance::rounding)));
    const double first = std::ceil(span.low / step - tolerance::rounding);
    for (int i = 0; i < 200 && (first + i) * step <= span.high + tolerance::rounding * step; ++i) {
        ticks.push_back({(first + i) * step, grouped((first + i) * step, decimals)});
    }
    return ticks;
}

std::vector<Tick> timeTicks(Span span, const Zone& zone, double most) {
    constexpr double mostOfUse = 18;  // so that a year has months on the widest screen
    const double hoursApart = span.width() / 3600 / std::clamp(most, 1.0, mostOfUse);
    const int hours = leastOf({1, 2, 3, 6, 12, 24}, hoursApart);
    const ClockTime last = zone.clockAt(instantAt(span.high));
    std::vector<Tick> ticks;
    for (ClockTime time = dayOf(zone.clockAt(instantAt(span.low))); time <= last; time += chrono::hours(hours)) {
        if (hours == 24 && !isTickDay(dayOf(time), hoursApart / 24)) {
            continue;
        }
        const Zone::Occurrences found = zone.occurrencesOf(time);
        const double x = secondsOf(found.first);
        if (x >= span.low && x < span.high && (hours == 24 || !found.skipped)) {
            ticks.push_back({x, tickLabel(time, hoursApart, ticks.empty())});
        }
    }
    return ticks;
}

}  // namespace capp
