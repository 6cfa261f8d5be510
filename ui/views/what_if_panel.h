#pragma once

#include <QWidget>
#include <vector>

#include "ui/document/document.h"

namespace capp {

class Field;
class HeadlineRow;

/// The key figures, over a few large sliders for the current scenario's own devices and prices.
class WhatIfPanel : public QWidget {
public:
    explicit WhatIfPanel(Document& document);

private:
    void refresh();

    Document* document_;
    HeadlineRow* headlines_;
    QWidget* sliders_;
    std::optional<int> entry_;  ///< that the sliders were chosen for; a size that is dragged to 0 keeps its own
    std::vector<Parameter> inputs_;
    std::vector<Field*> fields_;
};

}  // namespace capp
