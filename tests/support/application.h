#pragma once

#include <QApplication>
#include <QTemporaryDir>

namespace capp::testing {

/// The application of tests, benchmarks and pictures. It needs no display, unless CAPP_TEST_PLATFORM names a Qt
/// platform that does, and its settings and unsaved work never reach the user's own.
class Application {
public:
    Application(int& argc, char** argv);

private:
    QTemporaryDir home_;
    std::unique_ptr<QApplication> application_;
};

}  // namespace capp::testing
