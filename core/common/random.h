#pragma once

#include <cmath>
#include <cstdint>
#include <numbers>

namespace capp {

enum class Stream : std::uint64_t {
    Wind = 1,
    Cloud,
    Temperature,
    Demand,
    ForecastError,
    Trips,
    Contracts,
    Year,
    Outages,
    Cars,
    Forecasts,
    EarlyTrips
};

/// SplitMix64. The standard library's distributions differ between its versions, and a seed must give the same year
/// everywhere. Seeding costs nothing, so every car and day has its own stream.
class Random {
public:
    Random(std::uint64_t seed, Stream stream, std::int64_t first = 0, std::int64_t second = 0) : state_(seed) {
        for (const auto part : {static_cast<std::uint64_t>(stream), static_cast<std::uint64_t>(first),
                                static_cast<std::uint64_t>(second)}) {
            state_ = next() ^ part;
        }
    }

    /// In (0, 1).
    double uniform() { return (static_cast<double>(next() >> 12U) + 0.5) * 0x1p-52; }

    double normal() {
        const double radius = std::sqrt(-2 * std::log(uniform()));
        return radius * std::cos(2 * std::numbers::pi * uniform());
    }

private:
    std::uint64_t next() {
        state_ += 0x9E3779B97F4A7C15U;
        std::uint64_t z = state_;
        z = (z ^ (z >> 30U)) * 0xBF58476D1CE4E5B9U;
        z = (z ^ (z >> 27U)) * 0x94D049BB133111EBU;
        return z ^ (z >> 31U);
    }

    std::uint64_t state_;
};

}  // namespace capp
