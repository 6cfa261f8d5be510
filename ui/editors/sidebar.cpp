#include "ui/editors/sidebar.h"

#include <algorithm>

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
      diagram_(new DiagramView),
      otherPages_(makeRow({}, 4)),
      forms_(new QStackedWidget) {
    QFrame* system = makeCard();
    system->setLayout(makeColumn({diagram_, holding(otherPages_)}, 2));
    system->layout()->setContentsMargins(6, 4, 6, 6);
    QFrame* form = makeCard();
    form->setLayout(makeColumn({forms_}));
    QVBoxLayout* column = makeColumn({makeScenarioCard(), system, form}, 5);
    column->setStretchFactor(form, 1);
    setLayout(column);
    setMinimumWidth(340);
    connect(diagram_, &DiagramView::pagePicked, this, &Sidebar::showPage);
    // The runner follows every change of the scenarios, and knows of faults that they do not show.
    connect(&runner, &Runner::stateChanged, this, &Sidebar::refresh);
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
    }
    list_->setCurrentRow(static_cast<int>(document_->currentIndex()));
    list_->setFixedHeight(24 * std::min(count, 4) + 2);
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
    while (otherPages_->count() > 0) {
        delete otherPages_->itemAt(0)->widget();
    }
    const Diagram diagram = study.diagram(document_->scenario(), nullptr, 0);
    for (const Page& page : study.pages) {
        if (std::ranges::count(diagram.nodes, page.id, &Diagram::Node::page) == 0) {
            QPushButton* button = makeButton(qs(page.title), std::string(page.id).c_str());
            button->setCheckable(true);
            connect(button, &QPushButton::clicked, this, [this, id = page.id] { showPage(std::string(id)); });
            otherPages_->addWidget(button);
        }
    }
    if (std::ranges::count(study.pages, page_, &Page::id) == 0) {
        page_ = study.pages.front().id;
    }
}

void Sidebar::showPage(const std::string& id) {
    if (std::ranges::count(study_->pages, id, &Page::id) > 0) {
        page_ = id;
        refresh();
    }
}

void Sidebar::refresh() {
    if (const SystemKind& study = systemOf(document_->scenario()); &study != study_) {
        setStudy(study);
    }
    refreshList();
    diagram_->setDiagram(study_->diagram(document_->scenario(), nullptr, 0), page_);
    for (auto* button : otherPages_->parentWidget()->findChildren<QPushButton*>()) {
        button->setChecked(button->objectName() == qs(page_));
    }
    auto* form = forms_->findChild<Form*>("form " + qs(page_));
    if (form == nullptr) {
        form = new Form(*std::ranges::find(study_->pages, page_, &Page::id), *document_, *runner_, previewer_, choose_);
        forms_->addWidget(form);
    }
    forms_->setCurrentWidget(form);
    form->refresh();
}

}  // namespace capp
