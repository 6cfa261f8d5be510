#include "ui/document/dialogs.h"

#include <QApplication>
#include <QFileDialog>
#include <QMessageBox>
#include <QPushButton>
#include <QRegularExpression>
#include <QSettings>
#include <algorithm>

namespace capp {
namespace {

/// Data, projects and exports tend to lie in different folders, so each purpose remembers its own.
QString settingFor(const QString& title) {
    return "folders/" + QString(title).remove(QRegularExpression("[^A-Za-z]"));
}

std::optional<std::filesystem::path> choose(QFileDialog& dialog) {
    if (dialog.exec() != QDialog::Accepted || dialog.selectedFiles().isEmpty()) {
        return std::nullopt;
    }
    const QString folder = QFileInfo(dialog.selectedFiles().front()).absolutePath();
    QSettings settings;
    settings.setValue("folder", folder);
    settings.setValue(settingFor(dialog.windowTitle()), folder);
    return pathOf(dialog.selectedFiles().front());
}

QString lastFolder(const QString& title) {
    const QSettings settings;
    return settings.value(settingFor(title), settings.value("folder")).toString();
}

}  // namespace

std::optional<std::filesystem::path> Dialogs::fileToOpen(const QString& title, const QString& filter) {
    QFileDialog dialog(QApplication::activeWindow(), title, lastFolder(title), filter + ";;All files (*)");
    dialog.setFileMode(QFileDialog::ExistingFile);
    return choose(dialog);
}

std::optional<std::filesystem::path> Dialogs::fileToSave(const QString& title, const QString& suggestion) {
    const QString suffix = QFileInfo(suggestion).suffix();
    QFileDialog dialog(QApplication::activeWindow(), title, lastFolder(title),
                       suffix.toUpper() + " files (*." + suffix + ")");
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(suffix);
    dialog.selectFile(suggestion);
    return choose(dialog);
}

std::optional<std::filesystem::path> Dialogs::targetFor(const QString& title, const QString& suggestion,
                                                        const std::vector<std::string>& otherSuffixes) {
    std::optional<std::filesystem::path> path = fileToSave(title, suggestion);
    if (!path) {
        return std::nullopt;
    }
    const QString suffix = QFileInfo(suggestion).suffix();
    const QString typed = QFileInfo(nameOf(*path)).suffix().toLower();
    if (typed == suffix.toLower() || std::ranges::count(otherSuffixes, typed.toStdString()) > 0) {
        return path;
    }
    // The desktop's dialog takes the "2" of "Street v1.2" for a suffix, so it has not asked about this name.
    const QString whole = nameOf(*path) + (nameOf(*path).endsWith('.') ? "" : ".") + suffix;
    if (QFileInfo::exists(whole) && ask(whole + " already exists.", "Replace it", "Keep it") != Answer::Yes) {
        return std::nullopt;
    }
    return pathOf(whole);
}

std::optional<std::filesystem::path> Dialogs::folder(const QString& title) {
    QFileDialog dialog(QApplication::activeWindow(), title, lastFolder(title));
    dialog.setFileMode(QFileDialog::Directory);
    return choose(dialog);
}

Dialogs::Answer Dialogs::ask(const QString& question, const QString& yes, const QString& no) {
    QMessageBox box(QMessageBox::NoIcon, "CaPP Studio", question, QMessageBox::Cancel, QApplication::activeWindow());
    box.setTextFormat(Qt::PlainText);
    QPushButton* agree = box.addButton(yes, QMessageBox::AcceptRole);
    const QPushButton* decline = box.addButton(no, QMessageBox::DestructiveRole);
    box.setDefaultButton(agree);
    box.exec();
    return box.clickedButton() == agree ? Answer::Yes : box.clickedButton() == decline ? Answer::No : Answer::Cancel;
}

void Dialogs::tell(const QString& title, const QString& message) {
    QMessageBox box(QMessageBox::NoIcon, title, message, QMessageBox::Ok, QApplication::activeWindow());
    box.setTextFormat(Qt::PlainText);
    box.setTextInteractionFlags(Qt::TextSelectableByMouse);
    box.exec();
}

std::filesystem::path pathOf(const QString& name) {
    return name.toStdString();
}

QString nameOf(const std::filesystem::path& path) {
    return QString::fromStdString(path.string());
}

QString asFileName(const std::string& name) {
    constexpr int mostCharacters = 80;
    const QString safe = QString::fromStdString(name)
                             .replace(QRegularExpression(R"([\\/:*?"<>|\s\p{Cc}]+)"), " ")
                             .left(mostCharacters)
                             .remove(QRegularExpression(R"(^[. ]+|[. ]+$)"));
    return safe.isEmpty() ? "Untitled" : safe;
}

}  // namespace capp
