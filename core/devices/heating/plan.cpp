#include <algorithm>
#include <cmath>
#include <optional>
#include <tuple>

#include "core/devices/heating/heating.h"
#include "core/site/plan_part.h"

namespace capp::internal {
namespace {

class HeatingPlan : public PlanPart {
public:
    explicit HeatingPlan(const Neighbourhood& site) : site_(&site), group_(&site.more.of<HeatedGroup>()) {}

    // Later steps count on the margin of their forecast too, so that a connection that is tight finds the stores
    // filled.
    void begin(const Situation& situation) override {
        const HeatNeeds& needs = situation.known->of<HeatNeeds>();
        const ForecastErrors& errors = situation.known->of<ForecastErrors>();
        const bool isWary = errors.exist() && group_->isPlanned && site_->control.marginKw > 0;
        needs_.clear();
        cheapestEurPerKwh_ = group_->boilerKw > 0 ? group_->boilerEurPerKwh() : group_->unservedEurPerKwh;
        size_t first = situation.step;
        for (const Forecast& forecast : situation.horizon) {
            HeatNeed& need = needs_.emplace_back(needs.expected(errors, situation.step, first, forecast.steps));
            const double factor = isWary && first > situation.step ? 1 + errors.marginOf(errors.heat) : 1;
            need.spaceKw *= factor;
            need.waterKw *= factor;
            cheapestEurPerKwh_ = std::clamp(forecast.importPrice / need.cop, 0.0, cheapestEurPerKwh_);
            first += forecast.steps;
        }
        start_ = situation.state.more.of<HeatLevels>();
        steps_.clear();
        response_ = {};
        driftKwh_ = firstShareKw_ = {};
    }

    // D − unserved + r + s⁺ − s⁻ = pump + heater + boiler + recovered        heating = pump/COP + heater
    void add(PlanStep& step) override {
        LinearModel& model = step.model;
        const HeatNeed& need = needs_[step.k];
        const double demandKw = need.withLossKw(*group_);
        const HeatSources most = mostOf(need);
        model.nameAfter("heating", step.k);
        Step& now = steps_.emplace_back();
        Expression givenKw;
        const auto source = [&](const char* name, bool exists, double mostKw, double eurPerKwh) -> Slot {
            if (!exists) {
                return std::nullopt;
            }
            const Variable kw = model.variable(name, 0, mostKw);
            model.charge(step.hours * eurPerKwh, kw);
            givenKw += kw;
            return kw;
        };
        now.pump = source("pump", group_->pumpKw > 0, most.pumpKw, 0);
        now.heater = source("heater", group_->heaterKw > 0, most.heaterKw, 0);
        now.boiler = source("boiler", group_->boilerKw > 0, most.boilerKw, group_->boilerEurPerKwh());
        now.recovered = source("recovered", group_->takesWasteHeat, unlimited, 0);
        const double beyondKw = std::max(demandKw - most.pumpKw - most.heaterKw - most.boilerKw, 0.0);
        now.unserved = source("unserved", true, group_->isPlanned ? demandKw : beyondKw, group_->unservedEurPerKwh);
        for (const auto& [slot, bus, factor] : {std::tuple(now.pump, Bus::Electricity, 1 / need.cop),
                                                {now.heater, Bus::Electricity, 1},
                                                {now.recovered, wasteHeatBus, 1}}) {
            if (slot) {
                step.give(bus, *slot, -factor);
            }
        }
        addRooms(step, givenKw);
        addStore(step, givenKw);
        model.require("balance", givenKw == demandKw);
        if (step.sharing.isActive() && !step.sharing.isSketch() && group_->isPlanned && now.pump) {
            addShare(step);
        }
        if (step.k + 1 == needs_.size()) {
            model.charge(-judged::storedHeat * cheapestEurPerKwh_, amountOf(now.rooms) + amountOf(now.store));
        }
    }

    double firmKw(const Forecast& /*forecast*/, size_t k) const override {
        return group_->isPlanned ? 0 : -mostOf(needs_[k]).electricKw(needs_[k].cop);
    }

    void read(const Solution& solution, const Situation& situation, Plan& plan) const override {
        const auto valueOf = [&](const Slot& slot) { return slot ? std::max(solution[*slot], 0.0) : 0; };
        const auto sourcesIn = [&](const Step& step) {
            return HeatSources{valueOf(step.pump), valueOf(step.heater), valueOf(step.boiler), valueOf(step.recovered)};
        };
        const std::span<double> electricKw = plan.series("heating_kw");
        for (size_t k = 0; k < steps_.size(); ++k) {
            electricKw[k] = sourcesIn(steps_[k]).electricKw(needs_[k].cop);
        }
        const Step& first = steps_.front();
        const double storeKw = valueOf(first.storeIn) - valueOf(first.storeOut);
        plan.first.more.of<HeatSetPoints>() = {.sources = sourcesIn(first),
                                               .storedKw = solution[amountOf(first.warming)] + storeKw,
                                               .storeKw = storeKw,
                                               .unservedKw = valueOf(first.unserved),
                                               .share = situation.shareOf(*site_, solution[firstShareKw_])};
    }

private:
    /// Unset for what the group lacks.
    using Slot = std::optional<Variable>;
    struct Step {
        Slot pump;
        Slot heater;
        Slot boiler;
        Slot recovered;
        Slot unserved;
        Slot warming;
        Slot rooms;
        Slot storeIn;
        Slot storeOut;
        Slot store;
    };

