#include "core/common/toml_depth.h"

#include "core/project/database.h"
#include "core/project/project.h"
#include "tests/support/testing.h"

namespace capp::testing {

class TomlDepthTest : public QObject {
    Q_OBJECT

    static std::string many(const char* part, qsizetype count = 40'000) {
        return QString(part).repeated(count).toStdString();
    }

private slots:
    static void everyWayDownEndsAtTheLimit() {
        for (const std::string& value :
             {many("[") + many("]"), many("{a=") + "1" + many("}"), "{" + many("a.") + "a=1}", many("[\n"),
              "{a='''x'''', " + many("a.") + "a=1}", "{a='\\', " + many("a.") + "a=1}"}) {
            CHECK_REFUSES(scenarioOf("name = " + value), "the limit of 32");
            CHECK_REFUSES(with({}, {"pv.peak_kw=" + value}), "the limit of 32");
        }
        for (const std::string& key : {many("a.") + "a", many("'a' . ") + "a", many("\"/\".") + "a"}) {
            for (const std::string& line : {key + " = 1", "[" + key + "]", "[[" + key + "]]"}) {
                CHECK_REFUSES(scenarioOf("# it's\n" + line), "test.toml, line 2: a key has more dotted parts than");
            }
            CHECK_REFUSES(with({}, {key + "=1"}), "the limit of 32");
        }
        CHECK_REFUSES(scenarioOf("time.start = '{" + many("a.") + "a=1}'"), "the limit of 32");
    }

    static void theLimitItselfIsAllowed() {
        CHECK_REFUSES(scenarioOf(many("a.", maxTomlDepth - 1) + "a = 1"), "unknown key");
        CHECK_REFUSES(scenarioOf(many("a.", maxTomlDepth) + "a = 1"), "the limit of 32");
    }

    static void textCommentsListsAndPathsAreNotDeep() {
        const std::string dots = many(".[", 40);
        for (const std::string& quoted : {"'" + dots + "'", '"' + dots + '"', "'''\n" + dots + "'''"}) {
            QCOMPARE(scenarioOf(fmt::format("# {}\nname = {}", dots, quoted)).name(), dots);
        }
        QCOMPARE(scenarioOf("fleet.tank_kg = [" + many("5.5,", 50) + "]").list("fleet.tank_kg", 50).back(), 5.5);
        CHECK_REFUSES(with({}, {"series.load=" + many("../", 20) + "gone.csv"}), "no such file");
    }

    static void aProjectCannotBringOneIn() {
        const Scratch folder;
        saveProject({{{Scenario()}}}, folder / "p.capp");
        Database(folder / "p.capp", Database::Access::Write)
            .insert("UPDATE scenario SET toml = ?", many("a.") + "a = 1");
        CHECK_REFUSES(loadProject(folder / "p.capp"), "the limit of 32");
    }
};

CAPP_SUITE(TomlDepthTest);

}  // namespace capp::testing

#include "toml_depth_test.moc"
