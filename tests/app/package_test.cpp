#include <QCoreApplication>

#include "core/common/files.h"
#include "tests/support/testing.h"

namespace capp::testing {

class PackageTest : public QObject {
    Q_OBJECT

    static std::string buildFolder() { return QCoreApplication::applicationDirPath().toStdString(); }

private slots:
    static void theLibrariesNoticesAreInstalled() {
        if (!std::filesystem::exists("/usr/share/doc/libcli11-dev/copyright")) {
            QSKIP("This system keeps no copyright files, so it cannot make a package.");
        }
        const Scratch folder;
        QCOMPARE(runProgram("cmake", {"--install", buildFolder(), "--prefix", folder / "usr"}).status, 0);
        for (const auto& [library, holder] : {std::pair("libcli11", "University of Cincinnati"),
                                              {"nlohmann-json3", "Niels Lohmann"},
                                              {"libtomlplusplus", "Mark Gillard"},
                                              {"libfmt", "Victor Zverovich"},
                                              {"libeigen3", "MPL"},
                                              {"libabsl", "Apache"},
                                              {"coinor-libcbc", "EPL"},
                                              {"qt6-charts", "GPL"}}) {
            CHECK_HAS(readFile(folder / fmt::format("usr/share/doc/capp-studio/notices/{}.copyright", library)),
                      holder);
        }
    }

    static void fontsAndWaylandAreRecommended() {
        CHECK_HAS(readFile(buildFolder() + "/CPackConfig.cmake"),
                  R"(RECOMMENDS "fonts-noto-core, fonts-noto-cjk, qt6-wayland")");
    }
};

CAPP_SUITE(PackageTest);

}  // namespace capp::testing

#include "package_test.moc"
