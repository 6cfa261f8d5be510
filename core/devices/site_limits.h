#pragma once
// What a site allows and requires of any design. No run is held to it: findings, advice, sizing and sliders are.

#include <cmath>
#include <string>
#include <vector>

#include "core/devices/device.h"

namespace capp::internal {

/// The table [limits].
std::vector<Parameter> limitParameters();
/// For each of the device's sizes among the rows, the key of the most that it may be: pv.most_peak_kw.
std::vector<Parameter> ceilingKeysOf(const Device& device, const std::vector<Parameter>& rows);
/// Empty if the key is no such one.
std::string sizeOfCeiling(const Parameter& spec);

/// A limit on a figure of the summary.
struct FigureLimit {
    std::string figure;
    bool atMost = true;
    double value = 0;

    /// 0 within the limit.
    double excess(double found) const { return std::fmax((atMost ? 1 : -1) * (found - value), 0); }
};

/// Those that the scenario sets.
std::vector<FigureLimit> figureLimitsOf(const Scenario& scenario);

struct Oversize {
    std::string key;
    double size = 0;
    double most = 0;
};

/// The sizes that pass their ceilings.
std::vector<Oversize> oversizesOf(const Scenario& scenario);

/// The largest value of a size that its ceiling, the roofs and the budget allow, with all else as it is. Without end
/// for a key that is no size, or that nothing limits.
double mostAllowed(const Scenario& scenario, std::string_view key);

/// What all solar arrays take.
double roofAreaM2(const Scenario& scenario);

}  // namespace capp::internal