    static Expression amountOf(const Slot& slot) { return slot ? Expression(*slot) : Expression(); }

    /// A thermostat turns on one source after another, and only waste heat takes their place.
    HeatSources mostOf(const HeatNeed& need) const {
        HeatSources most{group_->pumpKw, group_->heaterKw, group_->boilerKw};
        double leftKw = group_->isPlanned ? unlimited : need.withLossKw(*group_);
        for (double* kw : {&most.pumpKw, &most.heaterKw, &most.boilerKw}) {
            *kw = std::min(*kw, leftKw);
            leftKw -= *kw;
        }
        return most;
    }

    /// What is left in the step in hand of the level before it.
    Expression keptOf(const PlanStep& step, Slot Step::*level, double startKwh, double keptShare) const {
        const double share = step.forecast.steps == 1 ? keptShare : std::pow(keptShare, step.forecast.steps);
        return share * (step.k > 0 ? amountOf(steps_[step.k - 1].*level) : Expression(startKwh));
    }

    // R' = R·(1 − Ts/τ) + Ts·r        r ≥ −space
    void addRooms(PlanStep& step, Expression& givenKw) {
        if (group_->roomsKwh == 0) {
            return;
        }
        const HeatNeed& need = needs_[step.k];
        const Variable kw =
            step.model.variable("warming", -need.spaceKw, need.mayWarm ? group_->roomsKwh / step.hours : 0);
        const Variable kwh = step.model.variable("rooms", 0, group_->roomsKwh);
        step.model.require("rooms",
                           kwh - step.hours * kw == keptOf(step, &Step::rooms, start_.roomsKwh, group_->roomsKept));
        givenKw -= kw;
        steps_.back().warming = kw;
        steps_.back().rooms = kwh;
    }

    // S' = S·(1 − Ts·loss) + Ts·(η·s⁺ − s⁻)
    void addStore(PlanStep& step, Expression& givenKw) {
        if (group_->storeKwh == 0) {
            return;
        }
        const double mostKw = group_->storeKwh / step.hours;
        const Variable in = step.model.variable("store_in", 0, mostKw / group_->storeEfficiency);
        const Variable out = step.model.variable("store_out", 0, mostKw);
        const Variable kwh = step.model.variable("store", 0, group_->storeKwh);
        step.model.require("store", kwh - step.hours * group_->storeEfficiency * in + step.hours * out ==
                                        keptOf(step, &Step::store, start_.storeKwh, group_->storeKept));
        givenKw += out - in;
        steps_.back().storeIn = in;
        steps_.back().storeOut = out;
        steps_.back().store = kwh;
    }

    // The pump can swing as far as rooms and store can give the heat that it withholds, and take what it adds.
    void addShare(PlanStep& step) {
        LinearModel& model = step.model;
        const HeatNeed& need = needs_[step.k];
        const Step& now = steps_.back();
        response_ = step.sharing.respond(model, ErrorSharing::Role::Plain, response_, 0);
        const Expression swingKw = need.cop * response_.swingKw;
        driftKwh_.add(step.hours, swingKw);
        model.require("swing_down", swingKw <= amountOf(now.pump));
        model.require("swing_up", amountOf(now.pump) + swingKw <= group_->pumpKw);
        model.require("withheld", driftKwh_ <= amountOf(now.rooms) + amountOf(now.store));
        model.require("withheld_water",
                      step.hours * (swingKw - amountOf(now.warming) - need.spaceKw) <= amountOf(now.store));
        model.require("added", driftKwh_ <= (need.mayWarm ? 1 : 0) * (group_->roomsKwh - amountOf(now.rooms)) +
                                                group_->storeKwh - amountOf(now.store));
        if (step.k == 0) {
            firstShareKw_ = response_.shareKw;
        }
    }

    const Neighbourhood* site_;
    const HeatedGroup* group_;
    std::vector<HeatNeed> needs_;
    double cheapestEurPerKwh_ = 0;
    HeatLevels start_;
    std::vector<Step> steps_;
    Response response_;
    Expression driftKwh_;
    Expression firstShareKw_;
};

}  // namespace

std::unique_ptr<PlanPart> HeatingDevice::plan(const PlanSetup& setup) const {
    return setup.site.more.of<HeatedGroup>().homes > 0 ? std::make_unique<HeatingPlan>(setup.site) : nullptr;
}

}  // namespace capp::internal
