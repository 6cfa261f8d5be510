#include "core/common/files.h"
#include "core/systems/systems.h"
#include "tests/support/samples.h"
#include "tests/support/studio.h"

namespace capp::testing {

namespace fs = std::filesystem;

class SavingTest : public QObject {
    Q_OBJECT

    static std::unique_ptr<Studio> savedAt(const fs::path& path) {
        auto studio = Studio::of("time.days = 2");
        studio->dialogs.paths = {path};
        studio->command("save");
        return studio;
    }

    static double tankIn(const fs::path& path) {
        return loadProject(path).entries.front().scenario.number("tank.max_kg");
    }

    /// Ends the window once its copy has the edit, and leaves that copy behind as a crash would.
    static void crashAfterAnEdit(std::unique_ptr<Studio> studio) {
        studio->edit("tank.max_kg", "640");
        waitUntil([] { return !UnsavedWork::all().empty(); });
        UnsavedWork::all().front().moveTo(UnsavedWork::fresh());
    }

private slots:
    static void aProjectReopensWithItsDataAndChartsAndNoRerun() {
        const Scratch folder;
        writeFile(folder / "load.csv", yearTable("load (kW)", 90));
        writeFile(folder / "s.toml", "time.days = 6\nseries.load = { file = 'load.csv' }");
        auto first = std::make_unique<Studio>(folder / "s.toml");
        first->edit("tank.max_kg", "640");
        first->settle();
        first->dialogs.paths = {folder / "p.capp"};
        first->command("save");
        QVERIFY(!first->window.isWindowModified());
        const StepTable steps = first->result().steps;
        first.reset();
        fs::remove(folder / "load.csv");

        const auto second = Studio::of("time.days = 1");
        QVERIFY(ProjectFile::recent().isEmpty());
        second->drop(folder / "p.capp");
        QVERIFY(!second->window.runner().isRunning());
        QVERIFY(second->result().steps == steps);
        QVERIFY(simulate(second->scenario()).steps == steps);
        QVERIFY(second->window.windowTitle().startsWith("p.capp"));
        QCOMPARE(ProjectFile::recent().size(), 1);
    }

    static void closingAsksAboutEdits() {
        const Scratch folder;
        const auto studio = savedAt(folder / "p.capp");
        studio->edit("tank.max_kg", "640");
        studio->dialogs.answers = {Dialogs::Answer::Cancel, Dialogs::Answer::Yes};
        QVERIFY(!studio->window.close());
        QCOMPARE(tankIn(folder / "p.capp"), 500.0);
        QVERIFY(studio->window.close());
        QCOMPARE(tankIn(folder / "p.capp"), 640.0);
    }

    static void failuresLeaveTheEdits() {
        const Scratch folder;
        const auto studio = Studio::of("time.days = 2");
        studio->edit("tank.max_kg", "640");
        writeFile(folder / "foreign.capp", "text");
        studio->dialogs.paths = {folder / "gone/p.capp", folder / "foreign.capp"};
        studio->command("save");
        studio->command("open");
        CHECK_HAS(studio->dialogs.heard, "p.capp cannot be written");
        CHECK_HAS(studio->dialogs.heard, "foreign.capp: this is not a CaPP Studio project");
        QVERIFY(studio->window.isWindowModified());
        QCOMPARE(studio->scenario().number("tank.max_kg"), 640.0);
    }

    static void aFileChangedByAnotherProgramIsNotOverwrittenUnasked() {
        const Scratch folder;
        const auto studio = savedAt(folder / "p.capp");
        saveProject({{{with({}, {"tank.max_kg=111"})}}}, folder / "p.capp");
        studio->edit("tank.max_kg", "640");
        studio->dialogs.answers = {Dialogs::Answer::Yes};
        studio->dialogs.paths = {folder / "mine.capp"};
        studio->command("save");
        CHECK_HAS(studio->dialogs.heard, "changed by another program");
        QCOMPARE(tankIn(folder / "p.capp"), 111.0);
        QCOMPARE(tankIn(folder / "mine.capp"), 640.0);
    }

