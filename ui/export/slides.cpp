#include "ui/export/slides.h"

#include "core/report/compose.h"
#include "core/report/subject.h"
#include "ui/export/logo.h"
#include "ui/export/pdf_file.h"
#include "ui/export/scene_painter.h"
#include "ui/export/text_block.h"

namespace capp {
namespace {

constexpr QSizeF slideSize(ScenePainter::width, 720);

void paintTitleSlide(const Canvas& canvas, const Report& cover, const std::string& verdict) {
    const Theme& theme = canvas.theme();
    QRectF line(90, 190, slideSize.width() - 180, 70);
    canvas.painter().fillRect(QRectF(0, 0, slideSize.width(), 14), theme.accent);
    if (const QImage logo = imageOfPng(cover.logoPng); !logo.isNull()) {
        canvas.painter().drawImage(QRectF(QPointF(line.left(), 70), logoSize(logo)), logo);
    }
    canvas.write(line, Qt::AlignLeft, cover.title, theme.text,
                 typeface(Canvas::widthOf(cover.title, typeface(54)) < line.width() ? 50 : 30, QFont::DemiBold));
    canvas.write(line.translated(0, 58), Qt::AlignLeft, cover.subtitle, theme.quiet, typeface(26));
    TextBlock(verdict, {typeface(26), line.width()}).paint(canvas, {line.left(), 360}, theme.text);
    line = {line.left(), 550, line.width(), 28};
    for (const auto& [label, text] : cover.facts) {
        canvas.write(line, Qt::AlignLeft, label, theme.quiet, typeface(17));
        canvas.write(line.adjusted(130, 0, 0, 0), Qt::AlignLeft, text, theme.text, typeface(17));
        line.translate(0, line.height());
    }
}

}  // namespace

void writeSlides(const Result& result, std::span<const Scene> scenes, const ReportOptions& options,
                 const std::filesystem::path& path) {
    const std::unique_ptr<Subject> subject = subjectOf(result);
    const Report cover = coverOf(*subject, options);
    PdfPlan plan{cover.title, cover.author, slideSize, scenes.size() + 1};
    for (const Scene& scene : scenes) {
        plan.bookmarks.push_back({scene.title, plan.bookmarks.size() + 1});
    }
    const auto paint = [&](const Canvas& canvas, size_t page) {
        if (page == 0) {
            paintTitleSlide(canvas, cover, subject->verdict().text);
            return;
        }
        constexpr double height = slideSize.height() - 20;
        const ScenePainter painter(scenes[page - 1]);
        painter.paintMoment(canvas, height, painter.paintStill(canvas, height),
                            static_cast<double>(painter.scene().keyStep) + 0.5, 0);
        const QRectF foot(40, height - 8, slideSize.width() - 80, 18);
        canvas.write(foot.adjusted(0, 0, -60, 0), Qt::AlignLeft, cover.footer(), canvas.theme().quiet, typeface(12));
        canvas.write(foot, Qt::AlignRight, std::to_string(page + 1), canvas.theme().quiet, typeface(12));
    };
    writePdf(plan, paint, path);
}

}  // namespace capp
