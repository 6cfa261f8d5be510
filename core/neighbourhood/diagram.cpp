#include "core/neighbourhood/diagram.h"

#include <optional>

#include "core/devices/devices.h"

namespace capp {

Diagram neighbourhoodDiagram(const Scenario& scenario, const Result* result, size_t step) {
    const Scenario asRun = result != nullptr ? withValues(scenario, result->provenance.workedOut) : scenario;
    const Neighbourhood site = result != nullptr ? neighbourhoodOf(asRun) : Neighbourhood();
    std::optional<Moment> moment;
    Diagram diagram;
    if (result != nullptr) {
        moment.emplace(Moment{site, result->steps.rows<StepRecord>({step, step + 1}).front(), &result->steps, step});
        std::ranges::transform(result->cars, std::back_inserter(diagram.cars),
                               [&](const CarHistory& car) { return car.at(step); });
    }
    for (const Device* device : devicesByPlace()) {
        std::ranges::move(device->nodes(asRun, moment ? &*moment : nullptr), std::back_inserter(diagram.nodes));
    }
    // Each stretch of the pipe carries what the nodes to its left put in.
    std::optional<size_t> last;
    double carriedKw = 0;
    for (size_t i = 0; i < diagram.nodes.size(); ++i) {
        if (const std::optional<double> kw = diagram.nodes[i].intoPipeKw) {
            if (last) {
                diagram.pipes.push_back({.from = *last, .to = i, .kw = carriedKw});
            }
            carriedKw += *kw;
            last = i;
        }
    }
    return diagram;
}

}  // namespace capp
