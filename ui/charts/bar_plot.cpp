#include <algorithm>
#include <cmath>

#include "ui/charts/plot_painters.h"

namespace capp {
namespace {

struct Bar {
    Span place;  ///< along the categories
    Span values;
    Hue hue;
};

std::vector<Bar> barsOf(const BarPlot& plot) {
    constexpr double gap = 0.14;
    const double width = (1 - 2 * gap) / static_cast<double>(plot.sideBySide ? plot.series.size() : 1);
    std::vector<Bar> bars;
    for (size_t i = 0; i < plot.categories.size(); ++i) {
        Span stack{plot.base, plot.base};
        double left = static_cast<double>(i) + gap;
        for (const BarSeries& series : plot.series) {
            const double value = std::isfinite(series.values[i]) ? series.values[i] : 0;
            double& edge = value < 0 ? stack.low : stack.high;
            bars.push_back(
                {{left, left + width}, {std::min(edge, edge + value), std::max(edge, edge + value)}, series.hue});
            edge += plot.sideBySide ? 0 : value;
            left += plot.sideBySide ? width : 0;
        }
    }
    return bars;
}

Span categorySpan(size_t count) {
    return {0, std::max(static_cast<double>(count), 1.0)};
}

Frame horizontalFrame(const Canvas& canvas, const QRectF& box, const BarPlot& plot, Span values) {
    double labelWidth = 0;
    for (const std::string& category : plot.categories) {
        labelWidth = std::min(std::max(labelWidth, Canvas::widthOf(category)), 0.45 * box.width());
    }
    const QRectF area = box.adjusted(labelWidth + 8, 2, -8, -Canvas::lineHeight - 3);
    Frame frame = Frame::over(area, roundSpan(values, area.width() / 60), categorySpan(plot.categories.size()));
    std::swap(frame.y.fromPixel, frame.y.toPixel);
    canvas.bottomAxis(frame, numberTicks(frame.x.span, area.width() / 60), "", true);
    for (const Tick& tick : Canvas::categoryTicks(plot.categories, area.height(), 12)) {
        canvas.write({box.left(), frame.y.pixel(tick.value) - 8, labelWidth, 16}, Qt::AlignRight, tick.label,
                     canvas.theme().text);
    }
    canvas.line({frame.x.pixel(plot.base), area.top()}, {frame.x.pixel(plot.base), area.bottom()},
                canvas.theme().quiet);
    return frame;
}

Frame verticalFrame(const Canvas& canvas, const QRectF& box, const std::vector<std::string>& categories,
                    const std::string& label, Span values) {
    // Dates say what they are.
    const bool needsLabel = !label.empty() && label != "Month" && label != "Day";
    const Frame frame = canvas.withValueAxis(box, categorySpan(categories.size()), values, needsLabel);
    canvas.bottomAxis(frame, Canvas::categoryTicks(categories, frame.area.width()), needsLabel ? label : "", false);
    return frame;
}

}  // namespace

std::vector<LegendEntry> legendOf(const BarPlot& plot, const Theme& theme) {
    std::vector<LegendEntry> entries;
    for (const BarSeries& series : plot.series) {
        if (plot.series.size() > 1) {
            entries.push_back({series.name, theme.of(series.hue)});
        }
    }
    return entries;
}

Frame paintPlot(const Canvas& canvas, const QRectF& box, const BarPlot& plot) {
    const std::vector<Bar> bars = barsOf(plot);
    Span values{plot.base, plot.base};
    for (const Bar& bar : bars) {
        values = {std::min(values.low, bar.values.low), std::max(values.high, bar.values.high)};
    }
    const Frame frame = plot.horizontal ? horizontalFrame(canvas, box, plot, values)
                                        : verticalFrame(canvas, box, plot.categories, plot.categoryLabel, values);
    for (const Bar& bar : bars) {
        const Span x = plot.horizontal ? bar.values : bar.place;
        const Span y = plot.horizontal ? bar.place : bar.values;
        const QRectF rect(QPointF(frame.x.pixel(x.low), frame.y.pixel(y.low)),
                          QPointF(frame.x.pixel(x.high), frame.y.pixel(y.high)));
        if (bar.values.width() > 0) {
            canvas.painter().fillRect(rect.normalized(), canvas.theme().of(bar.hue));
        }
    }
    return frame;
}

Frame paintPlot(const Canvas& canvas, const QRectF& box, const BoxPlot& plot) {
    Span values;
    for (const Box& each : plot.boxes) {
        values = {std::min(values.low, each.least), std::max(values.high, each.most)};
    }
    const Frame frame = verticalFrame(canvas, box, plot.categories, plot.categoryLabel, values);
    const QColor colour = canvas.theme().of(plot.hue);
    for (size_t i = 0; i < plot.boxes.size(); ++i) {
        const Box& each = plot.boxes[i];
        const auto at = [&](double across, double value) {
            return QPointF(frame.x.pixel(static_cast<double>(i) + across), frame.y.pixel(value));
        };
        canvas.line(at(0.5, each.least), at(0.5, each.most), colour);
        canvas.line(at(0.35, each.least), at(0.65, each.least), colour);
        canvas.line(at(0.35, each.most), at(0.65, each.most), colour);
        canvas.painter().setBrush(mixed(canvas.theme().surface, colour, 0.3));
        canvas.painter().drawRect(QRectF(at(0.18, each.upperQuartile), at(0.82, each.lowerQuartile)));
        canvas.line(at(0.18, each.median), at(0.82, each.median), colour, 2);
    }
    return frame;
}

}  // namespace capp
