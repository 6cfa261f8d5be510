#pragma once

#include <QtWidgets>
#include <deque>

#include "tests/support/testing.h"
#include "ui/boards/chart_board.h"
#include "ui/window/main_window.h"

namespace capp::testing {

/// Answers as it has been told to, and remembers what it was asked. Left to itself, it picks no file and says no.
class ScriptedDialogs : public Dialogs {
public:
    std::deque<std::filesystem::path> paths;
    std::deque<Answer> answers;
    std::string heard;

    std::optional<std::filesystem::path> fileToOpen(const QString& /*title*/, const QString& /*filter*/) override {
        return nextPath();
    }
    std::optional<std::filesystem::path> fileToSave(const QString& /*title*/, const QString& /*suggestion*/) override {
        return nextPath();
    }
    std::optional<std::filesystem::path> folder(const QString& /*title*/) override { return nextPath(); }
    Answer ask(const QString& question, const QString& yes, const QString& no) override;
    void tell(const QString& title, const QString& message) override;

private:
    std::optional<std::filesystem::path> nextPath();
};

/// Turns the event loop until the condition holds. Throws if it never does.
void waitUntil(const std::function<bool()>& condition);

/// The real window, worked by mouse and keys as a user would. Whatever cannot be found or done throws.
class Studio {
public:
    /// Opens a project, a scenario or an example, with the settings of a first start, and waits for its run.
    explicit Studio(const std::string& name = {});
    /// Opens a scenario of this text, on the Operation tab.
    static std::unique_ptr<Studio> of(const std::string& toml);

    Document& document() { return window.document(); }
    const Scenario& scenario() { return document().scenario(); }
    const Result& result() { return *document().shown(); }

    /// The visible widget of that type and name, once there is one.
    template <typename Widget = QWidget>
    Widget& find(const QString& name = QString()) {
        Widget* found = nullptr;
        waitUntil([&] {
            const QList<Widget*> all = window.findChildren<Widget*>(name);
            const auto shown = std::ranges::find_if(all, &QWidget::isVisible);
            return (found = shown == all.end() ? nullptr : *shown) != nullptr;
        });
        return *found;
    }
    std::string textOf(const QString& label) { return find<QLabel>(label).text().toStdString(); }
    ChartCard& card(const QString& id) { return find<ChartCard>(id); }

    void command(const QString& action);
    void click(const QString& button);
    void choose(const QString& box, const QString& item);
    void typeInto(const QString& edit, const QString& text);
    /// Clicks the page's component in the diagram, or its button. A device that is absent is found with Ctrl+K.
    void showPage(const QString& page);
    /// Goes to the key's page, and types the text into its field.
    void edit(const std::string& key, const QString& text);
    /// Picks the entry of the menu that the button opens.
    void pickFrom(const QString& button, const QString& entry);
    /// Types the words after Ctrl+K, and takes the first that is found.
    void search(const QString& words);
    void drop(const std::filesystem::path& file);
    /// Until no run is in hand, and all has been painted.
    void settle();
    void finishStudy();
    /// As a PDF, through the report's dialog and without the changes that take more runs.
    void exportReport(const std::filesystem::path& path);

    size_t actions = 0;  ///< the commands, clicks, choices, entries and drops so far
    ScriptedDialogs dialogs;
    MainWindow window;
};

}  // namespace capp::testing
