#pragma once

#include <QDialog>
#include <QFormLayout>
#include <QLabel>
#include <QListWidget>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QScrollArea>
#include <QTimer>

#include "core/report/compose.h"
#include "ui/document/adviser.h"
#include "ui/document/document.h"
#include "ui/export/exporter.h"

namespace capp {

class PagePreview;

/// The report's cover, sections and notes beside its pages. The document keeps every choice as it is made.
class ReportDialog : public QDialog {
public:
    /// The document must show a result.
    ReportDialog(Document& document, const Adviser& adviser, Dialogs& dialogs, Exporter& exporter, QWidget* parent);

private:
    QFormLayout* makeCoverForm();
    void makeSectionList();
    QHBoxLayout* makeButtons();
    std::string currentSection() const;
    void showSection();
    void chooseLogo();
    void optionsChanged();
    void followAdviser();
    void refreshStatus();
    void refreshPreview();

    Document* document_;
    const Adviser* adviser_;
    Dialogs* dialogs_;
    Exporter* exporter_;
    ReportMatter matter_;
    ReportOptions options_;
    std::vector<std::string> shownSections_;  ///< the id of each bookmark of the preview
    QListWidget* sections_;
    QLabel* noteLabel_;
    QPlainTextEdit* note_;
    QPushButton* removeLogo_;
    QLabel* status_;
    QScrollArea* scroll_;
    PagePreview* preview_;
    std::vector<QPushButton*> awaitingAdvice_;
    QTimer typing_;
};

}  // namespace capp
