#include "core/neighbourhood/summary.h"

#include <algorithm>

#include "core/common/numerics.h"
#include "core/devices/devices.h"

namespace capp {
namespace {

void addEnergy(Summary& total, const StepRecord& step, double hours) {
    total.loadKwh += hours * step.loadKw;
    total.pvKwh += hours * step.pvKw;
    total.windKwh += hours * step.windKw;
    total.importKwh += hours * std::max(step.gridKw, 0.0);
    total.exportKwh += hours * std::max(-step.gridKw, 0.0);
    total.electrolyzerKwh += hours * step.electrolyzerKw;
    total.fuelCellKwh += hours * step.fuelCellKw;
    total.batteryInKwh += hours * std::max(-step.batteryKw, 0.0);
    total.batteryOutKwh += hours * std::max(step.batteryKw, 0.0);
    total.curtailedKwh += hours * step.curtailedKw;
    total.unservedKwh += hours * step.unservedKw;
    total.peakImportKw = std::max(total.peakImportKw, step.gridKw);
    total.peakResidualKw = std::max(total.peakResidualKw, step.residualKw());
}

void addCosts(Summary& total, const StepRecord& step, double hours) {
    total.costEur += step.costEur;
    total.importEur += hours * std::max(step.gridKw, 0.0) * step.importPrice;
    total.exportEur += hours * std::min(step.gridKw, 0.0) * step.exportPrice;
    total.hydrogenEur += step.hydrogenEur;
    total.fuelCellEur += step.fuelCellEur;
    total.electrolyzerEur += step.electrolyzerEur;
    total.batteryEur += step.batteryEur;
    total.penaltyEur += step.penaltyEur;
}

}  // namespace

Summary summarise(std::span<const StepRecord> steps, double stepHours) {
    Summary total;
    total.peakResidualKw = steps.empty() ? 0 : steps.front().residualKw();
    for (const StepRecord& step : steps) {
        addEnergy(total, step, stepHours);
        addCosts(total, step, stepHours);
        total.madeKg += step.madeKg;
        total.deliveredKg += step.deliveredKg;
        total.roadKg += step.roadKg;
        total.tripKg += step.tripKg;
        total.burntKg += step.burntKg;
        total.carStarts += step.carStarts;
        total.peakCars = std::max(total.peakCars, step.carsGenerating);
        total.fallbackSteps += step.fallback;
        total.limitedSteps += step.atLimit;
    }
    total.storedGainKg = total.madeKg + total.deliveredKg + total.roadKg - total.tripKg - total.burntKg;
    const double renewableKwh = total.pvKwh + total.windKwh - total.curtailedKwh;
    const double suppliedKwh = renewableKwh + total.importKwh + total.fuelCellKwh;
    total.renewablePercent = suppliedKwh > 0 ? 100 * renewableKwh / suppliedKwh : 0;
    return total;
}

std::vector<Account> accountsOf(const Run& run) {
    std::vector<Account> accounts;
    for (const Device* device : internal::devicesByPlace(run.scenario())) {
        accounts.push_back(device->account(run));
    }
    accounts.push_back({.lines = {{.label = "Penalties, not paid",
                                   .hue = Hue::Alarm,
                                   .eur = run.values("penalty_eur"),
                                   .nature = CostLine::Nature::Penalty}}});
    return accounts;
}

Summary summarise(const Result& result) {
    const double hours = result.axis.stepHours();
    Summary total = summarise(result.steps.rows<StepRecord>(), hours);
    total.storedGainKg = storedGainKg(result.steps);
    double suppliedKwh = -total.curtailedKwh;
    for (const Flow& flow : flowsOn(Bus::Electricity)) {
        suppliedKwh += flow.supplies && flow.role != Flow::Role::Storage ? flow.total(result.steps, hours) : 0;
    }
    total.renewablePercent =
        suppliedKwh > 0 ? 100 * (total.pvKwh + total.windKwh - total.curtailedKwh) / suppliedKwh : 0;
    for (const Account& account : accountsOf(Run(result))) {
        total.stockEur += account.stockEur;
        for (const CostLine& line : account.lines) {
            total.settledEur += sum(line.eur);
            total.paidEur += line.nature == CostLine::Nature::Penalty ? 0 : sum(line.eur);
        }
    }
    total.settledEur += total.stockEur;
    total.paidEur += total.stockEur;
    return total;
}

Figures figuresOf(const Summary& summary) {
    Figures figures;
    addFigures<Summary>(
        figures, summary,
        {
            {"load_kwh", "Electricity", "Demand", "kWh", &Summary::loadKwh},
            {"wind_kwh", "Electricity", "Wind", "kWh", &Summary::windKwh},
            {"pv_kwh", "Electricity", "Solar", "kWh", &Summary::pvKwh},
            {"import_kwh", "Electricity", "Import", "kWh", &Summary::importKwh},
            {"export_kwh", "Electricity", "Export", "kWh", &Summary::exportKwh},
            {"electrolyzer_kwh", "Electricity", "Electrolyzer", "kWh", &Summary::electrolyzerKwh},
            {"fuel_cell_kwh", "Electricity", "Fuel cell cars", "kWh", &Summary::fuelCellKwh},
            {"battery_in_kwh", "Electricity", "Battery charging", "kWh", &Summary::batteryInKwh},
            {"battery_out_kwh", "Electricity", "Battery discharging", "kWh", &Summary::batteryOutKwh},
            {"curtailed_kwh", "Electricity", "Curtailed", "kWh", &Summary::curtailedKwh},
            {"unserved_kwh", "Electricity", "Unserved", "kWh", &Summary::unservedKwh},
            {"renewable_percent", "Electricity", "Wind and solar share of supply", "%", &Summary::renewablePercent},
            {"peak_import_kw", "Electricity", "Peak import", "kW", &Summary::peakImportKw},
            {"peak_residual_kw", "Electricity", "Peak demand less wind and solar", "kW", &Summary::peakResidualKw},
            {"made_kg", "Hydrogen", "Made", "kg", &Summary::madeKg},
            {"delivered_kg", "Hydrogen", "Delivered", "kg", &Summary::deliveredKg},
            {"road_kg", "Hydrogen", "Bought on the road", "kg", &Summary::roadKg},
            {"trip_kg", "Hydrogen", "Used for driving", "kg", &Summary::tripKg},
            {"burnt_kg", "Hydrogen", "Used for generating", "kg", &Summary::burntKg},
            {"stored_gain_kg", "Hydrogen", "Change in tank and cars", "kg", &Summary::storedGainKg},
            {"cost_eur", "Running cost", "At market prices, with penalties", "€", &Summary::costEur},
            {"import_eur", "Running cost", "Import at market prices", "€", &Summary::importEur},
            {"export_eur", "Running cost", "Export fees less earnings", "€", &Summary::exportEur},
            {"hydrogen_eur", "Running cost", "Hydrogen bought", "€", &Summary::hydrogenEur},
            {"fuel_cell_eur", "Running cost", "Fuel cell wear", "€", &Summary::fuelCellEur},
            {"electrolyzer_eur", "Running cost", "Electrolyzer wear", "€", &Summary::electrolyzerEur},
            {"battery_eur", "Running cost", "Battery wear", "€", &Summary::batteryEur},
            {"penalty_eur", "Running cost", "Penalties, not paid", "€", &Summary::penaltyEur},
            {"stock_eur", "Running cost", "To make up for stores run down", "€", &Summary::stockEur},
            {"settled_cost_eur", "Running cost", "All that control weighs", "€", &Summary::settledEur},
            {"paid_cost_eur", "Running cost", "Paid in all", "€", &Summary::paidEur},
            {"car_starts", "Control", "Fuel cell start-ups", "", &Summary::carStarts},
            {"peak_cars", "Control", "Most cars generating at once", "", &Summary::peakCars},
            {"fallback_steps", "Control", "Steps whose solve failed", "", &Summary::fallbackSteps},
            {"limited_steps", "Control", "Steps that hit the search limit", "", &Summary::limitedSteps},
        });
    return figures;
}

}  // namespace capp
