#include "ui/theme/finder.h"

#include <QKeyEvent>
#include <QScreen>
#include <QTimer>
#include <algorithm>

#include "ui/theme/theme.h"
#include "ui/theme/widgets.h"

namespace capp {
namespace {

constexpr int groupRole = Qt::UserRole + 1;

}  // namespace

Finder::Finder(std::vector<Item> items, const QString& prompt, std::function<void(size_t)> picked, QWidget* parent)
    : QDialog(parent, Qt::Popup),
      items_(std::move(items)),
      picked_(std::move(picked)),
      search_(new QLineEdit),
      list_(new QListWidget) {
    setObjectName("finder");
    setAttribute(Qt::WA_DeleteOnClose);
    search_->setObjectName("search");
    search_->setPlaceholderText(prompt);
    search_->setAccessibleName(prompt);
    list_->setObjectName("found");
    list_->setFocusPolicy(Qt::NoFocus);
    list_->setWordWrap(true);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setLayout(makeColumn({search_, list_}));
    layout()->setContentsMargins(8, 8, 8, 8);
    fitToScreen(this, {480, 400});
    connect(search_, &QLineEdit::textChanged, this, &Finder::narrow);
    connect(list_, &QListWidget::itemClicked, this, &Finder::pick);
}

void Finder::popUp(QPoint corner, const QString& typed) {
    const QRect room = parentWidget()->screen()->availableGeometry();
    move(std::max(std::min(corner.x(), room.right() - width()), room.left()),
         std::max(std::min(corner.y(), room.bottom() - height()), room.top()));
    typed.isEmpty() ? narrow() : search_->setText(typed);
    show();
    search_->setFocus();
}

void Finder::narrow() {
    const QStringList words = search_->text().split(' ', Qt::SkipEmptyParts);
    const auto hasAll = [&](const QString& text) {
        return std::ranges::all_of(words,
                                   [&](const QString& word) { return text.contains(word, Qt::CaseInsensitive); });
    };
    QStringList groups;
    std::ranges::transform(items_, std::back_inserter(groups), &Item::group);
    groups.removeDuplicates();
    list_->clear();
    // Enter takes the first whose own text has the words, before any that only its other words find.
    QListWidgetItem* best = nullptr;
    for (const QString& group : groups) {
        const int before = list_->count();
        for (size_t i = 0; i < items_.size(); ++i) {
            const Item& item = items_[i];
            if (item.group != group || !hasAll(item.text + ' ' + item.group + ' ' + item.otherWords)) {
                continue;
            }
            if (list_->count() == before) {
                auto* heading = new QListWidgetItem(group, list_);
                heading->setFlags(Qt::NoItemFlags);
                heading->setFont(typeface(12, QFont::DemiBold));
                heading->setForeground(Theme::current().quiet);
            }
            auto* row = new QListWidgetItem(item.text, list_);
            row->setData(Qt::UserRole, static_cast<qulonglong>(i));
            best = best == nullptr && hasAll(item.text) ? row : best;
        }
    }
    if (list_->count() == 0) {
        (new QListWidgetItem("Nothing has those words.", list_))->setFlags(Qt::NoItemFlags);
    }
    list_->setCurrentItem(best != nullptr ? best : list_->item(1));
}

void Finder::pick(const QListWidgetItem* row) {
    if (row != nullptr && row->data(Qt::UserRole).isValid()) {
        QTimer::singleShot(0, parentWidget(),
                           [picked = picked_, index = row->data(Qt::UserRole).toULongLong()] { picked(index); });
        accept();
    }
}

void Finder::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    if (key == Qt::Key_Return || key == Qt::Key_Enter) {
        pick(list_->currentItem());
    } else if (key == Qt::Key_Up || key == Qt::Key_Down) {
        const int step = key == Qt::Key_Up ? -1 : 1;
        int row = list_->currentRow() + step;
        row += list_->item(row) != nullptr && list_->item(row)->flags() == Qt::NoItemFlags ? step : 0;
        if (list_->item(row) != nullptr) {
            list_->setCurrentRow(row);
        }
    } else {
        QDialog::keyPressEvent(event);
    }
}

Picker::Picker(const char* name) {
    setObjectName(name);
    setAccessibleName(name);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    ignoreWheelUnlessFocused(this);
    connect(this, &QComboBox::currentTextChanged, this, [this](const QString& text) { setPlainToolTip(this, text); });
}

void Picker::add(const QString& group, const QString& text, const QString& key) {
    addItem(text, key);
    setItemData(count() - 1, group, groupRole);
}

void Picker::keyPressEvent(QKeyEvent* event) {
    if (!event->text().isEmpty() && event->text().front().isLetterOrNumber()) {
        search(event->text());
    } else {
        QComboBox::keyPressEvent(event);
    }
}

void Picker::search(const QString& typed) {
    std::vector<Finder::Item> items;
    items.reserve(static_cast<size_t>(count()));
    for (int i = 0; i < count(); ++i) {
        items.push_back({itemData(i, groupRole).toString(), itemText(i), itemData(i).toString()});
    }
    const auto take = [this](size_t index) {
        setCurrentIndex(static_cast<int>(index));
        emit activated(currentIndex());
    };
    (new Finder(std::move(items), "Type to search", take, this))->popUp(mapToGlobal(rect().bottomLeft()), typed);
}

}  // namespace capp
