#include <QJsonDocument>

#include "core/common/files.h"
#include "core/neighbourhood/bound.h"
#include "core/project/open.h"
#include "core/simulation/closed_loop.h"
#include "core/solver/mip_solver.h"
#include "core/systems/systems.h"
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
Usage measure(std::vector<std::string> words, int times = 3, const std::string& program = cappProgram()) {
    words.insert(words.begin(), {"--format=\n%M", program});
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

std::vector<std::string> withSettings(std::vector<std::string> words, std::initializer_list<const char*> settings) {
    for (const char* setting : settings) {
        words.insert(words.end(), {"--set", setting});
    }
    return words;
}

Usage measureRun(const std::string& scenario, std::initializer_list<const char*> settings, int times = 3) {
    return measure(withSettings({"run", scenario}, settings), times);
}

std::vector<std::string> fiveSizes(const std::string& scenario, const char* jobs) {
    return {"size",      scenario,
            "--vary",    "pv.peak_kw=0:1500",
            "--vary",    "wind.rated_kw=0:600",
            "--vary",    "electrolyzer.max_kw=0:400",
            "--vary",    "tank.max_kg=50:3000",
            "--vary",    "grid.import_limit_kw=20:400",
            "--require", "unserved_kwh<=1",
            "--jobs",    jobs};
}

/// `./run bench` builds it for the groups that need it.
std::string firstRelease() {
    return sourcePath("build-first/capp");
}

/// Its defaults, so that both programs have the same inputs.
std::vector<std::string> asFirstRelease(const std::vector<std::string>& words) {
    const Project project = openByName(words.at(1)).project;
    const bool hasPenalty = project.entries[project.current].scenario.isSet("grid.curtailment_eur_per_kwh");
    return withSettings(hasPenalty ? words : withSettings(words, {"grid.curtailment_eur_per_kwh=1"}),
                        {"fleet.cost_eur_per_kwh=0.6"});
}

/// Each program three times, in turn, so that both meet the same machine.
void compareRuns(const std::string& what, const std::string& scenario, std::initializer_list<const char*> then,
                 std::initializer_list<const char*> now) {
    const Scratch folder;
    std::array<std::vector<double>, 2> seconds;
    std::array<double, 2> eur{};
    for (size_t turn = 0; turn < 6; ++turn) {
        const size_t side = turn % 2;
        const std::filesystem::path out = folder / std::to_string(turn);
        seconds.at(side).push_back(
            measure(asFirstRelease(withSettings({"run", scenario, "--out", out}, side == 0 ? then : now)), 1,
                    side == 0 ? firstRelease() : cappProgram())
                .seconds);
        eur.at(side) = QJsonDocument::fromJson(readFile(out / "summary.json").c_str())["settled_cost_eur"].toDouble();
    }
    std::ranges::for_each(seconds, std::ranges::sort);
    report(what, seconds[1][1], "s");
    report("  times as fast as the first release", seconds[0][1] / seconds[1][1], "×");
    report("  its cost above that release's", 100 * (eur[1] - eur[0]) / std::abs(eur[0]), "%", 0.5);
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

void benchRelease(const std::string& scenario) {
    compareRuns("a year", scenario, {}, {});
    compareRuns("at 15-minute steps, a day ahead", scenario, {"time.step_minutes=15", "control.horizon_steps=96"},
                {"time.step_minutes=15", "control.horizon_h=24"});
}

void benchReleaseSizing(const std::string& scenario) {
    for (const std::string& program : {firstRelease(), cappProgram()}) {
        const Usage usage = measure(asFirstRelease(fiveSizes(scenario, "2")), 1, program);
        report(program == cappProgram() ? "five sizes" : "five sizes, in the first release", usage.seconds, "s");
        fmt::print("{}", usage.printed.substr(usage.printed.find("The best")));
    }
}

void benchDevices(const std::string& scenario) {
    const double seconds = measureRun(scenario, {}).seconds;
    report("a year with learned values", measureRun(scenario, {"control.storage_values=learned"}).seconds / seconds,
           "×", 1.5);
    const double hundred = measureRun(scenario, {"ev.cars=100", "ev.charging=v2g"}).seconds;
    report("with 100 electric cars that give back", hundred / seconds, "×", 2);
    report("ten times those", measureRun(scenario, {"ev.cars=1000", "ev.charging=v2g"}, 1).seconds / hundred, "×", 3);
}

void benchGaps(const std::string& /*scenario*/) {
    for (const auto& [name, setting] : {std::pair("neighbourhood", "time.days=365"),
                                        {"neighbourhood-today", "time.days=365"},
                                        {"public-fuel", "time.days=365"},
                                        {"solar-battery", "time.days=365"},
                                        {"new-site", "battery.capacity_kwh=300"},
                                        {"electric-street", "time.days=365"},
                                        {"electric-street", "ev.charging=v2g"},
                                        {"island-generator", "time.days=365"},
                                        {"congested", "time.days=365"}}) {
        const Scenario site = with(openByName(name).project.entries.front().scenario,
                                   {setting, "control.storage_values=learned", "control.balancing=all",
                                    "fleet.cost_eur_per_kwh=0.02", "grid.curtailment_eur_per_kwh=0"});
        const auto costEur = [](const Figures& figures) { return figureValue(figures, "paid_cost_eur"); };
        const double plannedEur = costEur(figuresOf(simulate(site)));
        const double boundEur = costEur(boundFigures(site));
        report(fmt::format("{}, {}: tuned rules", name, setting),
               costEur(figuresOf(simulate(with(site, {"control.strategy=tuned-rules"})))), "€");
        report("  MPC", plannedEur, "€");
        report("  with a perfect forecast", costEur(figuresOf(simulate(with(site, {"control.forecast=perfect"})))),
               "€");
        report("  bound", boundEur, "€");
        report("  gap", 100 * (plannedEur - boundEur) / std::abs(boundEur), "%");
    }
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
    const auto size = [&](const char* jobs) { return measure(fiveSizes(scenario, jobs), 1); };
    const Usage two = size("2");
    report("five sizes, with two workers", two.seconds, "s", 180);
    const Usage one = size("1");
    report("with one worker", one.seconds, "s");
    report("speed-up, which should be 1.8 or more", one.seconds / two.seconds, "×");
    fmt::print("{}", two.printed.substr(two.printed.find("The best")));
}

}  // namespace capp::testing
