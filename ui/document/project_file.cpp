#include "ui/document/project_file.h"

#include <QCryptographicHash>
#include <QDateTime>
#include <QDir>
#include <QSettings>
#include <QStandardPaths>
#include <QUuid>

#include "core/project/open.h"
#include "ui/theme/theme.h"

namespace capp {
namespace {

namespace fs = std::filesystem;

/// Locks and copies lie here and not beside the project, whose folder may be read-only or shared.
QDir stateFolder() {
    QDir folder(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation));
    folder.mkpath(".");
    return folder;
}

fs::path realPath(const fs::path& path) {
    std::error_code unknown;
    const fs::path real = fs::weakly_canonical(fs::absolute(path), unknown);
    return unknown ? fs::absolute(path) : real;
}

/// Only a lock whose process is gone counts as stale, however old it is.
bool isTakenByAnother(QLockFile& lock) {
    lock.setStaleLockTime(0);
    return !lock.tryLock() && lock.error() == QLockFile::LockFailedError;
}

}  // namespace

ProjectFile::ProjectFile(Document& document, Dialogs& dialogs)
    : document_(&document),
      dialogs_(&dialogs),
      copyName_(stateFolder().filePath("unsaved-" + QUuid::createUuid().toString(QUuid::Id128) + ".capp")),
      copyLock_(copyName_ + ".lock") {
    copyLock_.tryLock();
    copyTimer_.setSingleShot(true);
    copyTimer_.setInterval(1000);
    connect(&copyTimer_, &QTimer::timeout, this, &ProjectFile::keepCopy);
    const auto soon = [this] {
        if (!copyTimer_.isActive()) {
            copyTimer_.start();
        }
    };
    connect(&document, &Document::scenariosChanged, this, soon);
    connect(&document, &Document::experimentsChanged, this, soon);
    connect(&document.undoStack(), &QUndoStack::cleanChanged, this, soon);
}

ProjectFile::~ProjectFile() {
    copier_.reset();
    QFile::remove(copyName_);
}

QStringList ProjectFile::recent() {
    return QSettings().value("recent").toStringList();
}

std::optional<ProjectFile::Version> ProjectFile::versionOf(const fs::path& path) {
    std::error_code gone;
    const Version version{fs::last_write_time(path, gone), fs::file_size(path, gone)};
    return gone ? std::nullopt : std::optional(version);
}

std::unique_ptr<QLockFile> ProjectFile::claim(const fs::path& path) {
    const QByteArray name = QCryptographicHash::hash(path.c_str(), QCryptographicHash::Sha1).toHex();
    auto lock = std::make_unique<QLockFile>(stateFolder().filePath(name + ".lock"));
    return isTakenByAnother(*lock) ? nullptr : std::move(lock);
}

void ProjectFile::adopt(const fs::path& path, std::unique_ptr<QLockFile> lock) {
    path_ = path;
    lock_ = std::move(lock);
    version_ = versionOf(path);
    if (!path.empty()) {
        QStringList names = recent();
        names.removeAll(nameOf(path));
        names.prepend(nameOf(path));
        QSettings().setValue("recent", names.mid(0, 8));
    }
    emit pathChanged();
}

bool ProjectFile::open(const std::string& name) {
    return mayClose() && dialogs_->attempt("Cannot open", [&] {
        const Opened opened = openByName(name);
        const fs::path path = opened.isProjectFile ? realPath(name) : fs::path();
        auto lock = path.empty() ? nullptr : path == path_ ? std::move(lock_) : claim(path);
        if (opened.isProjectFile && !lock) {
            dialogs_->tell(
                "Already open",
                nameOf(path) +
                    " is open in another window. This window shows a copy, which can be saved under another name.");
        }
        const fs::path own = lock ? path : fs::path();
        adopt(own, std::move(lock));
        document_->reset(opened.project);
    });
}

bool ProjectFile::save() {
    if (path_.empty()) {
        return saveAs();
    }
    if (const auto now = versionOf(path_); now && now != version_) {
        const auto answer = dialogs_->ask(nameOf(path_) + " has been changed by another program since it was opened.",
                                          "Save under another name", "Overwrite it");
        if (answer != Dialogs::Answer::No) {
            return answer == Dialogs::Answer::Yes && saveAs();
        }
    }
    return saveTo(path_);
}

bool ProjectFile::saveAs() {
    const auto path = dialogs_->fileToSave(
        "Save project", path_.empty() ? asFileName(document_->scenario().name()) + ".capp" : nameOf(path_));
    return path && saveTo(realPath(*path));
}

bool ProjectFile::saveTo(const fs::path& path) {
    return dialogs_->attempt("Not saved", [&] {
        auto lock = path == path_ ? nullptr : claim(path);
        if (path != path_ && !lock) {
            throw std::runtime_error(path.string() + " is open in another window. Choose another name.");
        }
        saveProject(document_->project(), path);
        adopt(path, lock ? std::move(lock) : std::move(lock_));
        document_->undoStack().setClean();
    });
}

bool ProjectFile::mayClose() {
    if (!document_->isModified()) {
        return true;
    }
    const auto answer = dialogs_->ask("The project has changes that are not saved.", "Save", "Discard");
    return answer == Dialogs::Answer::No || (answer == Dialogs::Answer::Yes && save());
}

void ProjectFile::keepCopy() {
    // The same inputs give the same results, so a copy leaves them out and stays quick to write.
    Project project = document_->project();
    for (ProjectEntry& entry : project.entries) {
        entry.result.reset();
    }
    const auto write = [project, modified = document_->isModified(), copy = pathOf(copyName_)](const Task& /*task*/) {
        if (modified) {
            saveProject(project, copy);
        } else {
            fs::remove(copy);
        }
    };
    copying_ = copier_->submit(write, [](const std::string& message, const std::string& /*key*/) {
        qWarning("No copy of the unsaved work: %s", message.c_str());
    });
}

bool ProjectFile::recover() {
    for (const QFileInfo& copy : stateFolder().entryInfoList({"unsaved-*.capp"}, QDir::Files, QDir::Time)) {
        QLockFile lock(copy.filePath() + ".lock");
        if (isTakenByAnother(lock)) {
            continue;
        }
        const auto answer = dialogs_->ask("CaPP Studio ended with unsaved work, last changed on " +
                                              copy.lastModified().toString("d MMM yyyy 'at' HH:mm") + ".",
                                          "Restore it", "Discard");
        if (answer == Dialogs::Answer::No) {
            QFile::remove(copy.filePath());
        } else if (answer == Dialogs::Answer::Yes && dialogs_->attempt("Cannot restore", [&] {
                       document_->reset(loadProject(pathOf(copy.filePath())));
                   })) {
            QFile::rename(copy.filePath(), copyName_);
            adopt({}, nullptr);
            document_->undoStack().resetClean();
            return true;
        }
    }
    return false;
}

}  // namespace capp
