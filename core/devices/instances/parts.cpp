// An instance in the plant, in plans, under the rules and in the year's LP. It keeps a site, a state and set-points of
// its own, shares the buses, and adds what it does to the totals.
#include <algorithm>

#include <fmt/format.h>

#include "core/devices/instances/instance.h"
#include "core/devices/instances/instances.h"
#include "core/site/plan_part.h"
#include "core/site/plant_part.h"
#include "core/site/rule_part.h"
#include "core/site/year_part.h"

namespace capp::internal {
namespace {

const Scenario& sourceOf(const Neighbourhood& site) {
    return *site.more.of<InstanceSource>().scenario;
}

/// What each part of an instance starts from.
struct Seat {
    Seat(const Instance& of, const Neighbourhood& whole) : instance(&of), table(of.look().id), site(of.siteOf(whole)) {
        for (const Device* each : instancesOf(of.kind(), sourceOf(whole))) {
            if (each->exists(sourceOf(whole))) {
                family.push_back(static_cast<const Instance*>(each));
            }
        }
    }

    int number() const { return static_cast<int>(std::ranges::find(family, instance) - family.begin()); }

    const Instance* instance;
    std::string_view table;
    Neighbourhood site;
    std::vector<const Instance*> family;  ///< those that exist
};

class InstancePlant : public PlantPart {
public:
    InstancePlant(const Instance& instance, const Neighbourhood& site)
        : seat_(instance, site), part_(instance.kind().plant(seat_.site)) {}
    bool exists() const { return part_ != nullptr; }

    void take(PlantStep& step) override {
        if (std::exchange(inputsFrom_, &step.inputs) != &step.inputs) {
            inputs_ = seat_.instance->inputsOf(step.inputs);
        }
        lend(step, step.record, [&](PlantStep& own) { part_->take(own); });
    }
    double supplyKw() const override { return part_->supplyKw(); }
    double hydrogenKg() const override { return part_->hydrogenKg(); }
    double furtherKw(Bus bus) const override { return part_->furtherKw(bus); }
    void follow(const PlantStep& step, std::vector<Follower>& followers) override {
        part_->follow(ownStep(step, step.record), followers);
    }
    void giveWay(const PlantStep& step, Way way, double amount) override {
        part_->giveWay(ownStep(step, step.record), way, amount);
    }

    void move(PlantStep& step) override {
        StepRecord record = step.record;
        for (const Column<StepRecord>& each : StepRecord::columns()) {
            record.*each.field = columnOf(each.name).empty() ? record.*each.field : 0;
        }
        output_.readings.clear();
        lend(step, record, [&](PlantStep& own) { part_->move(own); });
        for (const Column<StepRecord>& each : StepRecord::columns()) {
            step.record.*each.field = record.*each.field + (columnOf(each.name).empty() ? 0 : step.record.*each.field);
        }
        std::ranges::for_each(output_.readings, [&](const Reading& each) { step.addTo(each.name, each.value); });
        for (const Column<StepRecord>& each : StepRecord::columns()) {
            report(step, each.name, record.*each.field);
        }
        std::ranges::for_each(output_.readings, [&](const Reading& each) { report(step, each.name, each.value); });
        if (seat_.instance == seat_.family.back()) {
            seat_.instance->kind().mendTotals(step.output.readings);
        }
        for (const UnitRows& rows : output_.units) {
            std::vector<UnitRows>& all = step.output.units;
            const auto found = std::ranges::find(all, rows.file, &UnitRows::file);
            if (found == all.end() || seat_.number() == 0) {
                (found == all.end() ? all.emplace_back() : *found) = rows;
            } else {
                found->values.insert(found->values.end(), rows.values.begin(), rows.values.end());
            }
        }
    }

private:
    std::string_view columnOf(std::string_view total) {
        const auto found = columns_.find(total);
        return found != columns_.end() ? found->second : columns_[total] = seat_.instance->column(total);
    }

