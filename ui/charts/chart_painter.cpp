#include "ui/charts/chart_painter.h"

#include "ui/charts/averaging.h"
#include "ui/charts/plot_painters.h"

namespace capp {
namespace {

constexpr double titleHeight = 20;

}  // namespace

std::string fullTitle(const Chart& chart) {
    const std::string unit = std::visit(
        []<typename Kind>(const Kind& plot) {
            if constexpr (std::is_same_v<Kind, Sankey> || std::is_same_v<Kind, DataTable>) {
                return std::string();
            } else {
                return plot.unit;
            }
        },
        chart.plot);
    return unit.empty() || chart.title.find(" " + unit + " ") != std::string::npos ? chart.title
                                                                                   : chart.title + " (" + unit + ")";
}

double chartHeight(const Chart& chart, double width, double wanted) {
    const auto* table = std::get_if<DataTable>(&chart.plot);
    return table == nullptr
               ? wanted
               : titleHeight + (chart.subtitle.empty() ? 0 : Canvas::lineHeight) + tableHeight(*table, width) + 4;
}

Frame paintChart(const Canvas& canvas, const QRectF& box, const Chart& whole, Heading heading) {
    const std::optional<Chart> means = isTimePlot(whole.plot) ? std::optional(averaged(whole)) : std::nullopt;
    const Chart& chart = means ? *means : whole;
    const Theme& theme = canvas.theme();
    const auto legend = std::visit(
        [&](const auto& plot) {
            if constexpr (requires { legendOf(plot, theme); }) {
                return legendOf(plot, theme);
            } else {
                return std::vector<LegendEntry>();
            }
        },
        chart.plot);
    canvas.painter().save();
    canvas.painter().setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
    const QFont titleType = typeface(13, QFont::DemiBold);
    // On screen a chart has a button in its top right corner.
    const QRectF titleBox(box.topLeft(), QSizeF(box.width() - (heading == Heading::Title ? 26 : 0), titleHeight));
    canvas.write(titleBox, Qt::AlignLeft, fullTitle(chart), theme.text, titleType);
    QRectF rest = box.adjusted(0, titleHeight, 0, 0);
    if (heading == Heading::WithSubtitle && !chart.subtitle.empty()) {
        canvas.write({rest.topLeft(), QSizeF(rest.width(), Canvas::lineHeight)}, Qt::AlignLeft, chart.subtitle,
                     theme.quiet);
        rest.setTop(rest.top() + Canvas::lineHeight + 2);
    }
    const double legendWidth = Canvas::legendWidth(legend);
    if (heading == Heading::Title &&
        Canvas::widthOf(fullTitle(chart), titleType) + legendWidth + 16 < titleBox.width()) {
        canvas.legend(titleBox.adjusted(titleBox.width() - legendWidth, 2, 0, 0), legend);
    } else {
        rest.setTop(rest.top() + canvas.legend(rest, legend));
    }
    const Frame frame = std::visit([&](const auto& plot) { return paintPlot(canvas, rest, plot); }, chart.plot);
    canvas.painter().restore();
    return frame;
}

}  // namespace capp