    static void aSecondWindowGetsACopy() {
        const Scratch folder;
        const auto first = savedAt(folder / "p.capp");
        Studio second(folder / "p.capp");
        CHECK_HAS(second.dialogs.heard, "is open in another window");
        second.edit("tank.max_kg", "640");
        second.dialogs.paths = {folder / "p.capp"};
        second.command("save");
        CHECK_HAS(second.dialogs.heard, "Choose another name");
        QCOMPARE(tankIn(folder / "p.capp"), 500.0);
    }

    static void unsavedWorkComesBackAfterACrash() {
        const QDir state(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation));
        auto crashed = Studio::of("time.days = 2");
        crashed->edit("tank.max_kg", "640");
        QStringList copies;
        waitUntil([&] { return !(copies = QDir(state.path()).entryList({"unsaved-*.capp"})).isEmpty(); });
        crashed->document().changeExperiments([&](auto& all) { all.push_back({"compare", crashed->scenario()}); });
        waitUntil([&] { return !loadProject(pathOf(state.filePath(copies.front()))).experiments.empty(); });
        // A crash leaves the copy behind, with no live process holding its lock.
        QVERIFY(QFile::copy(state.filePath(copies.front()), state.filePath("unsaved-left.capp")));
        crashed.reset();

        ScriptedDialogs dialogs;
        dialogs.answers = {Dialogs::Answer::Yes};
        MainWindow window(dialogs);
        window.start();
        CHECK_HAS(dialogs.heard, "unsaved work");
        QCOMPARE(window.document().scenario().number("tank.max_kg"), 640.0);
        QVERIFY(window.isWindowModified());
    }

    static void recoveryNamesItsProjectAndReturnsToIt() {
        for (const bool startsOnTheProject : {false, true}) {
            const Scratch folder;
            const fs::path path = folder / "p.capp";
            crashAfterAnEdit(savedAt(path));
            ScriptedDialogs dialogs;
            dialogs.answers = {Dialogs::Answer::Yes};
            MainWindow window(dialogs);
            window.start(startsOnTheProject ? path : "");
            CHECK_HAS(dialogs.heard, "unsaved work in " + path.string());
            QVERIFY(window.windowTitle().startsWith("p.capp"));
            QVERIFY(window.file().save());
            QCOMPARE(std::ranges::count(dialogs.heard, '\n'), 1);
            QCOMPARE(tankIn(path), 640.0);
            QVERIFY(loadProject(path).entries.front().result != nullptr);
        }
    }

    static void recoveredWorkDoesNotOverwriteLaterChangesUnasked() {
        const Scratch folder;
        crashAfterAnEdit(savedAt(folder / "p.capp"));
        saveProject({{{with({}, {"tank.max_kg=111"})}}}, folder / "p.capp");
        ScriptedDialogs dialogs;
        dialogs.answers = {Dialogs::Answer::Yes, Dialogs::Answer::Cancel};
        MainWindow window(dialogs);
        window.start();
        QVERIFY(!window.file().save());
        CHECK_HAS(dialogs.heard, "changed by another program");
        QCOMPARE(tankIn(folder / "p.capp"), 111.0);
    }

    static void aNameWithADotGetsItsSuffix() {
        const Scratch folder;
        const auto studio = Studio::of("time.days = 1");
        QCOMPARE(asFileName("Street v1.2"), "Street v1.2");
        for (const char* command : {"saveAs", "exportScenario"}) {
            studio->dialogs.paths = {folder / "Street v1.2"};
            studio->command(command);
        }
        studio->exportReport(folder / "Street v1.2");
        for (const char* name : {"Street v1.2", "typed.xlsx"}) {
            studio->dialogs.paths = {folder / name};
            studio->card("grid").findChild<QAction*>("csv")->trigger();
        }
        QCOMPARE(
            QDir(nameOf(folder / "")).entryList(QDir::Files),
            QStringList({"Street v1.2.capp", "Street v1.2.csv", "Street v1.2.pdf", "Street v1.2.toml", "typed.xlsx"}));

        writeFile(folder / "Street v1.2.toml", "mine");
        studio->dialogs.paths = {folder / "Street v1.2"};
        studio->command("exportScenario");
        CHECK_HAS(studio->dialogs.heard, "Street v1.2.toml already exists");
        QCOMPARE(readFile(folder / "Street v1.2.toml"), "mine");
    }
};

CAPP_SUITE(SavingTest);

}  // namespace capp::testing

#include "saving_test.moc"
