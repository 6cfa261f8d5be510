#pragma once

#include <QMenu>
#include <functional>
#include <vector>

#include "core/results/result.h"
#include "ui/document/dialogs.h"
#include "ui/export/chart_export.h"

namespace capp {

struct ReportMatter;
struct ReportOptions;
struct Scene;

/// The window's export commands: they ask where and how large, and tell the user what went wrong.
class Exporter : public QObject {
    Q_OBJECT

public:
    explicit Exporter(Dialogs& dialogs) : dialogs_(&dialogs) {}

    /// Adds Copy, and an action for each format.
    void fillMenu(QMenu& menu, const std::function<Chart()>& chart);
    void exportAll(const std::vector<Chart>& charts);
    /// `format` is pdf, docx or xlsx.
    void exportReport(const ReportMatter& matter, const ReportOptions& options, const std::string& format);
    void exportSlides(const Result& result, std::span<const Scene> scenes, const ReportOptions& options);
    void exportScenario(const Scenario& scenario);

signals:
    void exported(const QString& message);

private:
    void copy(const Chart& chart);
    void exportOne(const Chart& chart, std::string format);
    void write(const std::optional<std::filesystem::path>& path, const std::function<void()>& action);

    Dialogs* dialogs_;
};

}  // namespace capp
