#include "ui/editors/tariff_field.h"

#include <QMouseEvent>
#include <algorithm>
#include <cmath>

#include "core/common/numerics.h"
#include "ui/editors/number_field.h"
#include "ui/theme/widgets.h"

namespace capp {

TariffBars::TariffBars() {
    setFixedHeight(84);
    setCursor(Qt::CrossCursor);
}

void TariffBars::setPrices(std::vector<double> prices, std::optional<size_t> hour) {
    prices_ = std::move(prices);
    marked_ = hour;
    if (!lastDrawn_) {
        const auto [low, high] = std::ranges::minmax(prices_);
        const double room = std::max(0.3 * std::max(std::abs(low), std::abs(high)), 0.01);
        span_ = {low < 0 ? low - room : 0, std::max(high, 0.0) + room};
    }
    update();
}

void TariffBars::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const Canvas canvas(painter, Theme::current());
    frame_ = canvas.withValueAxis(QRectF(rect()).adjusted(-8, 2, 0, 0), {0, 24}, span_, false);
    canvas.bottomAxis(frame_, {{0, "0"}, {6, "6"}, {12, "12"}, {18, "18"}, {24, "24 h"}}, "", false);
    for (size_t hour = 0; hour < prices_.size(); ++hour) {
        const auto left = static_cast<double>(hour);
        const QRectF bar(QPointF(frame_.x.pixel(left + 0.1), frame_.y.pixel(0)),
                         QPointF(frame_.x.pixel(left + 0.9), frame_.y.pixel(prices_[hour])));
        painter.fillRect(bar.normalized().adjusted(0, -0.5, 0, 0.5),
                         canvas.theme().of(hour == marked_ ? Hue::Pv : Hue::Grid));
    }
}

size_t TariffBars::hourAt(QPointF point) const {
    return static_cast<size_t>(std::clamp(frame_.x.value(point.x()), 0.0, 23.0));
}

void TariffBars::mousePressEvent(QMouseEvent* event) {
    lastDrawn_ = hourAt(event->position());
    emit hourPicked(*lastDrawn_);
}

void TariffBars::mouseMoveEvent(QMouseEvent* event) {
    if (!lastDrawn_) {
        return;
    }
    const double grain = roundStep(frame_.y.span.width() / 60);
    const double price =
        std::round(std::clamp(frame_.y.value(event->position().y()), frame_.y.span.low, frame_.y.span.high) / grain) *
        grain;
    const size_t hour = hourAt(event->position());
    std::vector<double> prices = prices_;
    std::fill(&prices[std::min(hour, *lastDrawn_)], &prices[std::max(hour, *lastDrawn_)] + 1,
              std::round(price * 1e6) / 1e6);
    lastDrawn_ = hour;
    emit hourPicked(hour);
    emit drawn(prices);
}

void TariffBars::mouseReleaseEvent(QMouseEvent* /*event*/) {
    lastDrawn_.reset();
    setPrices(prices_, marked_);
}

TariffField::TariffField(const Parameter& spec, Document& document)
    : Field(spec, document), edit_(new QLineEdit), hours_(new QComboBox), bars_(new TariffBars) {
    place(edit_, 138, true);
    edit_->setAlignment(Qt::AlignRight);
    edit_->setPlaceholderText("by hour");
    hours_->setObjectName(qs(spec.key) + " hour");
    hours_->setAccessibleName("Hour");
    hours_->addItem("All day");
    for (int hour = 0; hour < 24; ++hour) {
        hours_->addItem(QString("%1–%2 h").arg(hour).arg(hour + 1));
    }
    ignoreWheelUnlessFocused(hours_);
    bars_->setObjectName(qs(spec.key) + " bars");
    QHBoxLayout* below = makeRow({bars_, hours_}, 4);
    below->setStretch(0, 1);
    below->setAlignment(hours_, Qt::AlignTop);
    placeBelow(holding(below));
    connect(hours_, &QComboBox::currentIndexChanged, this, &TariffField::showValue);
    connect(bars_, &TariffBars::hourPicked, this,
            [this](size_t picked) { hours_->setCurrentIndex(static_cast<int>(picked) + 1); });
    connect(bars_, &TariffBars::drawn, this,
            [this](const std::vector<double>& prices) { commit([&] { return prices; }); });
    connect(edit_, &QLineEdit::editingFinished, this, [this] {
        if (edit_->isModified()) {
            commit([this] { return typed(); });
        }
    });
}

std::optional<size_t> TariffField::hour() const {
    return hours_->currentIndex() > 0 ? std::optional(static_cast<size_t>(hours_->currentIndex() - 1)) : std::nullopt;
}

Value TariffField::typed() const {
    if (!hour()) {
        return typedNumbers(edit_->text());
    }
    std::vector<double> prices = scenario().list(spec().key, 24);
    prices[*hour()] = typedNumber(edit_->text());
    return prices;
}

void TariffField::showValue() {
    const std::vector<double> prices = scenario().list(spec().key, 24);
    const bool isFlat = std::ranges::count(prices, prices.front()) == 24;
    edit_->setText(hour() || isFlat ? textOfNumbers(prices[hour().value_or(0)]) : "");
    bars_->setPrices(prices, hour());
}

}  // namespace capp
