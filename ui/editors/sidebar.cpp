#include "ui/editors/sidebar.h"

#include <QScrollBar>
#include <algorithm>

#include "core/common/text.h"
#include "core/systems/systems.h"
#include "ui/editors/diagram_view.h"
#include "ui/theme/theme.h"
#include "ui/theme/widgets.h"

namespace capp {

Sidebar::Sidebar(Document& document, const Runner& runner, SeriesChooser choose)
    : document_(&document),
      runner_(&runner),
      choose_(std::move(choose)),
      list_(new QListWidget),
      remove_(makeLink("−", "removeScenario", "Delete this scenario")),
      add_(makeLink("+ Add", "addDevice", "Add a device")),
      diagram_(new DiagramView),
      otherPages_(makeRow({}, 4)),
      forms_(new QStackedWidget) {
    QFrame* form = makeCard();
    form->setLayout(makeColumn({forms_}));
    QVBoxLayout* column = makeColumn({makeScenarioCard(), makeSystemCard(), form}, 5);
    column->setStretchFactor(form, 1);
    setLayout(column);
    setMinimumWidth(340);
    connect(diagram_, &DiagramView::pagePicked, this, &Sidebar::showPage);
    connect(&document, &Document::wasReset, this, [this] { page_.clear(); });
    // The runner follows every change of the scenarios, and knows of faults that they do not show.
    connect(&runner, &Runner::stateChanged, this, &Sidebar::refresh);
}

QWidget* Sidebar::makeSystemCard() {
    auto* menu = new QMenu(add_);
    menu->setObjectName("additions");
    connect(menu, &QMenu::aboutToShow, this, [this, menu] { fillAddMenu(*menu); });
    add_->setMenu(menu);
    add_->setPopupMode(QToolButton::InstantPopup);
    connect(diagram_, &DiagramView::menuAsked, this, &Sidebar::showDeviceMenu);
    // Only a site with very many devices needs it to scroll.
    diagramArea_ = scrolling(diagram_);
    diagramArea_->setHorizontalScrollBarPolicy(Qt::ScrollBarAsNeeded);
    diagramArea_->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    QFrame* card = makeCard();
    card->setLayout(makeColumn({holding(makeRow({makeLabel(" Click a part to edit it", "quiet"), nullptr, add_}, 0)),
                                diagramArea_, holding(otherPages_)},
                               0));
    card->layout()->setContentsMargins(5, 2, 5, 5);
    return card;
}

void Sidebar::fillAddMenu(QMenu& menu) {
    menu.clear();
    bool hasNamed = false;
    for (const Addition& addition : additionsTo(document_->scenario())) {
        if (addition.needsName && !std::exchange(hasNamed, true)) {
            menu.addSeparator();
        }
        menu.addAction(qs(addition.title), this, [this, addition] { add(addition); })
            ->setObjectName((addition.needsName ? "add another " : "add ") + qs(addition.id));
    }
}

void Sidebar::add(const Addition& addition) {
    if (!addition.needsName) {
        document_->replace(withDevice(document_->scenario(), addition.id), "Add " + qs(uncapitalised(addition.title)));
        showPage(addition.id);
        return;
    }
    const std::string stem = addition.id + (addition.id == "pv"     ? ".array "
                                            : addition.id == "wind" ? ".turbines "
                                            : addition.id == "load" ? ".consumer "
                                                                    : ".unit ");
    int number = 2;
    while (isRemovable(document_->scenario(), stem + std::to_string(number))) {
        ++number;
    }
    const std::string table = stem + std::to_string(number);
    document_->replace(withNamedDevice(document_->scenario(), table), "Add " + qs(uncapitalised(addition.title)));
    showPage(table);
    currentForm()->focusOnName();
}

void Sidebar::showDeviceMenu(QPoint onScreen) {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    fillAddMenu(*menu->addMenu("Add"));
    menu->actions().front()->setEnabled(add_->isVisible());
    menu->addAction("Rename", currentForm(), &Form::focusOnName)->setEnabled(isNamedTable(page_));
    menu->addAction("Remove", currentForm()->findChild<QToolButton*>("removeDevice"), &QToolButton::click)
        ->setEnabled(isRemovable(document_->scenario(), page_));
    menu->popup(onScreen);
}

Form* Sidebar::currentForm() const {
    return qobject_cast<Form*>(forms_->currentWidget());
}

void Sidebar::showInput(const Parameter& spec) {
    showPage(std::string(spec.pageId(study_->id)));
    currentForm()->focusOn(spec.key);
}

QWidget* Sidebar::makeScenarioCard() {
    list_->setObjectName("scenarios");
    list_->setAccessibleName("Scenarios");
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    QToolButton* add = makeLink("+", "duplicateScenario", "Duplicate this scenario");
    connect(add, &QToolButton::clicked, this, [this] { document_->add(document_->scenario()); });
    connect(remove_, &QToolButton::clicked, document_, &Document::removeCurrent);
    connect(list_, &QListWidget::currentRowChanged, this,
            [this](int row) { document_->select(static_cast<size_t>(row)); });
    connect(list_, &QListWidget::itemChanged, this, [this](const QListWidgetItem* item) {
        item->text().trimmed().isEmpty() ? refreshList() : document_->set("name", item->text().toStdString());
    });
    QFrame* card = makeCard();
    card->setLayout(
        makeColumn({holding(makeRow({makeLabel(" Scenarios", "quiet"), nullptr, add, remove_}, 0)), list_}, 0));
    card->layout()->setContentsMargins(6, 2, 6, 5);
    return card;
}

void Sidebar::renameCurrent() {
    list_->editItem(list_->currentItem());
}

void Sidebar::refreshList() {
    const QSignalBlocker quiet(list_);
    const auto count = static_cast<int>(document_->entries().size());
    while (list_->count() > count) {
        delete list_->takeItem(count);
    }
    for (int i = 0; i < count; ++i) {
        QListWidgetItem* item = i < list_->count() ? list_->item(i) : new QListWidgetItem(list_);
        item->setFlags(item->flags() | Qt::ItemIsEditable);
        item->setSizeHint({0, 24});
        item->setText(qs(document_->entries()[static_cast<size_t>(i)].scenario.name()));
        item->setToolTip("<qt>" + item->text().toHtmlEscaped() + "</qt>");
    }
    list_->setCurrentRow(static_cast<int>(document_->currentIndex()));
    list_->setFixedHeight(24 * std::min(count, window()->height() < 640 ? 2 : 4) + 2);
    remove_->setEnabled(count > 1);
}

void Sidebar::setStudy(const SystemKind& study) {
    study_ = &study;
    // Later, since the edit that changed the study may have come from one of them.
    for (QWidget* old : forms_->findChildren<Form*>()) {
        forms_->removeWidget(old);
        old->setObjectName("");
        old->deleteLater();
    }
    if (std::ranges::count(study.pages, page_, &Page::id) == 0) {
        page_.clear();
    }
}

void Sidebar::refreshPageButtons(const std::vector<Page>& pages, const Diagram& diagram) {
    const std::vector<Addition> additions = additionsTo(document_->scenario());
    add_->setVisible(!additions.empty());
    std::vector<Page> others;
    std::ranges::copy_if(pages, std::back_inserter(others), [&](const Page& page) {
        return std::ranges::count(diagram.nodes, page.id, &Diagram::Node::page) == 0 &&
               !isPageOfAbsentDevice(document_->scenario(), page.id) &&
               std::ranges::count(additions, page.id, &Addition::id) == 0;
    });
    if (!std::ranges::equal(others, buttonPages_, {}, &Page::id)) {
        clearLater(*otherPages_);
        buttonPages_.clear();
        for (const Page& page : others) {
            QPushButton* button = makeButton(qs(page.title), std::string(page.id).c_str(), "page");
            button->setCheckable(true);
            connect(button, &QPushButton::clicked, this, [this, id = page.id] { showPage(std::string(id)); });
            otherPages_->addWidget(button);
            buttonPages_.push_back(page.id);
        }
        followInTabOrder(diagram_, otherPages_->parentWidget());
    }
    for (auto* button : otherPages_->parentWidget()->findChildren<QPushButton*>()) {
        button->setChecked(button->objectName() == qs(page_));
    }
}

void Sidebar::showPage(const std::string& id) {
    if (std::ranges::count(pagesOf(document_->scenario()), id, &Page::id) > 0) {
        page_ = id;
        refresh();
    }
}

void Sidebar::refresh() {
    const Scenario& scenario = document_->scenario();
    if (const SystemKind& study = systemOf(scenario); &study != study_) {
        setStudy(study);
    }
    refreshList();
    const std::vector<Page> pages = pagesOf(scenario);
    Diagram diagram = study_->diagram(scenario, nullptr, 0);
    if (document_->isUpToDate(document_->current())) {
        // Some sizes are found by the run.
        const Diagram asRun = study_->diagram(scenario, document_->result(document_->current().id).get(), 0);
        for (size_t i = 0; i < std::min(diagram.nodes.size(), asRun.nodes.size()); ++i) {
            diagram.nodes[i].size = asRun.nodes[i].size;
        }
    }
    if (std::ranges::count(pages, page_, &Page::id) == 0) {
        page_ = diagram.nodes.front().page;
    }
    diagram_->setDiagram(diagram, page_);
    diagramArea_->setFixedHeight(diagram_->height() + (diagram_->minimumWidth() > minimumWidth() - 12 ? 10 : 0));

    refreshPageButtons(pages, diagram);
    auto* form = forms_->findChild<Form*>("form " + qs(page_));
    const bool isNew = form == nullptr;
    if (isNew) {
        form = new Form(*std::ranges::find(pages, page_, &Page::id), *document_, *runner_, previewer_, choose_);
        forms_->addWidget(form);
        connect(form, &Form::movedTo, this, [this](const std::string& page) {
            showPage(page);
            showInput(*parametersOn(document_->scenario(), page_).front());
        });
    }
    if (forms_->currentWidget() != form || isNew) {
        forms_->setCurrentWidget(form);
        // Tab leads from what picks a form straight into it.
        const auto place = std::ranges::find(buttonPages_, page_);
        followInTabOrder(place == buttonPages_.end()
                             ? diagram_
                             : otherPages_->itemAt(static_cast<int>(place - buttonPages_.begin()))->widget(),
                         form);
    }
    form->refresh();
}

}  // namespace capp
