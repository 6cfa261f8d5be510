#include "core/neighbourhood/economics.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>

#include "core/common/numerics.h"
#include "core/devices/devices.h"
#include "core/devices/tank/tank.h"
#include "core/economics/cost_split.h"
#include "core/neighbourhood/baseline.h"
#include "core/neighbourhood/self_sufficiency.h"
#include "core/results/plots.h"

namespace capp {
namespace {

using Trend = CostLine::Trend;

double growthOf(const Scenario& scenario, Trend trend) {
    return trend == Trend::None ? 0
                                : scenario.number(trend == Trend::Fuel ? "economics.fuel_escalation_percent"
                                                                       : "economics.electricity_escalation_percent") /
                                      100;
}

void addFlow(std::vector<double>& total, const std::vector<double>& flow) {
    std::ranges::transform(total, flow, total.begin(), std::plus());
}

/// In a year, in kWh or kg.
double yearlyFlow(const Run& run, Bus bus, bool supplies, std::optional<Flow::Role> role = {}) {
    double total = 0;
    for (const Flow& flow : flowsOn(bus)) {
        total += flow.supplies == supplies && role.value_or(flow.role) == flow.role
                     ? flow.total(run.result().steps, run.stepHours())
                     : 0;
    }
    return run.perYear() * total;
}

// Hydrogen bears its own equipment, what is bought, and the electricity that makes it, at the mean cost of wind, sun
// and grid. Electric cars pay the price of electricity for what they keep, and their own chargers.
void splitCost(Economics& money, const Run& run, std::map<Bearer, double> borneEur) {
    const double carsKwh = run.perYear() * std::max(run.stepHours() * run.total("ev_kw"), 0.0);
    const double servedKwh = run.perYear() * (run.kwh("load_kw") - run.kwh("unserved_kw")) + carsKwh;
    const double makerKwh = yearlyFlow(run, Bus::Electricity, false, Flow::Role::Conversion);
    const double makerShare =
        makerKwh / std::max({servedKwh - yearlyFlow(run, Bus::Electricity, true, Flow::Role::Conversion) + makerKwh,
                             makerKwh, tolerance::rounding});
    const double usedKg = yearlyFlow(run, Bus::Hydrogen, false);
    const CostSplit split{.annualEur = money.annualEur - borneEur[Bearer::Driving],
                          .hydrogenEur = borneEur[Bearer::Hydrogen] + makerShare * borneEur[Bearer::Power],
                          .hydrogenKg = usedKg > tolerance::slight ? usedKg : yearlyFlow(run, Bus::Hydrogen, true),
                          .drivingKg = yearlyFlow(run, Bus::Hydrogen, false, Flow::Role::Demand),
                          .servedKwh = servedKwh};
    money.hydrogenEurPerKg = split.eurPerKg();
    money.electricityEurPerKwh = split.eurPerKwh();
    money.drivingEur = split.drivingEur() + borneEur[Bearer::Driving] + (carsKwh > 0 ? carsKwh * split.eurPerKwh() : 0);
}

/// All that needs no baseline.
Economics ownEconomics(const Run& run) {
    const Scenario& scenario = run.scenario();
    const Finance finance = financeOf(scenario);
    Economics money{equipmentOf(scenario, runningHoursOf(run))};
    money.costs.resize(finance.years + 1);
    std::map<Bearer, double> borneEur;
    for (const Equipment& item : money.equipment) {
        money.capitalEur += item.capitalEur - item.subsidyEur;
        money.equipmentEur += item.annualEur();
        money.endCreditEur += item.endCreditEur;
        borneEur[item.bearer] += item.annualEur();
        addFlow(money.costs, item.purchases);
        addFlow(money.costs, finance.yearly(item.upkeepEur));
    }
    // Gives the annuity of a yearly amount.
    const auto pay = [&](double runEur, Trend trend) {
        addFlow(money.costs, finance.yearly(run.perYear() * runEur, growthOf(scenario, trend)));
        return run.perYear() * runEur * levelisingFactor(scenario, trend);
    };
    for (const Account& account : accountsOf(run)) {
        for (const CostLine& line : account.lines) {
            if (line.nature == CostLine::Nature::Penalty) {
                money.steeringEur += run.perYear() * sum(line.eur);
                continue;
            }
            const double eur = pay(sum(line.eur), line.trend);
            money.runningEur += eur;
            borneEur[line.nature == CostLine::Nature::Income ? Bearer::Homes : line.bearer] += eur;
        }
        // A store is made up at the price, and for the bearer, of its device's first line.
        const CostLine first =
            account.lines.empty()
                ? CostLine()
                : CostLine{.label = {}, .bearer = account.lines.front().bearer, .trend = account.lines.front().trend};
        const double stockEur = pay(account.stockEur, first.trend);
        money.runningEur += stockEur;
        borneEur[first.bearer] += stockEur;
        money.networkEur += pay(account.networkEur, Trend::None);
        money.co2Kg += run.perYear() * account.co2Kg;
    }
    const double renewableKwh =
        yearlyFlow(run, Bus::Electricity, true, Flow::Role::Renewable) - run.perYear() * run.kwh("curtailed_kw");
    std::vector<double> subsidy = finance.yearly(-scenario.number("economics.subsidy_eur_per_kwh") * renewableKwh);
    std::fill(subsidy.begin() +
                  static_cast<std::ptrdiff_t>(std::min(scenario.count("economics.subsidy_years"), finance.years)) + 1,
              subsidy.end(), 0.0);
    addFlow(money.costs, subsidy);
    money.subsidyEur = -finance.annuity(finance.presentValue(subsidy));
    borneEur[Bearer::Power] += money.networkEur - money.subsidyEur;
    money.annualEur = money.equipmentEur + money.networkEur + money.runningEur - money.subsidyEur;
    money.netPresentEur = money.annualEur / finance.annuity(1);
    money.perHouseholdEur = ratioOf(money.annualEur, scenario.number("households.count"));
    splitCost(money, run, borneEur);
    return money;
}

/// A run that was stopped is set against as much of its baseline.
Result asFarAs(const Result& baseline, const Result& result) {
    Result part{.scenario = baseline.scenario, .axis = baseline.axis, .provenance = baseline.provenance};
    const bool isAlike =
        baseline.axis.start == result.axis.start && baseline.axis.step == result.axis.step && !result.isComplete();
    const size_t steps = isAlike ? std::min(result.steps.size(), baseline.steps.size()) : baseline.steps.size();
    for (const std::string& name : baseline.steps.names()) {
        part.steps.addColumn(name, baseline.steps.slice(name, {0, steps}));
    }
    return part;
}

/// In a year, what is paid for at the pump's price. Without deliveries, so is a stock that was run down.
double yearlyPumpKg(const Run& run) {
    const double lostKg = run.site().hydrogen.delivery ? 0 : lostStockKg(run);
    return run.perYear() * (run.total("road_kg") + run.total("demand_unmet_kg") + lostKg);
}

void compareWith(const Result& baseline, const Run& run, Economics& money) {
    const Scenario& scenario = run.scenario();
    const Finance finance = financeOf(scenario);
    const Run base(baseline);
    Economics reference = ownEconomics(base);
    // Drivers whom the baseline does not supply buy at the pump.
    const auto yearly = [](const Run& each, std::string_view column) { return each.perYear() * each.total(column); };
    const double pumpKg = yearly(run, "trip_kg") - yearly(base, "trip_kg");
    const double pumpEurPerKg = scenario.number("hydrogen.road_eur_per_kg");
    const double levelised = levelisingFactor(scenario, Trend::Fuel);
    addFlow(reference.costs, finance.yearly(pumpEurPerKg * pumpKg, growthOf(scenario, Trend::Fuel)));
    money.baselineName = baseline.scenario.name();
    money.referenceEur = reference.annualEur + levelised * pumpEurPerKg * pumpKg;
    money.referenceCapitalEur = reference.capitalEur;
    money.referenceCo2Kg = reference.co2Kg + scenario.number("economics.hydrogen_co2_kg_per_kg") * pumpKg;
    money.referencePeakKw = std::max(base.most("grid_kw"), 0.0);
    money.referenceUnservedKwh = base.kwh("unserved_kw");
    money.savingEur = money.referenceEur - money.annualEur;
    money.drivingSavingEur = reference.drivingEur + levelised * pumpEurPerKg * pumpKg - money.drivingEur;
    money.homesSavingEur = money.savingEur - money.drivingSavingEur;
    const double avoidedKg = pumpKg + yearlyPumpKg(base) - yearlyPumpKg(run);
    const double evenEurPerKg = pumpEurPerKg - money.savingEur / (levelised * avoidedKg);
    money.breakEvenEurPerKg =
        std::abs(avoidedKg) > tolerance::slight && evenEurPerKg >= 0 ? evenEurPerKg : std::nan("");

    money.savings = reference.costs;
    addFlow(money.savings, scaled(money.costs, -1));
    money.npvEur = finance.presentValue(money.savings);
    money.returnPercent = 100 * internalRate(money.savings);
    // The credit for life that is left is no cash, so it pays nothing back.
    std::vector<double> cash = money.savings;
    cash.back() -= money.endCreditEur - reference.endCreditEur;
    money.paybackYears = paybackYears(cash);
    for (size_t year = 0; year < cash.size(); ++year) {
        cash[year] /= std::pow(1 + finance.rate, static_cast<double>(year));
    }
    money.discountedPaybackYears = paybackYears(cash);
}

std::shared_ptr<const Result> baselineFor(const Result& result) {
    try {
        return result.baseline ? result.baseline : baselineOf(result.scenario);
    } catch (const InputError&) {
        return nullptr;
    }
}

}  // namespace

double levelisingFactor(const Scenario& scenario, Trend trend) {
    const Finance finance = financeOf(scenario);
    const double growth = growthOf(scenario, trend);
    return growth == 0 ? 1 : finance.annuity(finance.presentValue(finance.yearly(1, growth)));
}

std::vector<Equipment> equipmentOf(const Scenario& scenario, const RunningHours& hours) {
    std::vector<Equipment> all;
    for (const Device* device : devicesByPlace()) {
        for (const Purchase& purchase : device->purchases(scenario, hours)) {
            all.push_back(priced(scenario, purchase));
        }
    }
    return all;
}

std::vector<Equipment> equipmentOf(const Scenario& scenario, double electrolyzerHours) {
    return equipmentOf(scenario,
                       [=](std::string_view column) { return column == "electrolyzer_on" ? electrolyzerHours : 0; });
}

Economics economicsOf(const Result& result) {
    const Run run(result);
    Economics money = ownEconomics(run);
    money.selfSufficiencyPercent = selfSufficiencyPercent(run);
    if (const auto baseline = baselineFor(result)) {
        compareWith(asFarAs(*baseline, result), run, money);
    } else {
        for (double Economics::*field :
             {&Economics::referenceEur, &Economics::referenceCapitalEur, &Economics::referenceCo2Kg,
              &Economics::referencePeakKw, &Economics::referenceUnservedKwh, &Economics::savingEur,
              &Economics::drivingSavingEur, &Economics::homesSavingEur, &Economics::breakEvenEurPerKg,
              &Economics::npvEur, &Economics::returnPercent, &Economics::paybackYears,
              &Economics::discountedPaybackYears}) {
            money.*field = std::nan("");
        }
    }
    const auto perCar = [&](double total) {
        return ratioOf(run.perYear() * total, static_cast<double>(run.site().cars.size()));
    };
    money.driverEur = perCar(run.total("fuel_cell_eur"));
    money.carHours = perCar(run.stepHours() * run.total("cars_generating"));
    money.carStarts = perCar(run.total("car_starts"));
    money.electrolyzerHours = runningHoursOf(run)("electrolyzer_on");
    money.electrolyzerStarts = run.perYear() * run.starts("electrolyzer_on");
    return money;
}

}  // namespace capp
