#pragma once

#include <QGridLayout>
#include <QLabel>
#include <QToolButton>
#include <functional>
#include <string>

#include "ui/document/document.h"

namespace capp {

/// One input in a form: its label and tooltip, a way back to its default, and the reason when its value is bad.
class Field : public QWidget {
    Q_OBJECT

public:
    Field(const Parameter& spec, Document& document);

    const Parameter& spec() const { return *spec_; }
    /// Shows the scenario's value. `conflict` is what is wrong with it beside other keys, if anything.
    void refresh(const std::string& conflict);

    /// Makes ↺ go back to this value, in place of the default.
    void setStart(Value start) { start_ = std::move(start); }
    void focusEditor() { editor_->setFocus(); }

protected:
    /// Puts the editor beside the label, and makes it the one that the label and the key name.
    void place(QWidget* editor, int width, bool withUnit);
    void placeBelow(QWidget* widget) { grid_->addWidget(widget, 1, 0, 1, 3); }
    void relabel(const QString& text, const QFont& font) {
        labelText_ = text;
        label_->setFont(font);
    }
    const Document& document() const { return *document_; }
    const Scenario& scenario() const { return document_->scenario(); }
    Value value() const { return scenario().value(spec_->key); }
    /// Sets the key to what the function gives. If it throws InputError, or the value is refused, the field is marked.
    void commit(const std::function<Value()>& read);

    virtual void showValue() = 0;

private:
    void mark(const std::string& reason);

    const Parameter* spec_;
    Document* document_;
    QGridLayout* grid_;
    QString labelText_;
    QLabel* label_;
    QLabel* unit_ = nullptr;
    QLabel* reason_;
    QToolButton* reset_;
    QWidget* editor_ = nullptr;
    Value start_;
    std::optional<Value> refusedAt_;  ///< the value that stood when typed text was refused
};

}  // namespace capp
