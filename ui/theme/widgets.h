#pragma once

// Small widgets in the theme's roles. Their text is always plain, so a user's "<b>" stays as typed.

#include <QBoxLayout>
#include <QFrame>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>
#include <QToolButton>
#include <initializer_list>

namespace capp {

QLabel* makeLabel(const QString& text = {}, const char* role = "");
QLabel* makeParagraph(const QString& text = {}, const char* role = "");
QPushButton* makeButton(const QString& text, const char* objectName, const char* role = "");
QToolButton* makeLink(const QString& text, const char* objectName, const QString& tip = {});
QFrame* makeCard();
/// With a column that starts with the title.
QFrame* makeTitledCard(const QString& title);

/// Changes a property that the style sheet looks at.
void restyle(QWidget* widget, const char* property, const QVariant& value);
void setPlainToolTip(QWidget* widget, const QString& text);
/// With a place to wrap after every few characters of a long word, such as a file's name.
QString breakable(const QString& text);
/// For menus and buttons, where one & would mark a shortcut.
QString withoutMnemonic(QString text);

/// A layout without margins. A null widget stands for stretch.
QHBoxLayout* makeRow(std::initializer_list<QWidget*> widgets = {}, int spacing = 6);
QVBoxLayout* makeColumn(std::initializer_list<QWidget*> widgets = {}, int spacing = 6);
QWidget* holding(QLayout* layout);
/// A column that scrolls up and down only.
QScrollArea* scrolling(QWidget* content);
/// Deletes the layout's widgets once the event in hand is over, since that may be one of theirs.
void clearLater(QLayout& layout);

/// Gives a window the wanted size, or as much of it as its screen has room for beside a title bar.
void fitToScreen(QWidget* window, QSize wanted);
/// Makes Tab go through the widget's controls, as they are laid out, straight after `before`.
void followInTabOrder(QWidget* before, QWidget* widget);

/// Makes the wheel scroll the page, not change the value, while the widget lacks the focus.
void ignoreWheelUnlessFocused(QWidget* widget);

}  // namespace capp
