#include <algorithm>

#include "core/devices/battery/battery.h"
#include "core/site/plant_part.h"

namespace capp {
namespace {

class BatteryPlant : public PlantPart {
public:
    explicit BatteryPlant(const Battery& spec) : spec_(&spec) {}

    void take(PlantStep& step) override {
        const double storedKwh = step.state.batteryKwh;
        leastKw_ = -std::min(spec_->maxKw, (spec_->capacityKwh - storedKwh) / spec_->efficiency / step.hours);
        mostKw_ = std::min(spec_->maxKw,
                           (storedKwh - spec_->floorKwh(storedKwh, step.gridUp())) * spec_->efficiency / step.hours);
        plannedKw_ = kw_ = within("the battery's power", leastKw_, step.points.batteryKw, mostKw_);
    }

    double supplyKw() const override { return kw_; }

    void follow(const PlantStep& step, std::vector<Follower>& followers) override {
        followers.push_back({.balances = step.balancing == Balancing::All,
                             .powerKw = &kw_,
                             .roomKw = step.wantsMore() ? mostKw_ - kw_ : kw_ - leastKw_,
                             .share = step.points.batteryShare});
    }

    void giveWay(const PlantStep& /*step*/, Way way, double amount) override {
        if (way == Way::StopCharging) {  // and it gives again what it held back for a unit that has since stopped
            kw_ += std::clamp(std::max(plannedKw_, 0.0) - kw_, 0.0, amount);
        } else if (way == Way::StopDischarging) {
            kw_ -= std::clamp(kw_, 0.0, amount);
        } else if (way == Way::Charge) {
            kw_ = std::max(kw_ - amount, leastKw_);
        }
    }

    void move(PlantStep& step) override {
        StepRecord& record = step.record;
        const double drawnKw = kw_ > 0 ? kw_ / spec_->efficiency : kw_ * spec_->efficiency;
        record.batteryKw = kw_;
        record.batteryKwh = step.state.batteryKwh =
            within("the battery's charge", 0, step.state.batteryKwh - step.hours * drawnKw, spec_->capacityKwh);
        record.batteryEur = step.hours * spec_->costEurPerKwh * std::max(kw_, 0.0);
        record.costEur += record.batteryEur;
    }

private:
    const Battery* spec_;
    double leastKw_ = 0;
    double mostKw_ = 0;
    double plannedKw_ = 0;
    double kw_ = 0;  ///< discharge is positive
};

}  // namespace

std::unique_ptr<PlantPart> BatteryDevice::plant(const Neighbourhood& site) const {
    return std::make_unique<BatteryPlant>(site.battery);
}

}  // namespace capp
