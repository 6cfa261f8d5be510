#include "core/devices/ownership.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/devices/devices.h"
#include "core/devices/grid/grid.h"
#include "core/devices/series_device.h"

namespace capp::internal {

std::vector<Parameter> ownershipKeysOf(const Device& device, const std::vector<Parameter>& rows) {
    using namespace std::string_literals;
    const Look& look = device.look();
    std::vector<Parameter> all;
    const auto key = [&](const char* name) { return interned(fmt::format("{}.{}", look.id, name)); };
    const bool isConsumer = look.id == "households";
    if ((look.isBought || isConsumer) && std::ranges::count(device.flows(), Bus::Electricity, &Flow::bus) > 0 &&
        std::ranges::count(rows, key("meter"), &Parameter::key) == 0) {
        all.push_back({.key = key("meter"),
                       .label = "Behind the meter of",
                       .kind = Kind::Choice,
                       .preset = look.usualOwner == Party::Operator ? "plant"s : "homes"s,
                       .choices = {{"homes", "The homes"}, {"plant", "The plant"}},
                       .help = "Where each home has a meter of its own."});
    }
    if (look.isBought) {
        all.push_back(
            {.key = key("owner"),
             .label = "Owned by",
             .kind = Kind::Choice,
             .preset = look.usualOwner == Party::Drivers ? "drivers"s : "meter"s,
             .choices = {{"residents", "The residents"},
                         {"operator", "The operator"},
                         {"drivers", "The drivers"},
                         {"meter", "By its meter"}},
             .advanced = true,
             .help = "Who pays for it. By its meter, that is the residents behind the homes' and else the operator."});
    }
    const std::string kind(isConsumer ? "load" : look.id);
    for (const Parameter& main :
         std::ranges::count(rows, kind + ".*", &Parameter::table) > 0 ? std::vector(all) : std::vector<Parameter>()) {
        all.push_back(namedLike(main, kind));
    }
    return all;
}

std::vector<Parameter> partyParameters() {
    // clang-format off
    return {
{.key = "parties.electricity_eur_per_kwh", .label = "Internal price of electricity", .unit = "€/kWh",
 .rule = {"what it costs in the baseline"}, .range = anyPrice, .page = "costs",
 .help = "Paid to whoever pays the meter for what another's devices take from it, and by them for what those give."},
{.key = "parties.shared_eur_per_kwh", .label = "Internal price of shared energy", .unit = "€/kWh",
 .rule = {"the relief on it"}, .range = anyPrice, .page = "costs",
 .help = "With a meter in each home: what the residents, who get the relief, pay the operator for each shared kWh.",
 .follows = "tariff.sharing_relief_eur_per_kwh"},
{.key = "parties.heat_eur_per_kwh", .label = "Internal price of heat", .unit = "€/kWh",
 .rule = {"what it costs in the baseline"}, .range = anyPrice, .page = "costs",
 .help = "What the residents pay where the heating is another's."},
{.key = "parties.hydrogen_eur_per_kg", .label = "Internal price of hydrogen", .unit = "€/kg", .rule = {"the pump price"},
 .range = anyCharge, .page = "costs", .help = "What drivers pay for the site's hydrogen that they drive on.",
 .follows = "hydrogen.road_eur_per_kg"},
{.key = "parties.car_eur_per_kwh", .label = "Fee for the use of a car", .unit = "€/kWh", .preset = 0.0, .range = anyPrice,
 .page = "costs", .help = "What drivers get for each kWh that their cars give, beyond the wear. Plans do not see it."},
    };
    // clang-format on
}

bool isBehindHomes(const Scenario& scenario, std::string_view table) {
    const Parameter* spec = findParameter(fmt::format("{}.meter", table == "load" ? "households" : table));
    return spec != nullptr && scenario.text(spec->key) == "homes";
}

Party ownerOfTable(const Scenario& scenario, std::string_view table) {
    const Parameter* spec = findParameter(fmt::format("{}.owner", table));
    if (spec != nullptr && scenario.text(spec->key) != "meter") {
        return scenario.choice<Party>(spec->key);
    }
    // One home, or a business, has nobody to share its meter with.
    if (const double homes = scenario.number("households.count"); homes <= 1 && !hasTwoMeters(scenario)) {
        return homes == 1 ? Party::Residents : Party::Operator;
    }
    return isBehindHomes(scenario, table) || table.starts_with("load") ? Party::Residents : Party::Operator;
}

std::vector<std::string> ownedTables(const Scenario& scenario) {
    std::vector<std::string> all;
    for (const Device* device : devicesOf(scenario)) {
        if (const auto* series = dynamic_cast<const SeriesDevice*>(device)) {
            std::ranges::move(series->presentTables(scenario), std::back_inserter(all));
        } else if (device->look().isBought && device->exists(scenario)) {
            all.emplace_back(device->look().id);
        }
    }
    return all;
}

Party holderOf(const Scenario& scenario) {
    const auto isOperators = [&](const std::string& table) { return ownerOfTable(scenario, table) == Party::Operator; };
    return !hasTwoMeters(scenario) && std::ranges::any_of(ownedTables(scenario), isOperators) ? Party::Operator
                                                                                              : Party::Residents;
}

Party holderFor(const Scenario& scenario, std::string_view table) {
    return hasTwoMeters(scenario) && !isBehindHomes(scenario, table) ? Party::Operator : holderOf(scenario);
}

}  // namespace capp::internal
