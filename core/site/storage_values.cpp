#include "core/site/storage_values.h"

#include <algorithm>
#include <cmath>

#include "core/site/judgement.h"

namespace capp {

double StorageValues::hydrogenAt(size_t step, double fill) const {
    const size_t stage = std::min(step / stageSteps, eurPerKwh.size() - 1);
    const double level = std::clamp(fill, 0.0, 1.0) * (levels - 1);
    const size_t below = std::min(static_cast<size_t>(level), levels - 2);
    const auto at = [&](size_t row) {
        return std::lerp(eurPerKg[row * levels + below], eurPerKg[row * levels + below + 1],
                         level - static_cast<double>(below));
    };
    return std::lerp(at(stage), at(stage + 1),
                     std::min(static_cast<double>(step - stage * stageSteps) / static_cast<double>(stageSteps), 1.0));
}

double highestHydrogenValue(const Neighbourhood& site) {
    const HydrogenMarket& market = site.hydrogen;
    return internal::judged::stock *
           (market.delivery ? std::min(market.deliveredEurPerKg, market.roadEurPerKg) : market.roadEurPerKg);
}

std::map<std::string, std::vector<double>> StorageValues::tables() const {
    if (!exist()) {
        return {};
    }
    return {{"value_stage_steps", {static_cast<double>(stageSteps)}},
            {"value_eur_per_kg", eurPerKg},
            {"value_eur_per_kwh", eurPerKwh}};
}

StorageValues StorageValues::of(const std::map<std::string, std::vector<double>>& tables) {
    const auto table = [&](const char* name) {
        return tables.contains(name) ? tables.at(name) : std::vector<double>();
    };
    StorageValues values{.eurPerKg = table("value_eur_per_kg"), .eurPerKwh = table("value_eur_per_kwh")};
    const std::vector<double> steps = table("value_stage_steps");
    constexpr double mostSteps = 1e6;
    if (steps.size() != 1 || !(steps[0] >= 1 && steps[0] <= mostSteps) ||
        values.eurPerKg.size() != (values.eurPerKwh.size() + 1) * levels) {
        return {};
    }
    values.stageSteps = static_cast<size_t>(steps[0]);
    return values;
}

}  // namespace capp
