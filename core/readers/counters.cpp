#include "core/readers/counters.h"

#include <algorithm>
#include <cmath>

#include "core/readers/headings.h"

namespace capp {
namespace {

constexpr size_t fewestRises = 10;

}  // namespace

bool neverFalls(const std::vector<double>& values) {
    size_t rises = 0;
    constexpr double slipShare = 1e-3;
    size_t falls = 0;
    size_t slips = 0;
    double before = missing;
    for (const double value : values) {
        rises += value > before ? 1U : 0U;
        (value > (1 - slipShare) * before ? slips : falls) += value < before ? 1U : 0U;
        before = std::isnan(value) ? before : value;
    }
    return rises >= fewestRises && falls <= std::min<size_t>(2, rises / 100) && slips <= rises / 5;
}

bool restartsDaily(const Series& series, std::string_view heading) {
    constexpr double restartShare = 0.1;
    size_t rises = 0;
    size_t restarts = 0;
    size_t fromLevel = 0;
    double before = missing;
    double gain = 0;
    for (const double value : series.values) {
        if (std::isnan(value)) {
            continue;
        }
        if (value < before && value > restartShare * before) {
            return false;
        }
        rises += value > before ? 1U : 0U;
        restarts += value < before ? 1U : 0U;
        fromLevel += value < before && gain < before / 100 ? 1U : 0U;
        gain = value - before;
        before = value;
    }
    const auto days = static_cast<size_t>(std::chrono::ceil<std::chrono::days>(series.end() - series.start).count());
    // A demand that climbs all day looks the same, but a yield levels off in the evening.
    return restarts > 0 && restarts <= days && rises >= fewestRises * restarts / 2 &&
           (2 * fromLevel > restarts ||
            hasWord(heading, {"today", "daily", "day", "tages*", "heute", "vandaag", "cumul*"}));
}

}  // namespace capp
