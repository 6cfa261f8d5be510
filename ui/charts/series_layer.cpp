#include "ui/charts/series_layer.h"

#include <QAreaSeries>
#include <QChart>
#include <QGraphicsLayout>
#include <QGraphicsScene>
#include <QLineSeries>
#include <QPaintEngine>
#include <QValueAxis>
#include <algorithm>
#include <optional>

#include "ui/charts/thinning.h"

namespace capp {
namespace {

/// Steps that are too many to tell apart merge into their envelope.
bool isArea(const Trace& trace, size_t columns) {
    return trace.stroke == Stroke::Steps ? trace.y.size() > 2 * columns
                                         : trace.stroke != Stroke::Line && trace.stroke != Stroke::Level;
}

/// What an area covers in each column: down or up to zero if it is filled, and at least a pixel if it is an envelope.
std::vector<Extremes> areaOf(const Trace& trace, const Frame& frame, size_t columns) {
    const double half = trace.stroke == Stroke::Steps ? frame.y.span.width() / frame.area.height() / 2 : 0;
    std::vector<Extremes> area = thinned(trace, frame.x.span, columns);
    for (size_t i = area.size();
         trace.stroke == Stroke::Steps && i-- > 1;) {  // an envelope is unbroken, as its line is
        area[i].low = std::min(area[i].low, area[i - 1].high);
        area[i].high = std::max(area[i].high, area[i - 1].low);
    }
    for (Extremes& each : area) {
        each.low =
            std::max(trace.stroke == Stroke::Filled ? std::min(each.low, 0.0) : each.low - half, frame.y.span.low);
        each.high =
            std::min(trace.stroke == Stroke::Filled ? std::max(each.high, 0.0) : each.high + half, frame.y.span.high);
    }
    return area;
}

QColor areaColour(const Trace& trace, const Theme& theme) {
    const double faint = trace.stroke == Stroke::Filled ? 0.35 : 0.2;
    return withAlpha(theme.of(trace.hue), trace.stroke == Stroke::Band ? 0.18 : trace.faint ? faint : 0.85);
}

/// Filling an outline takes Qt a time that grows with the square of its teeth, so pixels are filled column by column.
/// Each is at least a pixel wide, and no peak falls between two.
void paintColumns(QPainter& painter, const Frame& frame, const std::vector<Extremes>& area, const QColor& colour) {
    const QTransform toPixels = painter.deviceTransform();
    const QRect pixels = toPixels.mapRect(frame.area).toAlignedRect();
    const auto pixelAt = [&](double x, double y) {
        return toPixels.map(QPointF(frame.x.pixel(x), frame.y.pixel(y))).toPoint() - pixels.topLeft();
    };
    std::vector<std::pair<int, int>> rows(static_cast<size_t>(pixels.width()), {pixels.height(), 0});
    for (const Extremes& each : area) {
        const QPoint from = pixelAt(each.x.low, each.high);
        const QPoint to = pixelAt(each.x.high, each.low);
        const int first = std::clamp(from.x(), 0, pixels.width() - 1);
        for (int x = first; x < std::clamp(to.x(), first + 1, pixels.width()); ++x) {
            auto& [top, bottom] = rows[static_cast<size_t>(x)];
            top = std::min(top, from.y());
            bottom = std::max(bottom, to.y());
        }
    }
    QImage image(pixels.size(), QImage::Format_ARGB32_Premultiplied);
    const QRgb ink = qPremultiply(colour.rgba());
    for (int y = 0; y < image.height(); ++y) {
        std::ranges::transform(rows, reinterpret_cast<QRgb*>(image.scanLine(y)), [&](std::pair<int, int> span) {
            return ink * static_cast<QRgb>(y >= span.first) * static_cast<QRgb>(y < span.second);
        });
    }
    painter.save();
    painter.setWorldTransform(toPixels.inverted() * painter.worldTransform());
    painter.drawImage(pixels.topLeft(), image);
    painter.restore();
}

class SeriesLayer {
public:
    explicit SeriesLayer(const Frame& frame)
        : frame_(frame), chart_(new QChart), x_(new QValueAxis), y_(new QValueAxis) {
        scene_.setItemIndexMethod(QGraphicsScene::NoIndex);
        scene_.addItem(chart_);
        chart_->legend()->hide();
        chart_->setBackgroundVisible(false);
        chart_->layout()->setContentsMargins(0, 0, 0, 0);
        chart_->setMargins({});
        chart_->addAxis(x_, Qt::AlignBottom);
        chart_->addAxis(y_, Qt::AlignLeft);
        x_->hide();
        y_->hide();
        x_->setRange(frame.x.span.low, frame.x.span.high);
        y_->setRange(frame.y.span.low, frame.y.span.high);
        chart_->setPlotArea(QRectF({0, 0}, frame.area.size()));
    }

