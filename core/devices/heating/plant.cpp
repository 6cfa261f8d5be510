#include <algorithm>
#include <array>
#include <utility>

#include "core/devices/heating/balance.h"
#include "core/devices/heating/heating.h"
#include "core/site/plant_part.h"

namespace capp::internal {
namespace {

class HeatingPlant : public PlantPart {
public:
    explicit HeatingPlant(const HeatedGroup& group) : group_(&group) {}

    // A boiler that is on takes up a wrong forecast first, and then rooms and store. The sources then make up all that
    // lacks, also what a plan has left unserved: only a lack of power leaves homes cold.
    void take(PlantStep& step) override {
        const HeatSetPoints& points = step.points.more.of<HeatSetPoints>();
        const HeatNeed& need = step.inputs.more.of<HeatNeeds>().steps[step.k];
        heat_ = HeatBalance(*group_, step.state.more.of<HeatLevels>(), need, step.hours);
        heat_.set(group_->isPlanned ? points.sources : HeatSources{.recoveredKw = points.sources.recoveredKw});
        prefersBoiler_ = group_->isPlanned && points.sources.boilerKw > tolerance::nothing;
        if (prefersBoiler_) {
            heat_.setBoilerFor(heat_.demandKw() + points.storedKw - points.unservedKw);
        }
        heat_.lowerTo(heat_.mostKw());
        heat_.raiseTo(heat_.leastKw() - points.unservedKw, prefersBoiler_);
        const double unforeseenKw = heat_.electricKw() - points.sources.electricKw(need.cop);
        step.unforeseenKw += std::abs(unforeseenKw) > tolerance::setPoint ? unforeseenKw : 0;
        heat_.raiseTo(heat_.leastKw(), prefersBoiler_);
        mayDisplace_ = true;
        shedKw_ = 0;
    }

    double supplyKw() const override { return -heat_.electricKw(); }
    double furtherKw(Bus bus) const override { return bus == wasteHeatBus ? -heat_.sources().recoveredKw : 0; }

    void follow(const PlantStep& step, std::vector<Follower>& followers) override {
        followers.push_back({.balances = group_->isPlanned && step.balancing == Balancing::All,
                             .powerKw = &heat_.pumpElectricKw(),
                             .sign = -1,
                             .roomKw = heat_.pumpRoomKw(step.wantsMore()),
                             .share = step.points.more.of<HeatSetPoints>().share});
    }

    void giveWay(const PlantStep& step, Way way, double amount) override {
        if (step.bus == wasteHeatBus) {
            followWasteHeat(way == Way::FillStore ? amount : -amount);
        } else if (way == Way::StopChargingCars && group_->isPlanned) {
            heat_.cut(amount, false);
        } else if (way == Way::Shed) {
            shedKw_ += std::min(amount, heat_.electricKw());
            heat_.cut(amount, true);
        } else if (way == Way::Charge) {
            heat_.pumpElectricKw() += std::min(amount, heat_.pumpRoomKw(false));
        }
    }

    void move(PlantStep& step) override {
        const HeatBalance::Outcome outcome = heat_.settled(step.points.more.of<HeatSetPoints>().storeKw);
        const HeatLevels& levels = step.state.more.of<HeatLevels>() = outcome.levels;
        const HeatSources given = heat_.sources();
        const HeatNeed& need = heat_.need();
        step.record.costEur += step.hours * group_->boilerEurPerKwh() * given.boilerKw;
        step.record.penaltyEur += step.hours * group_->unservedEurPerKwh * outcome.unservedKw;
        step.report("heating_kw", heat_.electricKw());
        step.report("space_heat_kw", need.spaceKw);
        step.report("hot_water_kw", need.waterKw);
        step.report("heat_pump_heat_kw", given.pumpKw);
        step.report("heater_heat_kw", given.heaterKw);
        step.report("boiler_heat_kw", given.boilerKw);
        step.report("recovered_heat_kw", given.recoveredKw);
        step.report("heat_unserved_kw", outcome.unservedKw);
        step.report("rooms_kwh", levels.roomsKwh);
        step.report("heat_store_kwh", levels.storeKwh);
        step.report("heat_pump_cop", need.cop);
        step.report("gas_kw", given.boilerKw / group_->boilerEfficiency);
        step.report("ambient_heat_kw", given.pumpKw - given.pumpKw / need.cop);
        step.report("heat_network_loss_kw", group_->lossShare * (need.spaceKw + need.waterKw));
        step.report("heat_stored_kw", outcome.storedKw);
        step.report("heating_cut_kw", std::min(shedKw_, outcome.unservedKw));
        step.report("room_c", group_->roomC + (levels.roomsKwh - levels.lackingKwh) / group_->massKwhPerK);
    }

private:
    // Other sources give way to more waste heat only once in a step, or an engine that then turns down would bring them
    // back, and so on without end.
    void followWasteHeat(double moreKw) {
        if (!group_->takesWasteHeat) {
            return;
        }
        if (moreKw > 0 && std::exchange(mayDisplace_, false)) {
            heat_.lowerTo(std::max(std::max(heat_.givenKw(), heat_.leastKw()) - moreKw, heat_.sources().recoveredKw));
        }
        heat_.recover(moreKw);
        if (moreKw < 0) {
            heat_.raiseTo(heat_.leastKw(), prefersBoiler_);
        }
    }

    const HeatedGroup* group_;
    HeatBalance heat_;
    bool prefersBoiler_ = false;
    bool mayDisplace_ = false;
    double shedKw_ = 0;
};

}  // namespace

std::unique_ptr<PlantPart> HeatingDevice::plant(const Neighbourhood& site) const {
    const HeatedGroup& group = site.more.of<HeatedGroup>();
    return group.homes > 0 ? std::make_unique<HeatingPlant>(group) : nullptr;
}

bool HeatingDevice::ownsColumn(std::string_view name) const {
    constexpr auto columns = std::to_array<std::string_view>(
        {"space_heat_kw", "hot_water_kw", "heat_pump_heat_kw", "heater_heat_kw", "boiler_heat_kw", "recovered_heat_kw",
         "heat_unserved_kw", "rooms_kwh", "heat_store_kwh", "heat_pump_cop", "gas_kw", "ambient_heat_kw",
         "heat_network_loss_kw", "heat_stored_kw", "room_c"});
    return std::ranges::find(columns, name) != columns.end();
}

// The COP is that of all pumps together, or the groups' mean while none runs. The rooms are those of the coldest group.
void HeatingDevice::mendTotals(std::span<Reading> readings) const {
    const auto total = [&](std::string_view name) -> double& {
        return std::ranges::find(readings, name, &Reading::name)->value;
    };
    double groups = 0;
    double coldestC = unlimited;
    for (const Reading& each : readings) {
        if (each.name.starts_with("heating_") && each.name.ends_with("_room_c")) {
            groups += 1;
            coldestC = std::min(coldestC, each.value);
        }
    }
    const double pumpsKw = total("heat_pump_heat_kw") - total("ambient_heat_kw");
    total("heat_pump_cop") =
        pumpsKw > tolerance::nothing ? total("heat_pump_heat_kw") / pumpsKw : total("heat_pump_cop") / groups;
    total("room_c") = coldestC;
}

}  // namespace capp::internal
