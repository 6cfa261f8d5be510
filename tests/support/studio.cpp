#include "tests/support/studio.h"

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
    constexpr int patienceMs = 240'000;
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
    return std::make_unique<Studio>(folder / "scenario.toml");
}

void Studio::command(const QString& action) {
    auto* found = window.findChild<QAction*>(action);
    if (found == nullptr || !found->isEnabled()) {
        throw std::runtime_error("there is no command " + action.toStdString());
    }
    found->trigger();
}

void Studio::click(const QString& button) {
    auto& found = find<QAbstractButton>(button);
    waitUntil([&] { return found.isEnabled(); });
    QTest::mouseClick(&found, Qt::LeftButton, {}, {8, found.height() / 2});
}

void Studio::choose(const QString& box, const QString& item) {
    auto& found = find<QComboBox>(box);
    const int index = std::max(found.findData(item), found.findText(item));
    if (index < 0) {
        throw std::runtime_error("there is no choice " + item.toStdString());
    }
    found.setCurrentIndex(index);
    emit found.activated(index);
}

void Studio::typeInto(const QString& edit, const QString& text) {
    auto& found = find<QLineEdit>(edit);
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
        QTest::mouseClick(&diagram, Qt::LeftButton, {}, area.center().toPoint());
    } else {
        click(page);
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

void Studio::drop(const std::filesystem::path& file) {
    QMimeData data;
    data.setUrls({QUrl::fromLocalFile(nameOf(file))});
    QDragEnterEvent enter({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QDropEvent release({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(&window, &enter);
    QApplication::sendEvent(&window, &release);
    QApplication::processEvents();
}

void Studio::settle() {
    waitUntil([this] { return !window.runner().isRunning(); });
    for (int turn = 0; turn < 4; ++turn) {  // a refresh brings a layout, and that a paint
        QApplication::processEvents();
        QApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    }
}

void Studio::finishStudy() {
    waitUntil([this] { return !find<ExperimentPanel>().isRunning(); });
    settle();
}

}  // namespace capp::testing
