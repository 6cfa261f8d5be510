#pragma once

#include <QLockFile>
#include <QStringList>
#include <QTimer>
#include <filesystem>
#include <memory>

#include "ui/document/dialogs.h"
#include "ui/document/document.h"
#include "ui/document/unsaved_work.h"
#include "ui/document/worker.h"

namespace capp {

/// Ties the document to a file: opening, saving, and keeping a copy of unsaved work in case of a crash.
/// Every failure is told to the user, and leaves the file and the document as they were.
class ProjectFile : public QObject {
    Q_OBJECT

public:
    ProjectFile(Document& document, Dialogs& dialogs);
    ~ProjectFile() override;
    Q_DISABLE_COPY_MOVE(ProjectFile)

    /// Empty until the project is saved.
    const std::filesystem::path& path() const { return path_; }
    static QStringList recent();

    /// A project, a TOML scenario or an example's name. If a crash left unsaved work of the project, that is offered.
    bool open(const std::string& name);
    /// A project of that one scenario, not yet saved.
    bool startWith(const Scenario& scenario);
    bool save();
    bool saveAs();
    /// Asks what to do with unsaved edits. False if the user wants to stay.
    bool mayClose();
    /// Offers the work that a crashed window left, and returns to its project. True if it was taken.
    bool recover();

signals:
    void pathChanged();

private:
    /// Null if another window has the project open.
    static std::unique_ptr<QLockFile> claim(const std::filesystem::path& path);

    bool saveTo(const std::filesystem::path& path);
    void adopt(const std::filesystem::path& path, std::unique_ptr<QLockFile> lock);
    /// The document has no file if the path is empty, or another window has it open.
    void adoptUnlessOpen(const std::filesystem::path& path);
    void keepCopy();
    /// Offers what crashed windows left of that project, or with an empty path of any.
    bool offerUnsavedWork(const std::filesystem::path& project);
    void restore(const UnsavedWork& work);

    Document* document_;
    Dialogs* dialogs_;
    std::filesystem::path path_;
    QString version_;
    std::unique_ptr<QLockFile> lock_;
    UnsavedWork copy_ = UnsavedWork::fresh();
    QLockFile copyLock_;
    QTimer copyTimer_;
    Ticket copying_;
    std::unique_ptr<Worker> copier_ = std::make_unique<Worker>();
};

}  // namespace capp
