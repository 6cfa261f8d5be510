#include <QCoreApplication>

#include "core/common/files.h"
#include "tests/support/testing.h"

namespace capp::testing {

class PackageTest : public QObject {
    Q_OBJECT

    static std::string buildFolder() { return QCoreApplication::applicationDirPath().toStdString(); }

private slots:
    // Some systems keep no copyright files. There the package's settings must name what lacks, so that none is made.
    static void eachLibrarysNoticeIsInstalledOrNamedAsMissing() {
        const std::string settings = readFile(buildFolder() + "/CPackConfig.cmake");
        const size_t first = settings.find("set(CPACK_MISSING_NOTICES ");
        QVERIFY(first != std::string::npos);
        const std::string missing = settings.substr(first, settings.find('\n', first) - first);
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
            if (std::filesystem::exists(fmt::format("/usr/share/doc/{}-dev/copyright", library))) {
                CHECK_HAS(readFile(folder / fmt::format("usr/share/doc/capp-studio/notices/{}.copyright", library)),
                          holder);
            } else {
                CHECK_HAS(missing, fmt::format(" {}-dev", library));
            }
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
