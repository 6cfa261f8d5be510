#include "tests/support/application.h"

#include <QLocale>

namespace capp::testing {

Application::Application(int& argc, char** argv) {
    for (const char* name : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"}) {
        qputenv(name, home_.path().toLocal8Bit());
    }
    qputenv("QT_QPA_PLATFORM", qEnvironmentVariable("CAPP_TEST_PLATFORM", "offscreen:configfile=" CAPP_SOURCE_DIR
                                                                          "/tests/screens/1920x1080.json")
                                   .toLatin1());
    application_ = std::make_unique<QApplication>(argc, argv);
    QCoreApplication::setOrganizationName("capp-studio");
    QLocale::setDefault(QLocale::c());
}

}  // namespace capp::testing
