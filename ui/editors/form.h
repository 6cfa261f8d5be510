#pragma once

#include <QLineEdit>
#include <QScrollArea>
#include <vector>

#include "core/results/system_kind.h"
#include "ui/document/runner.h"
#include "ui/editors/simple_fields.h"

namespace capp {

/// One page of inputs, made from the parameter table, with previews of what they give.
class Form : public QScrollArea {
    Q_OBJECT

public:
    /// The previews are worked out by `previewer`, so that no edit waits for them.
    Form(const Page& page, Document& document, const Runner& runner, Worker& previewer, const SeriesChooser& choose);

    std::string_view pageId() const { return page_.id; }
    void refresh();
    /// Brings the key's field into view, and gives it the focus.
    void focusOn(std::string_view key);
    /// Of a named device.
    void focusOnName();

signals:
    /// Its device has a new name or has gone, so another page should take its place.
    void movedTo(const std::string& page);

private:
    QWidget* makeHeading();
    void rename();
    void refreshPreviews();
    void showPreviews(const std::vector<Chart>& charts);

    Page page_;
    Document* document_;
    const Runner* runner_;
    Worker* previewer_;
    std::vector<Field*> fields_;
    QLineEdit* name_ = nullptr;
    QLabel* nameFault_ = nullptr;
    QToolButton* remove_ = nullptr;
    QToolButton* advanced_;
    QVBoxLayout* previews_;
    QLabel* origin_;
    std::optional<Scenario> previewed_;
    Ticket ticket_;
};

}  // namespace capp
