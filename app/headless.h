#pragma once

#include <QApplication>
#include <memory>

#include "app/command.h"
#include "ui/export/chart_export.h"

namespace capp {

/// Qt with fonts and painting, but without a display.
std::unique_ptr<QApplication> startHeadless();

/// The stored result if it is whole and of these inputs; otherwise it is simulated.
std::shared_ptr<const Result> resultOf(const ProjectEntry& entry, const StopFlag& interrupted);

}  // namespace capp
