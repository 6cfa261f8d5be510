#include "core/neighbourhood/economics.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>

#include "core/common/numerics.h"
#include "core/devices/devices.h"
#include "core/devices/tank/tank.h"
#include "core/economics/cost_split.h"
#include "core/neighbourhood/costing.h"
#include "core/neighbourhood/self_sufficiency.h"

namespace capp {
namespace {

using internal::Costing;
using internal::yearlyFlow;

// Hydrogen bears its own equipment, what is bought, and the electricity that makes it, at the mean cost of wind, sun
// and grid. Electric cars pay the price of electricity for what they keep, and their own chargers. So does heat, with
// its own equipment and gas.
Economics withCostSplit(const Costing& costing, const Run& run) {
    Economics money = costing.priced();
    std::map<Bearer, double> borneEur{{Bearer::Power, -money.subsidyEur}};
    std::ranges::for_each(money.equipment, [&](const Equipment& item) { borneEur[item.bearer] += item.annualEur(); });
    std::ranges::for_each(costing.payments(),
                          [&](const internal::Payment& each) { borneEur[each.bearer] += costing.annualEur(each); });
    const double carsKwh = run.perYear() * std::max(run.stepHours() * run.total("ev_kw"), 0.0);
    const double heatingKwh = run.perYear() * run.kwh("heating_kw");
    const double servedKwh = run.perYear() * (run.kwh("load_kw") - run.kwh("unserved_kw")) + carsKwh + heatingKwh;
    const double makerKwh = yearlyFlow(run, Bus::Electricity, false, Flow::Role::Conversion);
    const double makerShare =
        makerKwh / std::max({servedKwh - yearlyFlow(run, Bus::Electricity, true, Flow::Role::Conversion) + makerKwh,
                             makerKwh, tolerance::rounding});
    const double usedKg = yearlyFlow(run, Bus::Hydrogen, false);
    const CostSplit split{
        .annualEur = money.annualEur - money.lostLoadEur - borneEur[Bearer::Driving] - borneEur[Bearer::Heat],
        .hydrogenEur = borneEur[Bearer::Hydrogen] + makerShare * borneEur[Bearer::Power],
        .hydrogenKg = usedKg > tolerance::slight ? usedKg : yearlyFlow(run, Bus::Hydrogen, true),
        .drivingKg = yearlyFlow(run, Bus::Hydrogen, false, Flow::Role::Demand),
        .servedKwh = servedKwh};
    money.hydrogenEurPerKg = split.eurPerKg();
    money.electricityEurPerKwh = split.eurPerKwh();
    money.heatEurPerKwh =
        ratioOf(borneEur[Bearer::Heat] + (heatingKwh > 0 ? heatingKwh * split.eurPerKwh() : 0),
                run.perYear() * (run.kwh("space_heat_kw") + run.kwh("hot_water_kw") - run.kwh("heat_unserved_kw")));
    money.drivingEur = split.drivingEur() + borneEur[Bearer::Driving] + (carsKwh > 0 ? carsKwh * split.eurPerKwh() : 0);
    return money;
}

/// In a year, what is paid for at the pump's price. Without deliveries, so is a stock that was run down.
double yearlyPumpKg(const Run& run) {
    const double lostKg = run.site().hydrogen.delivery ? 0 : lostStockKg(run);
    return run.perYear() * (run.total("road_kg") + run.total("demand_unmet_kg") + lostKg);
}

/// By year, what the one costs less than the other.
std::vector<double> savingsOn(const Economics& other, const Economics& own) {
    std::vector<double> savings = other.costs;
    std::ranges::transform(savings, own.costs, savings.begin(), std::minus());
    return savings;
}

void compareWithBaseline(const internal::Costings& costings, const Costing& baseline, const Run& run,
                         Economics& money) {
    const Scenario& scenario = run.scenario();
    const Run base(*costings.baselineRun);
    const Economics reference = withCostSplit(baseline, base);
    money.baselineName = base.scenario().name();
    money.referenceEur = reference.annualEur;
    money.referenceCapitalEur = reference.capitalEur;
    money.referenceCo2Kg = reference.co2Kg;
    money.referenceHeatEurPerKwh = reference.heatEurPerKwh;
    money.referencePeakKw = std::max(base.most("grid_kw"), 0.0);
    money.referenceUnservedKwh = base.kwh("unserved_kw");
    money.savingEur = money.referenceEur - money.annualEur;
    money.drivingSavingEur = reference.drivingEur - money.drivingEur;
    money.homesSavingEur = money.savingEur - money.drivingSavingEur;
    const double avoidedKg = run.perYear() * run.total("trip_kg") - base.perYear() * base.total("trip_kg") +
                             yearlyPumpKg(base) - yearlyPumpKg(run);
    const double evenEurPerKg = scenario.number("hydrogen.road_eur_per_kg") -
                                money.savingEur / (levelisingFactor(scenario, CostLine::Trend::Fuel) * avoidedKg);
    money.breakEvenEurPerKg =
        std::abs(avoidedKg) > tolerance::slight && evenEurPerKg >= 0 ? evenEurPerKg : std::nan("");
    money.savings = savingsOn(reference, money);
    money.npvEur = financeOf(scenario).presentValue(money.savings);
    money.parties = internal::partiesOf(run, costings.design, base, baseline, reference.heatEurPerKwh);
}

void judgeEquipment(const Economics& without, const Scenario& scenario, Economics& money) {
    const Finance finance = financeOf(scenario);
    money.equipmentSavingEur = without.annualEur - money.annualEur;
    money.controlSavingEur = money.savingEur - money.equipmentSavingEur;
    money.equipmentCapitalEur = money.capitalEur - without.capitalEur;
    money.equipmentSavings = savingsOn(without, money);
    money.equipmentNpvEur = finance.presentValue(money.equipmentSavings);
    money.returnPercent = 100 * internal::rateOfReturn(money.equipmentSavings, finance.rate);
    money.afterTax = internal::afterTaxOf(scenario, money.equipmentSavings, money.equipment, without.equipment);
    // The credit for life that is left is no cash, so it pays nothing back.
    std::vector<double> cash = money.equipmentSavings;
    cash.back() -= money.endCreditEur - without.endCreditEur;
    money.paybackYears = paybackYears(cash);
    money.firstPaybackYears = internal::firstPaybackYears(cash);
    for (size_t year = 0; year < cash.size(); ++year) {
        cash[year] /= std::pow(1 + finance.rate, static_cast<double>(year));
    }
    money.discountedPaybackYears = paybackYears(cash);
}

}  // namespace

std::vector<Equipment> equipmentOf(const Scenario& scenario, const RunningHours& hours) {
    std::vector<Equipment> all;
    for (const Device* device : internal::devicesByPlace(scenario)) {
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
    const internal::Costings costings = internal::costingsOf(run);
    Economics money = withCostSplit(costings.design, run);
    money.selfSufficiencyPercent = selfSufficiencyPercent(run);
    for (double Economics::*field :
         {&Economics::referenceEur, &Economics::referenceCapitalEur, &Economics::referenceCo2Kg,
          &Economics::referencePeakKw, &Economics::referenceUnservedKwh, &Economics::savingEur,
          &Economics::drivingSavingEur, &Economics::homesSavingEur, &Economics::breakEvenEurPerKg, &Economics::npvEur,
          &Economics::returnPercent, &Economics::paybackYears, &Economics::discountedPaybackYears,
          &Economics::controlSavingEur, &Economics::equipmentSavingEur, &Economics::equipmentCapitalEur,
          &Economics::equipmentNpvEur, &Economics::firstPaybackYears, &Economics::referenceHeatEurPerKwh}) {
        money.*field = std::nan("");
    }
    if (costings.baseline) {
        compareWithBaseline(costings, *costings.baseline, run, money);
    }
    if (costings.withoutEquipment) {
        judgeEquipment(costings.withoutEquipment->priced(), run.scenario(), money);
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
