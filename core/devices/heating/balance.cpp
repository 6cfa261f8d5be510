#include "core/devices/heating/balance.h"

#include <algorithm>

namespace capp::internal {

HeatBalance::HeatBalance(const HeatedGroup& group, const HeatLevels& levels, const HeatNeed& need, double hours)
    : group_(&group),
      kept_{group.roomsKept * levels.roomsKwh, group.storeKept * levels.storeKwh, group.roomsKept * levels.lackingKwh},
      need_(need),
      hours_(hours),
      leastRoomsKw_(-std::min(need.spaceKw, kept_.roomsKwh / hours)),
      mostRoomsKw_(need.mayWarm ? std::max(group.roomsKwh - kept_.roomsKwh, 0.0) / hours : 0),
      leastStoreKw_(-kept_.storeKwh / hours),
      mostStoreKw_(std::max(group.storeKwh - kept_.storeKwh, 0.0) / group.storeEfficiency / hours) {}

void HeatBalance::set(const HeatSources& sources) {
    pumpElectricKw_ = within("a heat pump's heat", 0, sources.pumpKw, group_->pumpKw) / need_.cop;
    heaterKw_ = within("a heater's heat", 0, sources.heaterKw, group_->heaterKw);
    boilerKw_ = within("a boiler's heat", 0, sources.boilerKw, group_->boilerKw);
    recoveredKw_ = within("the recovered heat", 0, sources.recoveredKw, group_->takesWasteHeat ? unlimited : 0);
}

double HeatBalance::pumpRoomKw(bool less) const {
    const double pumpKw = need_.cop * pumpElectricKw_;
    const double kw =
        less ? std::min(pumpKw, givenKw() - leastKw()) : std::min(group_->pumpKw - pumpKw, mostKw() - givenKw());
    return std::max(kw, 0.0) / need_.cop;
}

void HeatBalance::setBoilerFor(double kw) {
    boilerKw_ = std::clamp(boilerKw_ + kw - givenKw(), 0.0, group_->boilerKw);
}

void HeatBalance::raiseTo(double kw, bool boilerFirst) {
    const auto lackingKw = [&] { return std::max(kw - givenKw(), 0.0); };
    raiseBoilerTo(boilerFirst ? kw : 0);
    pumpElectricKw_ = std::min(pumpElectricKw_ + lackingKw() / need_.cop, group_->pumpKw / need_.cop);
    raiseBoilerTo(group_->isPlanned ? kw : 0);  // a thermostat takes the heater first
    heaterKw_ = std::min(heaterKw_ + lackingKw(), group_->heaterKw);
    raiseBoilerTo(kw);
}

void HeatBalance::lowerTo(double kw) {
    const auto lower = [&](double& source, double heatPerKw) {
        source = std::max(source - std::max(givenKw() - kw, 0.0) / heatPerKw, 0.0);
    };
    lower(group_->isPlanned ? heaterKw_ : boilerKw_, 1);
    lower(group_->isPlanned ? boilerKw_ : heaterKw_, 1);
    lower(pumpElectricKw_, need_.cop);
    lower(recoveredKw_, 1);
}

void HeatBalance::cut(double electricKw, bool sheds) {
    const auto lower = [&](double& source, double heatPerKw) {
        const double spareKw = sheds ? unlimited : std::max(givenKw() - leastKw() + group_->boilerKw - boilerKw_, 0.0);
        const double kw = std::min({source, electricKw, spareKw / heatPerKw});
        source -= kw;
        electricKw -= kw;
    };
    lower(heaterKw_, 1);
    lower(pumpElectricKw_, need_.cop);
    raiseBoilerTo(leastKw());
}

void HeatBalance::recover(double moreKw) {
    recoveredKw_ = std::max(recoveredKw_ + std::min(moreKw, std::max(mostKw() - givenKw(), 0.0)), 0.0);
}

HeatBalance::Outcome HeatBalance::settled(double wantedStoreKw) const {
    const double unservedKw = std::max(leastKw() - givenKw(), 0.0);
    const double storedKw = givenKw() + unservedKw - demandKw();
    const double roomsKw =
        std::clamp(storedKw - std::clamp(wantedStoreKw, leastStoreKw_, mostStoreKw_), leastRoomsKw_, mostRoomsKw_);
    const double storeKw = storedKw - roomsKw;
    const double storeKwh = kept_.storeKwh + hours_ * storeKw * (storeKw > 0 ? group_->storeEfficiency : 1);
    return {.levels = {.roomsKwh = std::clamp(kept_.roomsKwh + hours_ * roomsKw, 0.0, group_->roomsKwh),
                       .storeKwh = std::clamp(storeKwh, 0.0, group_->storeKwh),
                       .lackingKwh = kept_.lackingKwh + hours_ * std::min(unservedKw, need_.spaceKw)},
            .storedKw = storedKw,
            .unservedKw = unservedKw < tolerance::limit ? 0 : unservedKw};
}

}  // namespace capp::internal
