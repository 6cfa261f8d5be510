#include <QApplication>
#include <QCommandLineParser>
#include <QLocale>

#include "core/experiments/worker_pool.h"
#include "core/os/process.h"
#include "ui/window/main_window.h"

int main(int argc, char** argv) {
    if (argc == 2 && std::string_view(argv[1]) == "worker") {  // for its own studies, so that it needs no other program
        capp::serveJobs(capp::catchInterrupts());
        return 0;
    }
    QCoreApplication::setOrganizationName("capp-studio");
    QCoreApplication::setApplicationName("capp-studio");
    QCoreApplication::setApplicationVersion(CAPP_VERSION);
    QStringList words;
    std::copy(argv, argv + argc, std::back_inserter(words));
    const bool onlyAsks =
        words.contains("--help") || words.contains("-h") || words.contains("--version") || words.contains("-v");
    if (onlyAsks) {
        capp::setEnvironment("QT_QPA_PLATFORM", "offscreen");
    } else if (!capp::hasEnvironment("DISPLAY") && !capp::hasEnvironment("WAYLAND_DISPLAY") &&
               !capp::hasEnvironment("QT_QPA_PLATFORM")) {
        static_cast<void>(
            std::fputs("capp-studio: there is no display. `capp run` and `capp report` work without one.\n", stderr));
        return 1;
    }
    const QApplication application(argc, argv);
    QGuiApplication::setDesktopFileName("capp-studio");
    QLocale::setDefault(QLocale::c());

    QCommandLineParser parser;
    parser.setApplicationDescription("Plans a neighbourhood that runs on wind, sun and hydrogen.");
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addPositionalArgument("SCENARIO", "A .capp project, a .toml file or an example's name.", "[SCENARIO]");
    parser.process(application);

    capp::Dialogs dialogs;
    capp::MainWindow window(dialogs);
    window.show();
    window.start(parser.positionalArguments().value(0).toStdString());
    return QApplication::exec();
}
