#pragma once

#include <string>
#include <vector>

#include "core/results/chart.h"

namespace capp {

struct Tick {
    double value = 0;
    std::string label;
};

/// The span widened to round numbers, for about so many ticks.
Span roundSpan(Span span, double ticks);
/// At round numbers; no more than one over `most`.
std::vector<Tick> numberTicks(Span span, double most);
/// On the zone's whole hours, midnights, Mondays or first days of months.
std::vector<Tick> timeTicks(Span span, const Zone& zone, double most);

}  // namespace capp
