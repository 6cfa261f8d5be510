#include <QFontMetricsF>
#include <algorithm>

#include "core/common/numerics.h"
#include "ui/charts/plot_painters.h"
#include "ui/theme/lettering.h"

namespace capp {
namespace {

constexpr double cellPadding = 6;

double headingHeight(const DataTable& table, const std::vector<double>& widths) {
    double height = 0;
    for (size_t j = 0; j < widths.size(); ++j) {
        const QRectF box(0, 0, widths[j] - 2 * cellPadding + 1, 1000);
        const Lettering words(table.headings[j], Canvas::smallType());
        height = std::max(height, QFontMetricsF(words.font).boundingRect(box, Qt::TextWordWrap, words.text).height());
    }
    return height + 6;
}

}  // namespace

std::vector<double> columnWidths(const DataTable& table, double width) {
    std::vector<double> widths(table.headings.size());
    for (size_t j = 0; j < widths.size(); ++j) {
        for (const QString& word : qs(table.headings[j]).split(' ')) {
            widths[j] = std::max(widths[j], Canvas::widthOf(word.toStdString()));
        }
        for (const std::vector<Cell>& row : table.rows) {
            widths[j] =
                row.size() > std::max<size_t>(j, 1) ? std::max(widths[j], Canvas::widthOf(row[j].text)) : widths[j];
        }
        widths[j] += 2 * cellPadding;
    }
    // Too little room is taken from the widest columns, so that numbers stay whole.
    const auto totalUnder = [&](double cap) {
        return std::accumulate(widths.begin(), widths.end(), 0.0,
                               [&](double total, double each) { return total + std::min(each, cap); });
    };
    const double cap = solveRising(totalUnder, width, 0, width, 30);
    const double factor = width / totalUnder(cap);
    std::ranges::for_each(widths, [&](double& each) { each = factor * std::min(each, cap); });
    return widths;
}

bool alignsRight(const DataTable& table, size_t column) {
    return table.headings[column] == "Change" || std::ranges::any_of(table.rows, [&](const std::vector<Cell>& row) {
               return column < row.size() && row[column].number;
           });
}

double tableHeight(const DataTable& table, double width) {
    return headingHeight(table, columnWidths(table, width)) + tableRowHeight * static_cast<double>(table.rows.size());
}

Frame paintPlot(const Canvas& canvas, const QRectF& box, const DataTable& table) {
    const Theme& theme = canvas.theme();
    const std::vector<double> widths = columnWidths(table, box.width());
    const double top = box.top() + headingHeight(table, widths);
    double x = box.left();
    for (size_t j = 0; j < widths.size(); x += widths[j++]) {
        const Qt::Alignment side = alignsRight(table, j) ? Qt::AlignRight : Qt::AlignLeft;
        const QRectF heading(x + cellPadding, box.top(), widths[j] - 2 * cellPadding + 1, top - box.top() - 3);
        const Lettering words(table.headings[j], Canvas::smallType());
        canvas.painter().setFont(words.font);
        canvas.painter().setPen(theme.quiet);
        canvas.painter().drawText(heading, static_cast<int>(side | Qt::AlignBottom) | Qt::TextWordWrap, words.text);
        QRectF cell(heading.left(), top, heading.width(), tableRowHeight);
        for (const std::vector<Cell>& row : table.rows) {
            if (row.size() == 1 && widths.size() > 1 && j == 0) {
                canvas.write({cell.topLeft(), QSizeF(box.width(), tableRowHeight)}, Qt::AlignLeft, row[0].text,
                             theme.text, typeface(11, QFont::DemiBold));
            } else if (j < row.size()) {
                canvas.write(cell, side, row[j].text, theme.text);
            }
            cell.translate(0, tableRowHeight);
        }
    }
    for (size_t i = 0; i <= table.rows.size(); ++i) {
        const double y = top + tableRowHeight * static_cast<double>(i);
        canvas.line({box.left(), y}, {box.right(), y}, i == 0 ? theme.faint : theme.grid, 0.8);
    }
    return {box};
}

}  // namespace capp
