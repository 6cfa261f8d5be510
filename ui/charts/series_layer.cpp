#include "ui/charts/series_layer.h"

#include <QAreaSeries>
#include <QChart>
#include <QGraphicsLayout>
#include <QGraphicsScene>
#include <QLineSeries>
#include <QValueAxis>
#include <algorithm>

#include "ui/charts/thinning.h"

namespace capp {
namespace {

class SeriesLayer {
public:
    SeriesLayer(const Frame& frame, const Theme& theme)
        : frame_(frame), theme_(&theme), chart_(new QChart), x_(new QValueAxis), y_(new QValueAxis) {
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

    void add(const Trace& trace, size_t columns) {
        const std::vector<Extremes> points = thinned(trace, frame_.x.span, columns);
        const bool dense = trace.y.size() > columns / 2;
        const QColor colour = traceColour(trace, *theme_);
        if (trace.stroke == Stroke::Filled) {
            addArea(points, true, trace.faint ? colour : withAlpha(colour, 0.85), 0);
        } else if (trace.stroke == Stroke::Band || trace.stroke == Stroke::Stacked) {
            addArea(points, false, withAlpha(colour, trace.stroke == Stroke::Band ? 0.18 : 0.9), 0);
        } else if (trace.stroke == Stroke::Steps && dense) {  // so many steps merge into their envelope
            addArea(points, false, trace.faint ? withAlpha(colour, 0.2) : withAlpha(colour, 0.85), 1);
        } else {
            addLine(points, QPen(colour, dense || trace.faint ? 1 : 1.8, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        }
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

    void addArea(const std::vector<Extremes>& columns, bool toZero, const QColor& colour, double leastPixels) {
        const double leastHalf = leastPixels / 2 * frame_.y.span.width() / frame_.area.height();
        QList<QPointF> upper;
        QList<QPointF> lower;
        for (const Extremes& each : columns) {
            for (const double x : {each.x.low, each.x.high}) {
                extend(upper, inside(x, toZero ? std::max(each.high, 0.0) : each.high + leastHalf));
                extend(lower, inside(x, toZero ? std::min(each.low, 0.0) : each.low - leastHalf));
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

    Frame frame_;
    const Theme* theme_;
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
    const double sharpness = std::clamp(canvas.painter().deviceTransform().m11(), 1.0, 3.0);
    SeriesLayer layer(frame, canvas.theme());
    for (const bool behind : {true, false}) {
        for (const Trace& trace : traces) {
            if ((trace.faint || trace.stroke == Stroke::Band) == behind && trace.stroke != Stroke::Points) {
                layer.add(trace, static_cast<size_t>(frame.area.width() * sharpness));
            }
        }
    }
    // A cloud of measurements lies behind the lines, and points that can be picked before them.
    for (const bool behind : {true, false}) {
        for (const Trace& trace : traces) {
            if (trace.stroke == Stroke::Points && trace.ids.empty() == behind) {
                paintPoints(canvas, frame, trace);
            }
        }
        if (behind) {
            layer.paint(canvas.painter());
        }
    }
}

}  // namespace capp
