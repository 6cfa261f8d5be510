#include "ui/views/what_if_panel.h"

#include <QScreen>

#include "core/report/what_if.h"
#include "ui/editors/number_field.h"
#include "ui/theme/widgets.h"
#include "ui/views/headline_row.h"

namespace capp {

WhatIfPanel::WhatIfPanel(Document& document)
    : document_(&document), headlines_(new HeadlineRow), sliders_(holding(makeRow({}, 28))) {
    setLayout(makeColumn({headlines_, sliders_}, 8));
    connect(&document, &Document::scenariosChanged, this, &WhatIfPanel::refresh);
    connect(&document, &Document::resultsChanged, this, &WhatIfPanel::refresh);
    refresh();
}

void WhatIfPanel::refresh() {
    const Document::Entry& entry = document_->current();
    if (std::exchange(entry_, entry.id) != entry.id) {
        qDeleteAll(std::exchange(fields_, {}));
        inputs_ = whatIfInputsOf(entry.scenario);
        constexpr int margins = 40;
        int roomLeft = screen()->availableSize().width() - margins;
        for (const Parameter& spec : inputs_) {
            Field* field = fields_.emplace_back(new NumberField(spec, *document_, NumberField::Size::Large));
            // A clicker's keys must go on turning the scenes after a slider has been dragged.
            field->findChild<QSlider*>()->setFocusPolicy(Qt::TabFocus);
            sliders_->layout()->addWidget(field);
            field->ensurePolished();
            if (field->minimumSizeHint().width() > roomLeft) {  // a small screen has the first few
                fields_.pop_back();
                delete field;
                break;
            }
            roomLeft -= field->minimumSizeHint().width() + sliders_->layout()->spacing();
        }
    }
    headlines_->showResult(document_->result(entry.id), document_->before(), document_->isUpToDate(entry));
    std::ranges::for_each(fields_, [](Field* field) { field->refresh({}); });
}

}  // namespace capp
