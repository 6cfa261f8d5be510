#pragma once

#include <QComboBox>
#include <QDialog>
#include <QTextBrowser>

namespace capp {

/// The pages of docs/, which the program carries with it.
class Manual : public QDialog {
public:
    explicit Manual(QWidget* parent);

    /// At that heading, or else at the top. `page` is a file's name, such as "tour.md".
    void showPage(const QString& page, const QString& heading);

private:
    QComboBox* pages_;
    QTextBrowser* text_;
};

}  // namespace capp
