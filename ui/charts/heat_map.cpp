#include <QImage>
#include <QPaintEngine>
#include <algorithm>
#include <cmath>

#include "core/common/text.h"
#include "ui/charts/plot_painters.h"

namespace capp {
namespace {

constexpr double colourBarWidth = 66;

class Shades {
public:
    Shades(const HeatMap& map, const Theme& theme)
        : pale_(theme.of(Hue::Pale)), above_(theme.of(map.above)), below_(theme.of(map.below)) {
        for (const Swatch& swatch : map.classes) {
            classes_.push_back(theme.of(swatch.hue).rgb());
        }
        span_ = classes_.empty() ? spanOf(map) : Span{0, 1};
    }

    Span span() const { return span_; }

    QRgb of(double value) const {
        if (std::isnan(value)) {
            return 0;
        }
        if (!classes_.empty()) {
            return classes_[static_cast<size_t>(value)];
        }
        const double neutral = std::clamp(0.0, span_.low, span_.high);
        const double reach = std::max(span_.high - neutral, neutral - span_.low);
        return mixed(pale_, value < neutral ? below_ : above_, std::abs(value - neutral) / reach).rgb();
    }

private:
    static Span spanOf(const HeatMap& map) {
        Span span{1e300, -1e300};
        for (const double value : map.values) {
            span = std::isnan(value) ? span : Span{std::min(span.low, value), std::max(span.high, value)};
        }
        return roundSpan(span.width() < 0 ? Span() : span, 5);
    }

    QColor pale_;
    QColor above_;
    QColor below_;
    std::vector<QRgb> classes_;
    Span span_;
};

/// Where columns share a pixel, the value furthest from zero shows, so that no peak is lost. The image is as fine as
/// the frame, or viewers of a PDF would blur its cells.
QImage imageOf(const HeatMap& map, const Shades& shades, QSize size) {
    QImage image(size, QImage::Format_ARGB32_Premultiplied);
    const auto width = static_cast<size_t>(size.width());
    std::vector<QRgb> line(width);
    size_t painted = map.rowLabels.size();
    for (int y = 0; y < size.height(); ++y) {
        const size_t row =
            static_cast<size_t>(size.height() - 1 - y) * map.rowLabels.size() / static_cast<size_t>(size.height());
        for (size_t x = 0; row != painted && x < width; ++x) {
            const size_t first = x * map.columns / width;
            float peak = map.at(row, first);
            for (size_t column = first + 1; column < (x + 1) * map.columns / width; ++column) {
                const float value = map.at(row, column);
                // Of activities, only the last class is rare enough to need this.
                const bool counts =
                    map.classes.empty() || static_cast<size_t>(std::fmax(value, 0)) + 1 == map.classes.size();
                peak = counts && std::abs(value) > std::abs(peak) ? value : peak;
            }
            line[x] = shades.of(peak);
        }
        painted = row;
        std::memcpy(image.scanLine(y), line.data(), width * sizeof(QRgb));
    }
    return image;
}

void paintColourBar(const Canvas& canvas, const QRectF& area, const Shades& shades) {
    const Frame bar = Frame::over({area.right() + 10, area.top(), 10, area.height()}, {0, 1}, shades.span());
    constexpr int slices = 48;
    for (int i = 0; i < slices; ++i) {
        const double top = area.top() + area.height() * i / slices;
        canvas.painter().fillRect(QRectF(QPointF(bar.area.left(), top), bar.area.bottomRight()),
                                  QColor(shades.of(bar.y.value(top + area.height() / slices / 2))));
    }
    for (const Tick& tick : numberTicks(shades.span(), area.height() / 30)) {
        canvas.write({bar.area.right() + 4, bar.y.pixel(tick.value) - 8, colourBarWidth - 20, 16}, Qt::AlignLeft,
                     tick.label, canvas.theme().quiet);
    }
}

void writeValues(const Canvas& canvas, const Frame& frame, const HeatMap& map, const Shades& shades) {
    const QSizeF cell(frame.area.width() / static_cast<double>(map.columns),
                      frame.area.height() / static_cast<double>(map.rowLabels.size()));
    for (size_t i = 0; cell.width() > 50 && cell.height() > 16 && i < map.values.size(); ++i) {
        const size_t row = i / map.columns;
        const QPointF corner(frame.x.pixel(static_cast<double>(i % map.columns)),
                             frame.y.pixel(static_cast<double>(row + 1)));
        if (!std::isnan(map.values[i])) {
            canvas.write({corner, cell}, Qt::AlignHCenter, readable(map.values[i]),
                         qGray(shades.of(map.values[i])) < 140 ? Qt::white : Qt::black);
        }
    }
}

}  // namespace

std::vector<LegendEntry> legendOf(const HeatMap& map, const Theme& theme) {
    std::vector<LegendEntry> entries;
    for (const Swatch& swatch : map.classes) {
        entries.push_back({swatch.name, theme.of(swatch.hue)});
    }
    return entries;
}

Frame paintPlot(const Canvas& canvas, const QRectF& box, const HeatMap& map) {
    double labelWidth = 24;
    for (const std::string& label : map.rowLabels) {
        labelWidth = std::max(labelWidth, Canvas::widthOf(label));
    }
    const QRectF area = box.adjusted(labelWidth + 22, 5, map.classes.empty() ? -colourBarWidth : -4,
                                     -(map.xLabel.empty() ? 1 : 2) * Canvas::lineHeight - 3);
    const Frame frame = Frame::over(area, map.zone ? map.xSpan : Span{0, static_cast<double>(map.columns)},
                                    {0, static_cast<double>(map.rowLabels.size())});
    if (map.values.empty() || area.width() < 2 || area.height() < 2) {
        return frame;
    }
    const Shades shades(map, canvas.theme());
    QPainter& painter = canvas.painter();
    const double sharpness = painter.paintEngine()->type() == QPaintEngine::Raster
                                 ? std::clamp(painter.deviceTransform().m11(), 1.0, 4.0)
                                 : 3;
    painter.drawImage(area, imageOf(map, shades, (area.size() * sharpness).toSize()));
    // A map of days is ticked by days at the finest.
    const double mostTicks = std::min(area.width() / (map.xSpan.width() > 200 * 86400.0 ? 42 : 70),
                                      map.classes.empty() ? static_cast<double>(map.columns) : 1e9);
    canvas.bottomAxis(
        frame,
        map.zone ? timeTicks(map.xSpan, *map.zone, mostTicks) : Canvas::categoryTicks(map.columnLabels, area.width()),
        map.xLabel, false);
    for (const Tick& tick : Canvas::categoryTicks(map.rowLabels, area.height(), 22)) {
        canvas.write({area.left() - labelWidth - 6, frame.y.pixel(tick.value) - 8, labelWidth, 16}, Qt::AlignRight,
                     tick.label, canvas.theme().quiet);
    }
    painter.save();
    painter.translate(box.left(), area.bottom());
    painter.rotate(-90);
    canvas.write({0, 0, area.height(), 14}, Qt::AlignHCenter, map.yLabel, canvas.theme().quiet);
    painter.restore();
    if (map.classes.empty()) {
        paintColourBar(canvas, area, shades);
    }
    if (!map.zone) {
        writeValues(canvas, frame, map, shades);
    }
    return frame;
}

}  // namespace capp
