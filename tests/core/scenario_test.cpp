#include <QStringEncoder>

#include "core/common/files.h"
#include "core/scenario/examples.h"
#include "core/scenario/reference_page.h"
#include "core/scenario/scenario_reader.h"
#include "core/scenario/value_text.h"
#include "core/systems/systems.h"
#include "tests/support/random_scenario.h"
#include "tests/support/testing.h"

namespace capp::testing {

class ScenarioTest : public QObject {
    Q_OBJECT

private slots:
    static void defaultsFollowTheKeysTheyDependOn() {
        const Scenario scenario = scenarioOf(
            "[tank]\nmax_kg = 100\n[electrolyzer]\nmax_kw = 30\n[fleet]\ncars = 2\ntank_kg = [5, "
            "10]\n[grid]\nconnected = false");
        QCOMPARE(scenario.number("tank.min_kg"), 2.0);
        QCOMPARE(scenario.number("tank.initial_kg"), 51.0);
        QCOMPARE(scenario.number("electrolyzer.min_kw"), 3.0);
        QCOMPARE(scenario.list("fleet.initial_kg", 2), std::vector({3.0, 6.0}));
        QCOMPARE(scenario.text("control.balancing"), "all");
        QCOMPARE(scenario.number("control.hydrogen_value_empty"), 12.0);
    }

    static void refusesWithCauseAndPlace_data() {
        QTest::addColumn<QString>("toml");
        QTest::addColumn<QString>("message");
        QTest::newRow("unknown key")
            << "[tank]\nmax_kgs = 1"
            << "test.toml, line 2: unknown key \"tank.max_kgs\"; the nearest known key is tank.max_kg";
        QTest::newRow("wrong table") << "[grid]\npeak_kw = 1"
                                     << "the nearest known key is pv.peak_kw";
        QTest::newRow("range") << "\n[pv]\ntilt_deg = 91"
                               << "line 3: pv.tilt_deg is 91, but must be a number from 0 to 90";
        QTest::newRow("whole") << "fleet.cars = 2.5"
                               << "must be a whole number from 0 to 10,000";
        QTest::newRow("not a number") << "pv.peak_kw = nan"
                                      << "pv.peak_kw is nan";
        QTest::newRow("text") << "pv.peak_kw = '10'"
                              << "pv.peak_kw is \"10\"";
        QTest::newRow("choice") << "control.strategy = 'best'"
                                << R"(one of "robust", "nominal", "feedback", "rules")";
        QTest::newRow("tariff") << "grid.import_price = [1, 2]"
                                << "a list of 2 values";
        QTest::newRow("list")
            << "fleet.cars = 3\nfleet.max_kw = [1, 2]"
            << "line 2: fleet.max_kw is a list of 2 values, but must be one number or one for each car";
        QTest::newRow("order") << "tank.min_kg = 600"
                               << "line 1: tank.min_kg is 600, but must be at most tank.max_kg (500)";
        QTest::newRow("value") << "control.hydrogen_value_empty = 15"
                               << "must be below both hydrogen prices";
        QTest::newRow("step") << "time.step_minutes = 7"
                              << "must divide a day";
        QTest::newRow("zone") << "time.zone = 'Mars/Olympus'"
                              << "must be a time zone";
        QTest::newRow("skipped") << "time.start = 2014-03-30T02:30:00"
                                 << "skips that time";
        QTest::newRow("outage") << "grid.outages = [{ start = 2014-01-01, hour = 3 }]"
                                << "must be a list such as";
        QTest::newRow("size") << "fleet.cars = 10000\ntime.days = 3660\ntime.step_minutes = 5"
                              << "cars × steps must be at most";
        QTest::newRow("syntax") << "name = 'a'\n[tank"
                                << "line 2: this is not valid TOML";
    }
    static void refusesWithCauseAndPlace() {
        QFETCH(const QString, toml);
        QFETCH(const QString, message);
        CHECK_REFUSES(scenarioOf(toml.toStdString()), message.toStdString());
    }

    static void aMissingFileIsNamed() {
        CHECK_REFUSES(with({}, {"series.load=absent.csv"}), "series.load: absent.csv: there is no such file");
    }

    static void readsAnyEncodingAndLineEnd() {
        const QString text = "name = \"Café\"\r\n[pv]\r\npeak_kw = 7\r\n";
        for (const auto encoding :
             {QStringConverter::Utf8, QStringConverter::Utf16LE, QStringConverter::Utf16BE, QStringConverter::Latin1}) {
            const Scenario scenario =
                scenarioOf(QByteArray(QStringEncoder(encoding, QStringConverter::Flag::WriteBom)(text)).toStdString());
            QCOMPARE(scenario.name(), "Café");
            QCOMPARE(scenario.number("pv.peak_kw"), 7.0);
        }
    }

    static void anotherCodePageIsNotGuessed() {
        QCOMPARE(scenarioOf("name = 'Gr\xF6\xDF"
                            "e'")
                     .name(),
                 "Größe");
        CHECK_REFUSES(scenarioOf("\nname = '\xC4\xEE\xEC'"), "line 2: this text is neither UTF-8 nor Windows-1252");
        CHECK_REFUSES(scenarioOf("name = 'é \xE9'"), "save the file as UTF-8");
    }

    static void aBareWordIsAString() {
        const Scenario scenario =
            with({}, {"control.strategy=nominal", "name=12", "grid.import_price=0.25", "time.start=2015-06-01"});
        QCOMPARE(scenario.text("control.strategy"), "nominal");
        QCOMPARE(scenario.name(), "12");
        QCOMPARE(scenario.timeAxis().start, utc(2015, 5, 31, 22));
    }

    static void tomlReadsBackExactly() {
        for (std::uint64_t seed = 0; seed < 50; ++seed) {
            Scenario scenario = randomScenario(seed);
            scenario.set("name", std::string("O'Neil; \"é\"\n<b>\\"));
            QVERIFY(scenarioOf(toToml(scenario, Keys::Set, {})) == scenario);
            QVERIFY(scenarioOf(toToml(scenario, Keys::All, {})).sameInputs(scenario));
        }
    }

    static void everyParameterOfAStudyIsOnOneOfItsPages() {
        for (const Example& example : examples()) {
            const Scenario scenario = example.scenario();
            for (const Parameter& spec : parameters()) {
                QVERIFY2(!spec.isUsedBy(scenario.text("study")) ||
                             std::ranges::count(systemOf(scenario).pages, spec.pageId(scenario.text("study")),
                                                &Page::id) == 1,
                         spec.key.data());
                QVERIFY2(spec.help.ends_with('.'), spec.key.data());
            }
        }
    }

    static void theReferencePageIsUpToDate() {
        QVERIFY2(readFile(sourcePath("docs/parameters.md")) == referencePage(),
                 "run: build/capp parameters > docs/parameters.md");
    }
};

CAPP_SUITE(ScenarioTest);

}  // namespace capp::testing

#include "scenario_test.moc"