    void addLine(const std::vector<Extremes>& columns, const QPen& pen) {
        QList<QPointF> points;
        for (const Extremes& each : columns) {
            extend(points, inside(each.x.low, each.falls ? each.high : each.low));
            extend(points, inside(each.x.high, each.falls ? each.low : each.high));
        }
        auto* series = new QLineSeries;
        series->setPen(pen);
        attach(series);
        series->replace(points);
    }

    void addArea(const std::vector<Extremes>& columns, const QColor& colour) {
        QList<QPointF> upper;
        QList<QPointF> lower;
        for (const Extremes& each : columns) {
            for (const double x : {each.x.low, each.x.high}) {
                extend(upper, inside(x, each.high));
                extend(lower, inside(x, each.low));
            }
        }
        auto* area = new QAreaSeries;
        area->setUpperSeries(new QLineSeries(area));
        area->setLowerSeries(new QLineSeries(area));
        area->setPen(QPen(Qt::NoPen));
        area->setBrush(colour);
        attach(area);
        area->lowerSeries()->replace(lower);
        area->upperSeries()->replace(upper);
    }

    void paint(QPainter& painter) { scene_.render(&painter, frame_.area, chart_->plotArea(), Qt::IgnoreAspectRatio); }

private:
    /// SVG export cannot clip, so no point may lie outside the frame.
    QPointF inside(double x, double y) const { return {x, std::clamp(y, frame_.y.span.low, frame_.y.span.high)}; }

    /// A run of equal values needs only its two ends.
    static void extend(QList<QPointF>& points, QPointF next) {
        const qsizetype n = points.size();
        if (n >= 2 && points[n - 1].y() == next.y() && points[n - 2].y() == next.y()) {
            points.back() = next;
        } else if (n == 0 || points.back().x() != next.x() || points.back().y() != next.y()) {
            points.push_back(next);
        }
    }

    void attach(QAbstractSeries* series) {
        chart_->addSeries(series);
        series->attachAxis(x_);
        series->attachAxis(y_);
    }

    Frame frame_;
    QGraphicsScene scene_;
    QChart* chart_;
    QValueAxis* x_;
    QValueAxis* y_;
};

void paintPoints(const Canvas& canvas, const Frame& frame, const Trace& trace) {
    canvas.painter().setPen(QPen(canvas.theme().surface, 0.8));
    canvas.painter().setBrush(traceColour(trace, canvas.theme()));
    const size_t stride = 1 + trace.y.size() / 3000;
    const double radius = trace.y.size() > 300 ? 2 : trace.y.size() > 1 ? 4 : 6;
    for (size_t i = 0; i < trace.y.size(); i += stride) {
        if (std::isfinite(trace.y[i])) {
            canvas.painter().drawEllipse(QPointF(frame.x.pixel(trace.xAt(i)), frame.y.pixel(trace.y[i])), radius,
                                         radius);
        }
    }
}

}  // namespace

QColor traceColour(const Trace& trace, const Theme& theme) {
    return trace.faint ? withAlpha(theme.of(trace.hue), trace.stroke == Stroke::Filled ? 0.35 : 0.45)
                       : theme.of(trace.hue);
}

void paintTraces(const Canvas& canvas, const Frame& frame, const std::vector<Trace>& traces) {
    if (frame.area.width() < 2 || frame.area.height() < 2) {
        return;
    }
    const bool isPixels = canvas.painter().paintEngine()->type() == QPaintEngine::Raster;
    const double sharpness = isPixels ? std::clamp(canvas.painter().deviceTransform().m11(), 1.0, 3.0) : 2;
    const auto columns = static_cast<size_t>(frame.area.width() * sharpness);
    std::vector<const Trace*> order;
    std::ranges::transform(traces, std::back_inserter(order), [](const Trace& trace) { return &trace; });
    std::stable_partition(order.begin(), order.end(),
                          [](const Trace* trace) { return trace->faint || trace->stroke == Stroke::Band; });

    // A cloud of measurements lies behind the lines, and points that can be picked before them.
    std::optional<SeriesLayer> series;  // costly to make
    const auto layer = [&]() -> SeriesLayer& { return series ? *series : series.emplace(frame); };
    for (const Trace* trace : order) {
        if (trace->stroke == Stroke::Points) {
            if (trace->ids.empty()) {
                paintPoints(canvas, frame, *trace);
            }
        } else if (!isArea(*trace, columns)) {
            const std::vector<Extremes> points = thinned(*trace, frame.x.span, columns);
            const double width = points.size() > columns / 5 || trace->faint ? 1 : 1.8;
            layer().addLine(
                points, QPen(traceColour(*trace, canvas.theme()), width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        } else if (isPixels) {
            paintColumns(canvas.painter(), frame, areaOf(*trace, frame, columns), areaColour(*trace, canvas.theme()));
        } else {
            layer().addArea(areaOf(*trace, frame, columns), areaColour(*trace, canvas.theme()));
        }
    }
    if (series) {
        series->paint(canvas.painter());
    }
    for (const Trace* trace : order) {
        if (trace->stroke == Stroke::Points && !trace->ids.empty()) {
            paintPoints(canvas, frame, *trace);
        }
    }
}

}  // namespace capp
