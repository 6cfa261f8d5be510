#include "core/city/supply_chain.h"

#include <algorithm>
#include <cmath>

#include "core/common/numerics.h"
#include "core/common/tolerance.h"

namespace capp {
namespace {

/// A load is fetched when the station falls below this share of its size.
constexpr double lowMark = 0.25;

}  // namespace

SupplyChain::SupplyChain(const Scenario& scenario, const std::vector<CityStep>& balance,
                         std::span<const double> windPerKw)
    : kgPerKwh_(scenario.number("electrolyzer.kg_per_kwh")), loadKg_(scenario.number("city.trailer_kg")) {
    const double dailyKg =
        24 *
        std::accumulate(balance.begin(), balance.end(), 0.0,
                        [](double total, const CityStep& step) { return total + step.dispensedKg; }) /
        static_cast<double>(balance.size());
    stationSizeKg_ = scenario.number("city.station_days") * dailyKg + 2 * loadKg_;

    // What the trailers carry does not depend on the wind, so one pass tells how much the farm must make.
    stationKg_ = lowMark * stationSizeKg_;
    std::vector<double> takenKg;
    for (CityStep step : balance) {
        truck(step);
        takenKg.push_back(step.fromCavernKg - step.toCavernKg);
    }
    stationKg_ = lowMark * stationSizeKg_;
    const double kgPerKw = kgPerKwh_ * sum(windPerKw.first(balance.size()));
    windSizeKw_ = kgPerKw > tolerance::rounding ? std::max(sum(takenKg), 0.0) / kgPerKw : 0;

    double levelKg = 0;
    double lowestKg = 0;
    double highestKg = 0;
    for (size_t k = 0; k < takenKg.size(); ++k) {
        levelKg += kgPerKwh_ * windSizeKw_ * windPerKw[k] - takenKg[k];
        lowestKg = std::min(lowestKg, levelKg);
        highestKg = std::max(highestKg, levelKg);
    }
    const double reserveKg = scenario.number("city.reserve_days") * dailyKg;
    cavernKg_ = reserveKg - lowestKg;
    cavernSizeKg_ = cavernKg_ + highestKg + reserveKg;
}

void SupplyChain::truck(CityStep& step) {
    step.solarKg = kgPerKwh_ * step.electrolyzerKw;
    stationKg_ += step.solarKg - step.dispensedKg;
    step.fromCavernKg = loadKg_ * std::max(std::ceil((lowMark * stationSizeKg_ - stationKg_) / loadKg_), 0.0);
    step.toCavernKg = loadKg_ * std::max(std::ceil((stationKg_ - stationSizeKg_) / loadKg_), 0.0);
    stationKg_ += step.fromCavernKg - step.toCavernKg;
}

void SupplyChain::pass(CityStep& step, double windPerKw) {
    truck(step);
    cavernKg_ += step.toCavernKg - step.fromCavernKg;
    const double offeredKw = windSizeKw_ * windPerKw;
    step.windKg = std::clamp(cavernSizeKg_ + tolerance::nothing - cavernKg_, 0.0, kgPerKwh_ * offeredKw);
    step.windKw = step.windKg > 0 ? step.windKg / kgPerKwh_ : 0;
    step.curtailedKw = offeredKw - step.windKw < tolerance::rounding ? 0 : offeredKw - step.windKw;
    step.boughtKg = std::max(-cavernKg_ - step.windKg, 0.0);
    cavernKg_ += step.windKg + step.boughtKg;
    step.stationKg = stationKg_;
    step.cavernKg = cavernKg_;
    step.windSizeKw = windSizeKw_;
    step.stationSizeKg = stationSizeKg_;
    step.cavernSizeKg = cavernSizeKg_;
}

}  // namespace capp
