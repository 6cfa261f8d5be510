#include "ui/editors/field.h"

#include <QVariant>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/scenario/shares.h"
#include "core/scenario/validation.h"
#include "core/scenario/value_text.h"
#include "ui/theme/theme.h"
#include "ui/theme/widgets.h"

namespace capp {

Field::Field(const Parameter& spec, Document& document)
    : spec_(&spec),
      document_(&document),
      grid_(new QGridLayout(this)),
      labelText_(qs(spec.page == "limits" ? fullLabel(spec) : std::string(spec.label))),
      label_(makeLabel(labelText_)),
      reason_(makeParagraph({}, "error")),
      reset_(makeLink("↺", "reset", "Back to the default")) {
    grid_->setContentsMargins(0, 0, 0, 0);
    grid_->setSpacing(2);
    grid_->addWidget(label_, 0, 0);
    grid_->addWidget(reset_, 0, 1);
    grid_->addWidget(reason_, 2, 0, 1, 3);
    grid_->setColumnStretch(0, 1);
    label_->setWordWrap(true);
    reason_->setObjectName("reason");
    reason_->hide();
    reset_->setFixedWidth(22);
    connect(reset_, &QToolButton::clicked, this, [this] { commit([this] { return start_; }); });
}

void Field::place(QWidget* editor, int width, bool withUnit) {
    constexpr int unitWidth = 56;
    editor_ = editor;
    editor->setObjectName(qs(spec_->key));
    editor->setAccessibleName(qs(spec_->label));
    editor->setFixedWidth(width - (withUnit ? unitWidth + 4 : 0));
    label_->setBuddy(editor);
    QHBoxLayout* row = makeRow({editor}, 4);
    if (withUnit) {
        unit_ = makeLabel({}, "quiet");
        unit_->setMinimumWidth(unitWidth);
        row->addWidget(unit_);
    }
    grid_->addLayout(row, 0, 2);
}

void Field::refresh(const std::string& conflict) {
    setPlainToolTip(this,
                    qs(inCurrency(fmt::format("{}\nDefault: {}{}{}\nKey: {}", inFormWords(std::string(spec_->help)),
                                              describeDefault(*spec_, scenario()),
                                              spec_->source.empty() ? "" : ". Source: ", spec_->source, spec_->key),
                                  scenario())));
    if (unit_ != nullptr) {
        unit_->setText(qs(inCurrency(shownUnit(*spec_), scenario())));
    }
    reset_->setVisible(scenario().setting(spec_->key) != start_ && spec_->key != "name");
    const bool isReplaced = scenario().isReplaced(*spec_);
    setEnabled(!isReplaced);
    const QString replacement = !isReplaced ? ""
                                : parameter(spec_->replacedBy).kind == Kind::File
                                    ? " (from the file)"
                                    : " (replaced by “" + qs(parameter(spec_->replacedBy).label) + "”)";
    label_->setText(qs(inCurrency(labelText_.toStdString(), scenario())) + replacement);
    if (QLayoutItem* below = grid_->itemAtPosition(1, 0); below != nullptr && !spec_->replacedBy.empty()) {
        below->widget()->setVisible(!isReplaced);
    }
    if (refusedAt_ != value()) {
        refusedAt_.reset();
        showValue();
        mark(conflict);
    }
}

void Field::commit(const std::function<Value()>& read) {
    try {
        refusedAt_.reset();
        mark({});
        document_->set(spec_->key, read());
        showValue();
    } catch (const InputError& error) {
        refusedAt_ = value();
        mark(error.what());
    }
}

void Field::mark(const std::string& reason) {
    reason_->setText(qs(inCurrency(inFormWords(reason), scenario())));
    reason_->setVisible(!reason.empty());
    restyle(editor_, "invalid", !reason.empty());
}

}  // namespace capp
