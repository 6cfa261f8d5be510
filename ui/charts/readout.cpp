#include "ui/charts/readout.h"

#include <QLineF>
#include <algorithm>
#include <cmath>

#include "core/common/text.h"
#include "core/common/tolerance.h"
#include "core/results/figures.h"
#include "ui/charts/series_layer.h"

namespace capp {
namespace {

std::optional<size_t> indexIn(double position, size_t count) {
    return position >= 0 && position < static_cast<double>(count) ? std::optional(static_cast<size_t>(position))
                                                                  : std::nullopt;
}

/// `length` is that of the step. One of a day or more has no time of day.
std::string timeText(const Zone& zone, double seconds, double length = 0) {
    constexpr double day = 86'400;
    if (length >= day) {
        return (length > day ? counted(length / day, "day") + " from " : "") +
               formatClock(zone.clockAt(instantAt(seconds + day / 2)), "%a %-d %b %Y");
    }
    return formatClock(zone.clockAt(instantAt(seconds)), "%a %-d %b %Y, %H:%M");
}

std::optional<Readout> nearestPoint(const LinePlot& plot, const Frame& frame, QPointF point, const Theme& theme) {
    std::optional<Readout> found;
    double least = 10;
    for (const Trace& trace : plot.traces) {
        for (size_t i = 0; trace.stroke == Stroke::Points && i < trace.y.size(); ++i) {
            // Of the points whose dots are under the pointer, the last is painted on top.
            constexpr double dotRadius = 5;
            const double distance =
                std::max(QLineF(point, {frame.x.pixel(trace.xAt(i)), frame.y.pixel(trace.y[i])}).length(), dotRadius);
            if (distance <= least) {
                least = distance;
                found = {plot.xLabel.substr(0, plot.xLabel.find(';')) + ": " + readable(trace.xAt(i)),
                         {{(trace.name.empty() ? "" : trace.name + "  ") + amount(trace.y[i], plot.unit),
                           theme.of(trace.hue)}},
                         trace.ids.empty() ? std::nullopt : std::optional(trace.ids[i])};
            }
        }
    }
    return found;
}

std::optional<Readout> read(const LinePlot& plot, const Frame& frame, QPointF point, const Theme& theme) {
    if (auto found = nearestPoint(plot, frame, point, theme)) {
        return found;
    }
    const double x = frame.x.value(point.x());
    Readout readout;
    for (const Trace& trace : plot.traces) {
        const auto index =
            indexIn(trace.x.empty() ? (x - trace.x0) / trace.dx + tolerance::nothing
                                    : static_cast<double>(std::ranges::upper_bound(trace.x, x) - trace.x.begin()) - 1,
                    trace.y.size());
        if (index && trace.stroke == Stroke::Band && trace.name.empty() && !readout.lines.empty()) {
            readout.lines.back().name += " (" + readable(trace.low[*index]) + " to " + readable(trace.y[*index]) + ")";
        }
        if (!index || trace.stroke == Stroke::Points || trace.name.empty() ||
            (trace.stroke == Stroke::Stacked && trace.y[*index] == 0)) {
            continue;
        }
        if (readout.heading.empty()) {
            readout.heading = plot.zone ? timeText(*plot.zone, trace.xAt(*index), trace.x.empty() ? trace.dx : 0)
                                        : plot.xLabel + ": " + readable(trace.xAt(*index));
        }
        const std::string low = trace.stroke != Stroke::Band ? "" : readable(trace.low[*index]) + " to ";
        readout.lines.push_back(
            {trace.name + "  " + low + amount(trace.y[*index], plot.unit), traceColour(trace, theme)});
    }
    return readout.lines.empty() ? std::nullopt : std::optional(readout);
}

std::optional<Readout> read(const BarPlot& plot, const Frame& frame, QPointF point, const Theme& theme) {
    const auto index =
        indexIn(plot.horizontal ? frame.y.value(point.y()) : frame.x.value(point.x()), plot.categories.size());
    if (!index) {
        return std::nullopt;
    }
    Readout readout{plot.categories[*index]};
    for (const BarSeries& series : plot.series) {
        if (series.values[*index] != 0 || plot.series.size() == 1) {
            readout.lines.push_back(
                {series.name + "  " + amount(plot.base + series.values[*index], plot.unit), theme.of(series.hue)});
        }
    }
    return readout;
}

std::optional<Readout> read(const BoxPlot& plot, const Frame& frame, QPointF point, const Theme& theme) {
    const auto index = indexIn(frame.x.value(point.x()), plot.boxes.size());
    if (!index) {
        return std::nullopt;
    }
    const Box& box = plot.boxes[*index];
    return Readout{plot.categoryLabel + ": " + plot.categories[*index],
                   {{"Median  " + amount(box.median, plot.unit), theme.of(plot.hue)},
                    {"Most  " + amount(box.most, plot.unit), theme.of(plot.hue)}}};
}

std::optional<Readout> read(const HeatMap& map, const Frame& frame, QPointF point, const Theme& theme) {
    const auto columns = static_cast<double>(map.columns);
    const auto column = indexIn((point.x() - frame.area.left()) / frame.area.width() * columns, map.columns);
    const auto row = indexIn(frame.y.value(point.y()), map.rowLabels.size());
    if (!row || !column || std::isnan(map.at(*row, *column))) {
        return std::nullopt;
    }
    const double value = map.at(*row, *column);
    const double x = map.xSpan.low + map.xSpan.width() * static_cast<double>(*column) / columns;
    const std::string name = map.yLabel + " " + map.rowLabels[*row] + "  ";
    if (!map.classes.empty()) {
        const Swatch& swatch = map.classes[static_cast<size_t>(value)];
        return Readout{timeText(*map.zone, x), {{name + swatch.name, theme.of(swatch.hue)}}};
    }
    return Readout{map.zone ? formatClock(map.zone->clockAt(instantAt(x)), "%a %-d %b %Y")
                            : map.xLabel + ": " + map.columnLabels[*column],
                   {{name + amount(value, map.unit), theme.of(value < 0 ? map.below : map.above)}},
                   map.ids.empty() ? std::nullopt : std::optional(map.ids[*row * map.columns + *column])};
}

}  // namespace

std::optional<Readout> readoutAt(const Plot& plot, const Frame& frame, QPointF point, const Theme& theme) {
    return std::visit(
        [&](const auto& each) -> std::optional<Readout> {
            if constexpr (requires { read(each, frame, point, theme); }) {
                return read(each, frame, point, theme);
            } else {
                return std::nullopt;
            }
        },
        plot);
}

void paintReadout(const Canvas& canvas, const Readout& readout, QPointF point, const QRectF& bounds) {
    double width = Canvas::widthOf(readout.heading);
    for (const LegendEntry& line : readout.lines) {
        width = std::max(width, Canvas::legendWidth({line}));
    }
    QRectF box(point.x() + 12, point.y(), width + 16,
               Canvas::lineHeight * static_cast<double>(readout.lines.size() + 1) + 8);
    if (box.right() > bounds.right()) {
        box.moveLeft(std::max(point.x() - 12 - box.width(), bounds.left()));
    }
    box.moveTop(std::max(std::min(box.top(), bounds.bottom() - box.height()), bounds.top()));
    canvas.painter().setRenderHint(QPainter::Antialiasing);
    canvas.painter().setPen(canvas.theme().border);
    canvas.painter().setBrush(withAlpha(canvas.theme().surface, 0.94));
    canvas.painter().drawRoundedRect(box, 5, 5);
    QRectF row(box.left() + 8, box.top() + 4, width, Canvas::lineHeight);
    canvas.write(row, Qt::AlignLeft, readout.heading, canvas.theme().text);
    for (const LegendEntry& line : readout.lines) {
        row.translate(0, Canvas::lineHeight);
        canvas.legend(row, {line});
    }
}

}  // namespace capp
