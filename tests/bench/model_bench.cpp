#include "core/common/files.h"
#include "core/dispatch/closed_loop.h"
#include "core/project/open.h"
#include "core/solver/mip_solver.h"
#include "tests/bench/bench.h"
#include "tests/support/samples.h"
#include "tests/support/testing.h"

namespace capp::testing {
namespace {

struct Usage {
    double seconds = 0;
    double megabytes = 0;
    std::string printed;
};

/// Of a whole `capp` process, from its start to its end: the median of so many.
Usage measure(std::vector<std::string> words, int times = 3) {
    words.insert(words.begin(), {"--format=\n%M", cappProgram()});
    std::vector<Usage> all;
    for (int time = 0; time < times; ++time) {
        Ended ended;
        const double seconds = secondsOf([&] { ended = runProgram("time", words); });
        if (ended.status != 0) {
            throw std::runtime_error(ended.err);
        }
        all.push_back(
            {seconds, QString::fromStdString(ended.err).trimmed().section('\n', -1).toDouble() / 1024, ended.out});
    }
    std::ranges::sort(all, {}, &Usage::seconds);
    return all[all.size() / 2];
}

Usage measureRun(const std::string& scenario, std::initializer_list<const char*> settings, int times = 3) {
    std::vector<std::string> words{"run", scenario};
    for (const char* setting : settings) {
        words.insert(words.end(), {"--set", setting});
    }
    return measure(words, times);
}

}  // namespace

void benchRuns(const std::string& scenario) {
    const Usage year = measureRun(scenario, {});
    report("a year", year.seconds, "s", 1.5);
    report("its memory", year.megabytes, "MB", 150);
    report("with load following", measureRun(scenario, {"control.balancing=all"}).seconds, "s", 3);
    report("islanded, at 15-minute steps",
           measureRun(scenario, {"grid.connected=false", "control.balancing=cars", "time.step_minutes=15"}).seconds,
           "s", 15);
    report("ten times the cars", measureRun(scenario, {"fleet.cars=500"}).seconds / year.seconds, "×", 3);
    report("ten times the days, of the default example",
           measureRun("neighbourhood", {"time.days=3650"}).seconds / measureRun("neighbourhood", {}).seconds, "×", 11);
}

void benchSolver(const std::string& scenario) {
    const Project project = openByName(scenario).project;
    const Scenario& base = project.entries[project.current].scenario;
    ClosedLoop loop(base);
    double keptSeconds = 0;
    std::vector<LinearModel> problems;
    for (size_t step = 0; !loop.finished(); ++step) {
        if (step % 17 == 0) {
            problems.push_back(loop.problem());
        }
        keptSeconds += secondsOf([&] { loop.advance(); });
    }
    const double keptMs = 1000 * keptSeconds / static_cast<double>(loop.inputs().axis.count);
    const double freshMs =
        1000 *
        secondsOf([&] { std::ranges::for_each(problems, [](const LinearModel& problem) { solveMip(problem, {}); }); }) /
        static_cast<double>(problems.size());
    report("pooled, a step of the closed loop", keptMs, "ms");
    report("pooled, every 17th of the same plans on a fresh CBC", freshMs, "ms");
    report("ratio", freshMs / keptMs, "×");
    report("per-car, a step of the first two days",
           1000 * secondsOf([&] {
               ClosedLoop(with(base, {"control.fleet_model=per-car", "time.days=2"})).run();
           }) / 48,
           "ms");
}

void benchReader(const std::string& /*scenario*/) {
    const Scratch folder;
    writeFile(folder / "minutes.csv", yearTable("load (kW)", 90, 1));
    report("capp inspect on a year of one-minute rows", measure({"inspect", folder / "minutes.csv"}).seconds, "s", 1);
}

void benchOtherStudies(const std::string& /*scenario*/) {
    for (const auto& [setting, target] :
         {std::pair("city.dispatch=balance", 1), {"city.dispatch=contracts", 5}, {"city.dispatch=mpc", 60}}) {
        const Usage year = measureRun("city-2050", {setting}, target > 5 ? 1 : 3);
        report(fmt::format("a year of {}", setting), year.seconds, "s", target);
        report("its memory", year.megabytes, "MB", 1000);
    }
    report("50 hours of heat.setup=fuel-cell", measureRun("heat", {}).seconds, "s", 10);
}

void benchSizing(const std::string& scenario) {
    const auto size = [&](const char* jobs) {
        return measure({"size", scenario, "--vary", "pv.peak_kw=0:1500", "--vary", "wind.rated_kw=0:600", "--vary",
                        "electrolyzer.max_kw=0:400", "--vary", "tank.max_kg=50:3000", "--vary",
                        "grid.import_limit_kw=20:400", "--require", "unserved_kwh<=1", "--jobs", jobs},
                       1);
    };
    const Usage two = size("2");
    report("five sizes, with two workers", two.seconds, "s", 180);
    const Usage one = size("1");
    report("with one worker", one.seconds, "s");
    report("speed-up, which should be 1.8 or more", one.seconds / two.seconds, "×");
    fmt::print("{}", two.printed.substr(two.printed.find("The best")));
}

}  // namespace capp::testing
