#include "core/simulation/result.h"

#include "core/simulation/closed_loop.h"

namespace capp {

size_t CarHistory::starts() const {
    size_t count = 0;
    for (size_t k = 0; k < activity.size(); ++k) {
        count += at(k) == Activity::Generating && (k == 0 || at(k - 1) != Activity::Generating) ? 1U : 0U;
    }
    return count;
}

void Result::add(const StepRecord& step, std::span<const CarRecord> fleet) {
    steps.push_back(step);
    cars.resize(fleet.size());
    for (size_t i = 0; i < fleet.size(); ++i) {
        const CarRecord& car = fleet[i];
        const Activity activity = !car.parked        ? Activity::Driving
                                  : car.on           ? Activity::Generating
                                  : car.refillKg > 0 ? Activity::Refilling
                                                     : Activity::Parked;
        cars[i].activity.push_back(static_cast<char>(activity));
        cars[i].generatedKwh += axis.stepHours() * car.powerKw;
    }
}

Result simulate(const Scenario& scenario, const StepObserver& observer, const StopFlag* stop) {
    ClosedLoop loop(scenario, stop);
    Result result{scenario, loop.inputs().axis, loop.inputs().provenance, {}, {}};
    result.steps.reserve(result.axis.count);
    while (!loop.finished()) {
        const StepRecord step = loop.advance();
        result.add(step, loop.cars());
        if (observer) {
            observer(result, loop.cars());
        }
    }
    return result;
}

}  // namespace capp
