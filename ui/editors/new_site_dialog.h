#pragma once

#include <QCheckBox>
#include <QDialog>
#include <QPushButton>
#include <functional>
#include <vector>

#include "ui/document/document.h"
#include "ui/editors/field.h"

namespace capp {

/// The few questions that a new site starts with, on one page. Its fields edit a draft of their own.
class NewSiteDialog : public QDialog {
    Q_OBJECT

public:
    /// Asks for a series' file for the draft, or with `review` shows how its present one is read.
    using Chooser = std::function<void(Document& draft, const Parameter& spec, bool review, QWidget* parent)>;

    /// It stays open unless `create` gives true.
    NewSiteDialog(const Chooser& choose, std::function<bool(const Scenario&)> create, QWidget* parent);
    ~NewSiteDialog() override;
    Q_DISABLE_COPY_MOVE(NewSiteDialog)

private:
    QWidget* makeSection(const QString& title, std::initializer_list<const char*> keys, const Chooser& choose);
    QWidget* makeDevices();
    void refresh();
    void dropEstimates();
    Scenario answers() const;

    Document draft_;
    std::vector<Field*> fields_;
    std::vector<std::pair<std::string, QCheckBox*>> devices_;
    Scenario before_;  ///< the draft before its last edit
    QLabel* allIn_;
    QPushButton* create_;
};

}  // namespace capp
