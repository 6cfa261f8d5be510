#include <QRegularExpression>

#include "core/common/files.h"
#include "core/devices/devices.h"
#include "tests/support/testing.h"

namespace capp::testing {

class ArchitectureTest : public QObject {
    Q_OBJECT

    static QStringList allIn(const QString& text, const char* pattern) {
        QStringList found;
        for (const QRegularExpressionMatch& match : QRegularExpression(pattern).globalMatch(text)) {
            found << match.captured(1);
        }
        return found;
    }

    /// A released header, which names what has moved and defines nothing.
    static bool onlyForwards(const std::filesystem::path& file) {
        const QString text = QString::fromStdString(readFile(file));
        return text.contains("// The path that programs were released with.") && text.count('\n') < 20;
    }

    static QStringList layers() {
        const QString manual = QString::fromStdString(readFile(sourcePath("docs/architecture.md")));
        return allIn(allIn(manual, "\n[|] (`[^|]*)").join(' '), "`([a-z]+)`");
    }

private slots:
    static void includesRunInTheManualsOrder() {
        const QStringList order = layers();
        for (const char* top : {"core", "ui"}) {
            for (const auto& file : std::filesystem::recursive_directory_iterator(sourcePath(top))) {
                if ((file.path().extension() != ".h" && file.path().extension() != ".cpp") || onlyForwards(file)) {
                    continue;
                }
                const qsizetype place = order.indexOf(file.path().lexically_relative(sourcePath(top)).begin()->c_str());
                for (const QString& folder :
                     allIn(QString::fromStdString(readFile(file)), "#include \"[a-z]+/([a-z]+)/")) {
                    QVERIFY2(order.contains(folder) && order.indexOf(folder) <= place,
                             qPrintable(file.path().c_str() + (" includes " + folder)));
                }
            }
        }
    }

    static void noFolderLinksToALaterOne() {
        namespace fs = std::filesystem;
        const fs::path units = fs::path(cappProgram()).parent_path() / "core/CMakeFiles";
        if (!fs::exists(units / "capp_hot.dir/Unity")) {
            QSKIP("the folders were not compiled as units");
        }
        const QStringList order = layers();
        std::map<QString, qsizetype> definedIn;
        std::multimap<QString, qsizetype> usedIn;
        for (const auto& file : fs::recursive_directory_iterator(units)) {
            if (file.path().extension() == ".o") {
                const QString unit = QString::fromStdString(readFile(fs::path(file).replace_extension()));
                const qsizetype place = order.indexOf(allIn(unit, "/core/([a-z]+)/[a-z_/]+[.]cpp").value(0));
                const QString symbols = QString::fromStdString(runProgram("nm", {file.path()}).out);
                std::ranges::for_each(allIn(symbols, " T (.*)"), [&](const QString& name) { definedIn[name] = place; });
                std::ranges::for_each(allIn(symbols, " U (.*)"),
                                      [&](const QString& name) { usedIn.emplace(name, place); });
            }
        }
        QCOMPARE_GT(definedIn.size(), 500U);
        for (const auto& [name, place] : usedIn) {
            QVERIFY2(!definedIn.contains(name) || definedIn[name] <= place,
                     qPrintable(order.value(place) + " uses " + name));
        }
    }

    // The grid is the electricity bus's other end, and its state and penalties belong to that bus.
    static void dispatchNamesNoDevice() {
        QStringList names{"car", "cars", "cell", "genset", "solar", "turbine"};
        for (const Device* device : devices()) {
            names << QString::fromStdString(std::string(device->look().id)).section('_', 0, 0);
        }
        names.removeAll("grid");
        size_t files = 0;
        for (const auto& file : std::filesystem::directory_iterator(sourcePath("core/dispatch"))) {
            if (!onlyForwards(file)) {
                // These stand in signatures that were released.
                const QString text = QString::fromStdString(readFile(file))
                                         .remove(QRegularExpression("FleetStep|CarOutlook|CarRecord> cars.*"));
                for (const QString& word : allIn(text, "([A-Z]?[a-z]+)")) {
                    QVERIFY2(!names.contains(word.toLower()), qPrintable(file.path().c_str() + (" has " + word)));
                }
                ++files;
            }
        }
        QCOMPARE_GT(files, 10U);
    }

    static void onlyOneFolderCallsTheOperatingSystem() {
        constexpr const char* systemCall =
            "(#include <(?:(?:unistd|fcntl|poll|sched|spawn|signal|dlfcn|pwd)[.]h|csignal|clocale|sys/|linux/)"
            "|getenv|putenv|qEnvironmentVariable|/proc/self)";
        for (const char* top : {"app", "core", "ui"}) {
            for (const auto& file : std::filesystem::recursive_directory_iterator(sourcePath(top))) {
                if (file.is_regular_file() && file.path().parent_path() != sourcePath("core/os")) {
                    const QStringList calls = allIn(QString::fromStdString(readFile(file)), systemCall);
                    QVERIFY2(calls.isEmpty(), qPrintable(file.path().c_str() + (" has " + calls.join(", "))));
                }
            }
        }
    }
};

CAPP_SUITE(ArchitectureTest);

}  // namespace capp::testing

#include "architecture_test.moc"
