#include "core/results/result.h"

#include <algorithm>
#include <cmath>

#include "core/common/text.h"

namespace capp {

size_t CarHistory::starts() const {
    size_t count = 0;
    for (size_t k = 0; k < activity.size(); ++k) {
        count += at(k) == Activity::Generating && (k == 0 || at(k - 1) != Activity::Generating) ? 1U : 0U;
    }
    return count;
}

size_t CarHistory::stepsOf(Activity wanted) const {
    return static_cast<size_t>(std::ranges::count(activity, static_cast<char>(wanted)));
}

StepRange Result::stepsIn(Period period) const {
    const auto position = [&](Instant instant) { return axis.position(std::clamp(instant, axis.start, axis.end())); };
    const auto first = static_cast<size_t>(position(period.from));
    return {first, std::max(first, static_cast<size_t>(std::ceil(position(period.to))))};
}

void Result::addCars(std::span<const CarRecord> fleet) {
    cars.resize(fleet.size());
    const double hours = axis.stepHours();
    for (size_t i = 0; i < fleet.size(); ++i) {
        const CarRecord& car = fleet[i];
        const Activity activity = !car.parked        ? Activity::Driving
                                  : car.on           ? Activity::Generating
                                  : car.refillKg > 0 ? Activity::Refilling
                                                     : Activity::Parked;
        cars[i].activity.push_back(static_cast<char>(activity));
        cars[i].generatedKwh += hours * car.powerKw;
        cars[i].pluggedHours += car.plugged ? hours : 0;
        cars[i].balancingKwh += hours * car.balancingKw;
    }
}

std::string describePeriod(Period period, const Zone& zone) {
    const ClockTime first = zone.clockAt(period.from);
    const ClockTime last = zone.clockAt(std::max(period.to - Seconds(1), period.from));
    if (dayOf(first) == dayOf(last)) {
        return formatClock(first, "%A %-d %B %Y");
    }
    const char* start = yearOf(first) != yearOf(last)     ? "%-d %b %Y"
                        : monthOf(first) != monthOf(last) ? "%-d %b"
                                                          : "%-d";
    return formatClock(first, start) + " to " + formatClock(last, "%-d %b %Y");
}

std::string internal::syntheticDataWords(const Provenance& provenance) {
    std::vector<std::string> inputs;
    for (const Source& source : provenance.sources) {
        std::string input = uncapitalised(source.input);
        if (const size_t comma = input.find(", ");
            comma != std::string::npos) {  // it would read as two items of the list
            input.replace(comma, 2, " (").push_back(')');
        }
        if ((source.isSynthetic || source.isSyntheticWeather) && std::ranges::count(inputs, input) == 0) {
            inputs.push_back(input);
        }
    }
    return inputs.empty() ? ""
                          : "The data for " + listed(inputs) + " are synthetic, and were not measured at this site.";
}

}  // namespace capp
