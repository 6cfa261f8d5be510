#include "ui/export/exporter.h"

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QDialog>
#include <QDoubleSpinBox>
#include <QFile>
#include <QFormLayout>
#include <QSettings>

#include "core/project/result_folder.h"
#include "core/results/chart_data.h"
#include "ui/export/report.h"
#include "ui/export/slides.h"
#include "ui/theme/theme.h"
#include "ui/theme/widgets.h"

namespace capp {
namespace {

PictureSize rememberedSize() {
    const QSettings settings;
    const PictureSize usual;
    return {settings.value("picture/width", usual.widthCm).toDouble(),
            settings.value("picture/height", usual.heightCm).toDouble(),
            settings.value("picture/dpi", usual.dpi).toInt()};
}

QDoubleSpinBox* addNumber(QFormLayout& form, const char* name, const QString& unit, Span range, double value) {
    auto* box = new QDoubleSpinBox;
    box->setObjectName(name);
    box->setDecimals(unit == "cm" ? 1 : 0);
    box->setRange(range.low, range.high);
    box->setSuffix(" " + unit);
    box->setValue(value);
    form.addRow(name, box);
    return box;
}

/// Asks for the size, and for the format too if that is empty. False if the user cancels.
bool askSize(std::string& format) {
    QDialog dialog(QApplication::activeWindow());
    dialog.setObjectName("exportOptions");
    dialog.setWindowTitle("Export");
    auto* form = new QFormLayout(&dialog);
    auto* formats = new QComboBox;
    for (const std::string& each : exportFormats()) {
        formats->addItem(qs(each).toUpper());
    }
    formats->setCurrentText(qs(format).toUpper());
    form->addRow("Format", formats);
    const PictureSize size = rememberedSize();
    QDoubleSpinBox* width = addNumber(*form, "Width", "cm", {8, 120}, size.widthCm);
    QDoubleSpinBox* height = addNumber(*form, "Height", "cm", {5, 120}, size.heightCm);
    QDoubleSpinBox* dpi = addNumber(*form, "Resolution", "dpi", {50, 1200}, size.dpi);
    QPushButton* cancel = makeButton("Cancel", "cancel");
    QPushButton* accept = makeButton("Export…", "accept", "primary");
    accept->setDefault(true);
    form->addRow(makeRow({nullptr, cancel, accept}));
    QObject::connect(cancel, &QPushButton::clicked, &dialog, &QDialog::reject);
    QObject::connect(accept, &QPushButton::clicked, &dialog, &QDialog::accept);
    if (dialog.exec() != QDialog::Accepted) {
        return false;
    }
    QSettings settings;
    settings.setValue("picture/width", width->value());
    settings.setValue("picture/height", height->value());
    settings.setValue("picture/dpi", qRound(dpi->value()));
    format = formats->currentText().toLower().toStdString();
    return true;
}

}  // namespace

void Exporter::fillMenu(QMenu& menu, const std::function<Chart()>& chart) {
    menu.addAction("Copy picture", this, [this, chart] { copy(chart()); })->setObjectName("copy");
    for (const std::string& format : exportFormats()) {
        if (format == "png" || format == "csv") {
            menu.addSeparator();
        }
        const QString what = format == "csv" || format == "xlsx" ? "Export data as " : "Export as ";
        menu.addAction(what + qs(format).toUpper() + "…", this, [this, chart, format] { exportOne(chart(), format); })
            ->setObjectName(qs(format));
    }
}

void Exporter::copy(const Chart& chart) {
    if (dialogs_->attempt("Not copied",
                          [&] { QApplication::clipboard()->setImage(chartImage(chart, rememberedSize())); })) {
        emit exported("Copied " + qs(chart.title));
    }
}

void Exporter::write(const std::optional<std::filesystem::path>& path, const std::function<void()>& action) {
    if (path && dialogs_->attempt("Not exported", action)) {
        emit exported("Wrote " + nameOf(*path));
    }
}

void Exporter::exportOne(const Chart& chart, std::string format) {
    if (format == "csv" || format == "xlsx" || askSize(format)) {
        const auto path = dialogs_->targetFor("Export", qs(chart.id + "." + format), exportFormats());
        write(path, [&] { exportChart(chart, *path, rememberedSize()); });
    }
}

void Exporter::exportAll(const std::vector<Chart>& charts) {
    std::string format = "png";
    const auto folder = askSize(format) ? dialogs_->folder("Export all charts into") : std::nullopt;
    const auto isThere = [&](const std::string& name) { return QFile::exists(nameOf(*folder / name)); };
    if (folder && std::ranges::any_of(chartFileNames(charts, format), isThere) &&
        dialogs_->ask(nameOf(*folder) + " already has charts of these names.", "Replace them", "Keep them") !=
            Dialogs::Answer::Yes) {
        return;
    }
    write(folder, [&] { exportCharts(charts, *folder, format, rememberedSize()); });
}

void Exporter::exportReport(const ReportMatter& matter, const ReportOptions& options, const std::string& format) {
    const auto path =
        dialogs_->targetFor("Export report", asFileName(matter.result->scenario.name()) + "." + qs(format));
    write(path, [&] { writeReport(matter, options, *path); });
}

void Exporter::exportSlides(const Result& result, std::span<const Scene> scenes, const ReportOptions& options) {
    const auto path = dialogs_->targetFor("Export slides", asFileName(result.scenario.name()) + " slides.pdf");
    write(path, [&] { writeSlides(result, scenes, options, *path); });
}

void Exporter::exportScenario(const Scenario& scenario) {
    const auto path = dialogs_->targetFor("Export scenario", asFileName(scenario.name()) + ".toml");
    write(path, [&] { writeScenarioFile(scenario, *path, Keys::Set); });
}

}  // namespace capp
