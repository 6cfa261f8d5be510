#include <algorithm>
#include <cmath>

#include "core/results/figures.h"
#include "ui/charts/plot_painters.h"
#include "ui/charts/series_layer.h"

namespace capp {
namespace {

constexpr Span emptySpan{1e300, -1e300};

void include(Span& span, double value) {
    if (std::isfinite(value)) {
        span = {std::min(span.low, value), std::max(span.high, value)};
    }
}

Span dataSpan(const LinePlot& plot) {
    Span span = plot.fromZero ? Span() : emptySpan;
    for (const Trace& trace : plot.traces) {
        for (size_t i = 0; i < trace.y.size(); ++i) {
            include(span, trace.topAt(i));
            include(span, trace.low.empty() ? trace.y[i] : trace.low[i]);
        }
    }
    return span.width() < 0 ? Span() : span;
}

/// A limit far beyond the data would squash it, and is only named in the legend.
bool isInSight(const Limit& limit, Span data) {
    const double reach = 1.5 * std::max(data.width(), std::abs(data.high) / 100);
    return data.width() == 0 || (limit.value <= data.high + reach && limit.value >= data.low - reach);
}

Span xSpanOf(const LinePlot& plot) {
    if (plot.xSpan && plot.xSpan->width() > 0) {
        return *plot.xSpan;
    }
    Span span = emptySpan;
    bool hasPoints = false;
    for (const Trace& trace : plot.traces) {
        hasPoints = hasPoints || trace.stroke == Stroke::Points;
        for (size_t i = 0; i < trace.y.size(); ++i) {
            include(span, trace.xAt(i));
            include(span,
                    trace.xAt(i) + (trace.stroke == Stroke::Steps || trace.stroke == Stroke::Filled ? trace.dx : 0));
        }
    }
    const double room = hasPoints ? span.width() / 30 : 0;
    return span.width() > 0 ? Span{span.low - room, span.high + room} : roundSpan(span.width() < 0 ? Span() : span, 5);
}

std::vector<Tick> xTicks(const LinePlot& plot, const Frame& frame) {
    if (plot.zone) {
        return timeTicks(frame.x.span, *plot.zone,
                         frame.area.width() / (frame.x.span.width() > 200 * 86400.0 ? 42 : 70));
    }
    if (frame.x.span.low == 0 && frame.x.span.high == 24) {
        return {{0, "0"}, {6, "6"}, {12, "12"}, {18, "18"}, {24, "24"}};
    }
    return numberTicks(frame.x.span, frame.area.width() / 55);
}

}  // namespace

std::vector<LegendEntry> legendOf(const LinePlot& plot, const Theme& theme) {
    using Mark = LegendEntry::Mark;
    std::vector<LegendEntry> entries;
    for (const Trace& trace : plot.traces) {
        const bool isArea =
            trace.stroke == Stroke::Filled || trace.stroke == Stroke::Stacked || trace.stroke == Stroke::Band;
        const QColor colour =
            trace.stroke == Stroke::Band ? withAlpha(theme.of(trace.hue), 0.3) : traceColour(trace, theme);
        if (!trace.name.empty() && (plot.traces.size() > 1 || plot.zone)) {
            entries.push_back({trace.name, colour,
                               isArea                           ? Mark::Block
                               : trace.stroke == Stroke::Points ? Mark::Dot
                                                                : Mark::Line});
        }
    }
    const Span data = dataSpan(plot);
    for (const Limit& limit : plot.limits) {
        if (!limit.name.empty()) {
            entries.push_back({limit.name + " " + amount(std::abs(limit.value), "") +
                                   (isInSight(limit, data) ? "" : ", off the chart"),
                               theme.quiet, Mark::Dashes});
        }
    }
    return entries;
}

Frame paintPlot(const Canvas& canvas, const QRectF& box, const LinePlot& plot) {
    const Span data = dataSpan(plot);
    Span span = data;
    for (const Limit& limit : plot.limits) {
        include(span, isInSight(limit, data) ? limit.value : span.low);
    }
    const double room = span.width() / 40;
    span = {span.low == 0 ? 0 : span.low - room, span.high + room};
    const Frame frame = canvas.withValueAxis(box, xSpanOf(plot), span, !plot.xLabel.empty());
    canvas.bottomAxis(frame, xTicks(plot, frame), plot.xLabel, true);
    paintTraces(canvas, frame, plot.traces);
    for (const Limit& limit : plot.limits) {
        if (isInSight(limit, data)) {
            const double y = std::floor(frame.y.pixel(limit.value)) + 0.5;
            canvas.line({frame.area.left(), y}, {frame.area.right(), y}, canvas.theme().quiet, 1, Qt::DashLine);
        }
    }
    return frame;
}

}  // namespace capp
