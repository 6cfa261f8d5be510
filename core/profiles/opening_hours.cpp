#include "core/profiles/opening_hours.h"

namespace capp {

std::vector<double> weeklyPattern(const TimeAxis& axis, size_t steps, const OpeningHours& week) {
    const double mean = week.otherwise + (week.closes - week.opens) *
                                             (5 * (week.weekday - week.otherwise) + week.saturday - week.otherwise) /
                                             168;
    std::vector<double> values;
    for (size_t k = 0; k < steps; ++k) {
        const ClockTime time = axis.clockAt(k);
        const unsigned day = std::chrono::weekday(dayOf(time)).iso_encoding();
        const bool isOpen = hourOf(time) >= week.opens && hourOf(time) < week.closes;
        values.push_back((isOpen && day <= 5   ? week.weekday
                          : isOpen && day == 6 ? week.saturday
                                               : week.otherwise) /
                         mean);
    }
    return values;
}

}  // namespace capp
