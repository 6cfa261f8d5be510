#include <QProcess>
#include <array>
#include <chrono>
#include <map>

#include "core/common/files.h"
#include "core/experiments/experiment.h"
#include "core/project/experiment_folder.h"
#include "core/project/project.h"
#include "tests/support/samples.h"
#include "tests/support/testing.h"

namespace capp::testing {

namespace fs = std::filesystem;

class FoldersTest : public QObject {
    Q_OBJECT

    using Files = std::map<std::string, std::string>;

    static constexpr const char* runLine = "run site.toml --out out";
    static constexpr const char* sweepLine = "sweep site.toml --vary pv.peak_kw=1,2 --out out";
    static constexpr const char* sizeLine = "size site.toml --vary pv.peak_kw=0:20:10 --out out";

    /// A user's folder with a scenario, its trips, a project and a stack's log, in which commands are typed.
    class Desk {
    public:
        Desk() {
            const std::string site = "time.days = 1\nfleet.cars = 1\ncontrol.strategy = 'rules'\n";
            put("site.toml", "# my notes\n" + site + "series.trips = { file = 'vehicles.csv' }\n");
            put("vehicles.csv", "car,departure,arrival,km\n1,2014-01-01 08:00,2014-01-01 17:00,50\n");
            put("log.csv", stackLog(paperStack(), 1));
            saveProject({{{scenarioOf(site)}}}, folder_ / "p.capp");
        }

        fs::path operator/(const std::string& name) const { return folder_ / name; }
        bool has(const std::string& name) const { return fs::exists(folder_ / name); }
        std::string text(const std::string& name) const { return readFile(folder_ / name); }
        void put(const std::string& name, const std::string& content) const {
            fs::create_directories((folder_ / name).parent_path());
            writeFile(folder_ / name, content);
        }

        Files files() const {
            Files all;
            for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder_ / "")) {
                all[entry.path()] = entry.is_regular_file() ? readFile(entry) : "";
            }
            return all;
        }

        void start(QProcess& process, const QString& line) const {
            process.setWorkingDirectory(QString::fromStdString(folder_ / ""));
            process.start(QString::fromStdString(cappProgram()), line.split(' '));
        }

        /// Empty if the command succeeds.
        QString failureOf(const QString& line) const {
            const Ended ended = type(line);
            return QString::fromStdString(ended.status == 0 ? "" : fmt::format("exit {}: {}", ended.status, ended.err));
        }

        /// The message, if the command is refused as bad input and changes nothing.
        std::string refusalOf(const QString& line) const {
            const Files before = files();
            const Ended ended = type(line);
            return ended.status != 2   ? fmt::format("exit {}", ended.status)
                   : files() != before ? "it wrote"
                                       : ended.err;
        }

    private:
        Ended type(const QString& line) const {
            QProcess process;
            start(process, line);
            process.waitForFinished(-1);
            return {process.exitStatus() == QProcess::NormalExit ? process.exitCode() : -1, "",
                    process.readAllStandardError().toStdString()};
        }

        Scratch folder_;
    };

