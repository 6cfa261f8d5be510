#include "ui/views/report_dialog.h"

#include <QLineEdit>
#include <QScrollBar>

#include <fmt/format.h>

#include "core/common/text.h"
#include "ui/export/logo.h"
#include "ui/theme/widgets.h"
#include "ui/views/page_preview.h"

namespace capp {

ReportDialog::ReportDialog(Document& document, const Adviser& adviser, Dialogs& dialogs, Exporter& exporter,
                           QWidget* parent)
    : QDialog(parent),
      document_(&document),
      adviser_(&adviser),
      dialogs_(&dialogs),
      exporter_(&exporter),
      matter_(matterOf(document.shown(), document.project())),
      options_(reportOptionsIn(document.settings())),
      sections_(new QListWidget),
      noteLabel_(makeLabel()),
      note_(new QPlainTextEdit),
      removeLogo_(makeButton("Remove", "removeLogo")),
      status_(makeLabel({}, "quiet")),
      scroll_(new QScrollArea),
      preview_(new PagePreview) {
    setObjectName("reportDialog");
    setWindowTitle("Report");
    setAttribute(Qt::WA_DeleteOnClose);
    makeSectionList();
    QWidget* choices = holding(makeColumn({makeLabel("Cover", "title"), holding(makeCoverForm()),
                                           makeLabel("Sections", "title"), sections_, noteLabel_, note_}));
    choices->setFixedWidth(320);
    scroll_->setWidget(preview_);
    scroll_->setAlignment(Qt::AlignHCenter);
    auto* column = new QVBoxLayout(this);
    column->addLayout(makeRow({choices, scroll_}, 14), 1);
    column->addLayout(makeButtons());
    fitToScreen(this, {1050, 690});
    // Enter in a field must not press a button.
    for (QPushButton* button : findChildren<QPushButton*>()) {
        button->setAutoDefault(false);
    }

    typing_.setSingleShot(true);
    typing_.setInterval(250);
    connect(&typing_, &QTimer::timeout, this, &ReportDialog::refreshPreview);
    connect(&adviser, &Adviser::changed, this, &ReportDialog::followAdviser);
    followAdviser();
    refreshPreview();
    sections_->setCurrentRow(0);
    scroll_->verticalScrollBar()->setValue(0);
}

QFormLayout* ReportDialog::makeCoverForm() {
    auto* form = new QFormLayout;
    form->setContentsMargins({});
    const auto addText = [&](const QString& label, std::string ReportOptions::*member, const QString& ifEmpty) {
        auto* edit = new QLineEdit(qs(options_.*member));
        edit->setObjectName("report" + label);
        edit->setPlaceholderText(ifEmpty);
        connect(edit, &QLineEdit::textChanged, this, [this, member](const QString& text) {
            options_.*member = text.toStdString();
            optionsChanged();
        });
        edit->setAccessibleName(label);
        form->addRow(makeLabel(label), edit);
    };
    addText("Project", &ReportOptions::project, qs(matter_.result->scenario.name()));
    addText("Client", &ReportOptions::client, "");
    addText("Author", &ReportOptions::author, "");
    addText("Date", &ReportOptions::date, "today");
    QPushButton* choose = makeButton("Choose…", "chooseLogo");
    connect(choose, &QPushButton::clicked, this, &ReportDialog::chooseLogo);
    connect(removeLogo_, &QPushButton::clicked, this, [this] {
        options_.logoPng.clear();
        optionsChanged();
    });
    form->addRow(makeLabel("Logo"), makeRow({choose, removeLogo_, nullptr}));
    return form;
}

void ReportDialog::makeSectionList() {
    sections_->setObjectName("sections");
    sections_->setAccessibleName("Sections");
    note_->setObjectName("note");
    note_->setAccessibleName("Your note for the section");
    note_->setTabChangesFocus(true);
    note_->setMaximumHeight(96);
    for (const SectionChoice& choice : sectionChoices()) {
        auto* item = new QListWidgetItem(qs(choice.title), sections_);
        item->setData(Qt::UserRole, qs(choice.id));
        item->setCheckState(options_.sections.contains(std::string(choice.id)) ? Qt::Checked : Qt::Unchecked);
    }
    connect(sections_, &QListWidget::itemChanged, this, [this](const QListWidgetItem* item) {
        const std::string id = item->data(Qt::UserRole).toString().toStdString();
        options_.sections.erase(id);
        if (item->checkState() == Qt::Checked) {
            options_.sections.insert(id);
        }
        optionsChanged();
    });
    connect(sections_, &QListWidget::currentRowChanged, this, &ReportDialog::showSection);
    connect(note_, &QPlainTextEdit::textChanged, this, [this] {
        options_.notes[currentSection()] = note_->toPlainText().toStdString();
        optionsChanged();
    });
}

QHBoxLayout* ReportDialog::makeButtons() {
    status_->setObjectName("reportStatus");
    status_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QPushButton* close = makeButton("Close", "closeReport");
    connect(close, &QPushButton::clicked, this, &QDialog::reject);
    connect(exporter_, &Exporter::exported, status_, &QLabel::setText);
    QHBoxLayout* row = makeRow({status_, close});
    row->setStretch(0, 1);
    for (const auto& [text, format] :
         {std::pair("Export workbook…", "xlsx"), {"Export for Word…", "docx"}, {"Export PDF…", "pdf"}}) {
        const std::string suffix = format;
        QPushButton* button = makeButton(text, format, suffix == "pdf" ? "primary" : "");

        connect(button, &QPushButton::clicked, this,
                [this, suffix] { exporter_->exportReport(matter_, options_, suffix); });
        row->addWidget(button);
        if (suffix != "xlsx") {
            awaitingAdvice_.push_back(button);
        }
    }
    return row;
}

std::string ReportDialog::currentSection() const {
    return std::string(sectionChoices()[static_cast<size_t>(std::max(sections_->currentRow(), 0))].id);
}

void ReportDialog::showSection() {
    const std::string id = currentSection();
    const QSignalBlocker quiet(note_);
    noteLabel_->setText("Your note for “" + qs(sectionChoice(id).title) + "”");
    note_->setPlainText(qs(options_.notes[id]));
    if (const auto shown = std::ranges::find(shownSections_, id); shown != shownSections_.end()) {
        scroll_->verticalScrollBar()->setValue(
            preview_->topOf(preview_->plan()->bookmarks[static_cast<size_t>(shown - shownSections_.begin())]));
    }
}

void ReportDialog::chooseLogo() {
    if (const auto path = dialogs_->fileToOpen("Logo", "Pictures (*.png *.jpg *.jpeg *.svg)")) {
        dialogs_->attempt("Cannot read", [&] { options_.logoPng = logoFrom(*path); });
        optionsChanged();
    }
}

void ReportDialog::optionsChanged() {
    for (const auto& [name, text] : reportSettingsOf(options_)) {
        document_->setSetting(name, text);
    }
    refreshStatus();
    typing_.start();
}

void ReportDialog::followAdviser() {
    const std::optional<Experiment>& tried = adviser_->experiment();
    if (!matter_.advice && adviser_->state() == Adviser::State::Done && tried &&
        tried->base.sameInputs(matter_.result->scenario)) {
        matter_.advice = tried;
        refreshPreview();
    }
    refreshStatus();
}

void ReportDialog::refreshStatus() {
    const bool isCurrent = matter_.result->scenario.sameInputs(document_->scenario());
    const bool isLacking = lacksAdvice(matter_, options_);
    const bool waits = isLacking && isCurrent && adviser_->state() != Adviser::State::Failed;
    for (QPushButton* button : awaitingAdvice_) {
        button->setEnabled(!waits);
    }
    const std::string pages =
        counted(preview_->plan() != nullptr ? static_cast<double>(preview_->plan()->pages) : 0, "page");
    status_->setText(qs(
        waits ? fmt::format("Trying changes: {} so far. Untick that section to do without.", adviser_->changesTried())
        : !matter_.result->isComplete() ? pages + ", of a run that had not ended"
        : !isCurrent                    ? pages + ", of the last run: the inputs have changed since"
        : isLacking                     ? pages + ". No changes could be tried: " + adviser_->failure()
                                        : pages));
}

void ReportDialog::refreshPreview() {
    removeLogo_->setEnabled(!options_.logoPng.empty());
    dialogs_->attempt("No report", [this] {
        const Report report = composeReport(matter_, options_);
        preview_->setPages(ReportPages(report));
        shownSections_.clear();
        std::ranges::transform(report.sections, std::back_inserter(shownSections_), &Section::id);
    });
    refreshStatus();
}

}  // namespace capp
