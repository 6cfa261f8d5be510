#pragma once

#include <QMainWindow>
#include <QSplitter>

#include "ui/boards/time_focus.h"
#include "ui/document/adviser.h"
#include "ui/document/project_file.h"
#include "ui/document/runner.h"
#include "ui/export/exporter.h"

namespace capp {

class ExperimentPanel;
class ResultPane;
class Sidebar;

class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    /// The dialogs must outlive the window.
    explicit MainWindow(Dialogs& dialogs);
    ~MainWindow() override;
    Q_DISABLE_COPY_MOVE(MainWindow)

    /// Opens a project, scenario or example. Without one, it offers what a crash left, or else opens an example.
    void start(const std::string& name = {});

    Document& document() { return document_; }
    Runner& runner() { return runner_; }
    TimeFocus& timeFocus() { return focus_; }
    ProjectFile& file() { return file_; }

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    // menus.cpp
    void addFileMenu();
    void addEditMenus();
    void addStudyMenu();
    void addViewMenus();
    void addRunButtons();

    void addStatusBar();
    void refreshTitle();
    /// With an empty key, the file's content suggests one.
    void chooseSeries(Document& document, const std::string& key, bool review, QWidget* parent);
    void importFile(const std::filesystem::path& path, Document& document, const std::string& key, QWidget* parent);
    void pasteSeries();
    void askForNewSite();
    void showAssumptions();
    /// Lists every input and command.
    void showFinder();
    /// At the form that has the focus, or else at the tab in view.
    void showManual();
    void showPlan(size_t step);
    void present();
    /// The comparison and the studies, where there are any.
    std::vector<Chart> moreCharts(Period period) const;
    /// Makes a field that is being typed in hand over its value, as a click elsewhere would.
    static void finishTyping();

    Dialogs* dialogs_;
    Document document_;
    Worker worker_;
    Runner runner_{document_, worker_};
    Adviser adviser_{document_, runner_};
    ProjectFile file_;
    TimeFocus focus_;
    Exporter exporter_;
    Sidebar* sidebar_;
    ExperimentPanel* experiments_;
    ResultPane* results_;
    QSplitter* splitter_;
};

}  // namespace capp
