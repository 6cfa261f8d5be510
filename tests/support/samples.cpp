#include "tests/support/samples.h"

#include <numbers>

#include <fmt/format.h>

#include "core/common/random.h"
#include "tests/support/testing.h"

namespace capp::testing {

std::string yearTable(const std::string& heading, double meanValue, int stepMinutes) {
    std::string text = "time," + heading + "\n";
    for (int minute = 0; minute < 365 * 1440; minute += stepMinutes) {
        const std::string time =
            formatClock(Zone().clockAt(utc(2014, 1, 1) + std::chrono::minutes(minute)), "%Y-%m-%dT%H:%M:00Z");
        text += fmt::format("{},{:.4f}\n", time, meanValue * (1 + 0.5 * std::sin(minute * std::numbers::pi / 720)));
    }
    return text;
}

Stack paperStack() {
    return {144.2, -0.115, 10.1, 9.11e-3, -0.489, 0.109, 2.27e4};
}

std::string stackLog(const Stack& stack, std::uint64_t seed, double steadyA) {
    constexpr int sampleSeconds = 5;
    constexpr int eulerSteps = 50;
    Random random(seed, Stream::Cars);
    std::string text = "time (s),current (A),voltage (V),stack temperature (°C),ambient temperature (°C)\n";
    double celsius = 25;
    double amperes = 0;
    for (int second = 0; second < 7200; second += sampleSeconds) {
        if (second % 120 == 0) {
            amperes = steadyA > 0                           ? steadyA
                      : celsius > 68 || second % 1800 > 900 ? 0
                                                            : std::round(5 + 45 * random.uniform());
        }
        const double volts = stack.volts(amperes, celsius) + 0.2 * random.normal();
        text += fmt::format("{},{},{:.4f},{:.4f},20\n", second, amperes, volts, celsius + 0.1 * random.normal());
        for (int part = 0; part < eulerSteps; ++part) {
            celsius += (stack.heatW(amperes, celsius) - (celsius - 20) / stack.resistanceKPerW) / stack.capacityJPerK *
                       sampleSeconds / eulerSteps;
        }
        celsius += 0.01 * std::sqrt(sampleSeconds) * random.normal();
    }
    return text;
}

}  // namespace capp::testing
