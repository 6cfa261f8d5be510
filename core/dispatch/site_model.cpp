#include "core/dispatch/site_model.h"

#include <algorithm>

#include "core/devices/devices.h"
#include "core/site/switching.h"

namespace capp {

SiteModel::SiteModel(const PlanSetup& setup)
    : site_(&setup.site), sharing_(setup.site, setup.pricing), parts_(partsOf(&Device::plan, setup)) {}

void SiteModel::build(LinearModel& model, const Situation& situation, size_t wholeSteps, size_t detailedSteps) {
    model.clear();
    begin(situation);
    if (detailedSteps < situation.horizon.size() && sharing_.isActive()) {
        findGaps(situation);
    }
    for (size_t k = 0; k < situation.horizon.size(); ++k) {
        if (k == detailedSteps) {
            sharing_.sketch();
        }
        const Forecast& forecast = situation.horizon[k];
        PlanStep step{model, sharing_, situation, k, forecast, forecast.hours(*site_), k < wholeSteps, gapsKw_};
        addParts(step);
    }
    if (situation.known != nullptr && situation.known->of<StorageValues>().exist()) {
        PlanEnd end{model, situation, situation.known->of<StorageValues>()};
        std::ranges::for_each(parts_, [&](const auto& part) { part->close(end); });
    }
    open(model);
}

void SiteModel::findGaps(const Situation& situation) {
    for (const Forecast& forecast : situation.horizon) {
        double kw = forecast.residualKw;
        std::ranges::for_each(parts_, [&](const auto& part) { kw -= part->firmKw(forecast, gapsKw_.size()); });
        gapsKw_.push_back(kw);
    }
}

void SiteModel::begin(const Situation& situation) {
    situation_.emplace(situation);
    sharing_.begin(situation.horizon);
    steps_.clear();
    brought_.clear();
    gapsKw_.clear();
    std::ranges::for_each(parts_, [&](const auto& part) {
        part->begin(situation);
        sharing_.allowShortfall(part->shortfallEurPerKwh());
    });
}

void SiteModel::addStep(LinearModel& model, const Situation& situation, const FleetStep& units, bool integer) {
    const Forecast& forecast = situation.horizon[steps_.size()];
    PlanStep step{model, sharing_, situation, steps_.size(), forecast, forecast.hours(*site_), integer};
    step.add(units);
    brought_.push_back(units);
    addParts(step);
}

// supply − use + unserved ≥ 0
void SiteModel::closeFurtherBuses(PlanStep& step) const {
    for (const internal::FurtherBus& each : site_->furtherBuses) {
        step.model.nameAfter("bus", step.k, static_cast<int>(each.bus));
        const Variable unservedKw = step.model.variable("unserved", 0, unlimited);
        step.model.require("balance", step.furtherKw[internal::placeOf(each.bus)] + unservedKw >= 0);
        step.model.charge(step.hours * each.unservedEurPerKwh, unservedKw);
    }
}

// supply = forecast residual + curtailed − short + over
void SiteModel::addParts(PlanStep& step) {
    furtherKw_.assign(site_->busPlaces(), {});
    step.furtherKw = furtherKw_;
    for (const auto& part : parts_) {
        internal::meter(*part, step, [&] { part->add(step); });
    }
    closeFurtherBuses(step);
    LinearModel& model = step.model;
    model.nameAfter("", step.k);
    Step& bus = steps_.emplace_back(Step{.curtailedKw = model.variable("curtailed", 0, step.forecast.renewableKw),
                                         .shortKw = model.variable("short", 0, unlimited),
                                         .overKw = model.variable("over", 0, unlimited),
                                         .untakenKw = {}});
    model.require("power_balance",
                  step.supplyKw == step.forecast.residualKw + bus.curtailedKw - bus.shortKw + bus.overKw);

    const double weight = step.k > 0 && sharing_.pricing() == Pricing::Mean ? internal::judged::laterShortfall : 1;
    model.charge(weight * step.hours * site_->grid.unservedEurPerKwh, bus.shortKw);
    model.charge(step.hours * site_->grid.unservedEurPerKwh, bus.overKw);
    model.charge(step.hours * site_->grid.curtailmentEurPerKwh, bus.curtailedKw);
    if (step.forecast.marginKw) {
        model.charge(step.hours * internal::judged::earlyCurtailingEur / static_cast<double>(step.k + 1),
                     bus.curtailedKw);
    }
    if (step.forecast.marginKw && sharing_.isSketch()) {
        step.gridShareKw += bus.curtailedKw;
    } else if (step.forecast.marginKw &&
               sharing_.isActive()) {  // errors as large as the output: what is curtailed can take them
        const Variable shareKw = model.variable("curtailed_share", 0, *step.forecast.marginKw);
        model.require("curtailed_share", shareKw <= bus.curtailedKw);
        step.gridShareKw += shareKw;
        bus.curtailedShareKw = shareKw;
    }
    if (const Expression untakenKw = sharing_.closeStep(model, step.gridShareKw); !untakenKw.terms().empty()) {
        bus.untakenKw = Variable{untakenKw.terms().front().index};
    }
    if (step.forecast.hasTwoMeters()) {
        std::ranges::for_each(parts_, [&](const auto& part) { part->join(step, bus.curtailedKw, bus.shortKw); });
    }
}

const PlanPart* SiteModel::undecidedPart(const Solution& solution) const {
    const auto found =
        std::ranges::find_if(parts_, [&](const auto& part) { return part->undecided(solution).has_value(); });
    return found == parts_.end() ? nullptr : found->get();
}

std::optional<Variable> SiteModel::undecided(const Solution& solution) const {
    const PlanPart* part = undecidedPart(solution);
    return part == nullptr ? std::nullopt : part->undecided(solution);
}

bool SiteModel::round(Rounding& rounding) {
    if (!decide(rounding)) {
        return false;
    }
    rounding.reconsider(
        cheapStartEur, [&] { open(rounding.model()); }, [&] { return decide(rounding); });
    return true;
}

void SiteModel::open(LinearModel& model) {
    std::ranges::for_each(parts_, [&](const auto& part) { part->open(model); });
}

bool SiteModel::decide(Rounding& rounding) {
    const size_t mostDecisions = 10 + 2 * parts_.size();
    for (size_t decision = 0; decision < mostDecisions; ++decision) {
        if (const auto binary = undecided(rounding.best())) {
            // What was settled before it might be too little for it.
            open(rounding.model());
            if (!rounding.settle(*binary, undecidedPart(rounding.best())->laterStarts())) {
                return false;
            }
            continue;
        }
        const auto unsettled =
            std::ranges::find_if(parts_, [&](const auto& part) { return !part->isSettled(rounding.best()); });
        if (unsettled == parts_.end()) {
            return true;
        }
        if (!(*unsettled)->settle(rounding)) {
            return false;
        }
    }
    return false;
}

double SiteModel::shortKw(const Solution& solution) const {
    double total = 0;
    for (const Step& step : steps_) {
        total += solution[step.shortKw] + (step.untakenKw ? meanUntakenWeight * solution[*step.untakenKw] : 0);
    }
    return total;
}

void SiteModel::read(const Solution& solution, Plan& plan) const {
    const Situation& situation = situation_.value();
    plan.status = solution.status == SolveStatus::AtLimit ? PlanStatus::AtLimit : PlanStatus::Solved;
    plan.objectiveEur = solution.cost;
    plan.steps.clear();
    for (const Step& step : steps_) {
        const Forecast& forecast = situation.horizon[plan.steps.size()];
        plan.steps.push_back({.residualKw = forecast.residualKw,
                              .curtailedKw = solution[step.curtailedKw],
                              .shortKw = solution[step.shortKw],
                              .overKw = solution[step.overKw],
                              .untakenKw = step.untakenKw ? solution[*step.untakenKw] : 0,
                              .steps = forecast.steps});
    }
    for (size_t k = 0; k < brought_.size(); ++k) {
        brought_[k].read(solution, plan.steps[k]);
    }
    plan.first.reset(site_->control.marginKw == 0);
    plan.first.curtailedKw = plan.steps.front().curtailedKw;
    if (const std::optional<Variable> shareKw = steps_.front().curtailedShareKw) {
        plan.first.curtailedShare = situation.shareOf(*site_, solution[*shareKw]);
    } else if (situation.horizon.front().marginKw && !plan.first.followsByRoom) {
        plan.first.curtailedShare = 1;
    }
    for (const auto& part : parts_) {
        part->read(solution, situation, plan);
    }
    for (const auto& part : parts_) {
        part->finish(solution, situation, plan);
    }
}

}  // namespace capp
