#include "ui/export/report.h"

#include <QBuffer>
#include <QFontMetricsF>
#include <algorithm>

#include <fmt/format.h>

#include "core/common/files.h"
#include "core/scenario/value_text.h"
#include "core/systems/systems.h"
#include "ui/charts/chart_painter.h"
#include "ui/charts/diagram_painter.h"
#include "ui/charts/plot_painters.h"
#include "ui/export/chart_export.h"
#include "ui/theme/lettering.h"

namespace capp {
namespace {

constexpr QSizeF a4(793.7, 1122.5);
constexpr QRectF typeArea(64, 56, a4.width() - 128, a4.height() - 126);

/// Sets blocks one below the other, and starts a page when the next does not fit.
class Pages {
public:
    Pages(QPdfWriter& pdf, std::string footer)
        : pdf_(&pdf), painter_(&pdf), canvas_(painter_, Theme::light()), footer_(std::move(footer)) {
        paintFooter();
    }

    const Canvas& canvas() const { return canvas_; }

    QRectF take(double height, double gap = 0) {
        makeRoom(height);
        const QRectF box(typeArea.left(), y_, typeArea.width(), height);
        y_ += height + gap;
        return box;
    }

    /// `keepWith` is the height of what must follow it on the same page.
    void heading(std::string_view text, double keepWith) {
        makeRoom(42 + keepWith);
        const QRectF box = take(34, 8);
        canvas_.write(box, Qt::AlignLeft, text, canvas_.theme().accent, typeface(17, QFont::DemiBold));
        canvas_.line(box.bottomLeft(), box.bottomRight(), canvas_.theme().border);
    }

    void paragraph(const std::string& text, const QFont& font, const QColor& bullet = {}) {
        const double indent = bullet.isValid() ? 16 : 0;
        const Lettering words(text, font);
        const double height = QFontMetricsF(words.font)
                                  .boundingRect({0, 0, typeArea.width() - indent, 0}, Qt::TextWordWrap, words.text)
                                  .height();
        const QRectF box = take(height + 2, 6);
        painter_.setFont(words.font);
        painter_.setPen(canvas_.theme().text);
        painter_.drawText(box.adjusted(indent, 0, 0, 0), Qt::TextWordWrap | Qt::TextDontClip, words.text);
        if (bullet.isValid()) {
            painter_.setPen(Qt::NoPen);
            painter_.setBrush(bullet);
            painter_.drawEllipse(box.topLeft() + QPointF(4, 7.5), 3.5, 3.5);
        }
    }

    static double plotHeight(const Chart& chart) { return isTimePlot(chart.plot) ? 240 : 296; }

    void chart(Chart chart) {
        if (!chart.caption.empty()) {
            makeRoom(plotHeight(chart) + 70);
            paragraph(chart.caption, typeface(12));
        }
        const auto* table = std::get_if<DataTable>(&chart.plot);
        if (table == nullptr) {
            paintChart(canvas_, take(plotHeight(chart), 14), chart, Heading::WithSubtitle);
            return;
        }
        // A long table goes on over the page, under its headings again.
        const std::vector<std::vector<Cell>> rows = table->rows;
        auto& part = std::get<DataTable>(chart.plot).rows;
        for (auto next = rows.begin(); next != rows.end(); next += std::ssize(part)) {
            part.assign(next, rows.end());
            const double whole = chartHeight(chart, typeArea.width(), 0);
            makeRoom(std::min(whole, 200.0));
            const auto over =
                static_cast<size_t>(std::max(std::ceil((y_ + whole - typeArea.bottom()) / tableRowHeight), 0.0));
            part.resize(part.size() - std::min(over, part.size() - 1));
            if (part.size() > 1 && part.back().size() == 1) {
                part.pop_back();
            }
            paintChart(canvas_, take(std::min(chartHeight(chart, typeArea.width(), 0), typeArea.bottom() - y_), 14),
                       chart, Heading::WithSubtitle);
        }
    }

private:
    void makeRoom(double height) {
        if (y_ + height > typeArea.bottom() + 0.5 && y_ > typeArea.top()) {
            pdf_->newPage();
            ++page_;
            y_ = typeArea.top();
            paintFooter();
        }
    }

    void paintFooter() {
        const QRectF box(typeArea.left(), typeArea.bottom() + 22, typeArea.width(), 16);
        canvas_.write(box.adjusted(0, 0, -40, 0), Qt::AlignLeft, footer_, canvas_.theme().quiet, typeface(10));
        canvas_.write(box, Qt::AlignRight, std::to_string(page_), canvas_.theme().quiet, typeface(10));
    }

