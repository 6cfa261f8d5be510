#include "core/simulation/rule_trial.h"

#include <algorithm>
#include <cmath>

#include "core/simulation/closed_loop.h"
#include "core/site/storage_values.h"

namespace capp::internal {

RuleTrial tryRules(const Scenario& scenario, const Inputs& inputs, const RuleChoice& choice, const StopFlag* stop) {
    Scenario ruled = scenario;
    ruled.set("control.strategy", std::string("rules"));
    ruled.set("control.horizon_h", {});
    ruled.set("control.horizon_steps", 1.0);
    Inputs chosen = inputs;
    chosen.more.of<RuleChoice>() = choice;
    ClosedLoop loop(ruled, std::move(chosen), stop);

    const Neighbourhood& site = loop.site();
    const Tariff& tariff = inputs.tariff;
    const auto daySteps = static_cast<size_t>(std::lround(24 / site.stepHours));
    const auto stockKgOf = [](const State& state) { return state.tankKg + state.fleetKg(); };
    const double startKg = stockKgOf(loop.situation().state);
    const StorageValues& values = inputs.more.of<StorageValues>();
    RuleTrial trial{.days = std::vector<RuleTrial::Day>((inputs.axis.count + daySteps - 1) / daySteps)};
    double stockKg = startKg;

    for (size_t k = 0; k < inputs.axis.count; ++k) {
        const StepRecord step = loop.advance();
        const auto reading = [&](std::string_view name, double otherwise) {
            const auto found = std::ranges::find(loop.readings(), name, &Reading::name);
            return found == loop.readings().end() ? otherwise : found->value;
        };
        const double marketEur = site.stepHours * step.gridKw * (step.gridKw > 0 ? step.importPrice : step.exportPrice);
        const double peakEur = reading("peak_charge_eur", 0);
        const double mainKw = reading("homes_meter_kw", step.gridKw);
        const double eur =
            step.costEur - marketEur + reading("bill_eur", marketEur) - peakEur +
            (tariff.plannedExtras.empty() ? 0 : site.stepHours * mainKw * tariff.plannedExtras[k][mainKw > 0 ? 0 : 1]);
        const double gainKg = step.tankKg + step.fleetKg - stockKg;
        stockKg += gainKg;
        RuleTrial::Day& day = trial.days[k / daySteps];
        day.eur += eur - (values.exist() ? values.hydrogenAt(k, 0.5) * gainKg : 0);
        day.peaksKw.resize(tariff.demandCharges());
        for (size_t charge = 0; charge < day.peaksKw.size(); ++charge) {
            day.peaksKw[charge] =
                std::max(day.peaksKw[charge], tariff.demandAt(charge, k).eurPerKw > 0 ? step.gridKw : 0);
        }
        trial.eur += eur + peakEur;
        trial.peakKw = std::max(trial.peakKw, step.gridKw);
        trial.meanKw += std::max(step.gridKw, 0.0) / static_cast<double>(inputs.axis.count);
        trial.usedKg += step.madeKg + step.deliveredKg + step.roadKg - gainKg;
    }
    trial.eur += stockPrices(site, std::span(inputs.importPrice).first(inputs.axis.count)).eurPerKg *
                 std::max(startKg - stockKg, 0.0);
    return trial;
}

}  // namespace capp::internal
