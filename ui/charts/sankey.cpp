#include <QPainterPath>
#include <algorithm>
#include <map>

#include "core/results/figures.h"
#include "ui/charts/plot_painters.h"

namespace capp {
namespace {

constexpr double nodeWidth = 9;
/// What a node takes up at the least, so that its label stands clear of the next.
constexpr double leastSlot = 15;
constexpr double nodeGap = 4;

class SankeyLayout {
public:
    SankeyLayout(const Sankey& sankey, const QRectF& box) : sankey_(&sankey), box_(box), nodes_(sankey.nodes.size()) {
        for (const Sankey::Link& link : sankey.links) {
            nodes_[link.from].out += link.value;
            nodes_[link.to].in += link.value;
        }
        for (size_t i = 0; i < nodes_.size(); ++i) {
            if (nodes_[i].value() > 0) {
                columns_[sankey.nodes[i].column].push_back(i);
            }
        }
        left_ = box_.left() + widestLabel(columns_.begin()->second);
        pitch_ = (box_.right() - widestLabel(columns_.rbegin()->second) - nodeWidth - left_) /
                 std::max(static_cast<double>(columns_.size()) - 1, 1.0);
        findScale();
        place();
    }

    void paint(const Canvas& canvas) {
        for (const Sankey::Link& link : sankey_->links) {
            paintLink(canvas, link);
        }
        for (const auto& [column, members] : columns_) {
            for (const size_t i : members) {
                paintNode(canvas, i, column == columns_.begin()->first || nodes_[i].in == 0);
            }
        }
    }

private:
    struct Placed {
        double in = 0;
        double out = 0;
        QRectF bar;

        double value() const { return std::max(in, out); }
    };

    /// Whether its label, on one line, would reach the next column.
    bool isCramped(size_t node) const {
        const size_t column = sankey_->nodes[node].column;
        return column != columns_.begin()->first && column != columns_.rbegin()->first &&
               labelWidth(node) + nodeWidth + 4 > pitch_;
    }

    double slot(size_t node) const {
        return std::max(nodes_[node].value() * pixelsPerUnit_, (isCramped(node) ? 2 : 1) * leastSlot) + nodeGap;
    }

    double heightOf(const std::vector<size_t>& members) const {
        return std::accumulate(members.begin(), members.end(), -nodeGap,
                               [&](double total, size_t i) { return total + slot(i); });
    }

    void findScale() {
        pixelsPerUnit_ = box_.height() / std::ranges::max(nodes_, {}, &Placed::value).value();
        for (int i = 0; i < 200 && std::ranges::any_of(
                                       columns_, [&](auto& each) { return heightOf(each.second) > box_.height(); });
             ++i) {
            pixelsPerUnit_ *= 0.98;
        }
    }

    std::string amountOf(size_t node) const {
        const std::string& note = sankey_->nodes[node].note;
        return note.empty() ? amount(nodes_[node].value(), sankey_->unit) : note;
    }

    double labelWidth(size_t node) const {
        return Canvas::widthOf(sankey_->nodes[node].name + "  " + amountOf(node)) + 6;
    }

    double widestLabel(const std::vector<size_t>& members) const {
        return labelWidth(std::ranges::max(members, {}, [&](size_t i) { return labelWidth(i); }));
    }

    /// Where the middle of a column would best lie: level with the lowest of the nodes that feed it.
    double wantedBottom(const std::vector<size_t>& members) const {
        double bottom = 0;
        for (const Sankey::Link& link : sankey_->links) {
            bottom =
                std::ranges::count(members, link.to) > 0 ? std::max(bottom, nodes_[link.from].bar.bottom()) : bottom;
        }
        return bottom;
    }

    /// Flows that skip a column pass above it.
    double belowPassing(size_t column) const {
        double bottom = box_.top();
        for (const Sankey::Link& link : sankey_->links) {
            if (sankey_->nodes[link.from].column < column && column < sankey_->nodes[link.to].column) {
                bottom = std::max(bottom, nodes_[link.from].bar.bottom() + nodeGap);
            }
        }
        return bottom;
    }

