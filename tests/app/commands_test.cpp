#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <csignal>

#include "core/common/files.h"
#include "core/project/project.h"
#include "core/scenario/examples.h"
#include "core/systems/systems.h"
#include "tests/support/samples.h"
#include "tests/support/testing.h"

namespace capp::testing {

namespace fs = std::filesystem;

class CommandsTest : public QObject {
    Q_OBJECT

    static QJsonObject json(const std::string& text) {
        return QJsonDocument::fromJson(QByteArray::fromStdString(text)).object();
    }

    /// Sends Ctrl+C once the folder has something that the condition accepts.
    static void interrupt(const QStringList& words, const std::function<bool()>& isUnderWay) {
        QProcess process;
        process.start(QString::fromStdString(cappProgram()), words);
        QVERIFY(QTest::qWaitFor(isUnderWay, 240'000));
        kill(static_cast<pid_t>(process.processId()), SIGINT);
        QVERIFY(process.waitForFinished(-1));
        QCOMPARE(process.exitCode(), 1);
    }

private slots:
    static void aRunsOwnScenarioGivesTheSameBytes() {
        const Scratch folder;
        writeFile(folder / "load é.csv", yearTable("load (kW)", 90));
        writeFile(folder / "s.toml", "time.days = 5\nseries.load = { file = \"load é.csv\" }");
        QCOMPARE(cli({"run", folder / "s.toml", "--out", folder / "a", "--vehicles"}).status, 0);
        fs::remove(folder / "load é.csv");
        QCOMPARE(cli({"run", folder / "a/scenario.toml", "--out", folder / "b", "--vehicles"}).status, 0);
        for (const std::string name : {"steps.csv", "vehicles.csv", "summary.json"}) {
            QVERIFY(readFile(folder / ("a/" + name)) == readFile(folder / ("b/" + name)));
        }
        CHECK_NEAR(json(readFile(folder / "a/summary.json"))["load_kwh"].toDouble(), 90 * 120, 0.01);
    }

    static void theDefaultExampleSaysThatHydrogenFallsShort() {
        const std::string said = QString::fromStdString(cli({"run", "neighbourhood"}).out).simplified().toStdString();
        CHECK_HAS(said, "uses more hydrogen than it makes");
        CHECK_HAS(said, "connection");
    }

    static void everyExampleRunsAndHasAReport() {
        const Scratch folder;
        for (const Example& example : examples()) {
            CHECK_HAS(cli({"examples"}).out, example.id);
            const Ended ended = cli({"report", example.id, "--set",
                                     example.id == "heat" ? "heat.hours=4" : "time.days=1", "--out", folder / "r.pdf"});
            QCOMPARE(ended.err, "");
            CHECK_HAS(runProgram("pdftotext", {folder / "r.pdf", "-"}).out, example.scenario().name());
        }
    }

    static void badInputGetsOneMessageAndWritesNothing_data() {
        QTest::addColumn<QString>("words");
        QTest::addColumn<QString>("message");
        QTest::newRow("unknown key") << "run neighbourhood --set tank.max_kgs=1"
                                     << "tank.max_kg";
        QTest::newRow("out of range") << "run neighbourhood --set fleet.cars=10001"
                                      << "10,000";
        QTest::newRow("too large")
            << "run neighbourhood --set fleet.cars=10000 --set time.days=3650 --set time.step_minutes=5"
            << "cars × steps must be at most";
        QTest::newRow("no series") << "run neighbourhood --set series.load.file=gone.csv"
                                   << "gone.csv";
        QTest::newRow("no example") << "run neighborhood"
                                    << "neighbourhood";
        QTest::newRow("no chart") << "chart neighbourhood --chart hydrogn"
                                  << "hydrogen";
        QTest::newRow("no sweep") << "sweep neighbourhood"
                                  << "--vary";
        QTest::newRow("no shard") << "sweep neighbourhood --vary pv.peak_kw=1,2 --shard 3/2"
                                  << "--shard";
    }
    static void badInputGetsOneMessageAndWritesNothing() {
        QFETCH(const QString, words);
        QFETCH(const QString, message);
        const Scratch folder;
        std::vector<std::string> line;
        std::ranges::transform(words.split(' ') << "--out" << QString::fromStdString(folder / "out"),
                               std::back_inserter(line), &QString::toStdString);
        const Ended ended = cli(line);
        QCOMPARE(ended.status, 2);
        CHECK_HAS(ended.err, message.toStdString());
        QCOMPARE(std::ranges::count(ended.err, '\n'), 1);
        QVERIFY(!fs::exists(folder / "out"));
    }

    static void aProjectIsAScenarioToo() {
        const Scratch folder;
        saveProject(
            {{{with({}, {"name=A", "time.days=1"})}, {with({}, {"name=B", "time.days=1", "households.count=0"})}}},
            folder / "p.capp");
        QCOMPARE(cli({"run", folder / "p.capp", "--scenario", "B", "--out", folder / "b"}).status, 0);
        QCOMPARE(json(readFile(folder / "b/summary.json"))["load_kwh"].toDouble(-1), 0.0);
        writeFile(folder / "p.capp", "no project");
        CHECK_HAS(cli({"run", folder / "p.capp"}).err, "not a CaPP Studio project");
    }

    static void planInspectAndFitSpeakJson() {
        const Scratch folder;
        QVERIFY(
            json(cli({"plan", "island", "--json", "--write-mps", folder / "p.mps"}).out)["objective_eur"].isDouble());
        CHECK_HAS(readFile(folder / "p.mps"), "ENDATA");
        writeFile(folder / "load.csv", yearTable("load (kW)", 90, 15));
        QCOMPARE(json(cli({"inspect", folder / "load.csv", "--json"}).out)["step_minutes"].toInt(), 15);
        writeFile(folder / "log.csv", stackLog(paperStack(), 1));
        CHECK_NEAR(
            json(cli({"fit", folder / "log.csv", "--json", "--out", folder / "fit"}).out)["estimates"][0]["value"]
                .toDouble(),
            144.2, 0.1);
        QCOMPARE(cli({"run", folder / "fit/heat.toml", "--set", "heat.hours=2"}).status, 0);
    }

    static void anInterruptedRunLeavesNothingThatLooksWhole() {
        const Scratch folder;
        const fs::path out = folder / "out";
        interrupt({"run", "neighbourhood", "--set", "time.days=3650", "--vehicles", "--out", out.c_str()},
                  [&] { return fs::exists(out) && !fs::is_empty(out); });
        QVERIFY(fs::is_empty(out));
    }

    static void anInterruptedSweepResumes() {
        const Scratch folder;
        const fs::path journal = folder / "a/trials.jsonl";
        const std::vector<std::string> sweep{"sweep",  "neighbourhood",       "--set", "time.days=20",
                                             "--vary", "pv.peak_kw=0:290:10", "--out"};
        QStringList words;
        std::ranges::transform(sweep, std::back_inserter(words), QString::fromStdString);
        interrupt(words << (folder / "a").c_str(),
                  [&] { return fs::exists(journal) && std::ranges::count(readFile(journal), '\n') > 3; });
        QVERIFY(!fs::exists(folder / "a/results.csv"));
        for (const char* name : {"a", "b"}) {
            std::vector<std::string> line = sweep;
            line.push_back(folder / name);
            QCOMPARE(cli(line).status, 0);
        }
        QCOMPARE(readFile(folder / "a/results.csv"), readFile(folder / "b/results.csv"));
    }

    static void anotherQuestionInTheSameFolderLosesNoRuns() {
        const Scratch folder;
        const auto ask = [&](const char* values) {
            return cli({"sweep", "island", "--set", "time.days=1", "--vary", values, "--out", folder / "out"}).status;
        };
        QCOMPARE(ask("pv.peak_kw=1,2"), 0);
        QString journal = QString::fromStdString(readFile(folder / "out/trials.jsonl"));
        writeFile(folder / "out/trials.jsonl", journal.replace("\"road_kg\":0.0", "\"road_kg\":4242.0").toStdString());
        QCOMPARE(ask("pv.peak_kw=3"), 0);
        QCOMPARE(std::ranges::count(readFile(folder / "out/results.csv"), '\n'), 2);
        QCOMPARE(ask("pv.peak_kw=1,2"), 0);
        CHECK_HAS(readFile(folder / "out/results.csv"), ",4242.");
    }

    static void shardsUnderGnuParallelMergeIntoTheWholeSweep() {
        const Scratch folder;
        const std::vector<std::string> sweep{
            "sweep", "city-2050", "--set", "time.days=3", "--vary", "pv.peak_kw=0:20000:5000", "--jobs", "1", "--out"};
        std::vector<std::string> line{"--will-cite", "-q", cappProgram()};
        line.insert(line.end(), sweep.begin(), sweep.end());
        line.insert(line.end(), {folder / "part{}", "--shard", "{}/3", ":::", "1", "2", "3"});
        QCOMPARE(runProgram("parallel", line).status, 0);
        CHECK_HAS(cli({"merge", folder / "part1", folder / "part3", "--out", folder / "merged"}).err,
                  "2 of 5 runs are missing");
        QCOMPARE(
            cli({"merge", folder / "part1", folder / "part2", folder / "part3", "--out", folder / "merged"}).status, 0);
        line = sweep;
        line.push_back(folder / "whole");
        QCOMPARE(cli(line).status, 0);
        QCOMPARE(readFile(folder / "merged/results.csv"), readFile(folder / "whole/results.csv"));
        QVERIFY(readFile(folder / "whole/results.csv").starts_with("pv.peak_kw,load_kwh,"));
    }

    static void theBestDesignRunsToItsOwnCost() {
        const Scratch folder;
        QCOMPARE(cli({"size", "neighbourhood", "--set", "time.days=4", "--vary", "electrolyzer.max_kw=0:200",
                      "--require", "unserved_kwh<=1", "--out", folder / "size"})
                     .status,
                 0);
        QCOMPARE(cli({"run", folder / "size/best.toml", "--out", folder / "run"}).status, 0);
        for (const char* base : {"size/best.toml", "run/scenario.toml"}) {
            QCOMPARE(cli({"sensitivity", folder / base}).status, 0);
        }
        const QStringList rows = QString::fromStdString(readFile(folder / "size/results.csv")).split('\n');
        CHECK_NEAR(rows[1].split(',')[rows[0].split(',').indexOf("annual_cost_eur")].toDouble(),
                   json(readFile(folder / "run/summary.json"))["annual_cost_eur"].toDouble(), 1e-3);
    }
};

CAPP_SUITE(CommandsTest);

}  // namespace capp::testing

#include "commands_test.moc"
