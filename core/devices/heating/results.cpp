#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/devices/heating/heating.h"
#include "core/results/plots.h"

namespace capp::internal {
namespace {

/// Less than this in a whole run is a solver's rounding.
constexpr double leastHeatKwh = 0.05;

double seasonalCop(const Run& run) {
    return ratioOf(run.kwh("heat_pump_heat_kw"), run.kwh("heating_kw") - run.kwh("heater_heat_kw"));
}

Finding sourcesOfHeat(const Run& run) {
    double givenKwh = 0;
    std::vector<std::pair<double, std::string>> sources;
    for (const auto& [column, noun] :
         {std::pair("heat_pump_heat_kw", fmt::format("heat pumps at a COP of {:.1f}", seasonalCop(run))),
          {"heater_heat_kw", "electric heaters"},
          {"boiler_heat_kw", "gas"},
          {"recovered_heat_kw", "waste heat"}}) {
        givenKwh += sources.emplace_back(run.kwh(column), noun).first;
    }
    std::vector<std::string> parts;
    for (const auto& [kwh, noun] : sources) {
        if (kwh >= std::max(0.005 * givenKwh, leastHeatKwh)) {
            parts.push_back(fmt::format("{:.0f} % from {}", 100 * kwh / givenKwh, noun));
        }
    }
    const HeatedGroup& group = run.site().more.of<HeatedGroup>();
    const double lostKwh =
        run.stepHours() * run.total("heat_stored_kw") - run.last("rooms_kwh") - run.last("heat_store_kwh");
    return run.finding(
        Finding::Tone::Note,
        fmt::format(
            "Each home needs {} of heat in the run{}.{}{}",
            amount((run.kwh("space_heat_kw") + run.kwh("hot_water_kw")) / group.homes, "kWh"),
            parts.empty() ? "" : ": " + listed(parts),
            run.most("heating_kw") > 0
                ? " Heating draws up to " + amount(run.most("heating_kw") / group.homes, "kW") + " a home."
                : "",
            lostKwh > 0.005 * givenKwh
                ? fmt::format(
                      " Storing ahead takes {:.0f} % more heat, and keeps the rooms {:.1f} K warmer on average.",
                      100 * lostKwh / (givenKwh - lostKwh), mean(run.values("rooms_kwh")) / group.massKwhPerK)
                : ""),
        run.values("heating_kw"));
}

Finding unservedHeat(const Run& run) {
    const double kwh = run.kwh("heat_unserved_kw");
    const auto percentWhere = [&](bool (*holds)(const Moment&)) {
        return 100 * run.stepHours() *
               sum(run.each([&](const Moment& at) { return holds(at) ? at["heat_unserved_kw"] : 0; })) / kwh;
    };
    const double inOutage = percentWhere(
        [](const Moment& at) { return at["heating_cut_kw"] > 0 && at.site.grid.connected && at.step.gridUp == 0; });
    const double cut = percentWhere([](const Moment& at) { return at["heating_cut_kw"] > 0; });
    std::vector<std::string> causes;
    for (const auto& [percent, cause] :
         {std::pair(inOutage, "the grid is down"),
          {cut - inOutage, run.site().grid.connected ? "the connection is full" : "the site lacks power"},
          {100 - cut, "the sources give all their heat"}}) {
        if (percent >= 1) {
            causes.push_back(
                fmt::format("{} while {}", percent > 99 ? "all" : fmt::format("{:.0f} %", percent), cause));
        }
    }
    const std::vector<double> kw = run.values("heat_unserved_kw");
    return run.finding(
        Finding::Tone::Problem,
        fmt::format("{} of heat goes unserved in {}, {}. The rooms cool to about {:.1f} °C.", amount(kwh, "kWh"),
                    counted(run.hoursOf(kw), "hour"), listed(causes), std::ranges::min(run.values("room_c"))),
        kw, 3);
}

/// It is worth what the cheapest of the group's other sources would have cost in the same step.
Finding worthOfWasteHeat(const Run& run) {
    const HeatedGroup& group = run.site().more.of<HeatedGroup>();
    const bool isBilled = run.result().steps.has("bill_eur");
    const double eur =
        run.stepHours() * sum(run.each([&](const Moment& at) {
            const double price = at.step.gridKw < 0 ? (isBilled ? at["billed_export_price"] : at.step.exportPrice)
                                                    : (isBilled ? at["billed_import_price"] : at.step.importPrice);
            const double electricEur = group.pumpKw > 0     ? price / at["heat_pump_cop"]
                                       : group.heaterKw > 0 ? price
                                                            : unlimited;
            return at["recovered_heat_kw"] *
                   std::clamp(electricEur, 0.0,
                              group.boilerKw > 0 || electricEur == unlimited ? group.boilerEurPerKwh() : unlimited);
        }));
    const double spilledKwh = run.kwh("waste_heat_spilled_kw");
    const double madeKg = run.total("made_kg");
    const bool isOfHydrogen = madeKg > 0 && run.total("generator_kw") == 0;
    return run.finding(
        Finding::Tone::Note,
        fmt::format("The network takes {} of waste heat, which would have cost about {} from its other sources{}.{}",
                    amount(run.kwh("recovered_heat_kw"), "kWh"), amount(eur, "€"),
                    isOfHydrogen ? fmt::format(", or {} of the hydrogen made", amount(eur / madeKg, "€/kg")) : "",
                    spilledKwh < leastHeatKwh ? "" : " Another " + amount(spilledKwh, "kWh") + " is not used."),
        run.values("recovered_heat_kw"));
}

}  // namespace

std::vector<Flow> HeatingDevice::flows() const {
    using Role = Flow::Role;
    const auto heat = [](std::string_view label, Hue hue, Role role, bool supplies, std::string_view column,
                         double sign = 1) { return Flow{label, hue, heatBus, role, supplies, column, sign}; };
    return {{.label = "Heating",
             .hue = Hue::Heat,
             .role = Role::Conversion,
             .supplies = false,
             .column = "heating_kw",
             .noun = "heating"},
            heat("Electricity", Hue::Heat, Role::Conversion, true, "heating_kw"),
            heat("Air or ground", Hue::Wind, Role::Renewable, true, "ambient_heat_kw"),
            heat("Gas boilers", Hue::Generator, Role::Outside, true, "boiler_heat_kw"),
            heat("Waste heat", Hue::Hydrogen, Role::Outside, true, "recovered_heat_kw"),
            heat("From rooms and stores", Hue::Battery, Role::Storage, true, "heat_stored_kw", -1),
            heat("Space heat", Hue::Heat, Role::Demand, false, "space_heat_kw"),
            heat("Hot water", Hue::Load, Role::Demand, false, "hot_water_kw"),
            heat("Network loss", Hue::Muted, Role::Outside, false, "heat_network_loss_kw"),
            heat("Heat stored ahead", Hue::Battery, Role::Storage, false, "heat_stored_kw")};
}

std::optional<Store> HeatingDevice::store(const Scenario& scenario) const {
    if (!exists(scenario) || scenario.number("heating.store_kwh") == 0 ||
        scenario.text("heating.control") != "planned") {
        return {};
    }
    return Store{.view = "heat-stores",
                 .noun = "heat store",
                 .column = "heat_store_kwh",
                 .unit = "kWh",
                 .size = scenario.number("heating.store_kwh")};
}

std::vector<Purchase> HeatingDevice::purchases(const Scenario& scenario, const RunningHours& /*hours*/) const {
    const double homes = scenario.number("heating.homes");
    const bool isNetwork = scenario.flag("heating.network");
    std::vector<Purchase> all;
    const auto buy = [&](const char* id, double size) -> Purchase& {
        return all.emplace_back(Purchase{.id = id,
                                         .size = homes > 0 ? size : 0,
                                         .bearer = Bearer::Heat,
                                         .existing = isExisting(scenario),
                                         .units = isNetwork ? 1 : std::max(homes, 1.0)});
    };
    buy(isNetwork                                     ? "central_heat_pump"
        : scenario.text("heating.source") == "ground" ? "ground_heat_pump"
        : hasBoiler(scenario)                         ? "hybrid_heat_pump"
                                                      : "heat_pump",
        scenario.number("heating.heat_pump_kw"));
    for (const std::string source : {"heater", "boiler"}) {
        Purchase& item =
            buy(((isNetwork ? "central_" : "") + source).c_str(), scenario.number("heating." + source + "_kw"));
        if (!isNetwork && scenario.text("heating.heated_today") == source) {
            item.existing = true;
            item.yearsLeft = scenario.number("heating.years_left");
        }
    }
    buy(isNetwork ? "buffer_tank" : "cylinder", scenario.number("heating.store_kwh"));
    if (isNetwork) {
        buy("service_line", homes);
        buy("heat_pipe", homes * scenario.number("heating.street_m_per_home"));
    }
    std::erase_if(all, [](const Purchase& each) { return each.size == 0; });
    return all;
}

Account HeatingDevice::account(const Run& run) const {
    const Scenario& scenario = run.scenario();
    if (!exists(scenario) || scenario.number("heating.boiler_kw") == 0) {
        return {};
    }
    const double meters = scenario.flag("heating.network") ? 1 : scenario.number("heating.homes");
    const double standingEur = meters * scenario.number("heating.gas_standing_eur") / run.perYear();
    return {.lines = {pricedLine({"Gas", Hue::Heat, {}, Bearer::Heat, CostLine::Trend::Fuel}, scenario,
                                 "heating.gas_eur_per_kwh", scaled(run.values("gas_kw"), run.stepHours()), "kWh")},
            .networkEur = standingEur,
            .co2Kg = scenario.number("heating.gas_co2_kg_per_kwh") * run.kwh("gas_kw"),
            .network = {{"Gas standing charge",
                         {"heating.gas_standing_eur", standingEur},
                         {meters, meters > 1 ? "homes" : ""},
                         true,
                         Bearer::Heat}}};
}

Figures HeatingDevice::figures(const Run& run) const {
    constexpr const char* group = "Heat";
    if (!exists(run.scenario())) {
        return {};
    }
    return {
        {"heat_kwh", group, "Heat for rooms and hot water", "kWh", run.kwh("space_heat_kw") + run.kwh("hot_water_kw")},
        {"heating_kwh", group, "Electricity for heating", "kWh", run.kwh("heating_kw")},
        {"heating_peak_kw", group, "Peak of that electricity", "kW", run.most("heating_kw")},
        {"seasonal_cop", group, "Seasonal COP of the heat pumps", "", seasonalCop(run)},
        {"gas_kwh", group, "Gas", "kWh", run.kwh("gas_kw")},
        {"recovered_heat_kwh", group, "Waste heat used", "kWh", run.kwh("recovered_heat_kw")},
        {"heat_unserved_kwh", group, "Heat unserved", "kWh", run.kwh("heat_unserved_kw")}};
}

std::vector<Finding> HeatingDevice::findings(const Run& run) const {
    const Scenario& scenario = run.scenario();
    if (!exists(scenario)) {
        return {};
    }
    std::vector<Finding> found{sourcesOfHeat(run)};
    if (run.kwh("heat_unserved_kw") >= leastHeatKwh) {
        found.push_back(unservedHeat(run));
    }
    if (run.site().more.of<HeatedGroup>().takesWasteHeat) {
        found.push_back(worthOfWasteHeat(run));
    }
    if (scenario.text("heating.control") == "thermostat" && scenario.number("heating.store_kwh") > 0) {
        found.push_back({Finding::Tone::Warning,
                         "The heat stores are paid for, but a thermostat does not use them: see heating.control."});
    }
    if (scenario.flag("heating.network") && scenario.number("heating.heat_pump_kw") > 0 && !isExisting(scenario) &&
        !scenario.isSet("cost.central_heat_pump_eur")) {
        found.push_back({Finding::Tone::Note,
                         "The central heat pump has the price of a plant of megawatts, and a small one costs more: see "
                         "cost.central_heat_pump_eur."});
    }
    const std::vector<double> boiledKw =
        run.each([](const Moment& at) { return (1 - at.step.gridUp) * at["boiler_heat_kw"]; });
    if (run.site().grid.connected && run.stepHours() * sum(boiledKw) >= leastHeatKwh) {
        found.push_back(run.finding(Finding::Tone::Note,
                                    fmt::format("Boilers give {} while the grid is down. A real one needs about 100 W "
                                                "for that, which the run leaves out.",
                                                amount(run.stepHours() * sum(boiledKw), "kWh")),
                                    boiledKw, 3));
    }
    return found;
}

std::vector<Suggestion> HeatingDevice::suggestions(const Scenario& scenario, const FigureValues& /*figures*/) const {
    std::vector<Suggestion> all;
    if (!exists(scenario) || (scenario.number("heating.heat_pump_kw") == 0 && !hasHeater(scenario))) {
        return all;
    }
    const bool isPlanned = scenario.text("heating.control") == "planned";
    if (!isPlanned) {
        all.push_back({"Plan the heating instead of leaving it to thermostats", {"heating.control=planned"}});
    }
    const std::vector<Size> own = sizes(scenario);
    const auto resize = [&](const std::string& key, double value) {
        all.push_back(resized(scenario, *std::ranges::find(own, key, &Size::key), value));
    };
    if (const double kw = scenario.number("heating.heat_pump_kw"); kw > 0 && !isExisting(scenario)) {
        resize("heating.heat_pump_kw", 0.75 * kw);
        resize("heating.heat_pump_kw", 1.25 * kw);
    }
    if (const double kwh = scenario.number("heating.store_kwh"); !isExisting(scenario) && (kwh > 0 || isPlanned)) {
        resize("heating.store_kwh", kwh > 0 ? kwh / 2 : 7 * scenario.number("heating.homes"));
    }
    return all;
}

std::vector<Diagram::Node> HeatingDevice::nodes(const Scenario& scenario, const Moment* moment) const {
    Diagram::Node node = Device::nodes(scenario, moment).front();
    node.intoBusKw.clear();  // no pipe joins one group to another
    const double homes = scenario.number("heating.homes");
    node.size = homes > 0 ? counted(homes, "home") : node.size;
    if (const std::optional<Store> held = store(scenario); held && moment != nullptr) {
        node.fill = (*moment)[held->column] / held->size;
    }
    return {node};
}

}  // namespace capp::internal
