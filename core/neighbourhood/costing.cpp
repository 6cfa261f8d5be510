#include "core/neighbourhood/costing.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/devices/devices.h"
#include "core/devices/ownership.h"
#include "core/neighbourhood/baseline.h"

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

/// A run that was stopped is set against as much of its baseline.
std::shared_ptr<const Result> asFarAs(const std::shared_ptr<const Result>& baseline, const Result& result) {
    if (result.isComplete() || baseline->axis.start != result.axis.start || baseline->axis.step != result.axis.step) {
        return baseline;
    }
    Result part{.scenario = baseline->scenario, .axis = baseline->axis, .provenance = baseline->provenance};
    for (const std::string& name : baseline->steps.names()) {
        part.steps.addColumn(name,
                             baseline->steps.slice(name, {0, std::min(result.steps.size(), baseline->steps.size())}));
    }
    return std::make_shared<const Result>(std::move(part));
}

}  // namespace

double levelisingFactor(const Scenario& scenario, Trend trend) {
    const Finance finance = financeOf(scenario);
    const double growth = growthOf(scenario, trend);
    return growth == 0 ? 1 : finance.annuity(finance.presentValue(finance.yearly(1, growth)));
}

namespace internal {

double yearlyFlow(const Run& run, Bus bus, bool supplies, std::optional<Flow::Role> role) {
    double total = 0;
    for (const Flow& flow : flowsOn(bus)) {
        total += flow.supplies == supplies && role.value_or(flow.role) == flow.role &&
                         !isFurther(flow.otherBus.value_or(bus))
                     ? flow.total(run.result().steps, run.stepHours())
                     : 0;
    }
    return run.perYear() * total;
}

Costing::Costing(const Run& run)
    : scenario_(run.scenario()),
      renewableKwh_(yearlyFlow(run, Bus::Electricity, true, Flow::Role::Renewable) -
                    run.perYear() * run.kwh("curtailed_kw")) {
    std::ranges::for_each(devicesByPlace(scenario_), [&](const Device* device) { addDevice(*device, run); });
    steeringEur_ += run.perYear() * run.total("penalty_eur");
    constexpr const char* key = "economics.lost_load_eur_per_kwh";
    const double lostKwh = run.perYear() * run.kwh("unserved_kw");
    const double lostEur = scenario_.number(key) * lostKwh;
    payments_.push_back({"Value of lost load",
                         lostEur,
                         {lostKwh, "kWh"},
                         {{key, lostEur}},
                         Trend::None,
                         Bearer::Homes,
                         Payment::Heading::LostLoad,
                         ownerOfTable(scenario_, "load")});
    std::erase_if(payments_, [](const Payment& each) { return each.eur == 0; });
}

void Costing::addDevice(const Device& device, const Run& run) {
    const std::string table(device.look().id);
    const bool isGrid = &device == &gridDevice();
    const Party owner = isGrid ? holderOf(scenario_) : ownerOfTable(scenario_, table);
    for (const Purchase& purchase : device.purchases(scenario_, runningHoursOf(run))) {
        equipment_.push_back(capp::priced(scenario_, purchases_.emplace_back(purchase)));
        const bool isOwnTable = purchase.name.empty() || isNamedTable(table);
        owners_.push_back(isGrid       ? Party::GridOperator
                          : isOwnTable ? owner
                                       : ownerOfTable(scenario_, table + "." + purchase.name));
    }
    const auto pay = [&](Payment payment, bool isOnSize = false) {
        payment.eur *= run.perYear();
        payment.basis.amount *= isOnSize ? 1 : run.perYear();
        std::ranges::for_each(payment.rates, [&](Rate& rate) { rate.eur *= run.perYear(); });
        payments_.push_back(std::move(payment));
    };
    const Account account = device.account(run);
    for (const CostLine& line : account.lines) {
        if (line.nature == CostLine::Nature::Penalty) {
            steeringEur_ += run.perYear() * sum(line.eur);
            continue;
        }
        // Whoever uses the drivers' cars makes up for their wear.
        const Party usual = line.bearer == Bearer::Driving ? Party::Drivers
                            : owner == Party::Drivers      ? holderFor(scenario_, table)
                                                           : owner;
        pay({std::string(line.label), sum(line.eur), line.basis, line.rates, line.trend,
             line.nature == CostLine::Nature::Income ? Bearer::Homes : line.bearer, Payment::Heading::Running,
             line.payer.value_or(usual)});
    }
    // A store is made up at the price, and for the bearer, of its device's first line.
    pay({.label = "Stores run down",
         .eur = account.stockEur,
         .rates =
             account.stockKey.empty() ? std::vector<Rate>() : std::vector<Rate>{{account.stockKey, account.stockEur}},
         .trend = account.lines.empty() ? Trend::None : account.lines.front().trend,
         .bearer = account.lines.empty() ? Bearer::Power : account.lines.front().bearer,
         .payer = owner});
    const std::vector<Charge> whole{{"Connection and network", {"", account.networkEur}, {}}};
    for (const Charge& charge : account.network.empty() ? whole : account.network) {
        pay({.label = std::string(charge.label),
             .eur = charge.rate.eur,
             .basis = charge.basis,
             .rates = {charge.rate},
             .bearer = charge.bearer,
             .heading = Payment::Heading::Network,
             .payer = owner},
            charge.isSize);
    }
    co2Kg_ += run.perYear() * account.co2Kg;
}

Costing Costing::ofParty(Party party, double renewableKwh) const {
    Costing own = *this;
    own.renewableKwh_ = renewableKwh;
    std::erase_if(own.payments_, [&](const Payment& each) { return each.payer != party; });
    for (size_t i = owners_.size(); i-- > 0;) {
        if (const auto at = static_cast<std::ptrdiff_t>(i); owners_[i] != party) {
            own.purchases_.erase(own.purchases_.begin() + at);
            own.equipment_.erase(own.equipment_.begin() + at);
            own.owners_.erase(own.owners_.begin() + at);
        }
    }
    return own;
}

void Costing::addPumpFuel(double kg) {
    constexpr const char* key = "hydrogen.road_eur_per_kg";
    const double eur = kg * scenario_.number(key);
    payments_.push_back({"Drivers' hydrogen, at the pump",
                         eur,
                         {kg, "kg"},
                         {{key, eur}},
                         Trend::Fuel,
                         Bearer::Driving,
                         Payment::Heading::Running,
                         Party::Drivers});
    co2Kg_ += kg * scenario_.number("economics.hydrogen_co2_kg_per_kg");
}

double Costing::annualEur(const Payment& payment) const {
    return payment.eur * levelisingFactor(scenario_, payment.trend);
}

Economics Costing::priced() const {
    const Finance finance = financeOf(scenario_);
    Economics money{equipment_};
    money.costs.resize(finance.years + 1);
    for (const Equipment& item : money.equipment) {
        money.capitalEur += item.capitalEur - item.subsidyEur;
        money.equipmentEur += item.annualEur();
        money.endCreditEur += item.endCreditEur;
        addFlow(money.costs, item.purchases);
        addFlow(money.costs, finance.yearly(item.upkeepEur));
    }
    for (const Payment& payment : payments_) {
        addFlow(money.costs, finance.yearly(payment.eur, growthOf(scenario_, payment.trend)));
        (payment.heading == Payment::Heading::Running   ? money.runningEur
         : payment.heading == Payment::Heading::Network ? money.networkEur
                                                        : money.lostLoadEur) += annualEur(payment);
    }
    std::vector<double> subsidy = finance.yearly(-scenario_.number("economics.subsidy_eur_per_kwh") * renewableKwh_);
    std::fill(subsidy.begin() +
                  static_cast<std::ptrdiff_t>(std::min(scenario_.count("economics.subsidy_years"), finance.years)) + 1,
              subsidy.end(), 0.0);
    addFlow(money.costs, subsidy);
    money.subsidyEur = -finance.annuity(finance.presentValue(subsidy));
    money.steeringEur = steeringEur_;
    money.co2Kg = co2Kg_;
    money.annualEur = money.equipmentEur + money.networkEur + money.runningEur + money.lostLoadEur - money.subsidyEur;
    money.netPresentEur = money.annualEur / finance.annuity(1);
    money.perHouseholdEur = ratioOf(money.annualEur, scenario_.number("households.count"));
    return money;
}

std::map<std::string, double> Costing::inputs() const {
    std::map<std::string, double> all;
    const auto add = [&](const std::string& key) { all.emplace(key, scenario_.number(key)); };
    for (const Payment& payment : payments_) {
        for (const Rate& rate : payment.rates) {
            if (std::abs(rate.eur) > tolerance::nothing && !rate.key.empty()) {
                all.emplace(rate.key, rate.mean ? *rate.mean : scenario_.number(rate.key));
            }
        }
    }
    for (const Equipment& item : equipment_) {
        for (const char* name : {"eur", "fixed_eur", "upkeep_percent", "life_years", "subsidy_percent"}) {
            if (item.size > 0) {
                add(fmt::format("cost.{}_{}", item.id, name));
            }
        }
    }
    for (const char* name : {"discount_percent", "electricity_escalation_percent", "fuel_escalation_percent",
                             "subsidy_eur_per_kwh", "equipment_vat_percent", "stack_hours", "stack_percent"}) {
        add(fmt::format("economics.{}", name));
    }
    std::erase_if(all, [](const auto& each) { return std::abs(each.second) < tolerance::nothing; });
    return all;
}

Costing Costing::scaling(const std::string& key, double factor) const {
    Costing other = *this;
    bool isRate = false;
    for (Payment& payment : other.payments_) {
        for (const Rate& rate : payment.rates) {
            isRate = isRate || rate.key == key;
            payment.eur += rate.key == key ? (factor - 1) * rate.eur : 0;
        }
    }
    if (!isRate) {
        other.scenario_ = withValues(scenario_, {{key, factor * scenario_.number(key)}});
        for (size_t i = 0; i < purchases_.size(); ++i) {
            if (!key.starts_with("cost.") || key.starts_with("cost." + purchases_[i].id + "_")) {
                other.equipment_[i] = capp::priced(other.scenario_, purchases_[i]);
            }
        }
    }
    return other;
}

Costings costingsOf(const Run& run) {
    const Result& result = run.result();
    Baselines runs{result.baseline, result.withoutEquipment};
    // A result that an earlier version saved keeps the baseline that its figures were set against.
    if (result.isComplete() && (!runs.baseline || (!runs.withoutEquipment && result.keptFigures.empty() &&
                                                   !buildsNothing(result, *runs.baseline)))) {
        try {
            runs = baselinesOf(result);
        } catch (const InputError&) {
            runs.withoutEquipment = nullptr;
        }
    }
    Costings all{Costing(run)};
    if (!runs.baseline) {
        return all;
    }
    // Drivers whom a baseline does not supply buy at the pump.
    const auto costing = [&](const Result& other) {
        const Run base(other);
        Costing each(base);
        each.addPumpFuel(run.perYear() * run.total("trip_kg") - base.perYear() * base.total("trip_kg"));
        return each;
    };
    all.baselineRun = asFarAs(runs.baseline, result);
    all.baseline = costing(*all.baselineRun);
    if (buildsNothing(result, *runs.baseline)) {
        all.withoutEquipment = all.design;
    } else if (runs.withoutEquipment) {
        all.withoutEquipment = runs.withoutEquipment == runs.baseline ? *all.baseline : costing(*runs.withoutEquipment);
    }
    return all;
}

}  // namespace internal
}  // namespace capp