    void report(const PlantStep& step, std::string_view total, double value) {
        const std::string_view name = columnOf(total);
        if (!name.empty() && (fieldOf<StepRecord>(name) != nullptr ||
                              std::ranges::count(step.output.readings, name, &Reading::name) > 0)) {
            throw InputError(
                fmt::format("[{}] would write the column {}, which is taken: give it another name", seat_.table, name));
        }
        if (!name.empty()) {
            step.report(name, value);
        }
    }

    PlantStep ownStep(const PlantStep& step, StepRecord& record) {
        State& state = step.state.more.of<ByInstance<State>>().at(seat_.table);
        state.tankKg = step.state.tankKg;
        const auto& points = step.points.more.of<ByInstance<SetPoints>>();
        return {inputs_,
                step.k,
                step.hours,
                step.cars,
                points.contains(seat_.table) ? points.at(seat_.table) : idle_,
                state,
                record,
                output_,
                step.balancing,
                step.lackKw,
                step.tankKg,
                step.isHydrogenAsPlanned,
                step.spareUseKg,
                step.furtherKw,
                step.bus,
                step.mostImportKw,
                step.unforeseenKw};
    }

    template <typename Action>
    void lend(PlantStep& step, StepRecord& record, const Action& action) {
        PlantStep own = ownStep(step, record);
        action(own);
        step.isHydrogenAsPlanned = own.isHydrogenAsPlanned;
        step.spareUseKg = own.spareUseKg;
        step.unforeseenKw = own.unforeseenKw;
    }

    Seat seat_;
    std::unique_ptr<PlantPart> part_;
    const Inputs* inputsFrom_ = nullptr;
    Inputs inputs_;
    SetPoints idle_;
    PlantOutput output_;
    std::map<std::string_view, std::string_view> columns_;
};

/// An instance's own situation and plan, while a controller works.
class Desk {
public:
    explicit Desk(const Seat& seat) : seat_(&seat) {}

    void begin(const Situation& shared) {
        state_ = shared.state.more.of<ByInstance<State>>().at(seat_->table);
        state_.tankKg = shared.state.tankKg;
        if (shared.known != nullptr && std::exchange(knownFrom_, shared.known) != shared.known) {
            known_ = seat_->instance->knownOf(*shared.known);
        }
        situation_.emplace(Situation{state_, shared.horizon, shared.fleet, shared.hydrogenEurPerKg,
                                     shared.learnedEurPerKwh, shared.step, shared.known != nullptr ? &known_ : nullptr,
                                     shared.showsPlan, shared.settledEurPerKwh});
    }
    const Situation& situation() const { return situation_.value(); }

    void clear(const Plan& shared) {
        plan_.steps.assign(shared.steps.size(), {});
        plan_.first.reset(shared.first.followsByRoom);
    }

    /// Adds what the action does to its own plan to the shared one.
    template <typename Action>
    void write(Plan& shared, const Action& action) {
        const std::vector<PlannedStep> before = plan_.steps;
        plan_.first.drawnKg = plan_.first.drawnSwingKg = plan_.first.madeKg = plan_.first.madeSwingKg = 0;
        action(plan_);
        const auto add = [&](double PlannedStep::*field) {
            for (size_t k = 0; k < before.size(); ++k) {
                shared.steps[k].*field += plan_.steps[k].*field - before[k].*field;
            }
        };
        std::ranges::for_each(PlannedStep::columns(), add, &Column<PlannedStep>::field);
        std::ranges::for_each(std::array{&PlannedStep::drawnKg, &PlannedStep::spareUseKg, &PlannedStep::madeKg}, add);
        for (double SetPoints::*field :
             {&SetPoints::drawnKg, &SetPoints::drawnSwingKg, &SetPoints::madeKg, &SetPoints::madeSwingKg}) {
            shared.first.*field += plan_.first.*field;
        }
        shared.first.more.of<ByInstance<SetPoints>>()[seat_->table] = plan_.first;
    }

