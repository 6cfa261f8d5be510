#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/devices/parts/store.h"

namespace capp::internal {
namespace {

class StorePlant : public PlantPart {
public:
    explicit StorePlant(const StoreSpec& store) : store_(store), isElectric_(store.bus == Bus::Electricity) {
        for (size_t i = 0; const char* ending : {"kw", "kwh", "eur"}) {
            columns_.at(i++) = {store.column(ending), fieldOf<StepRecord>(store.column(ending))};
        }
    }

    void take(PlantStep& step) override {
        const double storedKwh = store_.kwh.in(step.state);
        leastKw_ = -std::min(store_.figures.maxKw,
                             (store_.figures.capacityKwh - storedKwh) / store_.figures.efficiency / step.hours);
        mostKw_ = std::min(store_.figures.maxKw, (storedKwh - store_.figures.floorKwh(storedKwh, step.gridUp())) *
                                                     store_.figures.efficiency / step.hours);
        plannedKw_ = kw_ = within("a store's power", leastKw_, store_.kw.in(step.points), mostKw_);
    }

    double supplyKw() const override { return isElectric_ ? kw_ : 0; }
    double furtherKw(Bus bus) const override { return bus == store_.bus ? kw_ : 0; }

    void follow(const PlantStep& step, std::vector<Follower>& followers) override {
        followers.push_back({.balances = isElectric_ && step.balancing == Balancing::All,
                             .powerKw = &kw_,
                             .roomKw = step.wantsMore() ? mostKw_ - kw_ : kw_ - leastKw_,
                             .share = store_.share.in(step.points)});
    }

    void giveWay(const PlantStep& step, Way way, double amount) override {
        if (step.bus != store_.bus) {
            return;
        }
        if (way == Way::DrawStore) {
            kw_ = std::min(kw_ + amount, mostKw_);
        } else if (way ==
                   Way::StopCharging) {  // and it gives again what it held back for a unit that has since stopped
            kw_ += std::clamp(std::max(plannedKw_, 0.0) - kw_, 0.0, amount);
        } else if (way == Way::StopDischarging) {
            kw_ -= std::clamp(kw_, 0.0, amount);
        } else if (way == Way::Charge || way == Way::FillStore) {
            kw_ = std::max(kw_ - amount, leastKw_);
        }
    }

    void move(PlantStep& step) override {
        const Battery& spec = store_.figures;
        double& kwh = store_.kwh.in(step.state);
        kwh = within("a store's charge", 0,
                     kwh - step.hours * (kw_ > 0 ? kw_ / spec.efficiency : kw_ * spec.efficiency), spec.capacityKwh);
        const double eur = step.hours * spec.costEurPerKwh * std::max(kw_, 0.0);
        step.record.costEur += eur;
        for (size_t i = 0; const double value : {kw_, kwh, eur}) {
            if (const Column<StepRecord>& column = columns_.at(i++); column.field != nullptr) {
                step.record.*column.field = value;
            } else {
                step.report(column.name, value);
            }
        }
    }

private:
    StoreSpec store_;
    bool isElectric_;
    std::array<Column<StepRecord>, 3> columns_{};
    double leastKw_ = 0;
    double mostKw_ = 0;
    double plannedKw_ = 0;
    double kw_ = 0;  ///< discharge is positive
};

}  // namespace

StoreSpec::StoreSpec(const char* name, Bus on, const Battery& itsFigures)
    : id(name), bus(on), figures(itsFigures), kwh{column("kwh")}, kw{column("kw")}, share{column("share")} {}

std::string_view StoreSpec::column(std::string_view ending) const {
    return interned(fmt::format("{}_{}", id, ending));
}

std::unique_ptr<PlantPart> storePlant(const StoreSpec& store) {
    return std::make_unique<StorePlant>(store);
}

}  // namespace capp::internal
