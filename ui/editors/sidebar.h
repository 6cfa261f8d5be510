#pragma once

#include <QListWidget>
#include <QStackedWidget>

#include "ui/editors/form.h"

namespace capp {

class DiagramView;

/// The left side of the window: the scenarios, the system's diagram, and the form of what is picked in it.
class Sidebar : public QWidget {
    Q_OBJECT

public:
    Sidebar(Document& document, const Runner& runner, SeriesChooser choose);

    void showPage(const std::string& id);
    void renameCurrent();

private:
    QWidget* makeScenarioCard();
    void refresh();
    void refreshList();
    void setStudy(const SystemKind& study);

    Document* document_;
    const Runner* runner_;
    SeriesChooser choose_;
    const SystemKind* study_ = nullptr;
    std::string page_;
    QListWidget* list_;
    QToolButton* remove_;
    DiagramView* diagram_;
    QHBoxLayout* otherPages_;
    QStackedWidget* forms_;
    Worker previewer_;
};

}  // namespace capp
