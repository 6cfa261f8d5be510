#pragma once

#include "ui/charts/canvas.h"

namespace capp {

/// On screen the window says which scenario and period a chart is of; on its own, a chart has a subtitle for that.
enum class Heading { Title, WithSubtitle };

/// The one way a chart is drawn, whether to the screen, an image, an SVG file or a PDF. A long span of time is
/// averaged.
Frame paintChart(const Canvas& canvas, const QRectF& box, const Chart& whole, Heading heading);

/// With its unit: "Grid power (kW)".
std::string fullTitle(const Chart& chart);
/// A table is as tall as its rows; any other chart takes the height that is wanted.
double chartHeight(const Chart& chart, double width, double wanted);

}  // namespace capp
