#include <algorithm>
#include <cmath>

#include "core/devices/tank/tank.h"
#include "core/site/judgement.h"
#include "core/site/lots.h"
#include "core/site/plant_part.h"

namespace capp {
namespace {

class TankPlant : public PlantPart {
public:
    explicit TankPlant(const Neighbourhood& site) : tank_(&site.tank), market_(&site.hydrogen) {}

    void take(PlantStep& step) override {
        levelKg_ = step.state.tankKg;
        fleetKg_ = market_->lotKg > 0 ? step.state.fleetKg() : 0;
        deliveredKg_ =
            within("the delivery", 0, step.points.deliveredKg, market_->deliversAtOnce(step.gridUp()) ? unlimited : 0);
    }

    double hydrogenKg() const override { return levelKg_ + deliveredKg_; }

    void giveWay(const PlantStep& step, Way way, double amount) override {
        if (way == Way::DeliverMore && market_->deliversAtOnce(step.gridUp())) {
            deliveredKg_ += amount;
        } else if (way == Way::DeliverLess) {
            deliveredKg_ -= std::min(deliveredKg_, amount);
        }
    }

    void move(PlantStep& step) override {
        StepRecord& record = step.record;
        const double levelKg = within("the tank's level", tank_->minKg, step.tankKg, tank_->maxKg);
        const double lotsKg = market_->delivery && market_->lotKg > 0 ? receiveLots(step, levelKg) : 0;
        record.tankKg = step.state.tankKg = levelKg + lotsKg;
        record.deliveredKg = deliveredKg_ + lotsKg;
        record.hydrogenEur += market_->deliveredEurPerKg * record.deliveredKg;
        record.costEur += market_->deliveredEurPerKg * record.deliveredKg;
    }

private:
    // It meters the use, and takes in the lots that were ordered. They wait until they fit.
    double receiveLots(const PlantStep& step, double levelKg) const {
        LotOrder& order = step.state.more.of<LotOrder>();
        const double weight =
            std::max(step.hours / internal::judged::lotMemoryHours,
                     1 / (static_cast<double>(step.k + 1) + internal::judged::firstMemoryHours / step.hours));
        const double fallKg = levelKg_ - levelKg - step.spareUseKg;
        order.useKg = std::lerp(order.useKg, fallKg + fleetKg_ - step.state.fleetKg() + step.record.roadKg, weight);
        const double spareKg = levelKg - tank_->minKg;
        const auto& point = step.points.more.of<internal::LotSetPoint>();
        if (order.lots == 0 && point.lots > 0) {
            order.lots = point.lots;
            order.dueStep = step.k + std::max<size_t>(market_->leadSteps, 1) - 1;
        }
        const double lots =
            std::min(order.lots, std::floor((tank_->maxKg - levelKg) / market_->lotKg + tolerance::rounding));
        const bool arrives = lots >= 1 && step.k >= order.dueStep && market_->delivers(step.gridUp());
        const double receivedKg = arrives ? lots * market_->lotKg : 0;
        order.lots = arrives ? 0 : order.lots;
        order.boughtKg = std::clamp(order.boughtKg - std::max(fallKg, 0.0), 0.0, std::max(spareKg, 0.0)) + receivedKg;
        order.keptKg = point.keptKg + order.boughtKg;
        return receivedKg;
    }

    const Tank* tank_;
    const HydrogenMarket* market_;

    double levelKg_ = 0;
    double fleetKg_ = 0;
    double deliveredKg_ = 0;
};

}  // namespace

std::unique_ptr<PlantPart> TankDevice::plant(const Neighbourhood& site) const {
    return std::make_unique<TankPlant>(site);
}

}  // namespace capp
