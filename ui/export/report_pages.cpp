#include "ui/export/report_pages.h"

#include <algorithm>

#include <fmt/format.h>

#include "ui/export/logo.h"
#include "ui/export/typesetter.h"

namespace capp {
namespace {

constexpr double contentsTop = 660;

void paintCover(const Canvas& canvas, const Report& cover) {
    const Theme& theme = canvas.theme();
    canvas.painter().fillRect(QRectF(0, 0, a4Page.width(), 14), theme.accent);
    if (const QImage logo = imageOfPng(cover.logoPng); !logo.isNull()) {
        canvas.painter().setRenderHints(QPainter::SmoothPixmapTransform | QPainter::LosslessImageRendering);
        canvas.painter().drawImage(QRectF(QPointF(typeArea.left(), 72), logoSize(logo)), logo);
    }
    // The type shrinks until all has room above the contents.
    for (double scale = 1;; scale *= 0.85) {
        const TextBlock title(cover.title, {typeface(36 * scale, QFont::DemiBold), typeArea.width()});
        const TextBlock subtitle(cover.subtitle, {typeface(20 * scale), typeArea.width()});
        std::vector<TextBlock> facts;
        double height = title.height() + subtitle.height() + 56;
        for (const auto& fact : cover.facts) {
            height += facts.emplace_back(fact.second, TextBlock::Style{typeface(14 * scale), typeArea.width() - 110})
                          .height() +
                      8;
        }
        if (height > contentsTop - 270 && scale > 0.4) {
            continue;
        }
        QPointF at(typeArea.left(), 250);
        title.paint(canvas, at, theme.text);
        subtitle.paint(canvas, at += QPointF(0, title.height()), theme.quiet);
        at.ry() += subtitle.height() + 26;
        canvas.line(at, at + QPointF(72, 0), theme.accent, 3);
        at.ry() += 30;
        for (size_t i = 0; i < facts.size(); at.ry() += facts[i++].height() + 8) {
            TextBlock(cover.facts[i].first, {typeface(14 * scale), 110}).paint(canvas, at, theme.quiet);
            facts[i].paint(canvas, at + QPointF(110, 0), theme.text);
        }
        return;
    }
}

void paintContents(const Canvas& canvas, const std::vector<PdfBookmark>& sections) {
    const Theme& theme = canvas.theme();
    canvas.write({typeArea.left(), contentsTop, typeArea.width(), 28}, Qt::AlignLeft,
                 sections.empty() ? "" : "Contents", theme.accent, typeface(16, QFont::DemiBold));
    for (const PdfBookmark& section : sections) {
        const QFont type = typeface(std::min(13.0, 0.7 * section.link.height()));
        canvas.write(section.link.adjusted(0, 0, -40, 0), Qt::AlignLeft, section.title, theme.text, type);
        canvas.write(section.link, Qt::AlignRight, std::to_string(section.page + 1), theme.text, type);
        canvas.line(section.link.bottomLeft(), section.link.bottomRight(), theme.grid, 0.8);
    }
}

void paintFoot(const Canvas& canvas, const std::string& left, const std::string& right) {
    const QRectF box(typeArea.left(), typeArea.bottom() + 22, typeArea.width(), 16);
    canvas.write(box.adjusted(0, 0, -90, 0), Qt::AlignLeft, left, canvas.theme().quiet, typeface(10));
    canvas.write(box, Qt::AlignRight, right, canvas.theme().quiet, typeface(10));
}

}  // namespace

ReportPages::ReportPages(const Report& report) : plan_{report.title, report.author, a4Page} {
    Typesetter typesetter;
    QRectF entry(
        typeArea.left(), contentsTop + 34, typeArea.width(),
        std::min(28.0, (typeArea.bottom() - contentsTop - 34) / static_cast<double>(report.sections.size() + 1)));
    for (const Section& section : report.sections) {
        PdfBookmark& place = plan_.bookmarks.emplace_back(typesetter.add(section));
        ++place.page;
        place.link = entry;
        entry.translate(0, entry.height());
    }
    Report cover = report;
    cover.sections.clear();
    pages_.push_back({[cover, contents = plan_.bookmarks](const Canvas& canvas) {
        paintCover(canvas, cover);
        paintContents(canvas, contents);
        paintFoot(canvas, "Simulated with CaPP Studio " CAPP_VERSION, "");
    }});
    plan_.pages = typesetter.pages().size() + 1;
    for (const std::vector<Painting>& page : typesetter.pages()) {
        const std::string number = fmt::format("Page {} of {}", pages_.size() + 1, plan_.pages);
        pages_.emplace_back(page).emplace_back(
            [footer = report.footer(), number](const Canvas& canvas) { paintFoot(canvas, footer, number); });
    }
}

void ReportPages::paint(const Canvas& canvas, size_t page) const {
    canvas.painter().setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
    for (const Painting& painting : pages_.at(page)) {
        painting(canvas);
    }
}

}  // namespace capp