    /// Once for each plan, in the order of the family.
    void addSeries(Plan& shared) const {
        for (const Plan::Series& own : plan_.more) {
            const std::span<double> total = shared.series(own.name);
            for (size_t k = 0; k < total.size() && k < own.values.size(); ++k) {
                total[k] = (seat_->number() == 0 ? 0 : total[k]) + own.values[k];
            }
        }
    }

private:
    const Seat* seat_;
    State state_;
    const Bag* knownFrom_ = nullptr;
    Bag known_;
    std::optional<Situation> situation_;
    Plan plan_;
};

class InstancePlan : public PlanPart {
public:
    InstancePlan(const Instance& instance, const PlanSetup& setup)
        : seat_(instance, setup.site),
          desk_(seat_),
          part_(instance.kind().plan({seat_.site, setup.prices, setup.pricing, setup.fleetModel, setup.readyCars})) {
        const auto heldKw = [&](const Instance* each) { return each->electricStore(setup.site, Inputs()).dischargeKw; };
        double allKw = tolerance::divisor;
        std::ranges::for_each(seat_.family, [&](const Instance* each) { allKw += heldKw(each); });
        reserveShare_ = heldKw(&instance) / allKw;
    }
    bool exists() const { return part_ != nullptr; }

    void begin(const Situation& situation) override {
        desk_.begin(situation);
        part_->begin(desk_.situation());
    }
    void add(PlanStep& step) override {
        PlanStep own{step.model,    step.sharing, desk_.situation(), step.k,
                     step.forecast, step.hours,   step.integer,      step.gapsKw};
        own.furtherKw = step.furtherKw;
        own.reserveShare = reserveShare_;
        step.model.turnTo(seat_.number());
        part_->add(own);
        step.model.turnTo(-1);
        for (Expression PlanStep::*bus : {&PlanStep::supplyKw, &PlanStep::gridShareKw, &PlanStep::madeKg,
                                          &PlanStep::takenKg, &PlanStep::spareUse, &PlanStep::driftKg}) {
            step.*bus += own.*bus;
        }
        step.mostDriftKg += own.mostDriftKg;
        step.hasHydrogen = step.hasHydrogen || own.hasHydrogen;
    }
    void close(PlanEnd& end) override {
        PlanEnd own{end.model, desk_.situation(), end.values};
        end.model.turnTo(seat_.number());
        part_->close(own);
        end.model.turnTo(-1);
        end.gainKg += own.gainKg;
    }
    double firmKw(const Forecast& forecast, size_t k) const override { return part_->firmKw(forecast, k); }
    void open(LinearModel& model) override { part_->open(model); }
    std::optional<Variable> undecided(const Solution& solution) const override { return part_->undecided(solution); }
    std::optional<Variable> laterStarts() const override { return part_->laterStarts(); }
    bool isSettled(const Solution& solution) override { return part_->isSettled(solution); }
    bool settle(Rounding& rounding) override { return part_->settle(rounding); }
    void read(const Solution& solution, const Situation& /*situation*/, Plan& plan) const override {
        desk_.clear(plan);
        desk_.write(plan, [&](Plan& own) { part_->read(solution, desk_.situation(), own); });
    }
    void finish(const Solution& solution, const Situation& /*situation*/, Plan& plan) override {
        desk_.write(plan, [&](Plan& own) { part_->finish(solution, desk_.situation(), own); });
        desk_.addSeries(plan);
    }

private:
    Seat seat_;
    mutable Desk desk_;
    std::unique_ptr<PlanPart> part_;
    double reserveShare_ = 1;
};

class InstanceRule : public RulePart {
public:
    InstanceRule(const Instance& instance, const Neighbourhood& site)
        : seat_(instance, site), desk_(seat_), part_(instance.kind().rule(seat_.site)) {}
    bool exists() const { return part_ != nullptr; }

