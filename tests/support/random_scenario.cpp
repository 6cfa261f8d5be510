#include "tests/support/random_scenario.h"

#include <algorithm>
#include <cmath>
#include <string>

#include "core/common/random.h"

namespace capp::testing {
namespace {

class Draws {
public:
    explicit Draws(std::uint64_t seed) : random_(seed, Stream::Demand) {}

    bool chance(double probability) { return random_.uniform() < probability; }
    double between(double low, double high) {
        return std::round(1000 * std::lerp(low, high, random_.uniform())) / 1000;
    }
    double whole(double low, double high) { return std::floor(std::lerp(low, high + 1, random_.uniform())); }
    /// Mostly near the usual size; sometimes nothing, tiny or huge.
    double size(double usual) {
        return chance(0.12)   ? 0
               : chance(0.1)  ? between(0, usual / 100)
               : chance(0.07) ? between(0, 30 * usual)
                              : between(0, 2 * usual);
    }
    template <typename Item>
    Item oneOf(std::initializer_list<Item> items) {
        return *(items.begin() + static_cast<size_t>(whole(0, static_cast<double>(items.size()) - 1)));
    }
    std::string word(std::initializer_list<const char*> words) { return oneOf(words); }

    Value each(size_t count, double low, double high) {
        std::vector<double> values(count);
        std::ranges::generate(values, [&] { return between(low, high); });
        return chance(0.3) && count > 0 ? Value(values) : Value(between(low, high));
    }

private:
    Random random_;
};

void drawSite(Scenario& scenario, Draws& draw) {
    const auto maybe = [&](std::string_view key, const Value& value) {
        scenario.set(key, draw.chance(0.35) ? value : Value());
    };
    for (const auto& [key, usual] : {std::pair("pv.peak_kw", 60.0),
                                     {"wind.rated_kw", 50},
                                     {"grid.import_limit_kw", 30},
                                     {"grid.export_limit_kw", 30},
                                     {"electrolyzer.max_kw", 40},
                                     {"tank.max_kg", 30},
                                     {"control.forecast_error_kw", 5}}) {
        scenario.set(key, draw.size(usual));
    }
    scenario.set("households.count", std::floor(draw.size(60)));
    scenario.set("grid.connected", draw.chance(0.75));
    scenario.set("hydrogen.delivery", draw.chance(0.7));
    maybe("battery.capacity_kwh", draw.size(60));
    maybe("battery.round_trip_efficiency", draw.between(0.5, 1));
    maybe("battery.initial_fraction", draw.whole(0, 1));
    maybe("electrolyzer.min_kw", draw.oneOf({0.0, 0.5, 1.0}) * scenario.number("electrolyzer.max_kw"));
    maybe("electrolyzer.ramp_kw_per_h", draw.between(1, 60));
    maybe("electrolyzer.switch_eur", draw.size(2));
    maybe("electrolyzer.cost_eur_per_kwh", draw.between(-0.2, 0.2));
    maybe("tank.initial_kg", scenario.number(draw.word({"tank.min_kg", "tank.max_kg"})));
    maybe("grid.import_price", draw.each(24, -0.2, 0.6));
    maybe("grid.export_price", draw.each(24, -0.3, 0.3));
    maybe("grid.curtailment_eur_per_kwh", draw.size(0.5));
    maybe("grid.unserved_eur_per_kwh", draw.between(1, 100));
}

void drawFleet(Scenario& scenario, Draws& draw, double mostCars) {
    const auto maybe = [&](std::string_view key, double low, double high) {
        scenario.set(key, draw.chance(0.35)
                              ? draw.each(scenario.count("fleet.cars"), draw.chance(0.2) ? high : low, high)
                              : Value());
    };
    scenario.set("fleet.cars", draw.whole(0, mostCars));
    scenario.set("fleet.driving_fuel", draw.word({"station", "station", "public"}));
    maybe("fleet.max_kw", 0, 30);
    maybe("fleet.tank_kg", 0, 8);
    maybe("fleet.reserve_kg", 0, 4);
    maybe("fleet.kg_per_kwh", 0.03, 0.1);
    maybe("fleet.standby_kg_per_h", 0, 0.3);
    maybe("fleet.refill_kg_per_h", 0, 10);
    maybe("fleet.ramp_kw_per_h", 1, 30);
    maybe("fleet.daily_km", 0, 200);
    maybe("fleet.switch_eur", 0, 3);
    maybe("fleet.standby_eur_per_h", 0, 3);
    if (draw.chance(0.2)) {
        scenario.set("contracts.points", draw.whole(0, mostCars));
        scenario.set("contracts.price_share", draw.between(0, 0.5));
        scenario.set("contracts.volume_share", draw.between(0, 0.5));
    }
    if (draw.chance(0.1)) {
        scenario.set(draw.word({"fleet.max_kw", "fleet.tank_kg", "fleet.refill_kg_per_h", "fleet.initial_kg"}), 0.0);
    }
}

void drawDevices(Scenario& scenario, Draws& draw) {
    const auto maybe = [&](const std::string& key, const Value& value) {
        scenario.set(key, draw.chance(0.4) ? value : Value());
    };
    for (const std::string unit : {"generator", "stationary_fuel_cell"}) {
        maybe(unit + ".max_kw", draw.size(25));
        maybe(unit + ".min_fraction", draw.oneOf({0.0, 0.3, 0.6}));
        maybe(unit + ".switch_eur", draw.size(1));
    }
    maybe("ev.cars", draw.whole(0, 8));
    maybe("ev.charging", draw.word({"at-once", "v2g", "v2g"}));
    maybe("ev.battery_kwh", std::min(draw.size(40), 1000.0));
    maybe("ev.charger_kw", draw.size(7));
    maybe("ev.daily_km", draw.between(0, 200));
    maybe("ev.initial_fraction", draw.whole(0, 1));
    maybe("ev.ready_fraction", draw.between(0, 1));
    maybe("hydrogen.sale_kg_per_day", draw.size(10));
    maybe("hydrogen.sale_eur_per_kg", draw.between(0, 14));
    maybe("hydrogen.demand_kg_per_day", draw.size(5));
    maybe("hydrogen.lot_kg", draw.size(5));
    maybe("pv.west.peak_kw", draw.size(20));
    maybe("load.school.annual_kwh", draw.size(30000));
    if (draw.chance(0.3)) {
        scenario.set("electrolyzer.curve_load", std::vector{0.2, 0.5, 1.0});
        scenario.set("electrolyzer.curve_kg_per_kwh", std::vector{0.015, draw.between(0.015, 0.022), 0.018});
    }
    maybe("tariff.charges_eur_per_kwh", draw.between(0, 0.2));
    maybe("tariff.vat_percent", 21.0);
    maybe("tariff.peak_eur_per_kw_month", draw.size(5));
    maybe("control.storage_values", std::string("learned"));
    maybe("control.forecast", draw.word({"realistic", "realistic", "perfect"}));
    maybe("control.horizon_h", draw.between(0.5, 8));
    maybe("generator.standby_only", draw.chance(0.5));
    maybe("battery.reserve_fraction", draw.between(0, 1));
    maybe("grid.critical_fraction", draw.between(0.1, 1));
}

void drawGroup(Scenario& scenario, const std::string& table, Draws& draw) {
    const auto maybe = [&](const char* key, const Value& value) {
        scenario.set(table + "." + key, draw.chance(0.5) ? value : Value());
    };
    scenario.set(table + ".homes", std::floor(draw.size(12)));
    maybe("heat_pump_kw", draw.size(30));
    maybe("heater_kw", draw.size(15));
    maybe("boiler_kw", draw.size(30));
    maybe("store_kwh", draw.size(60));
    maybe("control", draw.word({"planned", "thermostat"}));
    maybe("network", draw.chance(0.7));
    maybe("source", draw.word({"air", "ground"}));
    maybe("emitters", draw.word({"radiators", "floor"}));
    maybe("house_type", draw.word({"detached", "flat"}));
    maybe("hot_water_kwh", draw.size(1900));
    maybe("band_k", draw.between(0, 4));
    maybe("time_constant_h", draw.between(1, 60));
    maybe("store_efficiency", draw.between(0.3, 1));
    maybe("store_loss_percent_per_h", draw.size(2));
    maybe("gas_eur_per_kwh", draw.size(0.1));
    maybe("unserved_eur_per_kwh", draw.size(2));
    const bool hasSource = scenario.number(table + ".heat_pump_kw") + scenario.number(table + ".heater_kw") +
                               scenario.number(table + ".boiler_kw") >
                           0;
    scenario.set(table + ".top_up", hasSource && draw.chance(0.8) ? "none" : draw.word({"boiler", "heater"}));
}

}  // namespace

Scenario randomSite(std::uint64_t seed, double mostCars) {
    Scenario scenario = randomScenario(seed, mostCars);
    Draws draw(~seed);
    drawDevices(scenario, draw);
    return scenario;
}

Scenario randomHeatedSite(std::uint64_t seed, double mostCars) {
    Scenario scenario = randomSite(seed, mostCars);
    Draws draw(seed * 3 + 1);
    drawGroup(scenario, "heating", draw);
    for (const char* table : {"heating.east", "heating.west"}) {
        if (draw.chance(0.3)) {
            drawGroup(scenario, table, draw);
        }
    }
    for (const std::string unit : {"electrolyzer", "generator", "stationary_fuel_cell", "fleet"}) {
        scenario.set(unit + ".heat_per_kwh", draw.chance(0.5) ? draw.between(0, 1.5) : 0);
    }
    return scenario;
}

Scenario randomScenario(std::uint64_t seed, double mostCars) {
    Draws draw(seed);
    Scenario scenario;
    const ClockTime start =
        newYear(2014) + std::chrono::days(static_cast<int>(draw.whole(0, 364))) + std::chrono::hours(12);
    scenario.set("time.start", start);
    scenario.set("time.days", draw.whole(1, 2));
    scenario.set("time.step_minutes", draw.oneOf({60.0, 60.0, 30.0, 15.0}));
    scenario.set("time.seed", draw.whole(0, 1000));
    scenario.set("control.horizon_steps", draw.whole(1, 16));
    scenario.set("control.strategy", draw.word({"robust", "robust", "nominal", "feedback", "rules"}));
    scenario.set("control.balancing", draw.word({"grid", "cars", "all"}));
    drawSite(scenario, draw);
    drawFleet(scenario, draw, mostCars);
    if (draw.chance(0.15)) {
        scenario.set("grid.outages", std::vector<Outage>{{start + fromHours(draw.between(0, 20)), draw.between(0.1, 9),
                                                          draw.chance(0.5)}});
    }
    return scenario;
}

Scenario withRandomTerms(Scenario scenario, std::uint64_t seed) {
    Draws draw(seed);
    const auto maybe = [&](const std::string& key, const Value& value) {
        scenario.set(key, draw.chance(0.5) ? value : Value());
    };
    maybe("tariff.metering", std::string("separate"));
    maybe("tariff.sharing_relief_eur_per_kwh", draw.between(0, 0.05));
    maybe("tariff.plant.charges_eur_per_kwh", draw.between(0, 0.1));
    maybe("tariff.net_metering", true);
    maybe("tariff.ratchet_percent", 80.0);
    maybe("tariff.minimum_eur_per_month", draw.between(0, 100));
    maybe("tariff.peak_by_time",
          std::vector<TimeRule>{{.fromMinute = 8 * 60, .toMinute = 20 * 60, .value = draw.between(0, 10)}});
    maybe("economics.subsidy_eur_per_kwh", 0.03);
    maybe("economics.electricity_escalation_percent", 2.0);
    maybe("economics.lost_load_eur_per_kwh", 5.0);
    maybe("cost.reinforcement_eur", 300.0);
    for (const Parameter& spec : parameters()) {
        if (spec.name() == "owner" || spec.name() == "meter") {
            maybe(std::string(spec.key),
                  std::string(
                      spec.choices[static_cast<size_t>(draw.whole(0, static_cast<double>(spec.choices.size()) - 1))]
                          .value));
        }
    }
    return scenario;
}

}  // namespace capp::testing
