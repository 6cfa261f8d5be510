#include "ui/charts/diagram_painter.h"

#include <QFile>
#include <QPainterPath>
#include <QSvgRenderer>
#include <algorithm>
#include <cmath>
#include <map>

namespace capp {
namespace {

class DiagramPainter {
public:
    DiagramPainter(const Canvas& canvas, const QRectF& box, const Diagram& diagram, const DiagramStyle& style)
        : canvas_(&canvas), diagram_(&diagram), style_(&style), lineY_(box.center().y()) {
        const auto upper = static_cast<double>(std::ranges::count(diagram.nodes, true, &Diagram::Node::upperRow));
        const double lower = static_cast<double>(diagram.nodes.size()) - upper;
        cellWidth_ = box.width() / std::max({upper, lower, 1.0});
        const auto scaleTo = [&](double height) {
            unit_ = std::min(box.height() / height, cellWidth_ / 72);
            type_ = std::max(std::min(11 * unit_, 13 + 3.5 * unit_), std::min(9.0, box.height() / 16));
        };
        scaleTo(160);
        const bool wraps = std::ranges::any_of(
            diagram.nodes, [&](const Diagram::Node& node) { return linesOf(node.label).size() > 1; });
        if (wraps) {
            scaleTo(184);
        }
        const double side = 38 * unit_;
        const double reach = std::min(box.height() / 2 - (wraps ? 3.8 : 2.6) * type_ - side / 2, 60 * unit_);
        std::array<double, 2> placed{};
        for (const Diagram::Node& node : diagram.nodes) {
            const double x = box.center().x() +
                             cellWidth_ * (placed[node.upperRow ? 1 : 0]++ + 0.5 - (node.upperRow ? upper : lower) / 2);
            tiles_.emplace_back(x - side / 2, lineY_ + (node.upperRow ? -reach : reach) - side / 2, side, side);
        }
    }

    std::vector<QRectF> paint() const {
        paintElectricity();
        for (const Diagram::Pipe& pipe : diagram_->pipes) {
            flow(tiles_[pipe.from].center(), tiles_[pipe.to].center(), pipe.kw, pipe.hue,
                 diagram_->nodes[pipe.from].present && diagram_->nodes[pipe.to].present);
        }
        std::vector<QRectF> areas;
        for (size_t i = 0; i < tiles_.size(); ++i) {
            areas.push_back(paintNode(diagram_->nodes[i], tiles_[i]));
        }
        return areas;
    }

private:
    /// On two lines, if one is too narrow and it has a space to break at.
    std::vector<std::string> linesOf(const std::string& label) const {
        const size_t after = label.find(' ', label.size() / 3);
        const size_t space = after != std::string::npos ? after : label.rfind(' ');
        if (space == std::string::npos || Canvas::widthOf(label, typeface(type_, QFont::DemiBold)) <= cellWidth_ - 2) {
            return {label};
        }
        return {label.substr(0, space), label.substr(space + 1)};
    }

    void flow(QPointF from, QPointF to, double kw, Hue hue, bool present) const {
        const Theme& theme = canvas_->theme();
        const bool isStill = style_->fullKw == 0;
        canvas_->line(from, to, present && isStill ? mixed(theme.surface, theme.of(hue), 0.7) : theme.border,
                      isStill ? 2 : unit_, present ? Qt::SolidLine : Qt::DotLine);
        if (isStill || std::abs(kw) < 0.004 * style_->fullKw) {
            return;
        }
        const QLineF path = kw > 0 ? QLineF(from, to) : QLineF(to, from);
        const double radius = unit_ * (0.6 + 2 * std::sqrt(std::min(std::abs(kw) / style_->fullKw, 1.0)));
        const double spacing = 8 * unit_;
        canvas_->line(from, to, withAlpha(theme.of(hue), 0.22), 2.6 * radius);
        canvas_->painter().setPen(Qt::NoPen);
        canvas_->painter().setBrush(theme.of(hue));
        const double first = std::fmod(style_->phase * 2.5, 1.0) * spacing;
        for (int i = 0; first + i * spacing < path.length(); ++i) {
            // An arrowhead shows the direction in a still picture too.
            const QPointF at = path.pointAt((first + i * spacing) / path.length());
            const QPointF ahead = (path.p2() - path.p1()) * ((radius + 0.6 * unit_) / path.length());
            const QPointF aside(ahead.y(), -ahead.x());
            canvas_->painter().drawPolygon(
                QPolygonF({at + ahead, at - ahead + aside, at - ahead / 2, at - ahead - aside}));
        }
    }

