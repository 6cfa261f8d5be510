#include "core/common/files.h"

#include <sys/stat.h>
#include <unistd.h>

#include "tests/support/testing.h"

namespace capp::testing {

namespace fs = std::filesystem;

class FilesTest : public QObject {
    Q_OBJECT

private slots:
    static void aWriteGoesThroughLinksEvenToAFileThatIsNotThere() {
        const Scratch folder;
        fs::create_directory(folder / "store");
        fs::create_symlink("real", folder / "store/inner");
        fs::create_symlink("store/inner", folder / "outer");
        for (const char* text : {"first", "second"}) {
            writeFile(folder / "outer", text);
            QCOMPARE(readFile(folder / "store/real"), text);
            QVERIFY(fs::is_symlink(folder / "outer") && fs::is_symlink(folder / "store/inner"));
        }
        fs::create_symlink("loop", folder / "loop");
        CHECK_REFUSES(writeFile(folder / "loop", ""), "circle");
    }

    static void aReplacedFileKeepsItsGroupAndMode() {
        const Scratch folder;
        const fs::path path = folder / "shared";
        writeFile(path, "old");
        std::vector<gid_t> groups(static_cast<size_t>(getgroups(0, nullptr)));
        QVERIFY(getgroups(static_cast<int>(groups.size()), groups.data()) >= 0);
        constexpr gid_t anyGroup = 4242;
        const gid_t group = geteuid() == 0 ? anyGroup : groups.empty() ? getegid() : groups.back();
        QCOMPARE(chown(path.c_str(), geteuid(), group), 0);
        QCOMPARE(chmod(path.c_str(), 0660), 0);

        StagedFile file(path);
        QVERIFY((fs::status(file.path()).permissions() & fs::perms::others_all) == fs::perms::none);
        file.commit();
        struct stat after {};
        QCOMPARE(stat(path.c_str(), &after), 0);
        QCOMPARE(after.st_size, 0);
        QCOMPARE(after.st_gid, group);
        QCOMPARE(after.st_mode & ALLPERMS, 0660U);
    }

    static void aPipeIsNotReplaced() {
        const Scratch folder;
        QCOMPARE(mkfifo((folder / "pipe").c_str(), 0600), 0);
        CHECK_REFUSES(writeFile(folder / "pipe", "x"), "not an ordinary file");
        QVERIFY(fs::is_fifo(folder / "pipe"));
    }

    static void theLongestNameCanBeWritten() {
        const Scratch folder;
        writeFile(folder / std::string(255, 'n'), "x");
        QCOMPARE(readFile(folder / std::string(255, 'n')), "x");
    }
};

CAPP_SUITE(FilesTest);

}  // namespace capp::testing

#include "files_test.moc"
