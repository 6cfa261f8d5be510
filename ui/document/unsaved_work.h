#pragma once

#include <QDir>
#include <QString>
#include <filesystem>
#include <utility>
#include <vector>

#include "core/project/project.h"

namespace capp {

/// Locks and copies lie here and not beside the project, whose folder may be read-only or shared.
QDir stateFolder();

/// Where the work in a copy came from.
struct Origin {
    std::filesystem::path project{};  ///< empty if it was never saved
    QString version{};                ///< of the project's file, when the window last read or wrote it
    QString scenarioName{};
};

/// The copy that a window keeps of its unsaved work, in case of a crash: a project, and a note of its origin.
class UnsavedWork {
public:
    explicit UnsavedWork(QString fileName) : fileName_(std::move(fileName)) {}
    /// One that no other window has.
    static UnsavedWork fresh();
    /// The latest first, with those of windows that are still open.
    static std::vector<UnsavedWork> all();

    const QString& fileName() const { return fileName_; }
    QString lockName() const { return fileName_ + ".lock"; }

    /// The same inputs give the same results, so it leaves them out and stays quick to write.
    void keep(Project project, const Origin& origin) const;
    Origin origin() const;
    /// With the results that its project has saved. Throws InputError.
    Project restore() const;
    void moveTo(const UnsavedWork& other) const;
    void discard() const;

private:
    QString noteName() const { return fileName_ + ".origin"; }

    QString fileName_;
};

}  // namespace capp
