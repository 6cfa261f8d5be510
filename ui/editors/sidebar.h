#pragma once

#include <QListWidget>
#include <QMenu>
#include <QScrollArea>
#include <QStackedWidget>

#include "core/systems/make_up.h"
#include "ui/editors/form.h"

namespace capp {

class DiagramView;
class Form;

/// The left side of the window: the scenarios, the system's diagram, and the form of what is picked in it.
class Sidebar : public QWidget {
    Q_OBJECT

public:
    Sidebar(Document& document, const Runner& runner, SeriesChooser choose);

    void showPage(const std::string& id);
    const std::string& page() const { return page_; }
    /// Goes to the key's form, and gives its field the focus.
    void showInput(const Parameter& spec);
    void renameCurrent();
    /// With a command for each device that the scenario could gain.
    void fillAddMenu(QMenu& menu);

private:
    QWidget* makeScenarioCard();
    void refresh();
    void refreshList();
    QWidget* makeSystemCard();
    void setStudy(const SystemKind& study);
    void refreshPageButtons(const std::vector<Page>& pages, const Diagram& diagram);
    void add(const Addition& addition);
    void showDeviceMenu(QPoint onScreen);
    Form* currentForm() const;

    Document* document_;
    const Runner* runner_;
    SeriesChooser choose_;
    const SystemKind* study_ = nullptr;
    std::string page_;
    QListWidget* list_;
    QToolButton* remove_;
    QToolButton* add_;
    DiagramView* diagram_;
    QScrollArea* diagramArea_ = nullptr;
    std::vector<std::string_view> buttonPages_;
    QHBoxLayout* otherPages_;
    QStackedWidget* forms_;
    Worker previewer_;
};

}  // namespace capp
