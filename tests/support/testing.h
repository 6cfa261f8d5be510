#pragma once

#include <QTemporaryDir>
#include <QTest>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <string>

#include <fmt/format.h>

#include "core/common/errors.h"
#include "core/scenario/scenario.h"

namespace capp::testing {

using SuiteMaker = std::unique_ptr<QObject> (*)();
std::map<std::string, SuiteMaker>& suites();

/// Files the suite under its file's name.
template <typename Suite>
bool addSuite(const std::filesystem::path& file) {
    return suites().emplace(file.stem(), []() -> std::unique_ptr<QObject> { return std::make_unique<Suite>(); }).second;
}

/// A valid scenario from TOML, whose files are those given, by name.
Scenario scenarioOf(std::string_view toml, const std::map<std::string, std::string>& files = {});
/// With `--set` words applied.
Scenario with(const Scenario& scenario, std::initializer_list<std::string> assignments);
/// The message of the InputError that the action throws; empty if it throws none.
std::string refusalOf(const std::function<void()>& action);
/// Empty if the text has the part, and else what to report.
std::string lackOf(std::string_view part, std::string_view text);

std::filesystem::path sourcePath(const std::string& relative);
Instant utc(int year, int month, int day, double hour = 0);

/// A folder that is gone after the test. Its name has a space and an accent.
class Scratch {
public:
    std::filesystem::path operator/(const std::string& name) const {
        return std::filesystem::path(folder_.path().toStdString()) / name;
    }

private:
    QTemporaryDir folder_{QDir::tempPath() + "/capp café XXXXXX"};
};

struct Ended {
    int status = -1;
    std::string out;
    std::string err;
};

Ended runProgram(const std::string& program, const std::vector<std::string>& words);
/// The `capp` that was built.
std::string cappProgram();
inline Ended cli(const std::vector<std::string>& words) {
    return runProgram(cappProgram(), words);
}
}  // namespace capp::testing

#define CAPP_SUITE(Suite) const bool added##Suite = capp::testing::addSuite<Suite>(__FILE__)

#define CHECK_NEAR(actual, expected, tolerance)                                                                     \
    do {                                                                                                            \
        const auto found_ = static_cast<double>(actual);                                                            \
        const auto wanted_ = static_cast<double>(expected);                                                         \
        QVERIFY2(                                                                                                   \
            std::abs(found_ - wanted_) <= (tolerance),                                                              \
            qPrintable(QString("%1 is %2, not %3").arg(#actual).arg(found_, 0, 'g', 10).arg(wanted_, 0, 'g', 10))); \
    } while (false)

#define CHECK_HAS(text, part)                                         \
    do {                                                              \
        const std::string fault_ = capp::testing::lackOf(part, text); \
        QVERIFY2(fault_.empty(), fault_.c_str());                     \
    } while (false)

#define CHECK_REFUSES(statement, part) CHECK_HAS(capp::testing::refusalOf([&] { statement; }), part)
