#include "ui/views/compare_bar.h"

#include <algorithm>

#include "core/systems/comparison.h"
#include "core/systems/systems.h"
#include "ui/theme/theme.h"
#include "ui/theme/widgets.h"

namespace capp {

CompareBar::CompareBar(Document& document)
    : document_(&document),
      baselines_(new QComboBox),
      adopt_(makeLink("Use for savings", "useAsBaseline",
                      "Work out the other scenarios' saving and payback against this one")),
      note_(makeParagraph({}, "warning")) {
    baselines_->setObjectName("baseline");
    baselines_->setAccessibleName("Baseline");
    baselines_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    baselines_->setMaximumWidth(340);
    note_->setObjectName("compareNote");
    QToolButton* shown = makeLink("Show or hide ▾", "shownScenarios");
    auto* menu = new QMenu(shown);
    menu->setObjectName("shown");
    shown->setMenu(menu);
    shown->setPopupMode(QToolButton::InstantPopup);
    QHBoxLayout* row = makeRow({makeLabel(" Baseline"), baselines_, adopt_, nullptr, shown});
    row->setStretch(1, 20);
    setLayout(makeColumn({holding(row), note_}, 3));
    connect(menu, &QMenu::aboutToShow, this, [this, menu] { fillMenu(*menu); });
    connect(baselines_, &QComboBox::activated, this, [this] {
        baseline_ = baselines_->currentData().toInt();
        emit changed();
    });
    connect(adopt_, &QToolButton::clicked, this, [this] {
        document_->setBaselineOfOthers(comparable().front());
        emit changed();
    });
}

std::vector<Document::Entry> CompareBar::comparable() const {
    std::vector<Document::Entry> entries = document_->entries();
    std::erase_if(entries, [&](const Document::Entry& entry) {
        return &systemOf(entry.scenario) != &systemOf(document_->scenario());
    });
    std::stable_partition(entries.begin(), entries.end(),
                          [&](const Document::Entry& entry) { return entry.id == baseline_; });
    return entries;
}

std::vector<ResultPtr> CompareBar::results() const {
    const std::vector<Document::Entry> entries = comparable();
    std::vector<ResultPtr> found;
    for (const Document::Entry& entry : entries) {
        if (document_->isUpToDate(entry) && (entry.id == entries.front().id || !hidden_.contains(entry.id))) {
            found.push_back(document_->result(entry.id));
        }
    }
    return found;
}

void CompareBar::fillMenu(QMenu& menu) {
    menu.clear();
    for (const Document::Entry& entry : comparable()) {
        const bool isBaseline = menu.isEmpty();
        QAction* action = menu.addAction(withoutMnemonic(qs(entry.scenario.name())));
        action->setCheckable(true);
        action->setChecked(isBaseline || !hidden_.contains(entry.id));
        action->setEnabled(!isBaseline);
        connect(action, &QAction::toggled, this, [this, id = entry.id] {
            if (hidden_.erase(id) == 0) {
                hidden_.insert(id);
            }
            emit changed();
        });
    }
}

void CompareBar::refresh() {
    const std::vector<Document::Entry> entries = comparable();
    baselines_->clear();
    for (const Document::Entry& entry : entries) {
        baselines_->addItem(qs(entry.scenario.name()), entry.id);
    }
    adopt_->setVisible(document_->scenario().uses("economics.baseline_scenario"));
    const std::vector<ResultPtr> shown = results();
    note_->setText(shown.empty() ? QString() : qs(noteOnLengths(shown)));
    note_->setVisible(!note_->text().isEmpty());
}

}  // namespace capp
