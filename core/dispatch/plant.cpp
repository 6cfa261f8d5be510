#include "core/dispatch/plant.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/devices/devices.h"
#include "core/site/forecast_errors.h"

namespace capp {
namespace {

bool hasRealisticErrors(const PlantStep& step) {
    return step.inputs.more.of<ForecastErrors>().exist();
}

}  // namespace

Plant::Plant(const Neighbourhood& site)
    : site_(&site),
      state_(initialState(site)),
      parts_(partsOf(&Device::plant, site)),
      buses_(internal::busLimitsOf(site)),
      furtherKw_(site.busPlaces()) {}

StepRecord Plant::apply(const Inputs& inputs, size_t k, std::span<const CarOutlook> outlook, const SetPoints& points) {
    StepRecord record = inputs.recordOf(k);
    PlantStep step{
        inputs, k, site_->stepHours, outlook, points, state_, record, output_, site_->balancingWhen(record.gridUp > 0)};
    step.furtherKw = furtherKw_;
    output_.readings.clear();
    try {
        // A realistic forecast may count on more output than there is.
        const double renewableKw = record.renewableKw();
        record.curtailedKw = within(
            "curtailment", 0, hasRealisticErrors(step) ? std::min(points.curtailedKw, renewableKw) : points.curtailedKw,
            renewableKw);
        std::ranges::for_each(parts_, [&](const auto& part) { part->take(step); });
        sumBuses(step);
        if (step.isHydrogenAsPlanned && points.drawnKg == 0 &&
            !points.mayRunShort) {  // otherwise those who draw give way
            const internal::BusLimits& limits = buses_[internal::placeOf(Bus::Hydrogen)];
            within("the hydrogen in store", limits.least, step.net(limits.bus), limits.most);
        }
        follow(step, std::abs(step.errorKw()), points.followsByRoom);
        holdPeak(step);
        balance(step, Way::RunAnyway);
        if (step.lackKw > tolerance::limit && step.wantsMore() && hasRealisticErrors(step)) {
            // Errors pass the margin, and then whoever has room steps in before homes are shed.
            follow(step, std::min(step.lackKw, step.errorKw()), true);
            balance(step, Way::RunAnyway);
        }
        if (step.lackKw > tolerance::rounding) {
            balance(step, Way::Shed);
            giveWay(step, {Bus::Electricity, {Way::Shed, Way::Shed}, {}},
                    true);  // what buses that feed each other have left
        }
        storeCurtailed(step);
        record.unservedKw = step.lackKw < tolerance::limit ? 0 : step.lackKw;
        std::ranges::for_each(
            parts_, [&](const auto& part) { step.homesSupplyKw += part->isOnHomesMeter ? part->supplyKw() : 0; });
        std::ranges::for_each(parts_, [&](const auto& part) { part->move(step); });
    } catch (const LimitBroken& error) {
        throw LimitBroken(fmt::format("the controller broke a limit at {}: {}", inputs.axis.zone.iso(inputs.axis.at(k)),
                                      error.what()));
    }
    record.penaltyEur += step.hours * (site_->grid.unservedEurPerKwh * record.unservedKw +
                                       site_->grid.curtailmentEurPerKwh * record.curtailedKw);
    for (const internal::FurtherBus& each : site_->furtherBuses) {
        const double unservedKw = std::max(-step.net(each.bus), 0.0);
        if (!each.unservedColumn.empty()) {
            step.report(each.unservedColumn, unservedKw);
        }
        step.report(each.spilledColumn, std::max(step.net(each.bus), 0.0));
        record.penaltyEur += step.hours * each.unservedEurPerKwh * unservedKw;
    }
    record.costEur += record.penaltyEur;
    return record;
}

void Plant::sumBuses(PlantStep& step) const {
    step.clearBuses();
    std::ranges::for_each(parts_, [&](const auto& part) { part->addToBuses(step); });
}

// Each balancing device takes its share of the error, and stops at its limit.
void Plant::follow(PlantStep& step, double errorKw, bool byRoom) {
    followers_.clear();
    std::ranges::for_each(parts_, [&](const auto& part) { part->follow(step, followers_); });
    if (StepRecord& record = step.record; step.points.curtailedKw > tolerance::nothing && hasRealisticErrors(step)) {
        followers_.push_back(
            {.balances = true,
             .powerKw = &record.curtailedKw,
             .sign = -1,
             .roomKw = step.wantsMore() ? record.curtailedKw : record.renewableKw() - record.curtailedKw,
             .share = step.points.curtailedShare});
    }
    double allRoomKw = tolerance::divisor;
    double shares = 0;
    for (Follower& each : followers_) {
        each.share = byRoom ? 0 : within("a share of the error", 0, each.share, each.balances ? 1 : 0);
        each.roomKw = each.balances ? std::max(each.roomKw, 0.0) : 0;
        allRoomKw += each.roomKw;
        shares += each.share;
    }
    within("the sum of the shares", 0, shares, 1);
    for (const Follower& each : followers_) {
        const double share = byRoom ? each.roomKw / allRoomKw : each.share;
        const double takenKw = std::min(errorKw * share, each.roomKw);
        *each.powerKw += each.sign * (step.wantsMore() ? takenKw : -takenKw);
        if (each.takenKw != nullptr) {
            *each.takenKw += takenKw;
        }
    }
    sumBuses(step);
}

// Output that was held back for an error which has not come is not lost while a store has room.
void Plant::storeCurtailed(PlantStep& step) const {
    StepRecord& record = step.record;
    if (step.gridUp() || step.points.curtailedShare == 0) {
        return;
    }
    step.bus = Bus::Electricity;
    for (size_t i = 0; i < parts_.size() && record.curtailedKw > tolerance::nothing; ++i) {
        const double beforeKw = parts_[i]->supplyKw();
        parts_[i]->giveWay(step, Way::Charge, record.curtailedKw);
        record.curtailedKw = std::max(record.curtailedKw - (beforeKw - parts_[i]->supplyKw()), 0.0);
    }
}

void Plant::holdPeak(PlantStep& step) {
    if (step.lackKw > step.points.heldImportKw && step.wantsMore()) {
        step.mostImportKw = step.points.heldImportKw;
        giveWay(step, {Bus::Electricity, {Way::Import, Way::ReleaseCurtailment}, {}}, true);
        follow(step, std::clamp(step.lackKw, 0.0, step.errorKw()), true);
        step.mostImportKw = unlimited;
    }
}

bool Plant::giveWay(PlantStep& step, const internal::BusLimits& limits, bool isShort) const {
    StepRecord& record = step.record;
    const auto amount = [&] {
        return isShort ? limits.least - step.net(limits.bus) : step.net(limits.bus) - limits.most;
    };
    const auto [first, last] = isShort ? limits.whenShort : limits.whenOver;
    const double before = amount();
    step.bus = limits.bus;
    for (Way way = first; way <= last && amount() >= limits.slack; way = static_cast<Way>(static_cast<int>(way) + 1)) {
        if (way == Way::ReleaseCurtailment || way == Way::Curtail) {
            record.curtailedKw = std::clamp(record.curtailedKw - step.lackKw, 0.0, std::max(record.renewableKw(), 0.0));
            sumBuses(step);
            continue;
        }
        for (size_t i = 0; i < parts_.size() && amount() >= limits.slack; ++i) {
            parts_[i]->giveWay(step, way, amount());
            sumBuses(step);
        }
    }
    return amount() != before;
}

// A device that gives way on one bus may upset another, and one that switches off may give too much.
void Plant::balance(PlantStep& step, Way lastResort) const {
    constexpr int mostPasses = 32;
    bool hasMoved = true;
    for (int pass = 0; pass < mostPasses && std::exchange(hasMoved, false); ++pass) {
        for (internal::BusLimits limits : buses_) {
            if (limits.bus == Bus::Electricity) {
                limits.whenShort.second = lastResort;
            }
            hasMoved = giveWay(step, limits, true) || hasMoved;
            hasMoved = giveWay(step, limits, false) || hasMoved;
        }
    }
}

}  // namespace capp