    /// Each stretch of the line carries what the nodes to its left put in.
    void paintElectricity() const {
        std::map<double, double> taps;
        for (size_t i = 0; i < tiles_.size(); ++i) {
            if (const Diagram::Node& node = diagram_->nodes[i]; node.intoLineKw) {
                taps[tiles_[i].center().x()] += *node.intoLineKw;
                flow(tiles_[i].center(), {tiles_[i].center().x(), lineY_}, *node.intoLineKw,
                     style_->fullKw == 0 ? Hue::Muted : node.hue, node.present);
            }
        }
        double carried = 0;
        for (auto tap = taps.begin(); tap != taps.end() && std::next(tap) != taps.end(); ++tap) {
            carried += tap->second;
            flow({tap->first, lineY_}, {std::next(tap)->first, lineY_}, carried, Hue::Muted, true);
        }
    }

    QRectF paintNode(const Diagram::Node& node, const QRectF& tile) const {
        const Theme& theme = canvas_->theme();
        QPainter& painter = canvas_->painter();
        const QColor colour = node.present ? theme.of(node.hue) : theme.faint;
        const bool selected = node.page == style_->selectedPage;
        QPainterPath shape;
        shape.addRoundedRect(tile, 9 * unit_, 9 * unit_);
        painter.fillPath(shape, mixed(theme.surface, colour, node.present ? 0.13 : 0.05));
        if (node.fill && node.present) {
            QPainterPath level;
            level.addRect(tile.adjusted(-1, tile.height() * (1 - *node.fill), 1, 1));
            painter.fillPath(shape.intersected(level), withAlpha(colour, 0.36));
        }
        painter.strokePath(shape, QPen(selected ? colour : mixed(theme.surface, colour, 0.4),
                                       selected ? 2.2 : std::max(unit_ / 2, 1.0)));
        paintIcon(painter, tile.adjusted(6 * unit_, 6 * unit_, -6 * unit_, -6 * unit_), node.icon, colour);

        const double lineHeight = 1.2 * type_;
        const std::vector<std::string> lines = linesOf(node.label);
        const double height = lineHeight * static_cast<double>(lines.size() + 1);
        const QRectF words(tile.center().x() - cellWidth_ / 2,
                           node.upperRow ? tile.top() - height - 0.2 * type_ : tile.bottom() + 0.2 * type_, cellWidth_,
                           height);
        const bool hasReading = !node.reading.empty() && node.present;
        QRectF label(words.topLeft(), QSizeF(cellWidth_, lineHeight));
        for (const std::string& line : lines) {
            canvas_->write(label, Qt::AlignHCenter, line, hasReading ? theme.quiet : theme.text,
                           typeface(type_, selected ? QFont::DemiBold : QFont::Normal));
            label.translate(0, lineHeight);
        }
        canvas_->write(label, Qt::AlignHCenter, hasReading ? node.reading : node.size,
                       hasReading ? theme.text : theme.quiet,
                       typeface(type_, hasReading ? QFont::DemiBold : QFont::Normal));
        return tile.united(words);
    }

    const Canvas* canvas_;
    const Diagram* diagram_;
    const DiagramStyle* style_;
    double lineY_;
    double cellWidth_;
    double unit_ = 1;
    double type_ = 1;
    std::vector<QRectF> tiles_;
};

}  // namespace

std::vector<QRectF> paintDiagram(const Canvas& canvas, const QRectF& box, const Diagram& diagram,
                                 const DiagramStyle& style) {
    canvas.painter().setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
    return DiagramPainter(canvas, box, diagram, style).paint();
}

void paintIcon(QPainter& painter, const QRectF& box, const std::string& name, const QColor& colour) {
    QFile file(":/icons/" + qs(name) + ".svg");
    if (file.open(QIODevice::ReadOnly)) {
        QSvgRenderer(file.readAll().replace("currentColor", colour.name().toLatin1())).render(&painter, box);
    }
}

}  // namespace capp
