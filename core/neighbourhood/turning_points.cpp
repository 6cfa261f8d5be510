#include "core/neighbourhood/turning_points.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "core/common/numerics.h"

namespace capp::internal {
namespace {

/// The factor nearest to 1 at which the saving changes its sign.
std::optional<double> turningFactor(const std::function<double(double)>& saving, double least, double most) {
    const bool saves = saving(1) > 0;
    std::array kept{1.0, 1.0};
    for (const double step : {0.25, 0.5, 1.0, 3.0, 9.0}) {
        for (double& from : kept) {
            const double to = std::clamp(&from == kept.data() ? 1 - step : 1 + step, least, most);
            if (to != from && (saving(to) > 0) != saves) {
                const auto hasTurned = [&](double share) {
                    return (saving(std::lerp(from, to, share)) > 0) != saves ? 1 : 0;
                };
                return std::lerp(from, to, solveRising(hasTurned, 0.5, 0, 1, 14));
            }
            from = to;
        }
    }
    return std::nullopt;
}

}  // namespace

std::vector<TurningPoint> turningPointsOf(const Costings& costings) {
    if (!costings.baseline) {
        return {};
    }
    const Costing& own = costings.design;
    const bool builds =
        costings.withoutEquipment && costings.withoutEquipment->priced().annualEur != own.priced().annualEur;
    const Costing& other = builds ? *costings.withoutEquipment : *costings.baseline;
    const std::array inputs{own.inputs(), other.inputs()};
    std::map<std::string, double> all = inputs[0];
    all.insert(inputs[1].begin(), inputs[1].end());

    const std::vector<Equipment> equipment = own.priced().equipment;
    std::vector<TurningPoint> points;
    for (const auto& input : all) {
        const std::string& key = input.first;
        const double now = input.second;
        // Another scenario with a value of its own keeps that.
        const auto costWith = [&](const Costing& costing, const std::map<std::string, double>& has, double factor) {
            const bool follows = has.contains(key) && std::abs(has.at(key) / now - 1) < tolerance::slight;
            return (follows ? costing.scaling(key, factor) : costing).priced().annualEur;
        };
        const Range range = parameter(key).range;
        const auto factor = turningFactor(
            [&](double by) { return costWith(other, inputs[1], by) - costWith(own, inputs[0], by); },
            std::max(std::min(range.low / now, range.high / now), 0.0), std::max(range.low / now, range.high / now));
        if (factor) {
            const auto item = std::ranges::find_if(
                equipment, [&](const Equipment& each) { return key.starts_with("cost." + each.id + "_"); });
            points.push_back({key, now, *factor * now, item == equipment.end() ? "" : item->id});
        }
    }
    std::stable_sort(points.begin(), points.end(), [](const TurningPoint& a, const TurningPoint& b) {
        return std::abs(std::log(a.turnsAt / a.now)) < std::abs(std::log(b.turnsAt / b.now));
    });
    return points;
}

}  // namespace capp::internal
