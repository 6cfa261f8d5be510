#include "ui/theme/widgets.h"

#include <QEvent>
#include <QRegularExpression>
#include <QScreen>
#include <QStyle>
#include <QVariant>

namespace capp {
namespace {

template <typename Layout>
Layout* filled(std::initializer_list<QWidget*> widgets, int spacing) {
    auto* layout = new Layout;
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(spacing);
    for (QWidget* widget : widgets) {
        if (widget == nullptr) {
            layout->addStretch(1);
        } else {
            layout->addWidget(widget);
        }
    }
    return layout;
}

void collectControls(QWidget* widget, std::vector<QWidget*>& found);

void collectControls(const QLayout& layout, std::vector<QWidget*>& found) {
    for (int i = 0; i < layout.count(); ++i) {
        if (QLayoutItem* item = layout.itemAt(i); item->widget() != nullptr) {
            collectControls(item->widget(), found);
        } else if (item->layout() != nullptr) {
            collectControls(*item->layout(), found);
        }
    }
}

void collectControls(QWidget* widget, std::vector<QWidget*>& found) {
    if (const auto* area = qobject_cast<QScrollArea*>(widget); area != nullptr && area->widget() != nullptr) {
        collectControls(area->widget(), found);
    } else if ((widget->focusPolicy() & Qt::TabFocus) != 0) {
        found.push_back(widget);
    } else if (widget->layout() != nullptr) {
        collectControls(*widget->layout(), found);
    }
}

class WheelGuard : public QObject {
public:
    using QObject::QObject;

    bool eventFilter(QObject* watched, QEvent* event) override {
        const bool passOn = event->type() == QEvent::Wheel && !qobject_cast<QWidget*>(watched)->hasFocus();
        if (passOn) {
            event->ignore();
        }
        return passOn;
    }
};

}  // namespace

QLabel* makeLabel(const QString& text, const char* role) {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    label->setProperty("role", role);
    return label;
}

QLabel* makeParagraph(const QString& text, const char* role) {
    QLabel* label = makeLabel(text, role);
    label->setWordWrap(true);
    label->setMinimumWidth(1);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    return label;
}

QPushButton* makeButton(const QString& text, const char* objectName, const char* role) {
    auto* button = new QPushButton(text);
    button->setObjectName(objectName);
    button->setProperty("role", role);
    button->setAutoDefault(false);
    return button;
}

QToolButton* makeLink(const QString& text, const char* objectName, const QString& tip) {
    auto* button = new QToolButton;
    button->setText(text);
    button->setObjectName(objectName);
    button->setAccessibleName(tip.isEmpty() ? text : tip);
    button->setCursor(Qt::PointingHandCursor);
    setPlainToolTip(button, tip);
    return button;
}

QFrame* makeTitledCard(const QString& title) {
    QFrame* card = makeCard();
    card->setLayout(makeColumn({makeLabel(title, "title")}, 4));
    card->layout()->setContentsMargins(10, 6, 8, 8);
    return card;
}

QFrame* makeCard() {
    auto* card = new QFrame;
    card->setProperty("role", "card");
    return card;
}

void restyle(QWidget* widget, const char* property, const QVariant& value) {
    if (widget->property(property) != value) {
        widget->setProperty(property, value);
        widget->style()->unpolish(widget);
        widget->style()->polish(widget);
    }
}

void setPlainToolTip(QWidget* widget, const QString& text) {
    widget->setToolTip(text.isEmpty() ? text : "<qt>" + text.toHtmlEscaped().replace('\n', "<br>") + "</qt>");
}

QString breakable(const QString& text) {
    return QString(text).replace(QRegularExpression(R"((\S{8,19}[_.-]|\S{20})(?=\S{4}))"), "\\1\u200b");
}

QString withoutMnemonic(QString text) {
    return text.replace('&', "&&");
}

QHBoxLayout* makeRow(std::initializer_list<QWidget*> widgets, int spacing) {
    return filled<QHBoxLayout>(widgets, spacing);
}

QVBoxLayout* makeColumn(std::initializer_list<QWidget*> widgets, int spacing) {
    return filled<QVBoxLayout>(widgets, spacing);
}

QWidget* holding(QLayout* layout) {
    auto* widget = new QWidget;
    widget->setLayout(layout);
    return widget;
}

QScrollArea* scrolling(QWidget* content) {
    auto* area = new QScrollArea;
    area->setWidget(content);
    area->setWidgetResizable(true);
    area->setFocusPolicy(Qt::NoFocus);
    area->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    return area;
}

void clearLater(QLayout& layout) {
    while (const QLayoutItem* item = layout.count() > 0 ? layout.itemAt(0) : nullptr) {
        QWidget* widget = item->widget();
        layout.removeWidget(widget);
        widget->hide();
        widget->deleteLater();
    }
}

void fitToScreen(QWidget* window, QSize wanted) {
    constexpr int titleBar = 32;
    const QWidget* placed = window->parentWidget() != nullptr ? window->parentWidget() : window;
    window->resize(wanted.boundedTo(placed->screen()->availableSize() - QSize(4, titleBar)));
}

void followInTabOrder(QWidget* before, QWidget* widget) {
    std::vector<QWidget*> controls;
    collectControls(widget, controls);
    for (QWidget* control : controls) {
        QWidget::setTabOrder(std::exchange(before, control), control);
    }
}

void ignoreWheelUnlessFocused(QWidget* widget) {
    widget->setFocusPolicy(Qt::StrongFocus);
    widget->installEventFilter(new WheelGuard(widget));
}

}  // namespace capp
