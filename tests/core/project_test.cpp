#include "core/project/project.h"

#include <csignal>
#include <thread>

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/common/files.h"
#include "core/common/random.h"
#include "core/experiments/conduct.h"
#include "core/project/database.h"
#include "core/project/schema.h"
#include "core/systems/systems.h"
#include "tests/support/testing.h"

namespace capp::testing {

namespace fs = std::filesystem;

class ProjectTest : public QObject {
    Q_OBJECT

    static ProjectEntry withResult(const Scenario& scenario) {
        return {scenario, std::make_shared<Result>(simulate(scenario))};
    }

    /// Every study, a data file, a scenario that has not run, and a sweep.
    static Project sample() {
        const Scenario street = scenarioOf(
            "name = \"O'Neil; \\\"é\\\" <b>x</b>\"\ntime.days = 2\nfleet.cars = 2\nseries.trips = { file = \"my "
            "trips.csv\" }",
            {{"my trips.csv", "car,departure,arrival,km\n2,2014-01-01T08:00,2014-01-01T17:00,60\n"}});
        Experiment sweep{"sweep", street, {"tank.max_kg=100,200"}};
        WorkerPool pool(street, 1, nullptr);
        conduct(sweep, &pool);
        return {{withResult(street),
                 withResult(with({}, {"study=heat", "heat.hours=1"})),
                 withResult(with({}, {"study=city", "time.days=1", "fleet.cars=3", "city.dispatch=contracts"})),
                 {with(street, {"name==1+1", "tank.max_kg=700"})}},
                1,
                {sweep}};
    }

    static bool isSame(const Project& a, const Project& b) {
        const auto sameEntry = [](const ProjectEntry& x, const ProjectEntry& y) {
            return x.scenario == y.scenario &&
                   (x.result && y.result ? x.result->steps == y.result->steps && x.result->cars == y.result->cars &&
                                               x.result->scenario == y.result->scenario
                                         : x.result == y.result);
        };
        return a.current == b.current && std::ranges::equal(a.entries, b.entries, sameEntry) &&
               std::ranges::equal(a.experiments, b.experiments, {}, &Experiment::trials, &Experiment::trials);
    }

    static std::string failureOfSaving(const Project& project, const fs::path& path) {
        try {
            saveProject(project, path);
        } catch (const std::runtime_error& error) {
            return error.what();
        }
        return {};
    }

    Project project_;

private slots:
    void initTestCase() { project_ = sample(); }

    void aProjectComesBackWhole() {
        const Scratch folder;
        saveProject(project_, folder / "a.capp");
        const Project read = loadProject(folder / "a.capp");
        QVERIFY(isSame(read, project_));
        QVERIFY(read.entries[0].result->provenance.sources.size() > 2);
        QCOMPARE(toJson(figuresOf(*read.entries[2].result)), toJson(figuresOf(*project_.entries[2].result)));
        QCOMPARE(std::distance(fs::directory_iterator(folder / ""), {}), 1);
    }

    static void aWildResultDoesNotSpoilTheProject() {
        const Scratch folder;
        Result wild = simulate(with({}, {"time.days=1"}));
        wild.steps.addColumn("wild", std::vector(24, std::nan("")));
        saveProject({{{wild.scenario, std::make_shared<Result>(wild)}}}, folder / "a.capp");
        QVERIFY(loadProject(folder / "a.capp").entries.at(0).result == nullptr);
    }

    void theSqliteShellReadsIt() {
        const Scratch folder;
        saveProject(project_, folder / "a.capp");
        const char* sql =
            "PRAGMA integrity_check; SELECT count(*) FROM data_file; SELECT round(sum(value), 1) FROM result_column, "
            "json_each(result_column.json) WHERE scenario_id = 1 AND name = 'trip_kg'";
        QCOMPARE(runProgram("sqlite3", {folder / "a.capp", sql}).out, "ok\n1\n0.6\n");
    }

    static void everyFormatVersionOpens() {
        for (int version = 1; version <= projectFormatVersion; ++version) {
            const Project project = loadProject(sourcePath(fmt::format("tests/projects/format-{}.capp", version)));
            QCOMPARE(project.entries.size(), 4U);
            QCOMPARE(project.current, 1U);
            QCOMPARE(project.entries[0].scenario.name(), "O'Neil; \"é\" <b>x</b>");
            QCOMPARE(project.entries[3].scenario.number("tank.max_kg"), 700.0);
            QCOMPARE(project.entries[1].result->steps.size(), 18U);
            QCOMPARE(project.entries[2].result->cars.size(), 3U);
            QCOMPARE(outcomeOf(project.experiments.at(0)).designs.size(), 2U);
            CHECK_NEAR(figureValue(figuresOf(*project.entries[0].result), "trip_kg"), 0.6, 1e-9);
            CHECK_NEAR(figureValue(figuresOf(simulate(project.entries[3].scenario)), "trip_kg"), 0.6, 1e-9);
        }
    }

