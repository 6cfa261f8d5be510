#include "ui/views/notice_bar.h"

#include "core/common/text.h"
#include "core/scenario/value_text.h"
#include "ui/theme/theme.h"
#include "ui/theme/widgets.h"

namespace capp {

NoticeBar::NoticeBar(Document& document)
    : document_(&document), text_(makeParagraph()), update_(makeLink("Take today's defaults", "takeDefaults")) {
    setProperty("role", "notice");
    text_->setObjectName("opening");
    QToolButton* dismiss = makeLink("×", "dismiss", "Dismiss");
    QHBoxLayout* row = makeRow({text_, update_, dismiss});
    row->setStretch(0, 1);
    row->setContentsMargins(10, 4, 4, 4);
    setLayout(row);
    hide();
    connect(dismiss, &QToolButton::clicked, this, &QWidget::hide);
    connect(update_, &QToolButton::clicked, this, [this] {
        document_->takeTodaysDefaults();
        hide();
    });
    connect(&document, &Document::wasReset, this, [this] {
        // One for each scenario would leave no room for the results.
        const std::vector<std::string>& all = document_->notices();
        text_->setText(all.empty()
                           ? ""
                           : qs(inFormWords(all.front()) +
                                (all.size() > 1 ? " Point here for " +
                                                      counted(static_cast<double>(all.size() - 1), "more note") + "."
                                                : "")));
        setPlainToolTip(text_, qs(inFormWords(joined(all, "\n\n"))));
        update_->setVisible(document_->hasOldDefaults());
        setVisible(!all.empty());
    });
}

void NoticeBar::showFirstHint() {
    text_->setText(
        "This is an example. Click a part of the diagram and drag its size, or start your own site with File > New.");
    update_->hide();
    show();
}

}  // namespace capp
