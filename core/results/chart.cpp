#include "core/results/chart.h"

#include <cmath>

#include "core/common/text.h"
#include "core/common/tolerance.h"

namespace capp {

Hue hueNumber(size_t index) {
    constexpr size_t hues = 6;
    return static_cast<Hue>(static_cast<size_t>(Hue::First) + index % hues);
}

size_t Sankey::add(Node node) {
    nodes.push_back(std::move(node));
    return nodes.size() - 1;
}

void Sankey::link(size_t from, size_t to, double value, Hue hue) {
    if (value > tolerance::slight) {
        links.push_back({from, to, value, hue});
    }
}

Cell numberCell(double value) {
    return std::isfinite(value) ? Cell{readable(value), value} : Cell{"–"};
}

bool isTimePlot(const Plot& plot) {
    const auto* lines = std::get_if<LinePlot>(&plot);
    return lines != nullptr && lines->zone;
}

Instant instantAt(double seconds) {
    return Instant(Seconds(std::llround(seconds)));
}

}  // namespace capp
