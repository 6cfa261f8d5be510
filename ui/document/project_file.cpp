#include "ui/document/project_file.h"

#include <QCryptographicHash>
#include <QDateTime>
#include <QDir>
#include <QSettings>

#include "core/project/open.h"
#include "ui/theme/theme.h"

namespace capp {
namespace {

namespace fs = std::filesystem;

fs::path realPath(const fs::path& path) {
    std::error_code unknown;
    const fs::path real = fs::weakly_canonical(fs::absolute(path), unknown);
    return unknown ? fs::absolute(path) : real;
}

/// Differs once another program has changed the project, which it may do in SQLite's log alone. Empty if it is gone.
QString versionOf(const fs::path& path) {
    std::error_code gone;
    const auto written = fs::last_write_time(path, gone).time_since_epoch().count();
    const auto bytes = fs::file_size(path, gone);
    return gone ? QString() : QString("%1 %2 %3").arg(written).arg(bytes).arg(QFileInfo(nameOf(path) + "-wal").size());
}

/// Only a lock whose process is gone counts as stale, however old it is.
bool isTakenByAnother(QLockFile& lock) {
    lock.setStaleLockTime(0);
    return !lock.tryLock() && lock.error() == QLockFile::LockFailedError;
}

}  // namespace

ProjectFile::ProjectFile(Document& document, Dialogs& dialogs)
    : document_(&document), dialogs_(&dialogs), copyLock_(copy_.lockName()) {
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
    copy_.discard();
}

QStringList ProjectFile::recent() {
    return QSettings().value("recent").toStringList();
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

void ProjectFile::adoptUnlessOpen(const fs::path& path) {
    auto lock = path.empty() ? nullptr : path == path_ ? std::move(lock_) : claim(path);
    if (!path.empty() && !lock) {
        dialogs_->tell(
            "Already open",
            nameOf(path) +
                " is open in another window. This window shows a copy, which can be saved under another name.");
    }
    const fs::path own = lock ? path : fs::path();
    adopt(own, std::move(lock));
}

bool ProjectFile::startWith(const Scenario& scenario) {
    if (!mayClose()) {
        return false;
    }
    adoptUnlessOpen({});
    document_->reset({{{scenario}}});
    return true;
}

bool ProjectFile::open(const std::string& name) {
    return mayClose() && dialogs_->attempt("Cannot open", [&] {
        const Opened opened = openByName(name);
        adoptUnlessOpen(opened.isProjectFile ? realPath(name) : fs::path());
        document_->reset(opened.project);
        if (!path_.empty()) {
            offerUnsavedWork(fs::path(path_));
        }
    });
}

bool ProjectFile::save() {
    if (path_.empty()) {
        return saveAs();
    }
    if (const QString now = versionOf(path_); !now.isEmpty() && now != version_) {
        const auto answer = dialogs_->ask(nameOf(path_) + " has been changed by another program since it was opened.",
                                          "Save under another name", "Overwrite it");
        if (answer != Dialogs::Answer::No) {
            return answer == Dialogs::Answer::Yes && saveAs();
        }
    }
    return saveTo(path_);
}

bool ProjectFile::saveAs() {
    const QString name = path_.empty() ? asFileName(document_->scenario().name()) : nameOf(path_);
    const auto path =
        dialogs_->targetFor("Save project", name.endsWith(".capp", Qt::CaseInsensitive) ? name : name + ".capp");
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
    const auto write = [project = document_->project(), modified = document_->isModified(), copy = copy_,
                        origin = Origin{path_, version_, qs(document_->scenario().name())}](const Task& /*task*/) {
        if (modified) {
            copy.keep(project, origin);
        } else {
            copy.discard();
        }
    };
    copying_ = copier_->submit(write, [](const std::string& message, const std::string& /*key*/) {
        qWarning("No copy of the unsaved work: %s", message.c_str());
    });
}

bool ProjectFile::recover() {
    return offerUnsavedWork({});
}

bool ProjectFile::offerUnsavedWork(const fs::path& project) {
    for (const UnsavedWork& work : UnsavedWork::all()) {
        const Origin origin = work.origin();
        QLockFile lock(work.lockName());
        if ((!project.empty() && origin.project != project) || isTakenByAnother(lock)) {
            continue;
        }
        const QString subject = !origin.project.empty()         ? nameOf(origin.project)
                                : origin.scenarioName.isEmpty() ? "a project"
                                                                : "the new project “" + origin.scenarioName + "”";
        const auto answer =
            dialogs_->ask("CaPP Studio ended with unsaved work in " + subject + ", last changed on " +
                              QFileInfo(work.fileName()).lastModified().toString("d MMM yyyy 'at' HH:mm") + ".",
                          "Restore it", "Discard");
        if (answer == Dialogs::Answer::No) {
            work.discard();
        } else if (answer == Dialogs::Answer::Yes && dialogs_->attempt("Cannot restore", [&] { restore(work); })) {
            return true;
        }
    }
    return false;
}

void ProjectFile::restore(const UnsavedWork& work) {
    const Project project = work.restore();
    const Origin origin = work.origin();
    adoptUnlessOpen(origin.project);
    version_ = origin.version;  // so that a save asks if the file has changed since the crash
    document_->reset(project);
    work.moveTo(copy_);
    document_->undoStack().resetClean();
}

}  // namespace capp