    void place() {
        double index = 0;
        for (const auto& [column, members] : columns_) {
            const double x = left_ + pitch_ * index++;
            const double height = heightOf(members);
            const double bottom = index <= 2 ? box_.center().y() + height / 2 : wantedBottom(members);
            double y =
                std::max(std::min(std::max(bottom, belowPassing(column) + height), box_.bottom()) - height, box_.top());
            for (const size_t i : members) {
                const double barHeight = nodes_[i].value() * pixelsPerUnit_;
                nodes_[i].bar = {x, y + (slot(i) - nodeGap - barHeight) / 2, nodeWidth, barHeight};
                y += slot(i);
            }
        }
    }

    /// Links leave and enter a node in the order of their other ends, so that they do not cross there.
    double offsetAt(const Sankey::Link& link, size_t Sankey::Link::*here, size_t Sankey::Link::*there) const {
        double before = 0;
        for (const Sankey::Link& other : sankey_->links) {
            const bool isAbove =
                std::pair(nodes_[other.*there].bar.top(), &other) < std::pair(nodes_[link.*there].bar.top(), &link);
            before += other.*here == link.*here && isAbove ? other.value : 0;
        }
        return nodes_[link.*here].bar.top() + before * pixelsPerUnit_;
    }

    void paintLink(const Canvas& canvas, const Sankey::Link& link) const {
        const QPointF from(nodes_[link.from].bar.right(), offsetAt(link, &Sankey::Link::from, &Sankey::Link::to));
        const QPointF to(nodes_[link.to].bar.left(), offsetAt(link, &Sankey::Link::to, &Sankey::Link::from));
        const QPointF down(0, std::max(link.value * pixelsPerUnit_, 0.7));
        const QPointF bend((to.x() - from.x()) / 2, 0);
        QPainterPath path(from);
        path.cubicTo(from + bend, to - bend, to);
        path.lineTo(to + down);
        path.cubicTo(to + down - bend, from + down + bend, from + down);
        canvas.painter().fillPath(path, withAlpha(canvas.theme().of(link.hue), 0.36));
    }

    void paintNode(const Canvas& canvas, size_t i, bool labelOnLeft) const {
        QRectF bar = nodes_[i].bar;
        bar.setHeight(std::max(bar.height(), 1.0));
        canvas.painter().fillRect(bar, canvas.theme().of(sankey_->nodes[i].hue));
        const std::string& name = sankey_->nodes[i].name;
        const bool twoLines = bar.height() > 28 || isCramped(i);
        const double width = labelWidth(i) - 6;
        const QRectF box(labelOnLeft ? bar.left() - 5 - width : bar.right() + 5, bar.center().y() - 7, width, 14);
        const Qt::Alignment near = labelOnLeft ? Qt::AlignRight : Qt::AlignLeft;
        canvas.write(box.translated(0, twoLines ? -7 : 0), twoLines ? near : Qt::AlignLeft, name, canvas.theme().text);
        canvas.write(box.translated(0, twoLines ? 7 : 0), twoLines ? near : Qt::AlignRight, amountOf(i),
                     mixed(canvas.theme().quiet, canvas.theme().text, 0.5));
    }

    const Sankey* sankey_;
    QRectF box_;
    std::vector<Placed> nodes_;
    std::map<size_t, std::vector<size_t>> columns_;
    double left_ = 0;
    double pitch_ = 0;
    double pixelsPerUnit_ = 1;
};

}  // namespace

Frame paintPlot(const Canvas& canvas, const QRectF& box, const Sankey& sankey) {
    if (sankey.links.empty()) {
        canvas.write(box, Qt::AlignHCenter, "Nothing flows.", canvas.theme().quiet);
    } else {
        SankeyLayout(sankey, box.adjusted(0, 4, 0, -4)).paint(canvas);
    }
    return {box};
}

}  // namespace capp
