#pragma once

// For each kind of plot, its legend and how it is painted in the box below the chart's heading.

#include "ui/charts/canvas.h"

namespace capp {

std::vector<LegendEntry> legendOf(const LinePlot& plot, const Theme& theme);
std::vector<LegendEntry> legendOf(const BarPlot& plot, const Theme& theme);
std::vector<LegendEntry> legendOf(const HeatMap& map, const Theme& theme);

Frame paintPlot(const Canvas& canvas, const QRectF& box, const LinePlot& plot);
Frame paintPlot(const Canvas& canvas, const QRectF& box, const BarPlot& plot);
Frame paintPlot(const Canvas& canvas, const QRectF& box, const BoxPlot& plot);
Frame paintPlot(const Canvas& canvas, const QRectF& box, const HeatMap& map);
Frame paintPlot(const Canvas& canvas, const QRectF& box, const Sankey& sankey);
Frame paintPlot(const Canvas& canvas, const QRectF& box, const DataTable& table);

inline constexpr double tableRowHeight = 19;
/// Each column's share of the width goes by its longest text, or the longest word of its heading.
std::vector<double> columnWidths(const DataTable& table, double width);
/// The headings, which may take several lines, and all the rows.
double tableHeight(const DataTable& table, double width);
/// Numbers, and the changes beside them, line up on the right.
bool alignsRight(const DataTable& table, size_t column);

}  // namespace capp
