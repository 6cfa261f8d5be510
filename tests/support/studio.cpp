#include "tests/support/studio.h"

#include <QMenu>
#include <QPushButton>
#include <QToolButton>

#include "core/common/files.h"
#include "ui/editors/diagram_view.h"
#include "ui/views/experiment_panel.h"

namespace capp::testing {
namespace {

Dialogs& afterFirstStart(Dialogs& dialogs) {
    QSettings().clear();
    return dialogs;
}

}  // namespace

Dialogs::Answer ScriptedDialogs::ask(const QString& question, const QString& /*yes*/, const QString& /*no*/) {
    heard += question.toStdString() + "\n";
    if (answers.empty()) {
        return Answer::No;
    }
    const Answer answer = answers.front();
    answers.pop_front();
    return answer;
}

void ScriptedDialogs::tell(const QString& title, const QString& message) {
    heard += (title + ": " + message + "\n").toStdString();
}

std::optional<std::filesystem::path> ScriptedDialogs::nextPath() {
    if (paths.empty()) {
        return std::nullopt;
    }
    std::filesystem::path path = paths.front();
    paths.pop_front();
    return path;
}

void waitUntil(const std::function<bool()>& condition) {
    const int patienceMs = 1000 * qEnvironmentVariable("CAPP_TEST_PATIENCE_S", "240").toInt();
    if (!QTest::qWaitFor(condition, patienceMs)) {
        throw std::runtime_error("what was waited for never came");
    }
}

Studio::Studio(const std::string& name) : window(afterFirstStart(dialogs)) {
    window.show();
    window.start(name);
    waitUntil([this] { return window.windowHandle()->isExposed(); });
    settle();
}

std::unique_ptr<Studio> Studio::of(const std::string& toml) {
    const Scratch folder;
    writeFile(folder / "scenario.toml", toml);
    auto studio = std::make_unique<Studio>(folder / "scenario.toml");
    studio->command("showOperation");
    studio->settle();
    return studio;
}

void Studio::command(const QString& action) {
    auto* found = window.findChild<QAction*>(action);
    if (found == nullptr || !found->isEnabled()) {
        throw std::runtime_error("there is no command " + action.toStdString());
    }
    ++actions;
    found->trigger();
}

void Studio::click(const QString& button) {
    auto& found = find<QAbstractButton>(button);
    waitUntil([&] { return found.isEnabled(); });
    ++actions;
    QTest::mouseClick(&found, Qt::LeftButton, {}, {8, found.height() / 2});
}

void Studio::choose(const QString& box, const QString& item) {
    auto& found = find<QComboBox>(box);
    const int index = std::max(found.findData(item), found.findText(item));
    if (index < 0) {
        throw std::runtime_error("there is no choice " + item.toStdString());
    }
    ++actions;
    found.setCurrentIndex(index);
    emit found.activated(index);
}

void Studio::typeInto(const QString& edit, const QString& text) {
    auto& found = find<QLineEdit>(edit);
    ++actions;
    found.selectAll();
    QTest::keyClick(&found, Qt::Key_Delete);
    QKeyEvent typing(QEvent::KeyPress, 0, Qt::NoModifier, text);
    QApplication::sendEvent(&found, &typing);
    QTest::keyClick(&found, Qt::Key_Return);
}

void Studio::showPage(const QString& page) {
    auto& diagram = find<DiagramView>();
    diagram.repaint();
    if (const QRectF area = diagram.areaOf(page.toStdString()); area.isValid()) {
        ++actions;
        QTest::mouseClick(&diagram, Qt::LeftButton, {}, area.center().toPoint());
    } else if (std::ranges::any_of(window.findChildren<QPushButton*>(page), &QWidget::isVisible)) {
        click(page);
    } else {
        search(QString::fromStdString(std::string(parametersOn(scenario(), page.toStdString()).at(0)->key)));
    }
}

void Studio::edit(const std::string& key, const QString& text) {
    const Parameter& spec = parameter(key);
    showPage(QString::fromStdString(std::string(spec.pageId(scenario().text("study")))));
    if (spec.advanced) {
        find<QToolButton>("advanced").setChecked(true);
    }
    const QString name = QString::fromStdString(key);
    spec.kind == Kind::Choice ? choose(name, text) : typeInto(name, text);
}

void Studio::pickFrom(const QString& button, const QString& entry) {
    QMenu* menu = find<QToolButton>(button).menu();
    emit menu->aboutToShow();
    const QList<QAction*> all = menu->actions();
    const auto found = std::ranges::find(all, entry, &QAction::text);
    if (found == all.end()) {
        throw std::runtime_error("there is no entry " + entry.toStdString());
    }
    actions += 2;
    (*found)->trigger();
}

void Studio::search(const QString& words) {
    command("find");
    typeInto("search", words);
    QApplication::processEvents();
}

void Studio::drop(const std::filesystem::path& file) {
    ++actions;
    QMimeData data;
    data.setUrls({QUrl::fromLocalFile(nameOf(file))});
    QDragEnterEvent enter({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QDropEvent release({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(&window, &enter);
    QApplication::sendEvent(&window, &release);
    QApplication::processEvents();
}

void Studio::settle() {
    QApplication::processEvents();  // a queued pick may start a run
    waitUntil([this] { return !window.runner().isRunning(); });
    for (int turn = 0; turn < 4; ++turn) {  // a refresh brings a layout, and that a paint
        QApplication::processEvents();
        QApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    }
}

void Studio::exportReport(const std::filesystem::path& path) {
    document().setSetting("report.section.advice", "no");
    command("report");
    dialogs.paths = {path};
    click("pdf");
    click("closeReport");
}

void Studio::finishStudy() {
    waitUntil([this] { return !find<ExperimentPanel>().isRunning(); });
    settle();
}

}  // namespace capp::testing
