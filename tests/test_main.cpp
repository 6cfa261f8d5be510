// capp_tests SUITE [Qt Test's arguments], where SUITE is a test file's name without its extension.

#include <QApplication>
#include <QTemporaryDir>

#include "tests/support/testing.h"

int main(int argc, char** argv) {
    const QTemporaryDir home;  // settings and unsaved work must not reach the user's own
    for (const char* name : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"}) {
        qputenv(name, home.path().toLocal8Bit());
    }
    qputenv("QT_QPA_PLATFORM", qEnvironmentVariable("CAPP_TEST_PLATFORM", "offscreen").toLatin1());
    qputenv("QTEST_DISABLE_STACK_DUMP", "1");
    if (qEnvironmentVariableIsEmpty("RC_PARAMS")) {
        qputenv("RC_PARAMS", "seed=1 max_success=150 noshrink=1");
    }
    const QApplication application(argc, argv);
    QCoreApplication::setOrganizationName("capp-studio");
    QLocale::setDefault(QLocale::c());
    const QStringList words = QCoreApplication::arguments().mid(1);
    const auto suite = capp::testing::suites().find(words.value(0).toStdString());
    if (suite == capp::testing::suites().end()) {
        qWarning("Name a suite; `ctest -N` lists them.");
        return 2;
    }
    return QTest::qExec(suite->second().get(), words);
}
