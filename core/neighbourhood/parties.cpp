#include "core/neighbourhood/parties.h"

#include <algorithm>
#include <array>
#include <map>

#include "core/common/numerics.h"
#include "core/devices/devices.h"
#include "core/devices/instances/instance.h"
#include "core/devices/ownership.h"
#include "core/devices/series_device.h"
#include "core/neighbourhood/costing.h"

namespace capp::internal {
namespace {

constexpr const char* electricityKey = "parties.electricity_eur_per_kwh";
constexpr const char* sharedKey = "parties.shared_eur_per_kwh";
constexpr const char* heatKey = "parties.heat_eur_per_kwh";
constexpr const char* hydrogenKey = "parties.hydrogen_eur_per_kg";
constexpr const char* carKey = "parties.car_eur_per_kwh";

using ByParty = std::array<double, 4>;

size_t placeOf(Party party) {
    return static_cast<size_t>(party);
}

CostLine::Trend trendOfPrice(std::string_view key) {
    return key == hydrogenKey                          ? CostLine::Trend::Fuel
           : key == electricityKey || key == sharedKey ? CostLine::Trend::Electricity
                                                       : CostLine::Trend::None;
}

/// What passes between the parties in a year of one run.
class Trades {
public:
    explicit Trades(const Run& run) : run_(&run), scenario_(&run.scenario()) {
        for (const Device* device : devicesOf(*scenario_)) {
            if (const auto* series = dynamic_cast<const SeriesDevice*>(device)) {
                addSeries(*series);
            } else if (device->look().isBought && device->exists(*scenario_)) {
                addDevice(*device);
            }
        }
        trade(sharedKey, Party::Residents, Party::Operator, yearly("shared_kw"));
        trade(hydrogenKey, Party::Drivers, ownerOfTable(*scenario_, "tank"),
              yearlyFlow(run, Bus::Hydrogen, false, Flow::Role::Demand) - run.perYear() * run.total("road_kg"));
    }

    /// By the price's key: what each party buys, less what it sells.
    const std::map<std::string, ByParty>& bought() const { return bought_; }
    double renewableKwh(Party party) const { return renewableKwh_.at(placeOf(party)); }
    /// By all that takes more than it gives.
    double usedKwh() const { return usedKwh_; }
    /// Of the electricity that the residents use, the share that is not for a named consumer.
    double homesShare() const { return residentsKwh_ > 0 ? 1 - consumersKwh_ / residentsKwh_ : 1; }
    double carsKwh() const { return carsKwh_; }
    /// Of the charges on a connection that it shares with the homes' meters, the plant pays the part that it adds to
    /// the highest flow.
    double plantsConnectionEur() const {
        const auto peakKw = [&](const char* column) {
            const auto [least, most] = std::ranges::minmax(run_->values(column));
            return std::max(-least, most);
        };
        const double addedKw =
            run_->result().steps.has("homes_meter_kw") ? peakKw("grid_kw") - peakKw("homes_meter_kw") : 0;
        return addedKw > 0 ? run_->perYear() * gridDevice().account(*run_).networkEur * addedKw / peakKw("grid_kw") : 0;
    }

private:
    double yearly(std::string_view column) const { return run_->perYear() * run_->stepHours() * run_->total(column); }

    void trade(const char* key, Party buyer, Party seller, double amount) {
        if (buyer != seller && amount != 0) {
            bought_[key].at(placeOf(buyer)) += amount;
            bought_[key].at(placeOf(seller)) -= amount;
        }
    }

    void use(const std::string& table, double kwh) {
        const Party owner = ownerOfTable(*scenario_, table);
        trade(electricityKey, owner, holderFor(*scenario_, table), kwh);
        usedKwh_ += std::max(kwh, 0.0);
        if (owner == Party::Residents && kwh > 0) {
            residentsKwh_ += kwh;
            consumersKwh_ += table.starts_with("load.") ? kwh : 0;
        }
    }

