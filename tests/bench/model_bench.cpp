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
std::string releaseAt(const char* commit) {
    return sourcePath(fmt::format("build-{}/capp", commit));
}

std::string firstRelease() {
    return releaseAt("8f2f678");
}

/// Its defaults, so that both programs have the same inputs.
std::vector<std::string> asFirstRelease(const std::vector<std::string>& words) {
    const Project project = openByName(words.at(1)).project;
    const bool hasPenalty = project.entries[project.current].scenario.isSet("grid.curtailment_eur_per_kwh");
    return withSettings(hasPenalty ? words : withSettings(words, {"grid.curtailment_eur_per_kwh=1"}),
                        {"fleet.cost_eur_per_kwh=0.6"});
}

struct Command {
    std::string program;
    std::vector<std::string> words;
};

struct Compared {
    std::array<double, 2> seconds{};
    std::array<double, 2> eur{};
};

/// Each five times, in turn, so that both meet the same machine.
Compared inTurn(const std::array<Command, 2>& commands) {
    constexpr size_t rounds = 5;
    const Scratch folder;
    std::array<std::vector<double>, 2> seconds;
    Compared found;
    for (size_t turn = 0; turn < 2 * rounds; ++turn) {
        const size_t side = turn % 2;
        const std::filesystem::path out = folder / std::to_string(turn);
        std::vector<std::string> words = commands.at(side).words;
        words.insert(words.end(), {"--out", out});
        seconds.at(side).push_back(measure(words, 1, commands.at(side).program).seconds);
        found.eur.at(side) =
            QJsonDocument::fromJson(readFile(out / "summary.json").c_str())["settled_cost_eur"].toDouble();
    }
    std::ranges::for_each(seconds, std::ranges::sort);
    found.seconds = {seconds[0][rounds / 2], seconds[1][rounds / 2]};
    return found;
}

void reportAgainst(const std::string& what, const Compared& runs, double mostPercent) {
    report(what, runs.seconds[1], "s");
    report("  times as fast as that release", runs.seconds[0] / runs.seconds[1], "×");
    report("  its cost above that release's", 100 * (runs.eur[1] - runs.eur[0]) / std::abs(runs.eur[0]), "%",
           mostPercent);
}

void compareRuns(const std::string& what, const std::string& scenario, std::initializer_list<const char*> then,
                 std::initializer_list<const char*> now) {
    reportAgainst(what,
                  inTurn({Command{firstRelease(), asFirstRelease(withSettings({"run", scenario}, then))},
                          Command{cappProgram(), asFirstRelease(withSettings({"run", scenario}, now))}}),
                  0.5);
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

void benchLastRelease(const std::string& scenario) {
    for (const std::string& name : {scenario, std::string("first-site")}) {
        reportAgainst("a year of " + name,
                      inTurn({Command{releaseAt("a54cc6b"), {"run", name}}, Command{cappProgram(), {"run", name}}}),
                      0.3);
    }
}

void benchHeating(const std::string& /*scenario*/) {
    for (const auto& [name, homes] :
         {std::pair("neighbourhood", 20), {"first-site", 20}, {"first-site", 2000}, {"new-site", 20}}) {
        const auto site = withSettings({"run", name}, {fmt::format("grid.import_limit_kw={}", 80 + 4 * homes).c_str()});
        const auto heated = withSettings(site, {fmt::format("heating.homes={}", homes).c_str(),
                                                fmt::format("heating.heat_pump_kw={}", 6 * homes).c_str(),
                                                fmt::format("heating.store_kwh={}", 7 * homes).c_str()});
        const Compared runs = inTurn({Command{cappProgram(), site}, Command{cappProgram(), heated}});
        report(fmt::format("{} with {} heated homes", name, homes), runs.seconds[1] / runs.seconds[0], "×", 1.6);
    }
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