    std::pair<Turn, double> rank(const Situation& now) const override {
        desk_.begin(now);
        return part_->rank(desk_.situation());
    }
    void decide(RuleStep& step) override {
        desk_.begin(step.now);
        desk_.clear(step.plan);
        lend(step, &RulePart::decide);
    }
    void finish(RuleStep& step) override {
        lend(step, &RulePart::finish);
        desk_.addSeries(step.plan);
    }

private:
    void lend(RuleStep& step, void (RulePart::*action)(RuleStep&)) {
        constexpr std::array buses{&RuleStep::flowKw, &RuleStep::tankKg, &RuleStep::lowKw,    &RuleStep::highKw,
                                   &RuleStep::easyKw, &RuleStep::roomKw, &RuleStep::excessKw, &RuleStep::storableKw};
        desk_.write(step.plan, [&](Plan& plan) {
            RuleStep own{seat_.site, desk_.situation(), step.forecast, plan, step.balancing};
            own.furtherKw = step.furtherKw;
            std::ranges::for_each(buses, [&](double RuleStep::*bus) { own.*bus = step.*bus; });
            (*part_.*action)(own);
            std::ranges::for_each(buses, [&](double RuleStep::*bus) { step.*bus = own.*bus; });
        });
    }

    Seat seat_;
    mutable Desk desk_;
    std::unique_ptr<RulePart> part_;
};

class InstanceYear : public YearPart {
public:
    InstanceYear(const Instance& instance, YearBook& book)
        : seat_(instance, book.site()), inputs_(instance.inputsOf(book.inputs())) {
        lend(book, [&] { part_ = instance.kind().year(book); });
    }
    bool exists() const { return part_ != nullptr; }

    void add(YearBook& book, YearStep& step) override {
        lend(book, [&] { part_->add(book, step); });
    }
    void close(YearBook& book) override {
        lend(book, [&] { part_->close(book); });
    }
    void report(const Solution& solution, YearTotals& totals) const override { part_->report(solution, totals); }

private:
    template <typename Action>
    void lend(YearBook& book, const Action& action) const {
        const Neighbourhood& site = book.site();
        const Inputs& inputs = book.inputs();
        book.turnTo(seat_.site, inputs_, seat_.table);
        action();
        book.turnTo(site, inputs);
    }

    Seat seat_;
    Inputs inputs_;
    std::unique_ptr<YearPart> part_;
};

/// Null for an instance without a size, and where its kind has no such part.
template <typename Part, typename Setup>
std::unique_ptr<Part> partOf(const Instance& instance, const Neighbourhood& site, Setup& setup) {
    auto part = instance.exists(sourceOf(site)) ? std::make_unique<Part>(instance, setup) : nullptr;
    return part && part->exists() ? std::move(part) : nullptr;
}

}  // namespace

void Instance::start(const Neighbourhood& site, State& state) const {
    kind_->start(siteOf(site), state.more.of<ByInstance<State>>()[look().id]);
}

std::map<std::string, double> Instance::startingAs(const Neighbourhood& site, const State& state) const {
    std::map<std::string, double> own;
    for (const auto& [mainKey, value] :
         kind_->startingAs(siteOf(site), state.more.of<ByInstance<State>>().at(look().id))) {
        own[key(mainKey)] = value;
    }
    return own;
}

ElectricStore Instance::electricStore(const Neighbourhood& site, const Inputs& inputs) const {
    return kind_->electricStore(siteOf(site), inputsOf(inputs));
}

std::unique_ptr<PlantPart> Instance::plant(const Neighbourhood& site) const {
    return partOf<InstancePlant>(*this, site, site);
}

std::unique_ptr<PlanPart> Instance::plan(const PlanSetup& setup) const {
    return partOf<InstancePlan>(*this, setup.site, setup);
}

std::unique_ptr<RulePart> Instance::rule(const Neighbourhood& site) const {
    return partOf<InstanceRule>(*this, site, site);
}

std::unique_ptr<YearPart> Instance::year(YearBook& book) const {
    return partOf<InstanceYear>(*this, book.site(), book);
}

}  // namespace capp::internal
