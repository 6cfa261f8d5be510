#include "core/devices/tank/stock_worth.h"

#include <algorithm>

#include "core/site/storage_values.h"

namespace capp {

StockWorth::StockWorth(const Neighbourhood& site, const PlanEnd& end) : gainKg_(end.gainKg) {
    const Situation& now = end.situation;
    const double capacityKg = hydrogenCapacityKg(site);
    const double stockKg = capacityKg * hydrogenFill(site, now.state);
    if (now.endsRun()) {
        const double eurPerKg = highestHydrogenValue(site);
        layers_ = {{capacityKg * hydrogenFill(site, initialState(site)) - stockKg, eurPerKg},
                   {capacityKg - stockKg, std::min(tolerance::slight, eurPerKg)}};
    } else {
        size_t endStep = now.step;
        std::ranges::for_each(now.horizon, [&](const Forecast& forecast) { endStep += forecast.steps; });
        constexpr size_t count = StorageValues::levels - 1;
        layers_.reserve(count);
        double eurPerKg = unlimited;  // it never rises, so the layers fill from below
        for (size_t i = 0; i < count; ++i) {
            const double top = static_cast<double>(i + 1) / count;
            eurPerKg = std::min(eurPerKg, end.values.hydrogenAt(endStep, top - 0.5 / count));
            layers_.push_back({top * capacityKg - stockKg, eurPerKg});
        }
    }
    // The outer layers have room for rounding.
    layers_.back().topKg += tolerance::slight;
    double bottomKg = -stockKg - tolerance::slight;
    Expression layersKg;
    for (int i = 0; const Layer& layer : layers_) {
        end.model.nameAfter("stock", now.horizon.size(), i++);
        const double heldKg = std::clamp(0.0, bottomKg, layer.topKg);
        const Variable kg = end.model.variable("layer", bottomKg - heldKg, layer.topKg - heldKg);
        end.model.charge(now.hydrogenEurPerKg - layer.eurPerKg, kg);
        layersKg += kg;
        bottomKg = layer.topKg;
    }
    end.model.nameAfter("stock", now.horizon.size());
    end.model.require("layers", layersKg == gainKg_);
}

double StockWorth::eurPerKg(const Solution& solution) const {
    const double gainKg = solution[gainKg_] - tolerance::nothing;
    return std::ranges::lower_bound(layers_.begin(), layers_.end() - 1, gainKg, {}, &Layer::topKg)->eurPerKg;
}

}  // namespace capp
