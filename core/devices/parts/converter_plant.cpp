#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/devices/parts/converter.h"

namespace capp::internal {
namespace {

class ConverterPlant : public PlantPart {
public:
    ConverterPlant(const ConverterSpec& unit, const Neighbourhood& site)
        : unit_(unit),
          site_(&site),
          columns_{unit.column("on"), unit.column("kw"), unit.column(unit.fuel), unit.column("eur")} {}

    void take(PlantStep& step) override {
        const GensetSetPoint point = unit_.in<GensetSetPoints>(step.points.more);
        on_ = within("a standby unit's state", 0, point.on ? 1 : 0, spec_->mayRun(step.gridUp()) ? 1 : 0) > 0;
        wasTooLarge_ = mustRun_ = false;
        dumpedKw_ = 0;
        kw_ = within("a generator's or fuel cell's power", on_ ? spec_->minKw : 0, point.kw, on_ ? spec_->maxKw : 0);
    }

    double supplyKw() const override { return furtherKw(Bus::Electricity); }
    double furtherKw(Bus bus) const override {
        return bus == wasteHeatBus ? spec_->heatPerKwh * kw_
               : bus == unit_.to   ? kw_ - dumpedKw_
               : bus == unit_.from ? -fuel() / site_->stepHours
                                   : 0;
    }
    double hydrogenKg() const override { return unit_.burnsHydrogen() ? -fuel() : 0; }

    void follow(const PlantStep& step, std::vector<Follower>& followers) override {
        // With deliveries at once, the tank sets no limit.
        const bool isHeldByTank = unit_.burnsHydrogen() && !site_->hydrogen.deliversAtOnce(step.gridUp());
        const double tankKw =
            isHeldByTank ? (step.tankKg - site_->tank.minKg) / step.hours / spec_->fuelPerKwh : unlimited;
        followers.push_back({.balances = on_ && unit_.isElectric() && step.balancing == Balancing::All,
                             .powerKw = &kw_,
                             .roomKw = step.wantsMore() ? std::min(spec_->maxKw - kw_, tankKw) : kw_ - spec_->minKw,
                             .share = unit_.in<GensetSetPoints>(step.points.more).share});
    }

    // A unit whose least load is too much stops. If load would then go dark, it runs after all and dumps the rest.
    void giveWay(const PlantStep& step, Way way, double amount) override {
        if (on_ && step.bus == unit_.from && (way == Way::BurnLess || way == Way::StopConverting)) {
            lower((unit_.burnsHydrogen() ? amount / step.hours : amount) / spec_->fuelPerKwh);
        } else if (step.bus != unit_.to) {
            return;
        } else if (way == Way::Import) {  // what is dumped serves before all else
            dumpedKw_ = std::max(dumpedKw_ - amount, 0.0);
        } else if (on_ && way == Way::TurnDown) {
            kw_ = std::max(kw_ - amount, spec_->minKw);
        } else if (on_ && way == Way::SwitchOff && !mustRun_) {
            lower(amount);
            wasTooLarge_ = !on_;
        } else if (way == Way::RunAnyway && amount > tolerance::setPoint && std::exchange(wasTooLarge_, false)) {
            on_ = mustRun_ = true;
            kw_ = spec_->minKw;
        } else if (on_ && way == Way::Dump) {
            dumpedKw_ = std::min(dumpedKw_ + amount, kw_);
        }
    }

    void move(PlantStep& step) override {
        const bool wasOn = std::exchange(unit_.in<GensetsOn>(step.state.more), on_);
        const double wearEur = (on_ ? step.hours * spec_->upkeepEurPerH : 0) + (on_ != wasOn ? spec_->switchEur : 0);
        step.record.costEur += wearEur + spec_->eurPerLitre * fuel();
        step.report(columns_.on, on_ ? 1 : 0);
        step.report(columns_.kw, kw_);
        step.report(columns_.fuel, unit_.from && !unit_.burnsHydrogen() ? fuel() / step.hours : fuel());
        step.report(columns_.wear, wearEur);
        if (unit_.isElectric()) {
            step.addTo("dumped_kw", dumpedKw_);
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

    ConverterSpec unit_;
    const Genset* spec_ = &unit_.figures;
    const Neighbourhood* site_;
    Columns columns_;
    bool on_ = false;
    bool wasTooLarge_ = false;
    bool mustRun_ = false;
    double kw_ = 0;
    double dumpedKw_ = 0;
};

}  // namespace

std::string_view ConverterSpec::column(std::string_view ending) const {
    return interned(fmt::format("{}_{}", id, ending));
}

std::unique_ptr<PlantPart> converterPlant(const ConverterSpec& unit, const Neighbourhood& site) {
    return unit.figures.maxKw > 0 ? std::make_unique<ConverterPlant>(unit, site) : nullptr;
}

}  // namespace capp::internal
