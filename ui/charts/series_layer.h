#pragma once

#include <vector>

#include "ui/charts/canvas.h"

namespace capp {

/// Paints traces inside a frame with Qt Charts. Nothing else includes that library: it is deprecated from Qt 6.10, and
/// its time axis cannot label another zone's clock, so the axes are our own.
void paintTraces(const Canvas& canvas, const Frame& frame, const std::vector<Trace>& traces);

QColor traceColour(const Trace& trace, const Theme& theme);

}  // namespace capp
