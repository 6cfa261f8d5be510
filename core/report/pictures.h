#pragma once

#include "core/results/diagram.h"

namespace capp {

/// The devices that are there, with their sizes.
Diagram designDiagram(const Result& result);

/// To as many digits as the diagram shows.
std::string powerWords(double kw);

/// The devices in one step, each with the power that it gives or takes.
Diagram flowDiagram(const Result& result, size_t step);

}  // namespace capp
