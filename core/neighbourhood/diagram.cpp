#include "core/neighbourhood/diagram.h"

#include <optional>

#include "core/devices/devices.h"
#include "core/scenario/parameters.h"

namespace capp {

namespace {

/// Nodes off the pipes change rows, so that neither row is much the longer.
void evenOutRows(std::vector<Diagram::Node>& nodes) {
    const auto lead = [&](bool upper) {
        return 2 * std::ranges::count(nodes, upper, &Diagram::Node::upperRow) - std::ssize(nodes);
    };
    for (Diagram::Node& node : nodes) {
        if (!node.upperRow && !node.intoPipeKw && node.intoBusKw.empty() && lead(false) > 1) {
            node.upperRow = true;
        }
    }
    for (auto node = nodes.rbegin(); node != nodes.rend() && lead(true) > 1; ++node) {
        node->upperRow = false;
    }
}

}  // namespace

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
    for (const Device* device : internal::devicesByPlace(asRun)) {
        std::ranges::move(device->nodes(asRun, moment ? &*moment : nullptr), std::back_inserter(diagram.nodes));
    }
    // A named device stays even without a size, since only its node leads to its form.
    std::erase_if(diagram.nodes, [](const Diagram::Node& node) {
        return !node.present && node.page != "households" && !isNamedTable(node.page);
    });
    evenOutRows(diagram.nodes);
    // Each stretch of a pipe carries what the nodes to its left put in.
    for (const Bus bus : internal::allBuses()) {
        std::optional<size_t> last;
        double carriedKw = 0;
        for (size_t i = 0; i < diagram.nodes.size(); ++i) {
            const Diagram::Node& node = diagram.nodes[i];
            if (const std::optional<double> kw = bus == Bus::Hydrogen           ? node.intoPipeKw
                                                 : node.intoBusKw.contains(bus) ? std::optional(node.intoBusKw.at(bus))
                                                                                : std::nullopt) {
                if (last) {
                    diagram.pipes.push_back({*last, i, internal::carrierOf(bus).hue, carriedKw});
                }
                carriedKw += *kw;
                last = i;
            }
        }
    }
    return diagram;
}

}  // namespace capp
