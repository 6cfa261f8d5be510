#include <algorithm>

#include "core/devices/electrolyzer/electrolyzer.h"
#include "core/site/plant_part.h"

namespace capp {
namespace {

class ElectrolyzerPlant : public PlantPart {
public:
    explicit ElectrolyzerPlant(const Neighbourhood& site) : site_(&site), spec_(&site.electrolyzer) {}

    void take(PlantStep& step) override {
        const State& state = step.state;
        const double highestKw =
            state.electrolyzerOn ? state.electrolyzerKw + spec_->rampKw : std::max(spec_->rampKw, spec_->minKw);
        on_ = step.points.electrolyzerOn;
        kw_ = within("the electrolyzer's power", on_ ? std::max(spec_->minKw, state.electrolyzerKw - spec_->rampKw) : 0,
                     step.points.electrolyzerKw, on_ ? std::min(spec_->maxKw, highestKw) : 0);
        step.isHydrogenAsPlanned = step.isHydrogenAsPlanned && spec_->curveKw.empty();
    }

    double supplyKw() const override { return -kw_; }
    double hydrogenKg() const override { return spec_->madeKg(kw_, site_->stepHours); }

    double furtherKw(Bus bus) const override { return bus == internal::wasteHeatBus ? spec_->heatPerKwh * kw_ : 0; }

    void follow(const PlantStep& step, std::vector<Follower>& followers) override {
        const auto kwAtLevel = [&](double kg) { return spec_->kwFor(hydrogenKg() + kg - step.tankKg, step.hours); };
        const bool makesNothing = spec_->kgPerKwh == 0;
        const double roomKw =
            step.wantsMore() ? kw_ - std::max(spec_->minKw, makesNothing ? 0 : kwAtLevel(site_->tank.minKg))
                             : std::min(spec_->maxKw, makesNothing ? unlimited : kwAtLevel(site_->tank.maxKg)) - kw_;
        followers.push_back({.balances = step.balancing == Balancing::All && on_,
                             .powerKw = &kw_,
                             .sign = -1,
                             .roomKw = roomKw,
                             .share = step.points.electrolyzerShare});
    }

    // No ramp holds it back from saving the homes or the tank.
    void giveWay(const PlantStep& step, Way way, double amount) override {
        if (on_ && (way == Way::StopConverting || way == Way::MakeLess)) {
            kw_ = way == Way::StopConverting ? kw_ - amount : spec_->kwFor(hydrogenKg() - amount, step.hours);
            on_ = kw_ > spec_->minKw - tolerance::setPoint && kw_ > 0;
            kw_ = on_ ? std::max(kw_, spec_->minKw) : 0;
        }
    }

    void move(PlantStep& step) override {
        StepRecord& record = step.record;
        record.electrolyzerEur =
            (on_ != step.state.electrolyzerOn ? spec_->switchEur : 0) + step.hours * spec_->costEurPerKwh * kw_;
        record.costEur += record.electrolyzerEur;
        record.madeKg = hydrogenKg();
        record.electrolyzerOn = on_ ? 1 : 0;
        record.electrolyzerKw = step.state.electrolyzerKw = kw_;
        step.state.electrolyzerOn = on_;
    }

private:
    const Neighbourhood* site_;
    const Electrolyzer* spec_;
    bool on_ = false;
    double kw_ = 0;
};

}  // namespace

std::unique_ptr<PlantPart> ElectrolyzerDevice::plant(const Neighbourhood& site) const {
    return std::make_unique<ElectrolyzerPlant>(site);
}

}  // namespace capp
