#include "ui/views/stage.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/common/tolerance.h"
#include "core/systems/systems.h"
#include "ui/charts/diagram_painter.h"

namespace capp {

Diagram Stage::diagramAt(size_t step) const {
    return systemOf(result_->scenario)
        .diagram(result_->scenario, result_.get(), std::min(step, result_->steps.size() - 1));
}

void Stage::setSteps(std::shared_ptr<const Result> result, StepRange steps) {
    result_ = std::move(result);
    fullKw_ = tolerance::slight;
    for (size_t k = steps.first; k < steps.end; k += 1 + steps.size() / 100) {
        for (const Diagram::Node& node : diagramAt(k).nodes) {
            fullKw_ = std::max(fullKw_, std::abs(node.intoLineKw.value_or(0)));
        }
    }
}

void Stage::showMoment(double position, double phase) {
    position_ = position;
    phase_ = phase;
    update();
}

void Stage::paintEvent(QPaintEvent* /*event*/) {
    if (!result_) {
        return;
    }
    QPainter painter(this);
    const Canvas canvas(painter, Theme::current());
    const auto step = static_cast<size_t>(position_);
    Diagram now = diagramAt(step);
    const Diagram before = diagramAt(std::max<size_t>(step, 1) - 1);
    for (size_t i = 0; i < now.nodes.size(); ++i) {
        if (std::optional<double>& fill = now.nodes[i].fill) {
            fill = std::lerp(before.nodes[i].fill.value_or(0), *fill, position_ - std::floor(position_));
        }
    }
    const double carsHeight = now.cars.empty() ? 0 : 0.17 * height();
    paintDiagram(canvas, QRectF(0, 0, width(), height() - carsHeight).adjusted(0.08 * width(), 6, -0.08 * width(), -6),
                 now, {.fullKw = fullKw_, .phase = phase_});
    if (!now.cars.empty()) {
        paintCars(canvas, {0, height() - carsHeight, static_cast<double>(width()), carsHeight}, now);
    }
}

void Stage::paintCars(const Canvas& canvas, const QRectF& box, const Diagram& now) const {
    constexpr size_t mostShown = 60;
    const Theme& theme = canvas.theme();
    const auto count = [&](Activity activity) { return static_cast<double>(std::ranges::count(now.cars, activity)); };
    const double lane = box.height() / 2;
    const QFont type = typeface(std::min(0.34 * lane, 20.0));
    const QRectF home(box.topLeft(), QSizeF(box.width(), lane));
    const QRectF road = home.translated(0, lane);
    const double labelWidth = Canvas::widthOf("0,000 generating", type) + 30;
    canvas.painter().fillRect(road, withAlpha(theme.of(Hue::Driving), 0.12));
    canvas.write(home.adjusted(12, 0, 0, -lane / 2), Qt::AlignLeft,
                 grouped(static_cast<double>(now.cars.size()) - count(Activity::Driving)) + " parked", theme.text,
                 type);
    canvas.write(home.adjusted(12, lane / 2 - 6, 0, -6), Qt::AlignLeft,
                 grouped(count(Activity::Generating)) + " generating", theme.of(Hue::FuelCell), type);
    canvas.write(road.adjusted(12, 0, 0, 0), Qt::AlignLeft, grouped(count(Activity::Driving)) + " away", theme.text,
                 type);

    const size_t shown = std::min(now.cars.size(), mostShown);
    const double pitch = std::min((box.width() - labelWidth - 10) / static_cast<double>(shown), lane);
    const auto step = std::min(static_cast<size_t>(position_), result_->steps.size() - 1);
    const double moved = std::min(2.5 * (position_ - std::floor(position_)), 1.0);
    for (size_t n = 0; n < shown; ++n) {
        const CarHistory& car = result_->cars[n * now.cars.size() / shown];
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
