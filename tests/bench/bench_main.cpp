// capp_bench [GROUP [SCENARIO]] measures speed and memory, and prints each figure beside its target.
#include <chrono>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/scenario/examples.h"
#include "tests/bench/bench.h"
#include "tests/support/application.h"

namespace capp::testing {

void report(const std::string& what, double value, const char* unit, double atMost) {
    fmt::print("  {:<58}{:>9} {:<4}{}\n", what, readable(value), unit,
               atMost > 0 ? fmt::format("at most {}{}", atMost, value > atMost ? ": MISSED" : "") : "");
    static_cast<void>(std::fflush(stdout));
}

double secondsOf(const std::function<void()>& action) {
    const auto start = std::chrono::steady_clock::now();
    action();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

double typicalSeconds(const std::function<void()>& action) {
    std::array seconds{secondsOf(action), secondsOf(action), secondsOf(action)};
    std::ranges::sort(seconds);
    return seconds[1];
}

}  // namespace capp::testing

int main(int argc, char** argv) {
    using namespace capp::testing;
    const Application application(argc, argv);
    const QStringList words = QCoreApplication::arguments();
    const std::string wanted = words.value(1, "all").toStdString();
    bool isKnown = false;
    // The window comes first, while this process' memory is still its alone.
    for (const auto& [name, group] : {std::pair("window", &benchWindow),
                                      {"runs", &benchRuns},
                                      {"devices", &benchDevices},
                                      {"heating", &benchHeating},
                                      {"gaps", &benchGaps},
                                      {"last-release", &benchLastRelease},
                                      {"release", &benchRelease},
                                      {"release-sizing", &benchReleaseSizing},
                                      {"solver", &benchSolver},
                                      {"reader", &benchReader},
                                      {"studies", &benchOtherStudies},
                                      {"sizing", &benchSizing}}) {
        if (wanted == name || wanted == "all") {
            isKnown = true;
            fmt::print("{}\n", name);
            group(words.size() > 2 ? words[2].toStdString() : std::string(capp::defaultExample));
        }
    }
    if (!isKnown) {
        fmt::print(
            stderr,
            "capp_bench "
            "[all|window|runs|devices|heating|gaps|last-release|release|release-sizing|solver|reader|studies|sizing "
            "[SCENARIO]]\n");
    }
    return isKnown ? 0 : 2;
}
