#pragma once

#include <QWidget>
#include <vector>

#include "core/results/diagram.h"

namespace capp {

/// The system's diagram. A click on a component, or the arrow keys, picks its page.
class DiagramView : public QWidget {
    Q_OBJECT

public:
    DiagramView();

    void setDiagram(Diagram diagram, std::string selectedPage);
    /// Of the page's component, as last painted.
    QRectF areaOf(std::string_view page) const;

signals:
    void pagePicked(const std::string& page);
    /// By a right click on the picked component, or the menu key.
    void menuAsked(QPoint onScreen);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    const Diagram::Node* nodeAt(QPointF point) const;

    Diagram diagram_;
    std::string selected_;
    std::vector<QRectF> areas_;
};

}  // namespace capp
