#include "ui/charts/canvas.h"

#include <QFontMetricsF>
#include <QPaintEngine>
#include <algorithm>
#include <cmath>

#include "ui/theme/lettering.h"

namespace capp {
namespace {

constexpr double markWidth = 18;
constexpr double entryGap = 12;

}  // namespace

double Canvas::widthOf(std::string_view text, const QFont& font) {
    const Lettering lettering(text, font);
    return std::ceil(QFontMetricsF(lettering.font).horizontalAdvance(lettering.text));
}

void Canvas::write(const QRectF& box, Qt::Alignment alignment, std::string_view text, const QColor& colour,
                   const QFont& font) const {
    const Lettering lettering(text, font);
    painter_->setFont(lettering.font);
    painter_->setPen(colour);
    const QString shown = QFontMetricsF(lettering.font).elidedText(lettering.text, Qt::ElideRight, box.width() + 1);
    painter_->drawText(box, static_cast<int>(alignment | Qt::AlignVCenter) | Qt::TextSingleLine | Qt::TextDontClip,
                       shown);
}

void Canvas::line(QPointF from, QPointF to, const QColor& colour, double width, Qt::PenStyle style) const {
    painter_->setPen(QPen(colour, width, style, Qt::FlatCap));
    // Smoothing a line that follows the pixels changes nothing, and takes a third of a chart's time.
    const bool wasSmooth = painter_->testRenderHint(QPainter::Antialiasing);
    const bool followsPixels = width == 1 && (from.x() == to.x() || from.y() == to.y()) &&
                               painter_->paintEngine()->type() == QPaintEngine::Raster &&
                               std::fmod(painter_->deviceTransform().m11(), 1) == 0;
    painter_->setRenderHint(QPainter::Antialiasing, wasSmooth && !followsPixels);
    painter_->drawLine(from, to);
    painter_->setRenderHint(QPainter::Antialiasing, wasSmooth);
}

double Canvas::legendWidth(const std::vector<LegendEntry>& entries) {
    double width = -entryGap;
    for (const LegendEntry& entry : entries) {
        width += markWidth + widthOf(entry.name) + entryGap;
    }
    return std::max(width, 0.0);
}

double Canvas::legend(const QRectF& box, const std::vector<LegendEntry>& entries) const {
    QPointF at = box.topLeft();
    for (const LegendEntry& entry : entries) {
        const double width = std::min(markWidth + widthOf(entry.name), box.width());
        if (at.x() + width > box.right() + 1) {
            at = {box.left(), at.y() + lineHeight};
        }
        const QPointF middle = at + QPointF(7, lineHeight / 2);
        painter_->setPen(Qt::NoPen);
        painter_->setBrush(entry.colour);
        if (entry.mark == LegendEntry::Mark::Block) {
            painter_->drawRoundedRect(QRectF(middle - QPointF(4, 5), QSizeF(10, 10)), 2, 2);
        } else if (entry.mark == LegendEntry::Mark::Dot) {
            painter_->drawEllipse(middle, 4, 4);
        } else {
            const bool dashed = entry.mark == LegendEntry::Mark::Dashes;
            line(middle - QPointF(7, 0), middle + QPointF(7, 0), entry.colour, dashed ? 1 : 2,
                 dashed ? Qt::DashLine : Qt::SolidLine);
        }
        write({at.x() + markWidth, at.y(), width - markWidth, lineHeight}, Qt::AlignLeft, entry.name, theme_->quiet);
        at.rx() += width + entryGap;
    }
    return entries.empty() ? 0 : at.y() + lineHeight - box.top();
}

Frame Canvas::withValueAxis(const QRectF& box, Span xSpan, Span ySpan, bool hasXLabel) const {
    QRectF area = box.adjusted(axisWidth, 5, -4, -(hasXLabel ? 2 : 1) * lineHeight - 3);
    const double most = std::clamp(area.height() / 20, 2.0, 8.0);
    ySpan = roundSpan(ySpan, most);
    const std::vector<Tick> ticks = numberTicks(ySpan, most);
    for (const Tick& tick : ticks) {
        area.setLeft(std::max(area.left(), box.left() + widthOf(tick.label) + 6));
    }
    const Frame frame = Frame::over(area, xSpan, ySpan);
    for (const Tick& tick : ticks) {
        const double y = std::floor(frame.y.pixel(tick.value)) + 0.5;
        line({area.left(), y}, {area.right(), y}, tick.value == 0 ? theme_->faint : theme_->grid);
        write({box.left(), y - lineHeight / 2, area.left() - box.left() - 6, lineHeight}, Qt::AlignRight, tick.label,
              theme_->quiet);
    }
    return frame;
}

void Canvas::bottomAxis(const Frame& frame, const std::vector<Tick>& ticks, const std::string& label,
                        bool withGrid) const {
    const QRectF& area = frame.area;
    double taken = -1e9;
    for (const Tick& tick : ticks) {
        const double x = std::floor(frame.x.pixel(tick.value)) + 0.5;
        if (withGrid) {
            line({x, area.top()}, {x, area.bottom() + 3}, theme_->grid);
        }
        const double width = std::min(widthOf(tick.label), area.width());
        const double left = std::max(std::min(x - width / 2, area.right() + 4 - width), area.left() - axisWidth + 4);
        if (left >= taken + 3) {
            write({left, area.bottom() + 3, width, lineHeight}, Qt::AlignHCenter, tick.label, theme_->quiet);
            taken = left + width;
        }
    }
    write({area.left(), area.bottom() + 3 + lineHeight, area.width(), lineHeight}, Qt::AlignHCenter, label,
          theme_->quiet);
}

std::vector<Tick> Canvas::categoryTicks(const std::vector<std::string>& categories, double pixels, double pixelsEach) {
    double needed = pixelsEach;
    for (size_t i = 0; pixelsEach == 0 && i < categories.size(); ++i) {
        needed = std::max(needed, widthOf(categories[i]) + 6);
    }
    const auto stride = static_cast<size_t>(
        std::max(std::ceil(needed * static_cast<double>(categories.size()) / std::max(pixels, 1.0)), 1.0));
    std::vector<Tick> ticks;
    for (size_t i = 0; i < categories.size(); i += stride) {
        ticks.push_back({static_cast<double>(i) + 0.5, categories[i]});
    }
    return ticks;
}

}  // namespace capp
