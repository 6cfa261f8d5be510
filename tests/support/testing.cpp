#include "tests/support/testing.h"

#include <QCoreApplication>
#include <QProcess>

#include "core/scenario/scenario_reader.h"

namespace capp::testing {

std::map<std::string, SuiteMaker>& suites() {
    static std::map<std::string, SuiteMaker> all;
    return all;
}

Scenario scenarioOf(std::string_view toml, const std::map<std::string, std::string>& files) {
    ScenarioReader reader;
    reader.readToml(toml, "test.toml", [&](const std::string& name) {
        return std::make_shared<const DataFile>(DataFile{name, files.at(name)});
    });
    return reader.validated();
}

Scenario with(const Scenario& scenario, std::initializer_list<std::string> assignments) {
    ScenarioReader reader(scenario);
    for (const std::string& assignment : assignments) {
        reader.assign(assignment);
    }
    return reader.validated();
}

std::string refusalOf(const std::function<void()>& action) {
    try {
        action();
    } catch (const InputError& error) {
        return error.what();
    }
    return {};
}

std::string lackOf(std::string_view part, std::string_view text) {
    return text.find(part) != std::string_view::npos ? ""
                                                     : fmt::format("\"{}\" is not in: {}", part, text.substr(0, 900));
}

std::filesystem::path sourcePath(const std::string& relative) {
    return std::filesystem::path(CAPP_SOURCE_DIR) / relative;
}

Instant utc(int year, int month, int day, double hour) {
    return Zone().instantOf(calendarDay(year, month, day).value() + fromHours(hour));
}

std::string cappProgram() {
    return QCoreApplication::applicationDirPath().toStdString() + "/capp";
}

Ended runProgram(const std::string& program, const std::vector<std::string>& words) {
    QStringList arguments;
    std::ranges::transform(words, std::back_inserter(arguments), QString::fromStdString);
    QProcess process;
    process.start(QString::fromStdString(program), arguments);
    const bool ended = process.waitForFinished(-1) && process.exitStatus() == QProcess::NormalExit;
    return {ended ? process.exitCode() : -1, process.readAllStandardOutput().toStdString(),
            process.readAllStandardError().toStdString()};
}

}  // namespace capp::testing
