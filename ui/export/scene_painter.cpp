#include "ui/export/scene_painter.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/common/tolerance.h"
#include "core/report/pictures.h"
#include "ui/charts/chart_painter.h"
#include "ui/charts/diagram_painter.h"
#include "ui/export/text_block.h"

namespace capp {
namespace {

/// A chart's type is made for a desk, and this is for a room.
constexpr double chartZoom = 1.2;

struct SceneLayout {
    explicit SceneLayout(double height) {
        constexpr double margin = 40;
        const double band = std::clamp(0.32 * height, 185.0, 230.0);
        title = {margin, 16, ScenePainter::width - 2 * margin, 48};
        picture = {margin, title.bottom() + 4, title.width(), height - band - title.bottom() - 32};
        caption = {margin, picture.bottom() + 16, 450, band};
        chart = {caption.right() + 30, caption.top(), title.width() - caption.width() - 30, band};
    }

    QRectF title;
    QRectF picture;
    QRectF caption;
    QRectF chart;
};

Frame paintZoomed(const Canvas& canvas, const QRectF& box, const Chart& chart) {
    canvas.painter().save();
    canvas.painter().scale(chartZoom, chartZoom);
    const Frame frame =
        paintChart(canvas, {box.topLeft() / chartZoom, box.size() / chartZoom}, chart, Heading::WithSubtitle);
    canvas.painter().restore();
    return Frame::over({frame.area.topLeft() * chartZoom, frame.area.size() * chartZoom}, frame.x.span, frame.y.span);
}

}  // namespace

ScenePainter::ScenePainter(Scene scene) : scene_(std::move(scene)), fullKw_(tolerance::slight) {
    for (size_t k = scene_.steps.first; k < scene_.steps.end; k += 1 + scene_.steps.size() / 100) {
        for (const Diagram::Node& node : flowDiagram(*scene_.result, k).nodes) {
            fullKw_ = std::max(fullKw_, std::abs(node.intoLineKw.value_or(0)));
        }
    }
}

size_t ScenePainter::stepAt(double position) const {
    return std::clamp(static_cast<size_t>(position), scene_.steps.first, scene_.steps.end - 1);
}

Frame ScenePainter::paintStill(const Canvas& canvas, double height) const {
    const SceneLayout layout(height);
    canvas.painter().setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
    canvas.write(layout.title.adjusted(0, 0, -420, 0), Qt::AlignLeft, scene_.title, canvas.theme().text,
                 typeface(32, QFont::DemiBold));
    for (int pixels = 21;; --pixels) {
        if (const TextBlock caption(scene_.caption, {typeface(pixels), layout.caption.width()});
            caption.height() <= layout.caption.height() || pixels == 12) {
            caption.paint(canvas, layout.caption.topLeft(), canvas.theme().text);
            break;
        }
    }
    if (scene_.picture) {
        paintZoomed(canvas, layout.picture, *scene_.picture);
    }
    return paintZoomed(canvas, layout.chart, scene_.timeChart);
}

void ScenePainter::paintMoment(const Canvas& canvas, double height, const Frame& chart, double position,
                               double phase) const {
    const SceneLayout layout(height);
    const TimeAxis& axis = scene_.result->axis;
    canvas.painter().setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
    canvas.write(layout.title, Qt::AlignRight, formatClock(axis.clockAt(stepAt(position)), "%A %-d %B, %H:%M"),
                 canvas.theme().quiet, typeface(22));
    const double x = chart.x.pixel(secondsOf(axis.start) + position * static_cast<double>(axis.step.count()));
    canvas.line({x, chart.area.top() - 3}, {x, chart.area.bottom() + 3}, canvas.theme().text, 2);
    if (scene_.picture) {
        return;
    }
    const Diagram now = flowDiagram(*scene_.result, stepAt(position));
    const double carsHeight = now.cars.empty() ? 0 : std::min(0.15 * layout.picture.height(), 56.0);
    if (!now.nodes.empty()) {
        paintDiagram(canvas, layout.picture.adjusted(0, 0, 0, -1.15 * carsHeight), now,
                     {.fullKw = fullKw_, .phase = phase});
    }
    if (!now.cars.empty()) {
        paintCars(canvas, layout.picture.adjusted(0, layout.picture.height() - carsHeight, 0, 0), now, position);
    }
}

void ScenePainter::paintCars(const Canvas& canvas, const QRectF& box, const Diagram& now, double position) const {
    constexpr size_t mostShown = 60;
    const Theme& theme = canvas.theme();
    const auto count = [&](Activity activity) { return static_cast<double>(std::ranges::count(now.cars, activity)); };
    const double lane = box.height() / 2;
    const QFont type = typeface(std::min(0.62 * lane, 16.0));
    const QRectF home(box.topLeft(), QSizeF(box.width(), lane));
    const QRectF road = home.translated(0, lane);
    const double labelWidth = Canvas::widthOf("0,000 parked, 000 generating", type) + 30;
    canvas.painter().fillRect(road, withAlpha(theme.of(Hue::Driving), 0.12));
    canvas.write(home.adjusted(12, 0, 0, 0), Qt::AlignLeft,
                 fmt::format("{} parked, {} generating",
                             grouped(static_cast<double>(now.cars.size()) - count(Activity::Driving)),
                             grouped(count(Activity::Generating))),
                 theme.text, type);
    canvas.write(road.adjusted(12, 0, 0, 0), Qt::AlignLeft, grouped(count(Activity::Driving)) + " away", theme.text,
                 type);

    const size_t shown = std::min(now.cars.size(), mostShown);
    const double pitch = std::min((box.width() - labelWidth - 10) / static_cast<double>(shown), lane);
    const size_t step = stepAt(position);
    const double moved = std::min(2.5 * (position - std::floor(position)), 1.0);
    for (size_t n = 0; n < shown; ++n) {
        const CarHistory& car = scene_.result->cars[n * now.cars.size() / shown];
        const Activity activity = car.at(step);
        const double away = std::lerp(car.at(std::max<size_t>(step, 1) - 1) == Activity::Driving ? 1.0 : 0.0,
                                      activity == Activity::Driving ? 1.0 : 0.0, moved);
        const QRectF place(box.left() + labelWidth + pitch * static_cast<double>(n),
                           home.center().y() - pitch / 2 + away * lane, pitch, pitch);
        const Hue hue = activity == Activity::Generating  ? Hue::FuelCell
                        : activity == Activity::Refilling ? Hue::Hydrogen
                        : activity == Activity::Driving   ? Hue::Driving
                                                          : Hue::Load;
        if (activity == Activity::Generating || activity == Activity::Refilling) {
            canvas.painter().setPen(Qt::NoPen);
            canvas.painter().setBrush(withAlpha(theme.of(hue), 0.22));
            canvas.painter().drawRoundedRect(place, 5, 5);
        }
        paintIcon(canvas.painter(), place.adjusted(1, 1, -1, -1), "fleet", theme.of(hue));
    }
}

}  // namespace capp
