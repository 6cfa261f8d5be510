#include "core/report/pictures.h"

#include <algorithm>
#include <cmath>

#include "core/common/text.h"
#include "core/systems/systems.h"

namespace capp {
namespace {

/// A pipe goes on past a node that is left out.
Diagram presentOnly(const Result& result, size_t step) {
    Diagram diagram = systemOf(result.scenario).diagram(result.scenario, &result, step);
    for (size_t i = diagram.nodes.size(); i-- > 0;) {
        if (diagram.nodes[i].present) {
            continue;
        }
        const auto in = std::ranges::find(diagram.pipes, i, &Diagram::Pipe::to);
        const auto out = std::ranges::find(diagram.pipes, i, &Diagram::Pipe::from);
        if (in != diagram.pipes.end() && out != diagram.pipes.end()) {
            in->to = out->to;
        }
        std::erase_if(diagram.pipes, [&](const Diagram::Pipe& pipe) { return pipe.from == i || pipe.to == i; });
        for (Diagram::Pipe& pipe : diagram.pipes) {
            pipe.from -= pipe.from > i ? 1 : 0;
            pipe.to -= pipe.to > i ? 1 : 0;
        }
        diagram.nodes.erase(diagram.nodes.begin() + static_cast<std::ptrdiff_t>(i));
    }
    // One row alone would leave half the picture empty.
    if (diagram.nodes.size() > 1 && diagram.pipes.empty() &&
        std::ranges::all_of(diagram.nodes, &Diagram::Node::upperRow)) {
        diagram.nodes.back().upperRow = false;
    }
    return diagram;
}

}  // namespace

Diagram designDiagram(const Result& result) {
    Diagram diagram = presentOnly(result, 0);
    for (Diagram::Node& node : diagram.nodes) {
        node.reading.clear();
        node.fill.reset();
    }
    diagram.cars.clear();
    return diagram;
}

std::string powerWords(double kw) {
    return grouped(kw, kw < 10 ? 1 : 0) + " kW";
}

Diagram flowDiagram(const Result& result, size_t step) {
    Diagram diagram = presentOnly(result, step);
    for (Diagram::Node& node : diagram.nodes) {
        if (!node.intoLineKw || node.reading == "down") {
            continue;
        }
        if (node.fill) {
            node.label += ", " + grouped(100 * *node.fill) + " %";
        }
        const double kw = std::abs(*node.intoLineKw);
        node.reading = kw < 0.05 ? "0 kW" : (*node.intoLineKw > 0 ? "gives " : "takes ") + powerWords(kw);
    }
    return diagram;
}

}  // namespace capp