    static void formatOneKeepsTheDefaultsOfItsTime() {
        const Project project = loadProject(sourcePath("tests/projects/format-1.capp"));
        const ProjectEntry& entry = project.entries[3];
        QCOMPARE(entry.scenario.number("grid.curtailment_eur_per_kwh"), 1.0);
        QCOMPARE(entry.scenario.number("fleet.cost_eur_per_kwh"), 0.6);
        QCOMPARE(project.entries[0].result->scenario.number("fleet.cost_eur_per_kwh"), 0.6);
        QCOMPARE(std::ranges::count(entry.pinned, "fleet.cost_eur_per_kwh"), 1);
        CHECK_HAS(project.notices.at(0), "0.02");
    }

    static void aResultKeepsItsFiguresAndSurvivesAMissingColumn() {
        const Scratch folder;
        const Scenario scenario = scenarioOf(
            "time.days = 2\nfleet.cars = 3\nev.cars = 2\npv.west.peak_kw = 9\ncontrol.storage_values = 'learned'");
        const auto result = std::make_shared<const Result>(simulate(scenario));
        saveProject({.entries = {{scenario, result}}}, folder / "a.capp");
        Database(folder / "a.capp", Database::Access::Write)
            .execute("DELETE FROM result_column WHERE name = 'at_limit'");
        const auto opened = loadProject(folder / "a.capp").entries.at(0).result;
        QVERIFY(opened->tables == result->tables);
        QVERIFY(opened->steps.has("at_limit"));
        QCOMPARE(opened->keptFigures.at("annual_cost_eur"), figureValue(figuresOf(*result), "annual_cost_eur"));
        QCOMPARE(opened->asRun().number("tank.initial_kg"), result->asRun().number("tank.initial_kg"));
    }

    void foreignCutAndNewerFilesAreRefusedAndLeftAlone() {
        const Scratch folder;
        const fs::path path = folder / "a.capp";
        writeFile(path, "");
        CHECK_REFUSES(loadProject(path), "not a CaPP Studio project");
        Database(path, Database::Access::Write).execute("CREATE TABLE scenario (id)");
        CHECK_REFUSES(loadProject(path), "not a CaPP Studio project");

        saveProject(project_, path);
        const std::string whole = readFile(path);
        for (size_t length = 100; length < whole.size(); length += 3001) {
            writeFile(path, whole.substr(0, length));
            CHECK_REFUSES(loadProject(path), "a.capp: the project is damaged");
            QCOMPARE(fs::file_size(path), length);
        }
        for (const auto& [sql, message] : {std::pair("PRAGMA user_version = 99", "newer CaPP Studio (format 99"),
                                           {"DELETE FROM data_file", "a data file is missing"},
                                           {"UPDATE result_column SET json = '[1]'", "cut short"},
                                           {"DELETE FROM result_car", "a car's record is missing"}}) {
            writeFile(path, whole);
            Database(path, Database::Access::Write).execute(sql);
            CHECK_REFUSES(loadProject(path), message);
        }
    }

    void aLogBesideTheProjectDoesNotUndoASave() {
        const Project other{{{with({}, {"name=Other"})}}};
        for (const auto& [sql, ending] :
             {std::pair("PRAGMA journal_mode = WAL; UPDATE scenario SET toml = 'name = \"Old\"'", "-wal"),
              {"PRAGMA cache_size = 1; BEGIN; UPDATE result_column SET json = zeroblob(50000)", "-journal"}}) {
            for (const bool oldFileIsGone : {false, true}) {
                // Copied in the middle of another program's work, the two are as its crash would leave them.
                const Scratch folder;
                saveProject(project_, folder / "open.capp");
                Database elsewhere(folder / "open.capp", Database::Access::Write);
                elsewhere.execute(sql);
                const fs::path log = folder / (std::string("a.capp") + ending);
                fs::copy(folder / (std::string("open.capp") + ending), log);
                if (!oldFileIsGone) {
                    fs::copy(folder / "open.capp", folder / "a.capp");
                }
                fs::create_symlink("a.capp", folder / "link.capp");
                saveProject(other, folder / "link.capp");
                QVERIFY(!fs::exists(log) && fs::is_symlink(folder / "link.capp"));
                QVERIFY(isSame(loadProject(folder / "a.capp"), other));
            }
        }
    }

