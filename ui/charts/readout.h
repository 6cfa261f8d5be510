#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ui/charts/canvas.h"

namespace capp {

/// The values of a plot under the cursor.
struct Readout {
    std::string heading;
    std::vector<LegendEntry> lines{};
    std::optional<size_t> id{};  ///< of the point, where a trace gives its points one
};

/// Nothing if there is no value there. Only x counts for lines.
std::optional<Readout> readoutAt(const Plot& plot, const Frame& frame, QPointF point, const Theme& theme);

/// In a box beside the point, inside the bounds.
void paintReadout(const Canvas& canvas, const Readout& readout, QPointF point, const QRectF& bounds);

}  // namespace capp
