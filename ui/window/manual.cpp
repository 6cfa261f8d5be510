#include "ui/window/manual.h"

#include <QDir>
#include <QLineEdit>
#include <QRegularExpression>
#include <QTextBlock>
#include <QTextTable>

#include "ui/theme/widgets.h"

namespace capp {
namespace {

/// Without its pictures: the window that they show is at hand.
QString manualText(const QString& page) {
    QFile file(":/docs/" + page);
    return file.open(QIODevice::ReadOnly)
               ? QString::fromUtf8(file.readAll()).remove(QRegularExpression(R"(!\[[^\]]*\]\([^)]*\))"))
               : QString();
}

QString anchorOf(const QString& heading) {
    return heading.toLower().replace(' ', '-').remove(QRegularExpression(R"([^\w-])"));
}

}  // namespace

Manual::Manual(QWidget* parent) : QDialog(parent), pages_(new QComboBox), text_(new QTextBrowser) {
    setObjectName("manual");
    setWindowTitle("Manual");
    setAttribute(Qt::WA_DeleteOnClose);
    pages_->setObjectName("manualPages");
    pages_->setAccessibleName("Page");
    for (const QString& page : QDir(":/docs").entryList()) {
        pages_->addItem(manualText(page).section('\n', 0, 0).mid(2), page);
    }
    auto* search = new QLineEdit;
    search->setPlaceholderText("Find on this page");
    search->setAccessibleName(search->placeholderText());
    text_->setOpenLinks(false);
    text_->document()->setDocumentMargin(14);
    setLayout(makeColumn({holding(makeRow({pages_, search})), text_}));
    layout()->setContentsMargins(10, 10, 10, 10);
    fitToScreen(this, {900, 680});
    connect(pages_, &QComboBox::activated, this, [this] { showPage(pages_->currentData().toString(), {}); });
    connect(text_, &QTextBrowser::anchorClicked, this, [this](const QUrl& link) {
        const QString page = link.path().isEmpty() ? pages_->currentData().toString() : link.path();
        if (link.isRelative() && pages_->findData(page) >= 0) {
            showPage(page, link.fragment());
        }
    });
    connect(search, &QLineEdit::returnPressed, this, [this, search] {
        if (!text_->find(search->text())) {
            text_->moveCursor(QTextCursor::Start);
            text_->find(search->text());
        }
    });
}

void Manual::showPage(const QString& page, const QString& heading) {
    pages_->setCurrentIndex(pages_->findData(page));
    text_->setMarkdown(manualText(page));
    for (QTextFrame* frame : text_->document()->rootFrame()->childFrames()) {
        if (auto* table = qobject_cast<QTextTable*>(frame)) {
            QTextTableFormat format = table->format();
            format.setBorderCollapse(true);
            format.setBorderBrush(palette().mid());
            format.setCellPadding(4);
            format.setBottomMargin(14);
            table->setFormat(format);
        }
    }
    for (QTextBlock block = text_->document()->begin(); block.isValid(); block = block.next()) {
        if (QTextBlockFormat format = block.blockFormat(); format.headingLevel() > 0) {
            format.setTopMargin(16);
            format.setBottomMargin(6);
            QTextCursor(block).setBlockFormat(format);
        }
    }
    show();
    raise();
    for (QTextBlock block = text_->document()->begin(); block.isValid() && !heading.isEmpty(); block = block.next()) {
        if (block.blockFormat().headingLevel() > 0 && anchorOf(block.text()) == anchorOf(heading)) {
            // Coming from the end leaves the heading at the top.
            text_->moveCursor(QTextCursor::End);
            text_->setTextCursor(QTextCursor(block));
            return;
        }
    }
}

}  // namespace capp