    void aLockedProjectIsCalledLocked() {
        const Scratch folder;
        const fs::path path = folder / "a.capp";
        const Project other{{{Scenario()}}};
        saveProject(project_, path);
        {
            Database elsewhere(path, Database::Access::Write);
            elsewhere.execute("BEGIN EXCLUSIVE");
            CHECK_REFUSES(loadProject(path), "a.capp: the project is locked by another program");
            CHECK_HAS(failureOfSaving(other, path), "the project is locked");
            elsewhere.execute("COMMIT; PRAGMA journal_mode = WAL; SELECT * FROM scenario");
            CHECK_HAS(failureOfSaving(other, path), "the project is locked");
        }
        QVERIFY(isSame(loadProject(path), project_));
    }

    void anUnfinishedChangeIsNotCalledDamage() {
        const Scratch folder;
        saveProject(project_, folder / "open.capp");
        Database elsewhere(folder / "open.capp", Database::Access::Write);
        elsewhere.execute("PRAGMA cache_size = 1; BEGIN; UPDATE result_column SET json = zeroblob(50000)");
        fs::copy(folder / "open.capp", folder / "a.capp");
        fs::copy(folder / "open.capp-journal", folder / "a.capp-journal");
        CHECK_REFUSES(loadProject(folder / "a.capp"), "locked by a change that another program left unfinished");
        QCOMPARE(runProgram("sqlite3", {folder / "a.capp", "SELECT count(*) FROM scenario"}).out, "4\n");
        QVERIFY(isSame(loadProject(folder / "a.capp"), project_));
    }

    void aKilledSaveLeavesTheOldOrTheNewProject() {
        const Scratch folder;
        const fs::path path = folder / "a.capp";
        const Project other{{withResult(with({}, {"time.days=20"}))}};
        saveProject(project_, path);
        Random random(1, Stream::Cars);
        for (int round = 0; round < 200; ++round) {
            const pid_t child = fork();
            if (child == 0) {
                for (int turn = round;; ++turn) {
                    saveProject(turn % 2 == 0 ? other : project_, path);
                }
            }
            std::this_thread::sleep_for(std::chrono::duration<double, std::milli>(30 * random.uniform()));
            kill(child, SIGKILL);
            waitpid(child, nullptr, 0);
            const Project read = loadProject(path);
            QVERIFY(isSame(read, project_) || isSame(read, other));
        }
        QVERIFY2(std::distance(fs::directory_iterator(folder / ""), {}) > 1, "no kill came in the middle of a save");
    }

    void aFullDiskLeavesTheOldFile() {
        const Scratch folder;
        writeFile(folder / "a.capp", "old");
        rlimit usual{};
        getrlimit(RLIMIT_FSIZE, &usual);
        const rlimit full{20'000, usual.rlim_max};
        QVERIFY(std::signal(SIGXFSZ, SIG_IGN) != SIG_ERR);
        setrlimit(RLIMIT_FSIZE, &full);
        const std::string failure = failureOfSaving(project_, folder / "a.capp");
        setrlimit(RLIMIT_FSIZE, &usual);
        CHECK_HAS(failure, "a.capp cannot be written");
        QCOMPARE(readFile(folder / "a.capp"), "old");
        QCOMPARE(std::distance(fs::directory_iterator(folder / ""), {}), 1);
    }

    void aReadOnlyFolderLeavesTheOldFile() {
        constexpr uid_t nobody = 65534;
        const Scratch folder;
        writeFile(folder / "a.capp", "old");
        fs::permissions(folder / "", fs::perms::owner_write, fs::perm_options::remove);
        const uid_t self = geteuid();
        QVERIFY(self != 0 || seteuid(nobody) == 0);  // root may write anywhere
        const std::string failure = failureOfSaving(project_, folder / "a.capp");
        QCOMPARE(seteuid(self), 0);
        fs::permissions(folder / "", fs::perms::owner_write, fs::perm_options::add);
        CHECK_HAS(failure, "a.capp cannot be written: " + std::generic_category().message(EACCES));
        QCOMPARE(readFile(folder / "a.capp"), "old");
    }
};

CAPP_SUITE(ProjectTest);

}  // namespace capp::testing

#include "project_test.moc"
