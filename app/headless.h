#pragma once

#include <QApplication>
#include <memory>

#include "app/command.h"
#include "core/project/output_folder.h"
#include "ui/export/chart_export.h"

namespace capp {

/// Qt with fonts and painting, but without a display.
std::unique_ptr<QApplication> startHeadless();

/// exportCharts(), into a folder that keeps account of them. Qt must be running.
void deliverCharts(std::span<const Chart> charts, OutputFolder& folder, const std::string& format,
                   const PictureSize& size = {});

/// The stored result if it is whole and of these inputs; otherwise it is simulated.
std::shared_ptr<const Result> resultOf(const ProjectEntry& entry, const StopFlag& interrupted);

}  // namespace capp
