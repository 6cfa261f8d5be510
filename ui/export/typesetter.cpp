#include "ui/export/typesetter.h"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/format.h>

#include "ui/charts/chart_painter.h"
#include "ui/charts/diagram_painter.h"
#include "ui/charts/plot_painters.h"

namespace capp {
namespace {

constexpr double tablePadding = 6;
constexpr double bulletIndent = 16;
constexpr double subheadingHeight = 32;
constexpr double diagramHeight = 190;
constexpr std::array pictureScales{1.0, 0.91, 0.82};
/// A table that is no taller stays on one page.
constexpr double tallestWholeTable = 340;

QColor toneColour(Finding::Tone tone) {
    const Theme& theme = Theme::light();
    return tone == Finding::Tone::Problem   ? theme.alarm
           : tone == Finding::Tone::Warning ? theme.of(Hue::Pv)
                                            : theme.accent;
}

TextBlock captionBlock(const Exhibit& exhibit) {
    return {exhibit.words(), {typeface(11), typeArea.width()}, fmt::format("{} {}. ", exhibit.noun(), exhibit.number)};
}

}  // namespace

PdfBookmark Typesetter::add(const Section& section) {
    // A section that would be split starts a page, unless that leaves most of this one empty.
    if (section.hasOwnPage ||
        (!fits(0.6 * typeArea.height()) && trial(section, pictureScales.back()).pages_.size() > pages_.size())) {
        y_ = typeArea.bottom();
    }
    // Pictures give way a little, where that saves a page. A diagram even goes, for a section that should have one
    // page.
    const size_t fewest = trial(section, pictureScales.back()).pages_.size();
    scale_ = *std::ranges::find_if(pictureScales,
                                   [&](double scale) { return trial(section, scale).pages_.size() <= fewest; });
    if (section.hasOwnPage && fewest > pages_.size() + 1 && trial(section, 0).pages_.size() == pages_.size() + 1) {
        scale_ = 0;
    }
    // One that would run over by a few lines starts on that page instead, if it then fits.
    if (const Typesetter over = trial(section, scale_);
        over.pages_.size() == pages_.size() + 1 && over.y_ < typeArea.top() + typeArea.height() / 4) {
        const double y = std::exchange(y_, typeArea.bottom());
        y_ = trial(section, scale_).pages_.size() == over.pages_.size() ? y_ : y;
    }
    PdfBookmark place = set(section);
    y_ = section.hasOwnPage ? typeArea.bottom() : y_ + 14;
    return place;
}

Typesetter Typesetter::trial(const Section& section, double scale) const {
    Typesetter copy;
    copy.pages_.resize(pages_.size());
    copy.y_ = y_;
    copy.scale_ = scale;
    copy.set(section);
    return copy;
}

PdfBookmark Typesetter::set(const Section& section) {
    double opening = leastHeight(section.blocks.front());
    if (section.blocks.size() > 1 && std::holds_alternative<Paragraph>(section.blocks.front())) {
        opening += 40 + leastHeight(section.blocks[1]);
    }
    makeRoom(44 + opening);
    const QRectF box = take(34, 8);
    put([box, title = section.title](const Canvas& canvas) {
        canvas.write(box, Qt::AlignLeft, title, canvas.theme().accent, typeface(19, QFont::DemiBold));
        canvas.line(box.bottomLeft(), box.bottomRight(), canvas.theme().border);
    });
    PdfBookmark place{section.title, pages_.size() - 1, box.top()};
    for (const Block& block : section.blocks) {
        makeRoom(leastHeight(block));
        std::visit([this](const auto& each) { this->set(each); }, block);
    }
    return place;
}

double Typesetter::leastHeight(const Block& block) const {
    if (const auto* paragraph = std::get_if<Paragraph>(&block)) {
        return 36 + (paragraph->style == Paragraph::Style::Subheading ? subheadingHeight : 0);
    }
    const auto* exhibit = std::get_if<Exhibit>(&block);
    if (exhibit == nullptr) {
        return scale_ * diagramHeight;
    }
    double height = scale_ * exhibit->height;
    if (const DataTable* table = exhibit->table()) {
        const Grid grid = gridOf(*table);
        height = grid.headings.height;
        std::ranges::for_each(grid.rows, [&](const Row& row) { height += row.height; });
        height = height > tallestWholeTable ? 140 : height;
    }
    return height + captionBlock(*exhibit).height() + 9;
}

void Typesetter::set(const Paragraph& paragraph) {
    const QColor colour = toneColour(paragraph.tone);
    if (paragraph.style == Paragraph::Style::Subheading) {
        put([box = take(subheadingHeight).adjusted(0, 9, 0, -1), words = paragraph.text](const Canvas& canvas) {
            canvas.write(box, Qt::AlignLeft, words, canvas.theme().text, typeface(14, QFont::DemiBold));
        });
    } else if (paragraph.style == Paragraph::Style::Callout) {
        const TextBlock text(paragraph.text, {typeface(13, QFont::Medium), typeArea.width() - 26});
        put([box = take(text.height() + 16, 8), text, colour](const Canvas& canvas) {
            canvas.painter().fillRect(box, mixed(Qt::white, colour, 0.08));
            canvas.painter().fillRect(QRectF(box.topLeft(), QSizeF(3, box.height())), colour);
            text.paint(canvas, box.topLeft() + QPointF(14, 8), canvas.theme().text);
        });
    } else {
        const double indent = paragraph.style == Paragraph::Style::Bullet ? bulletIndent : 0;
        if (indent > 0) {
            put([centre = QPointF(typeArea.left() + 4, y_ + 8.5), colour](const Canvas& canvas) {
                canvas.painter().setPen(Qt::NoPen);
                canvas.painter().setBrush(colour);
                canvas.painter().drawEllipse(centre, 3, 3);
            });
        }
        setLines({paragraph.text, {typeface(12), typeArea.width() - indent}}, indent, Theme::light().text);
        y_ += indent > 0 ? 4 : 6;
    }
}

void Typesetter::setLines(const TextBlock& text, double indent, const QColor& colour) {
    for (int line = 0; line < text.lines(); ++line) {
        const QPointF at = take(text.lineHeight()).topLeft() + QPointF(indent, 0);
        put([=](const Canvas& canvas) { text.paintLine(canvas, line, at, colour); });
    }
}

void Typesetter::set(const Diagram& diagram) {
    if (scale_ > 0) {
        put([box = take(scale_ * diagramHeight, 4), diagram](const Canvas& canvas) {
            paintDiagram(canvas, box, diagram, {});
        });
    }
}

void Typesetter::set(const Exhibit& exhibit) {
    y_ += 4;
    if (exhibit.table() == nullptr) {
        put([box = take(scale_ * exhibit.height, 4), chart = std::make_shared<Chart>(exhibit.chart)](
                const Canvas& canvas) { paintChart(canvas, box, *chart, Heading::WithSubtitle); });
    }
    setLines(captionBlock(exhibit), 0, Theme::light().quiet);
    if (const DataTable* table = exhibit.table()) {
        setTable(*table);
    }
    y_ += exhibit.table() != nullptr ? 8 : 12;
}

Typesetter::Grid Typesetter::gridOf(const DataTable& table) {
    Grid grid{columnWidths(table, typeArea.width())};
    // Numbers end where the words beside them begin, so a wide column of words makes room.
    constexpr double gap = 10;
    std::vector<double> textWidths = grid.widths;
    for (size_t j = 1; j < grid.widths.size(); ++j) {
        if (alignsRight(table, j - 1) && !alignsRight(table, j) && grid.widths[j] > 10 * gap) {
            grid.widths[j - 1] += gap;
            textWidths[j] = grid.widths[j] -= gap;
        }
    }
    const auto rowOf = [&](const std::vector<Cell>& cells, bool isHeading) {
        Row row{.cells = {}, .isGroup = cells.size() == 1 && grid.widths.size() > 1};
        for (size_t j = 0; j < std::min(cells.size(), grid.widths.size()); ++j) {
            const TextBlock::Style style{typeface(11, row.isGroup ? QFont::DemiBold
                                                      : isHeading ? QFont::Medium
                                                                  : QFont::Normal),
                                         (row.isGroup ? typeArea.width() : textWidths[j]) - 2 * tablePadding + 3,
                                         !row.isGroup && alignsRight(table, j) ? Qt::AlignRight : Qt::AlignLeft};
            row.height = std::max(row.height, row.cells.emplace_back(cells[j].text, style).height() + 4);
        }
        return row;
    };
    std::vector<Cell> headings;
    std::ranges::transform(table.headings, std::back_inserter(headings),
                           [](const std::string& text) { return Cell{text}; });
    grid.headings = rowOf(headings, true);
    std::ranges::transform(table.rows, std::back_inserter(grid.rows),
                           [&](const std::vector<Cell>& cells) { return rowOf(cells, false); });
    return grid;
}

void Typesetter::setTable(const DataTable& table) {
    constexpr size_t fewestRowsOverleaf = 4;
    const Grid grid = gridOf(table);
    y_ += 4;
    setRow(grid.headings, grid.widths, true);
    for (size_t i = 0; i < grid.rows.size(); ++i) {
        // A group's name stays with its first row, and the last rows with each other.
        const size_t kept = i + fewestRowsOverleaf == grid.rows.size() ? fewestRowsOverleaf
                            : grid.rows[i].isGroup                     ? 2
                                                                       : 1;
        double height = 0;
        for (size_t next = i; next < std::min(i + kept, grid.rows.size()); ++next) {
            height += grid.rows[next].height;
        }
        if (!fits(height - 4) || !fits(grid.rows[i].height)) {
            newPage();
            setRow(grid.headings, grid.widths, true);
        }
        setRow(grid.rows[i], grid.widths, false);
    }
}

void Typesetter::setRow(const Row& row, const std::vector<double>& widths, bool isHeading) {
    put([=, box = take(row.height)](const Canvas& canvas) {
        const Theme& theme = canvas.theme();
        if (isHeading) {
            canvas.painter().fillRect(box, theme.window);
        }
        double x = box.left() + tablePadding - 1.5;
        for (size_t j = 0; j < row.cells.size(); x += widths[j++]) {
            row.cells[j].paint(canvas, {x, box.top() + 2}, theme.text);
        }
        canvas.line(box.bottomLeft(), box.bottomRight(), isHeading ? theme.faint : theme.grid, 0.8);
    });
}

void Typesetter::makeRoom(double height) {
    if (!fits(height) && y_ > typeArea.top()) {
        newPage();
    }
}

void Typesetter::newPage() {
    pages_.emplace_back();
    y_ = typeArea.top();
}

QRectF Typesetter::take(double height, double gap) {
    makeRoom(height);
    const QRectF box(typeArea.left(), y_, typeArea.width(), height);
    y_ += height + gap;
    return box;
}

}  // namespace capp
