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
          reportsDumped_(!burnsHydrogen_ || site.more.of<Gensets>().front().maxKw == 0),
          columns_{device.column("on"), device.column("kw"), device.column(burnsHydrogen_ ? "kg" : "litres"),
                   device.column("eur")} {}

    void take(PlantStep& step) override {
        const GensetSetPoint& point = step.points.more.of<GensetSetPoints>().at(slot_);
        on_ = within("a standby unit's state", 0, point.on ? 1 : 0, spec_->mayRun(step.gridUp()) ? 1 : 0) > 0;
        wasTooLarge_ = mustRun_ = false;
        dumpedKw_ = 0;
        kw_ = within("a generator's or fuel cell's power", on_ ? spec_->minKw : 0, point.kw, on_ ? spec_->maxKw : 0);
    }

    double supplyKw() const override { return kw_ - dumpedKw_; }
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

    // A unit whose least load is too much stops. If load would then go dark, it runs after all and dumps the rest.
    void giveWay(const PlantStep& step, Way way, double amount) override {
        if (way == Way::Import) {  // what is dumped serves before all else
            dumpedKw_ = std::max(dumpedKw_ - amount, 0.0);
        } else if (on_ && way == Way::TurnDown) {
            kw_ = std::max(kw_ - amount, spec_->minKw);
        } else if (on_ && way == Way::SwitchOff && !mustRun_) {
            lower(amount);
            wasTooLarge_ = !on_;
        } else if (on_ && way == Way::BurnLess && burnsHydrogen_) {
            lower(amount / step.hours / spec_->fuelPerKwh);
        } else if (way == Way::RunAnyway && amount > tolerance::setPoint && std::exchange(wasTooLarge_, false)) {
            on_ = mustRun_ = true;
            kw_ = spec_->minKw;
        } else if (on_ && way == Way::Dump) {
            dumpedKw_ = std::min(dumpedKw_ + amount, kw_);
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
        step.dumpedKw += dumpedKw_;
        if (reportsDumped_) {
            step.report("dumped_kw", step.dumpedKw);
        }
    }

private:
    void lower(double kw) {
        kw_ -= kw;
        on_ = kw_ > spec_->minKw - tolerance::setPoint;
        kw_ = on_ ? std::max(kw_, spec_->minKw) : 0;
        dumpedKw_ = std::min(dumpedKw_, kw_);
    }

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
    bool reportsDumped_;  ///< for both units, as the later of them
    Columns columns_;
    bool on_ = false;
    bool wasTooLarge_ = false;
    bool mustRun_ = false;
    double kw_ = 0;
    double dumpedKw_ = 0;
};

}  // namespace

std::unique_ptr<PlantPart> GensetDevice::plant(const Neighbourhood& site) const {
    return specIn(site).maxKw > 0 ? std::make_unique<GensetPlant>(*this, site) : nullptr;
}

}  // namespace capp
