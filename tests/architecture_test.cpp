#include <QRegularExpression>

#include "core/common/files.h"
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

private slots:
    static void includesRunInTheManualsOrder() {
        const QString manual = QString::fromStdString(readFile(sourcePath("docs/architecture.md")));
        const QStringList order = allIn(allIn(manual, "\n[|] (`[^|]*)").join(' '), "`([a-z]+)`");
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
