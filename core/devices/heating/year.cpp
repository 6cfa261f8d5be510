#include <algorithm>
#include <cmath>
#include <utility>

#include "core/devices/heating/heating.h"
#include "core/devices/instances/instance.h"
#include "core/devices/instances/instances.h"
#include "core/site/judgement.h"
#include "core/site/year_part.h"

namespace capp::internal {
namespace {

/// Under a thermostat it stores nothing, but chooses its sources freely.
class HeatingYear : public YearPart {
public:
    explicit HeatingYear(YearBook& book)
        : group_(book.site().more.of<HeatedGroup>()),
          pumpKw_(book.size("heating.heat_pump_kw", group_.pumpKw)),
          heaterKw_(book.size("heating.heater_kw", group_.heaterKw)),
          boilerKw_(book.size("heating.boiler_kw", group_.boilerKw)),
          mostStoreKwh_(group_.isPlanned ? book.size("heating.store_kwh", group_.storeKwh) : 0) {
        if (const auto& whole = book.site().more.of<InstanceSource>().scenario) {
            othersMostKw_ = -group_.pumpKw - group_.heaterKw;
            for (const Scenario& each : viewsOfEach(heatingDevice(), *whole)) {
                othersMostKw_ += each.number("heating.heat_pump_kw") + each.number("heating.heater_kw");
            }
        }
    }

    void add(YearBook& book, YearStep& step) override {
        LinearModel& model = book.model();
        const HeatNeed need = book.inputs().more.of<HeatNeeds>().meanOf(step.first, step.count);
        const Expression pumpKw = book.upTo("heat_pump", pumpKw_);
        const Expression heaterKw = book.upTo("heater", heaterKw_);
        const Expression boilerKw = book.upTo("boiler", boilerKw_);
        const Expression recoveredKw = book.upTo("recovered", group_.takesWasteHeat ? unlimited : 0);
        const Expression unservedKw = book.upTo("heat_unserved", mostUnservedKw(book, step, need));
        model.require("heat", pumpKw + heaterKw + boilerKw + recoveredKw + unservedKw ==
                                  need.withLossKw(group_) + storedKw(book, step, need));
        const Expression electricKw = 1 / need.cop * pumpKw + heaterKw;
        step.give(Bus::Electricity, electricKw, -1);
        step.give(wasteHeatBus, recoveredKw, -1);
        const bool mustHeat = book.question().isForSizing &&
                              (!book.site().grid.connected || book.inputs().grid[step.first] == GridState::Up);
        model.charge(step.hours * group_.boilerEurPerKwh(), boilerKw);
        model.charge(step.hours * group_.unservedEurPerKwh * (mustHeat ? judged::lackingHeat : 1), unservedKw);
        book.tally("penalty_eur", step.hours * group_.unservedEurPerKwh, unservedKw);
        book.tally("heating_kwh", step.hours, electricKw);
        book.tally("heat_unserved_kwh", step.hours, unservedKw);
        book.tally("gas_kwh", step.hours / group_.boilerEfficiency, boilerKw);
    }

private:
    Expression storedKw(YearBook& book, const YearStep& step, const HeatNeed& need) {
        LinearModel& model = book.model();
        Expression kw;
        if (group_.roomsKwh > 0) {
            const Variable warmingKw =
                model.variable("warming", -need.spaceKw, need.mayWarm ? group_.roomsKwh / step.hours : 0);
            const Expression before = std::exchange(roomsKwh_, book.upTo("rooms", group_.roomsKwh));
            model.require("rooms",
                          roomsKwh_ == std::pow(group_.roomsKept, step.count) * before + step.hours * warmingKw);
            kw += warmingKw;
        }
        if (book.mostOf(mostStoreKwh_) > 0) {
            const Expression inKw = book.upTo("heat_in", unlimited);
            const Expression outKw = book.upTo("heat_out", unlimited);
            const Expression before = std::exchange(storeKwh_, book.upTo("heat_store", mostStoreKwh_));
            model.require("heat_store", storeKwh_ == std::pow(group_.storeKept, step.count) * before +
                                                         step.hours * (group_.storeEfficiency * inKw - outKw));
            kw += inKw - outKw;
        }
        return kw;
    }

    // Where the connection has room for all groups, the plant lacks only what its sources cannot give. So the bound
    // leaves no home cold to spare a peak.
    double mostUnservedKw(const YearBook& book, const YearStep& step, const HeatNeed& need) const {
        const Inputs& inputs = book.inputs();
        const size_t k = step.first;
        const double demandKw = need.withLossKw(group_);
        const double limitKw = inputs.grid[k] == GridState::Up
                                   ? std::min(book.site().grid.importLimitKw, inputs.tariff.importLimitKw(k))
                                   : 0;
        const double mostKw = std::min(group_.pumpKw, demandKw) / need.cop + std::min(group_.heaterKw, demandKw);
        const bool hasRoom = inputs.loadKw[k] - inputs.renewableKw(k) + othersMostKw_ + mostKw <= limitKw;
        return hasRoom && book.question().free.empty() && step.count == 1
                   ? std::max(demandKw - group_.pumpKw - group_.heaterKw - group_.boilerKw, 0.0)
                   : demandKw;
    }

    HeatedGroup group_;
    Expression pumpKw_;
    Expression heaterKw_;
    Expression boilerKw_;
    Expression mostStoreKwh_;
    Expression roomsKwh_;
    Expression storeKwh_;
    double othersMostKw_ = 0;  ///< of electricity, that the site's other groups can take
};

}  // namespace

std::unique_ptr<YearPart> HeatingDevice::year(YearBook& book) const {
    return book.site().more.of<HeatedGroup>().homes > 0 ? std::make_unique<HeatingYear>(book) : nullptr;
}

}  // namespace capp::internal