    QPdfWriter* pdf_;
    QPainter painter_;
    Canvas canvas_;
    std::string footer_;
    double y_ = typeArea.top();
    int page_ = 1;
};

void addHeadlines(Pages& pages, const std::vector<Headline>& headlines) {
    const Canvas& canvas = pages.canvas();
    const QRectF all = pages.take(72, 22);
    QRectF card(all.topLeft(), QSizeF((all.width() + 8) / static_cast<double>(headlines.size()) - 8, all.height()));
    for (const Headline& headline : headlines) {
        canvas.painter().setPen(Qt::NoPen);
        canvas.painter().setBrush(canvas.theme().window);
        canvas.painter().drawRoundedRect(card, 6, 6);
        const QRectF line(card.left() + 8, card.top() + 8, card.width() - 12, 15);
        canvas.write(line, Qt::AlignLeft, headline.label, canvas.theme().quiet);
        canvas.write(line.translated(0, 21), Qt::AlignLeft, amount(headline.value, headline.unit), canvas.theme().text,
                     typeface(17, QFont::DemiBold));
        canvas.write(line.translated(0, 42), Qt::AlignLeft, headline.note, canvas.theme().quiet, typeface(9));
        card.translate(card.width() + 8, 0);
    }
}

void addFrontPage(Pages& pages, const Result& result) {
    const SystemKind& study = systemOf(result.scenario);
    const Theme& theme = pages.canvas().theme();
    pages.paragraph(result.scenario.name(), typeface(26, QFont::DemiBold));
    const std::string period = describePeriod(result.periodOf({0, result.steps.size()}), result.axis.zone);
    pages.canvas().write(pages.take(18, 18), Qt::AlignLeft,
                         "Simulated for " + period + (result.isComplete() ? "" : ", where the run was stopped"),
                         theme.quiet, typeface(13));
    addHeadlines(pages, headlinesOf(result));
    paintDiagram(pages.canvas(), pages.take(200, 14).adjusted(70, 0, -70, 0),
                 study.diagram(result.scenario, nullptr, 0), {});
    pages.heading("Findings", 40);
    for (const Finding& finding : findingsOf(result)) {
        const std::string see =
            finding.steps ? fmt::format(" See {}.", describePeriod(result.periodOf(*finding.steps), result.axis.zone))
                          : "";
        pages.paragraph(finding.text + see, typeface(12),
                        finding.tone == Finding::Tone::Problem   ? theme.alarm
                        : finding.tone == Finding::Tone::Warning ? theme.of(Hue::Pv)
                                                                 : theme.accent);
    }
    pages.heading("Data sources", 40);
    for (const Source& source : result.provenance.sources) {
        pages.paragraph(source.input + ": " + source.origin, typeface(12), theme.faint);
    }
}

DataTable inputTable(const Scenario& scenario) {
    DataTable table{{"Input", "Value", "Key", ""}};
    for (const Page& page : systemOf(scenario).pages) {
        table.rows.push_back({{std::string(page.title)}});
        for (const Parameter* spec : parametersOn(scenario, page.id)) {
            if ((spec->kind != Kind::File || scenario.isSet(spec->key)) && !scenario.isReplaced(*spec)) {
                table.rows.push_back({{std::string(spec->label)},
                                      {describe(*spec, scenario.value(spec->key))},
                                      {std::string(spec->key)},
                                      {scenario.isSet(spec->key) ? "" : "default"}});
            }
        }
    }
    return table;
}

}  // namespace

void writeReport(const Result& result, const std::filesystem::path& path, std::span<const Chart> more) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    {
        QPdfWriter pdf(&buffer);
        preparePdf(pdf, a4, result.scenario.name());
        Pages pages(pdf, result.scenario.name() + " · CaPP Studio " CAPP_VERSION);
        addFrontPage(pages, result);
        std::string_view tab;
        for (const View& view : viewsOf(result.scenario)) {
            Chart chart = chartOf(view, result);
            chart.subtitle.clear();
            if (std::exchange(tab, view.tab) != view.tab) {
                pages.heading(tab, Pages::plotHeight(chart));
            }
            pages.chart(std::move(chart));
        }
        if (!more.empty()) {
            pages.heading("Comparisons and studies", Pages::plotHeight(more.front()));
            std::ranges::for_each(more, [&](const Chart& chart) { pages.chart(chart); });
        }
        pages.heading("Figures and inputs", 200);
        if (std::ranges::count(systemOf(result.scenario).views, "figures", &View::id) == 0) {
            Figures figures = figuresOf(result);
            std::erase_if(figures, [](const Figure& figure) { return std::isnan(figure.value); });
            pages.chart({"figures", "All figures", "", figureTable(figures)});
        }
        pages.chart({"inputs", "Inputs", "", inputTable(result.scenario)});
    }
    writeFile(path, buffer.data().toStdString());
}

}  // namespace capp