    // Curtailment and unserved load fall on all in proportion. The main table has what the named ones leave.
    void addSeries(const SeriesDevice& device) {
        const Flow flow = device.flows().front();
        const double wholeKwh = flow.supplies ? yearly("pv_kw") + yearly("wind_kw") : yearly("load_kw");
        const double share =
            1 - yearly(flow.supplies ? "curtailed_kw" : "unserved_kw") / std::max(wholeKwh, tolerance::divisor);
        const std::string main(flow.column.substr(0, flow.column.rfind('_')));
        std::map<std::string, double> kwh{{main, yearly(flow.column)}};
        for (const std::string& table : scenario_->namedTables(main)) {
            kwh[main] -= kwh[table] = yearly(columnOfNamed(table));
        }
        for (const auto& [table, each] : kwh) {
            use(table, (flow.supplies ? -share : share) * each);
            renewableKwh_.at(placeOf(ownerOfTable(*scenario_, table))) += flow.supplies ? share * each : 0;
        }
    }

    void addDevice(const Device& device) {
        const std::string table(device.look().id);
        const auto* instance = dynamic_cast<const Instance*>(&device);
        const auto own = [&](std::string_view column) {
            return instance != nullptr ? instance->column(column) : column;
        };
        double kwh = 0;
        for (Flow flow : device.flows()) {
            flow.column = own(flow.column);
            if (flow.bus == Bus::Electricity) {
                const double eachKwh = run_->perYear() * flow.total(run_->result().steps, run_->stepHours());
                kwh += flow.supplies ? -eachKwh : eachKwh;
                renewableKwh_.at(placeOf(ownerOfTable(*scenario_, table))) +=
                    flow.role == Flow::Role::Renewable ? eachKwh : 0;
            }
        }
        use(table, kwh);
        const std::string_view kind = (instance != nullptr ? instance->kind() : device).look().id;
        if (kind == "heating") {
            trade(heatKey, Party::Residents, ownerOfTable(*scenario_, table),
                  yearly(own("space_heat_kw")) + yearly(own("hot_water_kw")) - yearly(own("heat_unserved_kw")));
        } else if (kind == "fleet" || kind == "ev") {
            const double givenKwh = yearly(own(kind == "ev" ? "ev_returned_kw" : "fuel_cell_kw"));
            trade(carKey, kind == "ev" ? holderFor(*scenario_, table) : ownerOfTable(*scenario_, table), Party::Drivers,
                  givenKwh);
            carsKwh_ += givenKwh;
        }
    }

