#include <algorithm>
#include <utility>

#include "core/devices/gensets/gensets.h"
#include "core/site/plant_part.h"

namespace capp {
namespace {

class GensetPlant : public PlantPart {
public:
    GensetPlant(const GensetDevice& device, const Neighbourhood& site)
        : spec_(&device.specIn(site)),
          site_(&site),
          slot_(device.slot()),
          burnsHydrogen_(device.burnsHydrogen()),
          columns_{device.column("on"), device.column("kw"), device.column(burnsHydrogen_ ? "kg" : "litres"),
                   device.column("eur")} {}

    void take(PlantStep& step) override {
        const GensetSetPoint& point = step.points.more.of<GensetSetPoints>().at(slot_);
        on_ = point.on;
        kw_ = within("a generator's or fuel cell's power", on_ ? spec_->minKw : 0, point.kw, on_ ? spec_->maxKw : 0);
    }

    double supplyKw() const override { return kw_; }
    double hydrogenKg() const override { return burnsHydrogen_ ? -fuel() : 0; }

    void follow(const PlantStep& step, std::vector<Follower>& followers) override {
        // With deliveries at once, the tank sets no limit.
        const bool isHeldByTank = burnsHydrogen_ && !site_->hydrogen.deliversAtOnce(step.gridUp());
        const double tankKw =
            isHeldByTank ? (step.tankKg - site_->tank.minKg) / step.hours / spec_->fuelPerKwh : unlimited;
        followers.push_back({.balances = on_ && step.balancing == Balancing::All,
                             .powerKw = &kw_,
                             .roomKw = step.wantsMore() ? std::min(spec_->maxKw - kw_, tankKw) : kw_ - spec_->minKw,
                             .share = step.points.more.of<GensetSetPoints>().at(slot_).share});
    }

    void giveWay(const PlantStep& step, Way way, double amount) override {
        if (on_ && way == Way::TurnDown) {
            kw_ = std::max(kw_ - amount, spec_->minKw);
        } else if (on_ && (way == Way::SwitchOff || (way == Way::BurnLess && burnsHydrogen_))) {
            kw_ -= way == Way::SwitchOff ? amount : amount / step.hours / spec_->fuelPerKwh;
            on_ = kw_ > spec_->minKw - tolerance::setPoint;
            kw_ = on_ ? std::max(kw_, spec_->minKw) : 0;
        }
    }

    void move(PlantStep& step) override {
        const bool wasOn = std::exchange(step.state.more.of<GensetsOn>().at(slot_), on_);
        const double wearEur = (on_ ? step.hours * spec_->upkeepEurPerH : 0) + (on_ != wasOn ? spec_->switchEur : 0);
        step.record.costEur += wearEur + spec_->eurPerLitre * fuel();
        step.report(columns_.on, on_ ? 1 : 0);
        step.report(columns_.kw, kw_);
        step.report(columns_.fuel, fuel());
        step.report(columns_.wear, wearEur);
    }

private:
    double fuel() const { return on_ ? site_->stepHours * spec_->fuelPerH(kw_) : 0; }

    struct Columns {
        std::string_view on;
        std::string_view kw;
        std::string_view fuel;
        std::string_view wear;
    };

    const Genset* spec_;
    const Neighbourhood* site_;
    size_t slot_;
    bool burnsHydrogen_;
    Columns columns_;
    bool on_ = false;
    double kw_ = 0;
};

}  // namespace

std::unique_ptr<PlantPart> GensetDevice::plant(const Neighbourhood& site) const {
    return specIn(site).maxKw > 0 ? std::make_unique<GensetPlant>(*this, site) : nullptr;
}

}  // namespace capp
