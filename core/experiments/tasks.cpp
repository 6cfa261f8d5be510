#include <cmath>

#include "core/experiments/capacity.h"
#include "core/experiments/kinds.h"
#include "core/neighbourhood/bound.h"
#include "core/systems/systems.h"

namespace capp {

std::map<std::string, double> perform(const Scenario& base, const Job& job, const StopFlag* stop) {
    if (job.task == "capacity") {
        return capacityPlan(base, job.settings, stop);
    }
    const Scenario scenario = designOf(base, job.settings);
    if (job.task == "outages") {
        return outagesRiddenThrough(scenario, stop);
    }
    std::map<std::string, double> values;
    for (const Figure& figure :
         job.task == "bound" ? boundFigures(scenario, stop) : figuresOf(simulate(scenario, {}, stop))) {
        if (std::isfinite(figure.value)) {
            values[figure.key] = figure.value;
        }
    }
    return values;
}

}  // namespace capp