private slots:
    static void noCommandReplacesItsInput_data() {
        QTest::addColumn<QString>("line");
        for (const char* line :
             {"run site.toml --vehicles --out .", "run site.toml --vehicles --out new/..", "run scenario.toml --out .",
              "run site.toml --vehicles --out here", "sweep scenario.toml --vary pv.peak_kw=1,2 --out .",
              "sweep p.capp --vary series.trips=vehicles.csv,results.csv --out .",
              "chart site.toml --chart grid --out vehicles.csv", "chart site.toml --chart grid --out link.csv",
              "chart site.toml --chart grid --out hard.csv",
              "chart p.capp --set series.trips=vehicles.csv --chart grid --out here/vehicles.csv",
              "chart p.capp --set series.trips=grid.csv --format csv --out .", "plan site.toml --write-mps ./site.toml",
              "plan p.capp --write-mps p.capp", "report p.capp --out project.pdf", "fit fit.json --out ."}) {
            QTest::newRow(line) << line;
        }
    }
    static void noCommandReplacesItsInput() {
        QFETCH(const QString, line);
        const Desk desk;
        if (line.contains("scenario.toml")) {
            desk.put("scenario.toml", desk.text("site.toml"));
        }
        desk.put("grid.csv", desk.text("vehicles.csv"));
        desk.put("fit.json", desk.text("log.csv"));
        desk.put("results.csv", desk.text("vehicles.csv"));
        fs::create_symlink("vehicles.csv", desk / "link.csv");
        fs::create_symlink("p.capp", desk / "project.pdf");
        fs::create_hard_link(desk / "vehicles.csv", desk / "hard.csv");
        fs::create_directory_symlink(".", desk / "here");
        CHECK_HAS(desk.refusalOf(line), "one of the command's inputs");
    }

    static void aForeignFileWithAResultsNameNeedsForce_data() {
        QTest::addColumn<QString>("line");
        QTest::addColumn<QString>("name");
        const QString charted = QString(sweepLine) + " --charts svg";
        for (const auto& [line, name] : {std::pair<QString, const char*>(runLine, "steps.csv"),
                                         {runLine, "summary.json"},
                                         {runLine, "scenario.toml"},
                                         {sweepLine, "results.csv"},
                                         {sweepLine, "trials.jsonl"},
                                         {charted, "sweep-table.svg"},
                                         {charted, "sweep-annual_cost_eur.svg"},
                                         {sizeLine, "best.toml"},
                                         {"chart site.toml --format xlsx --out out", "charts.xlsx"},
                                         {"fit log.csv --out out", "heat.toml"}}) {
            QTest::newRow(name) << line << name;
        }
    }
    static void aForeignFileWithAResultsNameNeedsForce() {
        QFETCH(const QString, line);
        QFETCH(const QString, name);
        const Desk desk;
        const std::string path = "out/" + name.toStdString();
        desk.put(path, "mine\n");
        desk.put("out/notes.txt", "mine\n");
        CHECK_HAS(desk.refusalOf(line), path + ": capp did not write this file");
        QCOMPARE(desk.failureOf(line + " --force"), "");
        QVERIFY(desk.text(path) != "mine\n");
        QCOMPARE(desk.failureOf(line), "");
        QCOMPARE(desk.text("out/notes.txt"), "mine\n");
    }

    static void aFileNamedOutrightIsReplacedUnlessItIsAnInput() {
        const Desk desk;
        desk.put("plan.mps", "mine");
        QCOMPARE(desk.failureOf("plan island --write-mps plan.mps"), "");
        CHECK_HAS(desk.text("plan.mps"), "ENDATA");
        QCOMPARE(desk.failureOf("chart site.toml --chart grid --out vehicles.csv --force"), "");
        CHECK_HAS(desk.text("vehicles.csv"), "time,");
    }

    static void anEditedResultOrALinkIsTheUsers() {
        const Desk desk;
        QCOMPARE(desk.failureOf(runLine), "");
        fs::rename(desk / "out/steps.csv", desk / "kept.csv");
        fs::create_symlink("../kept.csv", desk / "out/steps.csv");
        CHECK_HAS(desk.refusalOf(runLine), "steps.csv");
        fs::remove(desk / "out/steps.csv");
        desk.put("out/steps.csv", QString::fromStdString(desk.text("kept.csv")).replace("1.0", "2.0").toStdString());
        CHECK_HAS(desk.refusalOf(runLine), "steps.csv: this file has been changed since capp wrote it");
    }

    static void onlyCappsOwnVehiclesAreClearedAway() {
        const Desk desk;
        QCOMPARE(desk.failureOf(QString(runLine) + " --vehicles"), "");
        QCOMPARE(desk.failureOf(runLine), "");
        QVERIFY(!desk.has("out/vehicles.csv"));
        const std::string trips = desk.text("vehicles.csv");
        for (const char* line : {"run site.toml --out .", "run p.capp --out . --force"}) {
            QCOMPARE(desk.failureOf(line), "");
            QCOMPARE(desk.text("vehicles.csv"), trips);
        }
    }

    static void copiesOfDataNeverReplaceAnything() {
        const Desk desk;
        desk.put("out/data", "mine");
        CHECK_HAS(desk.refusalOf(runLine), "data: this is a file");
        fs::remove(desk / "out/data");
        desk.put("out/data/vehicles.csv", "mine");
        QCOMPARE(desk.failureOf(runLine), "");
        QCOMPARE(desk.text("out/data/vehicles.csv"), "mine");
        CHECK_HAS(desk.refusalOf("chart out/scenario.toml --chart grid --out out/data/2/vehicles.csv"), "inputs");
    }

    static void aFoldersOwnScenarioRunsIntoItAndStaysAsItIs() {
        const Desk desk;
        QCOMPARE(desk.failureOf(runLine), "");
        const Files first = desk.files();
        const std::string steps = desk.text("out/steps.csv");
        QCOMPARE(desk.failureOf("run out/scenario.toml --out out"), "");
        QVERIFY(desk.files() == first);
        CHECK_HAS(desk.refusalOf("run out/scenario.toml --set pv.peak_kw=9 --out out"), "inputs");

        const std::string edited = QString::fromStdString("# more\n" + desk.text("out/scenario.toml"))
                                       .replace("count = 200", "count = 300")
                                       .toStdString();
        desk.put("out/scenario.toml", edited);
        QCOMPARE(desk.failureOf("run out/scenario.toml --out out"), "");
        QCOMPARE(desk.text("out/scenario.toml"), edited);
        QVERIFY(desk.text("out/steps.csv") != steps);
        CHECK_HAS(desk.refusalOf(runLine), "scenario.toml: this file has been changed");
    }

    static void twoCommandsResultsAreNeverMixed() {
        const Desk desk;
        QCOMPARE(desk.failureOf(runLine), "");
        for (const char* line : {sweepLine, "chart site.toml --out out", "fit log.csv --out out"}) {
            CHECK_HAS(desk.refusalOf(line), "holds the results of `capp run`");
        }
        QCOMPARE(desk.failureOf("chart site.toml --chart grid --out out/grid.svg"), "");
        QCOMPARE(desk.failureOf(QString(sweepLine) + " --force"), "");
        QVERIFY(!desk.has("out/steps.csv") && !desk.has("out/summary.json") && desk.has("out/grid.svg"));
        CHECK_HAS(desk.refusalOf(runLine), "holds the results of a study");
        QCOMPARE(desk.failureOf(QString(runLine) + " --force"), "");
        QVERIFY(!desk.has("out/results.csv") && !desk.has("out/trials.jsonl"));

        for (const char* name : {"out/scenario.toml", "out/steps.csv", "out/summary.json"}) {
            fs::remove(desk / name);
        }
        QCOMPARE(desk.failureOf(sweepLine), "");
    }

    static void anotherQuestionClearsTheLastOnesAnswers() {
        const Desk desk;
        QCOMPARE(desk.failureOf(QString(sizeLine) + " --charts csv"), "");
        QCOMPARE(desk.failureOf(QString(sizeLine) + " --charts svg"), "");
        QVERIFY(desk.has("out/size-table.csv") && desk.has("out/size-table.svg"));
        const std::string best = desk.text("out/best.toml");
        QCOMPARE(desk.failureOf("sweep out/best.toml --vary tank.max_kg=400 --out out"), "");
        QCOMPARE(desk.text("out/best.toml"), best);
        QVERIFY(!desk.has("out/size-table.csv"));
        QCOMPARE(desk.failureOf(sweepLine), "");
        QVERIFY(!desk.has("out/best.toml"));
    }

    static void aFolderWithoutItsListIsKnownByItsFiles_data() {
        QTest::addColumn<QString>("line");
        for (const char* line :
             {"run site.toml --vehicles", "sweep site.toml --vary pv.peak_kw=1,2 --charts png",
              "size site.toml --vary pv.peak_kw=0:20:10 --charts xlsx", "sensitivity site.toml --charts pdf",
              "uncertainty site.toml --runs 2 --charts svg", "compare site.toml --charts csv",
              "resilience p.capp --set time.days=14 --runs 1 --charts csv", "fit log.csv", "chart site.toml --dpi 50",
              "chart site.toml --format csv", "chart site.toml --format svg", "chart site.toml --format xlsx",
              "chart heat --set heat.hours=2 --format pdf", "run city-2050 --set time.days=1"}) {
            QTest::newRow(line) << QString(line) + " --out out";
        }
    }
    static void aFolderWithoutItsListIsKnownByItsFiles() {
        QFETCH(const QString, line);
        const Desk desk;
        QCOMPARE(desk.failureOf(line), "");
        QVERIFY(fs::remove(desk / "out/.capp-results.json"));
        CHECK_HAS(desk.refusalOf(line.startsWith("run") ? sweepLine : runLine), "holds the results of");
        QCOMPARE(desk.failureOf(line), "");
    }

    static void aUsersTableIsNotTakenForAChartOfAStudy() {
        const Desk desk;
        QCOMPARE(desk.failureOf(QString(sweepLine) + " --charts csv"), "");
        fs::remove(desk / "out/.capp-results.json");
        fs::copy(desk / "out/sweep-table.csv", desk / "out/sweep-kept.csv");
        QCOMPARE(desk.failureOf(sizeLine), "");
        QVERIFY(desk.has("out/sweep-kept.csv") && !desk.has("out/sweep-table.csv"));
    }

    static void editsAreNoticedWithoutTheListToo() {
        for (const auto& [line, name, from, to] : {std::tuple(runLine, "scenario.toml", "[pv]", "[pv] # roofs"),
                                                   {runLine, "steps.csv", "0.000000", "0"},
                                                   {runLine, "summary.json", "\n}", ",\n  \"by\": \"me\"\n}"},
                                                   {sweepLine, "scenario.toml", "days = 1", "days = 2"},
                                                   {sweepLine, "results.csv", "\n", "\r\n"},
                                                   {sizeLine, "best.toml", "cars = 1", "cars = 2"}}) {
            const Desk desk;
            const std::string path = std::string("out/") + name;
            QCOMPARE(desk.failureOf(line), "");
            fs::remove(desk / "out/.capp-results.json");
            desk.put(path, QString::fromStdString(desk.text(path)).replace(from, to).toStdString());
            CHECK_HAS(desk.refusalOf(line), path);
        }
        const Desk desk;
        QCOMPARE(desk.failureOf(runLine), "");
        fs::remove(desk / "out/.capp-results.json");
        fs::last_write_time(desk / "out/scenario.toml",
                            fs::last_write_time(desk / "out/summary.json") + std::chrono::hours(1));
        CHECK_HAS(desk.refusalOf(runLine), "out/scenario.toml");
    }

    static void aFolderInUseIsRefusedUntilItsUserIsGone() {
        const Desk desk;
        QProcess first;
        desk.start(first, "uncertainty neighbourhood --runs 10000 --jobs 1 --out out");
        QVERIFY(QTest::qWaitFor([&] { return desk.has("out/trials.jsonl"); }, 240'000));
        for (const QString& line : {QString(sweepLine), QString(runLine) + " --force"}) {
            CHECK_HAS(desk.failureOf(line).toStdString(), "exit 2: capp: out: this folder is in use");
        }
        first.kill();
        QVERIFY(first.waitForFinished(-1));
        QCOMPARE(desk.failureOf(sweepLine), "");
        QVERIFY(!desk.has("out/.capp-in-use"));
    }

    static void onlyOtherShardsOfTheSameStudyShareAFolder() {
        const Scratch folder;
        Experiment sweep{"sweep", with({}, {"time.days=1"}), {"pv.peak_kw=1,2"}};
        Experiment other{"sweep", sweep.base, {"pv.peak_kw=3,4"}};
        const ExperimentFolder first(folder / "out", sweep, {1, 2});
        QCOMPARE(refusalOf([&] { ExperimentFolder(folder / "out", sweep, {2, 2}); }), "");
        CHECK_REFUSES(ExperimentFolder(folder / "out", sweep, {1, 2}), "in use");
        CHECK_REFUSES(ExperimentFolder(folder / "out", sweep, {}), "in use");
        CHECK_REFUSES(ExperimentFolder(folder / "out", other, {2, 2}), "in use");
    }

    static void shardsRunTogetherIntoOneFolderAndMergeThere() {
        const Desk desk;
        const QString sweep = "sweep site.toml --vary pv.peak_kw=0:70:10 --jobs 1 --out ";
        std::array<QProcess, 4> shards;
        for (size_t i = 0; i < shards.size(); ++i) {
            desk.start(shards.at(i), sweep + QString("out --shard %1/4").arg(i + 1));
        }
        for (QProcess& shard : shards) {
            QVERIFY(shard.waitForFinished(-1));
            QVERIFY2(shard.exitCode() == 0, shard.readAllStandardError());
        }
        QCOMPARE(desk.failureOf("merge out --out out"), "");
        QCOMPARE(desk.failureOf(sweep + "whole"), "");
        QCOMPARE(desk.text("out/results.csv"), desk.text("whole/results.csv"));
    }

    static void aFileThatAppearsDuringTheWorkIsKept() {
        const Scratch folder;
        Experiment sweep{"sweep", with({}, {"time.days=1"}), {"pv.peak_kw=1,2"}};
        const ExperimentFolder files(folder / "out", sweep, {});
        writeFile(folder / "out/results.csv", "mine");
        CHECK_REFUSES(files.finish(sweep, {}), "results.csv: capp did not write this file");
        QCOMPARE(readFile(folder / "out/results.csv"), "mine");
    }

    static void everyStudyKnowsItsChartsBeforehand() {
        for (const ExperimentKind& kind : experimentKinds()) {
            Experiment experiment{std::string(kind.id),
                                  with({}, {"time.days=14", "fleet.cars=2", "control.horizon_steps=2"})};
            experiment.runs = kind.runsHelp.empty() ? 0 : 4;
            if (!kind.varyForm.empty()) {
                experiment.vary = {kind.id == "sweep" ? "pv.peak_kw=0,20" : "pv.peak_kw=0:20"};
            }
            WorkerPool pool(experiment.base, 0, nullptr);
            conduct(experiment, &pool);
            const Outcome outcome = outcomeOf(experiment);
            QVERIFY(!outcome.charts.empty());
            for (const Chart& chart : outcome.charts) {
                QVERIFY2(std::ranges::count(possibleChartIds(experiment), chart.id) == 1, chart.id.c_str());
            }
        }
    }
};

CAPP_SUITE(FoldersTest);

}  // namespace capp::testing

#include "folders_test.moc"