    const Run* run_;
    const Scenario* scenario_;
    std::map<std::string, ByParty> bought_;
    ByParty renewableKwh_{};
    double usedKwh_ = 0;
    double residentsKwh_ = 0;
    double consumersKwh_ = 0;
    double carsKwh_ = 0;
};

/// In the first year, for each kWh that is used: all that the holder of the meter pays for electricity.
double electricityCostOf(const Costing& costing, const Trades& trades) {
    const Party holder = holderOf(costing.scenario());
    const Costing own = costing.ofParty(holder, trades.renewableKwh(holder));
    const Economics money = own.priced();
    double eur = -money.subsidyEur;
    std::ranges::for_each(money.equipment,
                          [&](const Equipment& item) { eur += item.bearer == Bearer::Power ? item.annualEur() : 0; });
    std::ranges::for_each(own.payments(),
                          [&](const Payment& each) { eur += each.bearer == Bearer::Power ? own.annualEur(each) : 0; });
    return trades.usedKwh() > 0
               ? eur / trades.usedKwh() / levelisingFactor(costing.scenario(), CostLine::Trend::Electricity)
               : 0;
}

Economics accountOf(Party party, const Costing& whole, const Trades& trades,
                    const std::map<std::string, double>& prices) {
    Costing own = whole.ofParty(party, trades.renewableKwh(party));
    for (const auto& [key, amounts] : trades.bought()) {
        own.add({.label = key, .eur = prices.at(key) * amounts.at(placeOf(party)), .trend = trendOfPrice(key)});
    }
    if (party == Party::Residents || party == Party::Operator) {
        own.add({.label = "Connection", .eur = (party == Party::Operator ? 1 : -1) * trades.plantsConnectionEur()});
    }
    return own.priced();
}

/// `slopes` are what each party's saving gains with the price.
void findRange(InternalPrice& price, const std::vector<PartyAccount>& accounts, const ByParty& slopes) {
    constexpr size_t onSite = 3;
    const auto lossAt = [&](double value) {
        double eur = 0;
        for (size_t i = 0; i < onSite; ++i) {
            eur += std::max(-accounts[i].savingEur() - slopes.at(i) * (value - price.value), 0.0);
        }
        return eur;
    };
    price.shortEur = lossAt(price.value);
    for (size_t i = 0; i < onSite; ++i) {
        if (std::abs(slopes.at(i)) > tolerance::slight) {
            const double even = price.value - accounts[i].savingEur() / slopes.at(i);
            price.least = slopes.at(i) > 0 ? std::max(price.least, even) : price.least;
            price.most = slopes.at(i) < 0 ? std::min(price.most, even) : price.most;
            price.shortEur = std::min(price.shortEur, lossAt(even));
        }
    }
    price.shortEur = price.shortEur < 0.5 ? 0 : price.shortEur;
}

void addDriver(Parties& parties, const Run& run, const Costing& design, double feeEur) {
    double cars = run.scenario().number("fleet.cars");
    for (const Scenario& group : viewsOfEach(*deviceCalled("ev"), run.scenario())) {
        cars += run.total("ev_returned_kw") > 0 && group.text("ev.charging") == "v2g" ? group.number("ev.cars") : 0;
    }
    double wearEur = run.perYear() * run.total("fuel_cell_eur");
    for (const Payment& payment : design.payments()) {
        wearEur += !payment.rates.empty() && payment.rates.front().key.starts_with("ev.") &&
                           payment.rates.front().key.ends_with(".wear_eur_per_kwh")
                       ? payment.eur
                       : 0;
    }
    parties.driverWearEur = ratioOf(wearEur, cars);
    parties.driverPaidEur = ratioOf(wearEur + feeEur, cars);
}

}  // namespace

Parties partiesOf(const Run& run, const Costing& design, const Run& base, const Costing& baseline,
                  double heatEurPerKwh) {
    const Scenario& scenario = run.scenario();
    const Trades after(run);
    const Trades before(base);
    std::map<std::string, double> prices{{electricityKey, electricityCostOf(baseline, before)},
                                         {sharedKey, scenario.number("tariff.sharing_relief_eur_per_kwh")},
                                         {heatKey, std::isnan(heatEurPerKwh) ? 0 : heatEurPerKwh},
                                         {hydrogenKey, scenario.number("hydrogen.road_eur_per_kg")},
                                         {carKey, 0}};
    std::ranges::for_each(prices, [&](auto& each) {
        each.second = scenario.isSet(each.first) ? scenario.number(each.first) : each.second;
    });
    Parties all;
    for (const Party party : {Party::Residents, Party::Operator, Party::Drivers, Party::GridOperator}) {
        const Economics was = accountOf(party, baseline, before, prices);
        const Economics is = accountOf(party, design, after, prices);
        PartyAccount& account =
            all.accounts.emplace_back(PartyAccount{party, is.capitalEur, was.annualEur, is.annualEur, was.costs});
        std::ranges::transform(account.savings, is.costs, account.savings.begin(), std::minus());
    }
    for (const auto& [key, value] : prices) {
        const auto amountsIn = [&name = key](const Trades& trades) {
            return trades.bought().contains(name) ? trades.bought().at(name) : ByParty{};
        };
        ByParty slopes{};
        std::ranges::transform(amountsIn(before), amountsIn(after), slopes.begin(),
                               [&, &name = key](double was, double is) {
                                   return levelisingFactor(scenario, trendOfPrice(name)) * (was - is);
                               });
        if (std::ranges::max(slopes) >= 0.5) {
            double traded = 0;
            std::ranges::for_each(amountsIn(after), [&](double amount) { traded += std::max(amount, 0.0); });
            findRange(all.prices.emplace_back(InternalPrice{key, value, traded}), all.accounts, slopes);
        }
    }
    const double homes = scenario.number("households.count");
    all.homeBeforeEur = ratioOf(before.homesShare() * all.accounts.front().beforeEur, homes);
    all.homeAfterEur = ratioOf(before.homesShare() * all.accounts.front().afterEur, homes);
    addDriver(all, run, design, prices.at(carKey) * after.carsKwh());
    return all;
}

}  // namespace capp::internal
