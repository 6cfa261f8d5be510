#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "core/common/column.h"
#include "core/site/inputs.h"
#include "core/site/meters.h"
#include "core/site/records.h"
#include "core/site/state.h"
#include "core/site/unit_rows.h"

namespace capp {

/// How a bus is brought back into balance. Within each group, the ways are tried in this order.
enum class Way {
    // Power is short. What still lacks after these is unserved.
    Import,
    ReleaseCurtailment,
    StopConverting,
    StopCharging,
    StopChargingCars,
    RunAnyway,
    Shed,  ///< a use that goes before the homes' own, once every source has stepped in
           // Power is left over.
    Export,
    Curtail,
    TurnDown,
    StopDischarging,
    Charge,
    SwitchOff,
    Dump,
    // The tank would fall below its minimum.
    SellLess,
    RefillLess,
    DeliverMore,
    ServeLess,
    BurnLess,
    // The tank would overflow.
    DeliverLess,
    MakeLess,
    // A further bus is short, or has too much.
    DrawStore,
    FillStore
};

/// A device that can follow the forecast error: how much further it can go the way of the error, and its planned share.
struct Follower {
    bool balances = false;  ///< in this step. If not, its share must be 0
    double* powerKw = nullptr;
    double sign = 1;  ///< −1 where the power is drawn
    double roomKw = 0;
    double share = 0;
    double* takenKw = nullptr;
};

/// What a step leaves beside its record.
struct PlantOutput {
    std::vector<Reading> readings;
    std::span<const CarRecord> cars;
    std::vector<UnitRows> units;
};

/// One step of the real site, with its buses as they stand.
struct PlantStep {
    const Inputs& inputs;
    size_t k;
    double hours;
    std::span<const CarOutlook> cars;
    const SetPoints& points;
    State& state;
    StepRecord& record;
    PlantOutput& output;
    Balancing balancing;

    double lackKw = 0;  ///< the electricity bus: use less supply
    double tankKg = 0;  ///< the hydrogen bus: the tank's level at the step's end
    /// Cleared by a device that makes other amounts of hydrogen than a relaxed plan counts on.
    bool isHydrogenAsPlanned = true;
    double spareUseKg = 0;            ///< of the hydrogen taken, what is not worth buying again
    std::span<double> furtherKw{};    ///< supply less use, by the places of the further buses
    Bus bus = Bus::Electricity;       ///< that is being brought into balance
    double mostImportKw = unlimited;  ///< while devices are asked to hold a peak
    double unforeseenKw = 0;   ///< that devices take beyond their plan, since their own demand was forecast wrongly
    double homesSupplyKw = 0;  ///< by the devices behind the homes' meters, once the step is in balance

    /// Supply less use, or the level of a bus that is a store.
    double net(Bus of) const {
        return of == Bus::Electricity ? -lackKw : of == Bus::Hydrogen ? tankKg : furtherKw[internal::placeOf(of)];
    }
    /// Starts the buses again from what the devices have no say in.
    void clearBuses() {
        lackKw = record.residualKw() + record.curtailedKw;
        tankKg = 0;
        std::ranges::fill(furtherKw, 0.0);
    }
    /// To a column that other devices may add to as well.
    void addTo(std::string_view column, double value) const {
        const auto found = std::ranges::find(output.readings, column, &Reading::name);
        (found != output.readings.end() ? *found : output.readings.emplace_back(Reading{column})).value += value;
    }

    bool gridUp() const { return record.gridUp > 0; }
    double errorKw() const { return record.forecastErrorKw + unforeseenKw; }
    bool wantsMore() const { return errorKw() > 0; }
    void report(std::string_view column, double value) const { output.readings.push_back({column, value}); }
};

/// What really happens to a device. All that lasts from step to step is in the State.
class PlantPart : public internal::Metered {
public:
    PlantPart() = default;
    virtual ~PlantPart() = default;
    PlantPart(const PlantPart&) = delete;
    PlantPart& operator=(const PlantPart&) = delete;

    /// Takes its set-points. Throws LimitBroken.
    virtual void take(PlantStep& /*step*/) {}

    /// What it now puts into each bus.
    virtual double supplyKw() const { return 0; }
    virtual double hydrogenKg() const { return 0; }
    virtual double furtherKw(Bus /*bus*/) const { return 0; }
    void addToBuses(PlantStep& step) const {
        step.lackKw -= supplyKw();
        step.tankKg += hydrogenKg();
        for (size_t place = internal::placeOf(Bus::Hydrogen) + 1; place < step.furtherKw.size(); ++place) {
            step.furtherKw[place] += furtherKw(static_cast<Bus>(place));
        }
    }

    virtual void follow(const PlantStep& /*step*/, std::vector<Follower>& /*followers*/) {}

    /// If this is its way, it gives up to so many kW or kg. It may give more, by switching off.
    virtual void giveWay(const PlantStep& /*step*/, Way /*way*/, double /*amount*/) {}

    /// Brings the state to the step's end, and records the step and its cost. Throws LimitBroken.
    virtual void move(PlantStep& step) = 0;
};

namespace internal {

/// The range in which a bus must end a step, and the ways back into it.
struct BusLimits {
    Bus bus;
    std::pair<Way, Way> whenShort;
    std::pair<Way, Way> whenOver;
    double least = 0;
    double most = 0;
    double slack = tolerance::rounding;  ///< less is not worth stopping a device for
};

inline std::vector<BusLimits> busLimitsOf(const Neighbourhood& site) {
    std::vector<BusLimits> all{{Bus::Electricity, {Way::Import, Way::Shed}, {Way::Export, Way::Dump}},
                               {Bus::Hydrogen,
                                {Way::SellLess, Way::BurnLess},
                                {Way::DeliverLess, Way::MakeLess},
                                site.tank.minKg,
                                site.tank.maxKg,
                                tolerance::setPoint / 2}};
    for (const FurtherBus& each : site.furtherBuses) {
        all.push_back({each.bus, {Way::DrawStore, Way::DrawStore}, {Way::FillStore, Way::FillStore}});
    }
    return all;
}

}  // namespace internal

}  // namespace capp
