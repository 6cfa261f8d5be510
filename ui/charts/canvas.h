#pragma once

#include <QPainter>
#include <string>
#include <vector>

#include "ui/charts/ticks.h"
#include "ui/theme/theme.h"

namespace capp {

/// Values along one side of a plot.
struct Scale {
    Span span{0, 1};
    double fromPixel = 0;
    double toPixel = 1;

    double pixel(double value) const { return fromPixel + (value - span.low) / span.width() * (toPixel - fromPixel); }
    double value(double at) const { return span.low + (at - fromPixel) / (toPixel - fromPixel) * span.width(); }
};

/// Where a plot's data was painted.
struct Frame {
    QRectF area;
    Scale x{};
    Scale y{};

    static Frame over(const QRectF& area, Span xSpan, Span ySpan) {
        return {area, {xSpan, area.left(), area.right()}, {ySpan, area.bottom(), area.top()}};
    }
};

struct LegendEntry {
    enum class Mark { Block, Line, Dashes, Dot };

    std::string name;
    QColor colour;
    Mark mark = Mark::Block;
};

/// A painter and a theme, with the text and axes that all plots share.
class Canvas {
public:
    Canvas(QPainter& painter, const Theme& theme) : painter_(&painter), theme_(&theme) {}

    QPainter& painter() const { return *painter_; }
    const Theme& theme() const { return *theme_; }

    static constexpr double lineHeight = 16;
    /// The same for every plot of numbers, so that stacked time plots line up.
    static constexpr double axisWidth = 46;
    static QFont smallType() { return typeface(11); }
    static double widthOf(std::string_view text, const QFont& font = smallType());

    /// One line, cut short with an ellipsis if it is too long for the box.
    void write(const QRectF& box, Qt::Alignment alignment, std::string_view text, const QColor& colour,
               const QFont& font = smallType()) const;
    void line(QPointF from, QPointF to, const QColor& colour, double width = 1,
              Qt::PenStyle style = Qt::SolidLine) const;

    static double legendWidth(const std::vector<LegendEntry>& entries);
    /// From the box's top left, on as many lines as it takes. Returns their height.
    double legend(const QRectF& box, const std::vector<LegendEntry>& entries) const;

    /// Paints a number axis with its grid lines on the left, and leaves room below for another axis.
    Frame withValueAxis(const QRectF& box, Span xSpan, Span ySpan, bool hasXLabel) const;
    /// Labels that would touch their neighbour are left out.
    void bottomAxis(const Frame& frame, const std::vector<Tick>& ticks, const std::string& label, bool withGrid) const;
    /// Ticks for categories that lie between 0, 1, 2…, as many as have room.
    static std::vector<Tick> categoryTicks(const std::vector<std::string>& categories, double pixels,
                                           double pixelsEach = 0);

private:
    QPainter* painter_;
    const Theme* theme_;
};

}  // namespace capp
