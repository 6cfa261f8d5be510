#include "core/dispatch/forecaster.h"

#include <algorithm>
#include <cmath>

#include "core/site/storage_values.h"

namespace capp {
namespace {

/// When a day-ahead market's prices for the next day are out, on the local clock.
constexpr double auctionHour = 13;

/// Takes one more step into the mean, and holds to the tighter limits.
void merge(Forecast& into, const Forecast& next) {
    const double weight = 1 / static_cast<double>(++into.steps);
    for (double Forecast::*field : {&Forecast::residualKw, &Forecast::renewableKw, &Forecast::importPrice,
                                    &Forecast::exportPrice, &Forecast::plantImportPrice, &Forecast::plantExportPrice,
                                    &Forecast::homesLoadShare, &Forecast::homesOutputShare}) {
        into.*field += weight * (next.*field - into.*field);
    }
    if (into.marginKw && next.marginKw) {
        into.marginKw = std::max(*into.marginKw, *next.marginKw);
    }
    into.gridUp = into.gridUp && next.gridUp;
    into.importLimitKw = std::min(into.importLimitKw, next.importLimitKw);
    into.exportLimitKw = std::min(into.exportLimitKw, next.exportLimitKw);
}

}  // namespace

Forecaster::Forecaster(const Neighbourhood& site, const Inputs& inputs)
    : site_(&site), inputs_(&inputs), errors_(&inputs.more.of<ForecastErrors>()) {
    const Tariff& tariff = inputs.tariff;
    for (size_t k = 0; k < inputs.knownSteps(); ++k) {
        const double renewableKw = inputs.renewableKw(k);
        last_.push_back({.residualKw = inputs.loadKw[k] - renewableKw - inputs.forecastErrorKw[k],
                         .renewableKw = renewableKw,
                         .importPrice = tariff.plannedBuyingPrice(k, inputs.importPrice[k]),
                         .exportPrice = tariff.plannedSellingPrice(k, inputs.exportPrice[k]),
                         .gridUp = inputs.grid[k] != GridState::KnownDown,
                         .importLimitKw = tariff.importLimitKw(k),
                         .exportLimitKw = tariff.exportLimitKw(k),
                         .month = tariff.monthOf(k),
                         .tariff = &tariff,
                         .step = k});
        if (Forecast& step = last_.back(); tariff.plant) {
            step.plantImportPrice = tariff.plant->plannedBuyingPrice(k, inputs.importPrice[k]);
            step.plantExportPrice = tariff.plant->plannedSellingPrice(k, inputs.exportPrice[k]);
            step.homesLoadShare = tariff.homesShares[k][0];
            step.homesOutputShare = tariff.homesShares[k][1];
        }
        pricesEnd_ = k + 1;
        last_.back() = forecast(k, k);
    }
}

size_t Forecaster::endOfKnownPrices(size_t now) const {
    const double hour = hourOf(inputs_->axis.clockAt(now));
    return now + static_cast<size_t>(
                     std::ceil(((hour < auctionHour ? 24 : 48) - hour) / site_->stepHours - tolerance::nothing));
}

Forecast Forecaster::forecast(size_t now, size_t k) const {
    Forecast told = last_[k];
    if (!errors_->exist()) {
        return told;
    }
    const ForecastErrors::Expected expected = errors_->expected(*inputs_, now, k);
    told.residualKw = expected.residualKw;
    told.renewableKw = expected.renewableKw;
    told.marginKw = site_->control.marginKw > 0 ? expected.marginKw : 0;
    if (k >= pricesEnd_) {  // the same hour of the last day that is known
        const auto day = static_cast<size_t>(std::lround(24 / site_->stepHours));
        const Forecast& known = last_[k - std::min((k - pricesEnd_) / day * day + day, k)];
        told.importPrice = known.importPrice;
        told.exportPrice = known.exportPrice;
        told.plantImportPrice = known.plantImportPrice;
        told.plantExportPrice = known.plantExportPrice;
    }
    return told;
}

bool Forecaster::endsWithRun(size_t now) const {
    const Control& control = site_->control;
    return now + control.horizonSteps >= inputs_->axis.count && now < inputs_->axis.count &&
           control.strategy != Strategy::Rules && inputs_->more.of<StorageValues>().exist();
}

std::span<const Forecast> Forecaster::horizonAt(size_t now) {
    const Control& control = site_->control;
    const size_t steps = std::min(control.horizonSteps, (endsWithRun(now) ? inputs_->axis.count : last_.size()) - now);
    pricesEnd_ = errors_->pricesAreDayAhead ? endOfKnownPrices(now) : last_.size();
    horizon_.clear();
    for (size_t ahead = 0; ahead < steps;) {
        const size_t count = ahead < control.mergedSteps ? 1 : control.mergedSteps;
        if (ahead + count > steps) {
            break;
        }
        horizon_.push_back(forecast(now, now + ahead));
        for (size_t later = 1; later < count; ++later) {
            merge(horizon_.back(), forecast(now, now + ahead + later));
        }
        ahead += count;
    }
    // Nobody knows when a sudden outage will end, so plans made in one take it to last.
    if (now < inputs_->axis.count && inputs_->grid[now] == GridState::SuddenlyDown) {
        std::ranges::for_each(horizon_, [](Forecast& each) { each.gridUp = false; });
    }
    return horizon_;
}

}  // namespace capp
