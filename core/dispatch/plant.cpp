#include "core/dispatch/plant.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/devices/devices.h"
#include "core/site/forecast_errors.h"

namespace capp {
namespace {

/// What a solver's rounding leaves is not worth stopping a device for.
double beyondRounding(double kg) {
    return kg > tolerance::setPoint / 2 ? kg : 0;
}

bool hasRealisticErrors(const PlantStep& step) {
    return step.inputs.more.of<ForecastErrors>().exist();
}

}  // namespace

Plant::Plant(const Neighbourhood& site)
    : site_(&site), state_(initialState(site)), parts_(partsOf(&Device::plant, site)) {}

StepRecord Plant::apply(const Inputs& inputs, size_t k, std::span<const CarOutlook> outlook, const SetPoints& points) {
    StepRecord record{.loadKw = inputs.loadKw[k],
                      .pvKw = inputs.pvKw[k],
                      .windKw = inputs.windKw[k],
                      .forecastErrorKw = inputs.forecastErrorKw[k],
                      .importPrice = inputs.importPrice[k],
                      .exportPrice = inputs.exportPrice[k],
                      .gridUp = inputs.grid[k] == GridState::Up ? 1.0 : 0.0};
    PlantStep step{
        inputs, k, site_->stepHours, outlook, points, state_, record, output_, site_->balancingWhen(record.gridUp > 0)};
    output_.readings.clear();
    try {
        // A realistic forecast may count on more wind and sun than there is.
        const double renewableKw = record.pvKw + record.windKw;
        record.curtailedKw = within(
            "curtailment", 0, hasRealisticErrors(step) ? std::min(points.curtailedKw, renewableKw) : points.curtailedKw,
            renewableKw);
        std::ranges::for_each(parts_, [&](const auto& part) { part->take(step); });
        sumBuses(step);
        if (step.isHydrogenAsPlanned && points.drawnKg == 0 &&
            !points.mayRunShort) {  // otherwise those who draw give way
            within("the tank's level", site_->tank.minKg, step.tankKg, site_->tank.maxKg);
        }
        follow(step, std::abs(record.forecastErrorKw), points.followsByRoom);
        balance(step);
        if (step.lackKw > tolerance::limit && step.wantsMore() && hasRealisticErrors(step)) {
            // Errors pass the margin, and then whoever has room steps in before homes are shed.
            follow(step, std::min(step.lackKw, record.forecastErrorKw), true);
            balance(step);
        }
        record.unservedKw = step.lackKw < tolerance::limit ? 0 : step.lackKw;
        std::ranges::for_each(parts_, [&](const auto& part) { part->move(step); });
    } catch (const LimitBroken& error) {
        throw LimitBroken(fmt::format("the controller broke a limit at {}: {}", inputs.axis.zone.iso(inputs.axis.at(k)),
                                      error.what()));
    }
    record.penaltyEur = step.hours * (site_->grid.unservedEurPerKwh * record.unservedKw +
                                      site_->grid.curtailmentEurPerKwh * record.curtailedKw);
    record.costEur += record.penaltyEur;
    return record;
}

void Plant::sumBuses(PlantStep& step) const {
    step.lackKw = step.record.residualKw() + step.record.curtailedKw;
    step.tankKg = 0;
    for (const auto& part : parts_) {
        step.lackKw -= part->supplyKw();
        step.tankKg += part->hydrogenKg();
    }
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
             .roomKw = step.wantsMore() ? record.curtailedKw : record.pvKw + record.windKw - record.curtailedKw,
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

void Plant::giveWay(PlantStep& step, Way first, Way last,
                    double (*amount)(const Neighbourhood&, const PlantStep&)) const {
    StepRecord& record = step.record;
    const auto isDone = [&] { return amount(*site_, step) < tolerance::rounding; };
    for (Way way = first; way <= last && !isDone(); way = static_cast<Way>(static_cast<int>(way) + 1)) {
        if (way == Way::ReleaseCurtailment || way == Way::Curtail) {
            record.curtailedKw =
                std::clamp(record.curtailedKw - step.lackKw, 0.0, std::max(record.pvKw + record.windKw, 0.0));
            sumBuses(step);
            continue;
        }
        for (size_t i = 0; i < parts_.size() && !isDone(); ++i) {
            parts_[i]->giveWay(step, way, amount(*site_, step));
            sumBuses(step);
        }
    }
}

// A device that gives way on one bus may upset the other, and one that switches off may give too much.
void Plant::balance(PlantStep& step) const {
    constexpr int mostPasses = 8;
    const auto lackingKg = [](const Neighbourhood& site, const PlantStep& now) {
        return beyondRounding(site.tank.minKg - now.tankKg);
    };
    const auto excessKg = [](const Neighbourhood& site, const PlantStep& now) {
        return beyondRounding(now.tankKg - site.tank.maxKg);
    };
    const auto lackingKw = [](const Neighbourhood& /*site*/, const PlantStep& now) { return now.lackKw; };
    const auto excessKw = [](const Neighbourhood& /*site*/, const PlantStep& now) { return -now.lackKw; };
    for (int pass = 0; pass < mostPasses; ++pass) {
        const std::pair before(step.lackKw, step.tankKg);
        giveWay(step, Way::Import, Way::RunAnyway, lackingKw);
        giveWay(step, Way::Export, Way::Dump, excessKw);
        giveWay(step, Way::DeliverLess, Way::MakeLess, excessKg);
        giveWay(step, Way::SellLess, Way::BurnLess, lackingKg);
        const bool isBalanced =
            std::abs(step.lackKw) < tolerance::rounding && lackingKg(*site_, step) + excessKg(*site_, step) == 0;
        if (isBalanced || before == std::pair(step.lackKw, step.tankKg)) {
            return;
        }
    }
}

}  // namespace capp
