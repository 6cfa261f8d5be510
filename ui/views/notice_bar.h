#pragma once

#include <QFrame>
#include <QLabel>
#include <QToolButton>

#include "ui/document/document.h"

namespace capp {

/// What the user should know on opening a project, or on the first start what to click. It can be dismissed.
class NoticeBar : public QFrame {
public:
    explicit NoticeBar(Document& document);

    void showFirstHint();

private:
    Document* document_;
    QLabel* text_;
    QToolButton* update_;
};

}  // namespace capp
