#pragma once

#include <QString>
#include <QWidget>
#include <exception>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace capp {

/// The questions that need the desktop's own dialogs. Tests answer them in its place.
class Dialogs {
public:
    enum class Answer { Yes, No, Cancel };

    Dialogs() = default;
    virtual ~Dialogs() = default;
    Q_DISABLE_COPY_MOVE(Dialogs)

    virtual std::optional<std::filesystem::path> fileToOpen(const QString& title, const QString& filter);
    /// The name as the user gave it. targetFor() is what a command calls.
    virtual std::optional<std::filesystem::path> fileToSave(const QString& title, const QString& suggestion);
    virtual std::optional<std::filesystem::path> folder(const QString& title);
    virtual Answer ask(const QString& question, const QString& yes, const QString& no);
    virtual void tell(const QString& title, const QString& message);

    /// Asks where to write. The name gets the suggestion's suffix, unless it ends in that or one of the others.
    std::optional<std::filesystem::path> targetFor(const QString& title, const QString& suggestion,
                                                   const std::vector<std::string>& otherSuffixes = {});

    /// Runs the action, and tells the user if it throws.
    template <typename Action>
    bool attempt(const QString& titleIfFailed, const Action& action) {
        try {
            action();
            return true;
        } catch (const std::exception& error) {
            tell(titleIfFailed, QString::fromUtf8(error.what()));
            return false;
        }
    }
};

std::filesystem::path pathOf(const QString& name);
QString nameOf(const std::filesystem::path& path);
/// A scenario's name without what a file's name cannot hold.
QString asFileName(const std::string& name);

}  // namespace capp
