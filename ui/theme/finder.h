#pragma once

#include <QComboBox>
#include <QDialog>
#include <QLineEdit>
#include <QListWidget>
#include <functional>
#include <vector>

namespace capp {

/// A list in groups that typing narrows down. It closes, and deletes itself, on a pick or on Escape.
class Finder : public QDialog {
public:
    struct Item {
        QString group;
        QString text;
        QString otherWords{};  ///< that find it too
    };

    /// `picked` is called with the item's index, once the finder has gone.
    Finder(std::vector<Item> items, const QString& prompt, std::function<void(size_t)> picked, QWidget* parent);

    /// With its top left corner there, or as near as the screen allows.
    void popUp(QPoint corner, const QString& typed = {});

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    void narrow();
    void pick(const QListWidgetItem* row);

    std::vector<Item> items_;
    std::function<void(size_t)> picked_;
    QLineEdit* search_;
    QListWidget* list_;
};

/// A choice among many, which opens as a Finder.
class Picker : public QComboBox {
public:
    explicit Picker(const char* name);

    void add(const QString& group, const QString& text, const QString& key);
    void showPopup() override { search({}); }

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    void search(const QString& typed);
};

}  // namespace capp
