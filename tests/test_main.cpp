// capp_tests SUITE [Qt Test's arguments], where SUITE is a test file's name without its extension.
#include "tests/support/application.h"
#include "tests/support/testing.h"

int main(int argc, char** argv) {
    qputenv("QTEST_DISABLE_STACK_DUMP", "1");
    qputenv("QTEST_FUNCTION_TIMEOUT", "1500000");
    if (qEnvironmentVariableIsEmpty("RC_PARAMS")) {
        qputenv("RC_PARAMS", "seed=1 max_success=150 noshrink=1");
    }
    const capp::testing::Application application(argc, argv);
    const QStringList words = QCoreApplication::arguments().mid(1);
    const auto suite = capp::testing::suites().find(words.value(0).toStdString());
    if (suite == capp::testing::suites().end()) {
        qWarning("Name a suite; `ctest -N` lists them.");
        return 2;
    }
    return QTest::qExec(suite->second().get(), words);
}
