#pragma once

#include <vector>

#include "core/results/diagram.h"
#include "ui/charts/canvas.h"

namespace capp {

struct DiagramStyle {
    std::string selectedPage{};
    double fullKw = 0;  ///< the flow that is drawn widest; 0 for a still picture
    double phase = 0;   ///< in seconds: it moves the flows along
};

/// Paints the system at whatever size the box has. Returns the area of each node.
std::vector<QRectF> paintDiagram(const Canvas& canvas, const QRectF& box, const Diagram& diagram,
                                 const DiagramStyle& style);

/// A file of resources/icons, in one colour.
void paintIcon(QPainter& painter, const QRectF& box, const std::string& name, const QColor& colour);

}  // namespace capp
