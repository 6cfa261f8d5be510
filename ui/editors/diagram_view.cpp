#include "ui/editors/diagram_view.h"

#include <QContextMenuEvent>
#include <QKeyEvent>
#include <QMouseEvent>
#include <algorithm>

#include "ui/charts/diagram_painter.h"

namespace capp {

DiagramView::DiagramView() {
    setObjectName("diagram");
    setAccessibleName("System diagram");
    setFixedHeight(164);
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
}

void DiagramView::setDiagram(Diagram diagram, std::string selectedPage) {
    diagram_ = std::move(diagram);
    selected_ = std::move(selectedPage);
    areas_.resize(diagram_.nodes.size());
    constexpr int leastCellWidth = 54;
    const auto upper = std::ranges::count(diagram_.nodes, true, &Diagram::Node::upperRow);
    setMinimumWidth(leastCellWidth * static_cast<int>(std::max(upper, std::ssize(diagram_.nodes) - upper)));
    update();
}

QRectF DiagramView::areaOf(std::string_view page) const {
    const auto found = std::ranges::find(diagram_.nodes, page, &Diagram::Node::page);
    return found == diagram_.nodes.end() ? QRectF() : areas_[static_cast<size_t>(found - diagram_.nodes.begin())];
}

const Diagram::Node* DiagramView::nodeAt(QPointF point) const {
    const auto found = std::ranges::find_if(areas_, [&](const QRectF& area) { return area.contains(point); });
    return found == areas_.end() ? nullptr : &diagram_.nodes[static_cast<size_t>(found - areas_.begin())];
}

void DiagramView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    areas_ = paintDiagram({painter, Theme::current()}, rect(), diagram_, {selected_});
    if (hasFocus() && window()->testAttribute(Qt::WA_KeyboardFocusChange)) {
        painter.setPen(QPen(Theme::current().accent, 2));
        painter.setBrush(Qt::NoBrush);
        painter.drawRoundedRect(QRectF(rect()).adjusted(1, 1, -1, -1), 6, 6);
    }
}

void DiagramView::mouseMoveEvent(QMouseEvent* event) {
    setCursor(nodeAt(event->position()) != nullptr ? Qt::PointingHandCursor : Qt::ArrowCursor);
}

void DiagramView::mousePressEvent(QMouseEvent* event) {
    if (const Diagram::Node* node = nodeAt(event->position())) {
        emit pagePicked(std::string(node->page));
    }
}

void DiagramView::contextMenuEvent(QContextMenuEvent* event) {
    emit menuAsked(event->globalPos());
}

void DiagramView::keyPressEvent(QKeyEvent* event) {
    if (event->key() != Qt::Key_Left && event->key() != Qt::Key_Right) {
        QWidget::keyPressEvent(event);
        return;
    }
    std::vector<std::string> pages;
    for (const Diagram::Node& node : diagram_.nodes) {
        if (std::ranges::count(pages, node.page) == 0) {
            pages.push_back(node.page);
        }
    }
    const auto at = static_cast<size_t>(std::ranges::find(pages, selected_) - pages.begin());
    emit pagePicked(pages[(at + (event->key() == Qt::Key_Left ? pages.size() - 1 : 1)) % pages.size()]);
}

}  // namespace capp
