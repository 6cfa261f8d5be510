// What the folders before this one ask of all devices. They declare these functions, and so need not know the list.
#include <algorithm>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/devices/devices.h"
#include "core/devices/site_limits.h"
#include "core/profiles/early_trips.h"
#include "core/profiles/input_builder.h"

namespace capp {

std::vector<Parameter> deviceParameters() {
    std::vector<Parameter> table;
    for (const Device* device : devicesByPlace()) {
        std::ranges::move(device->parameters(), std::back_inserter(table));
        for (const CostRow& row : device->costs()) {
            std::ranges::move(costKeysOf(row), std::back_inserter(table));
        }
        std::ranges::move(internal::ceilingKeysOf(*device, table), std::back_inserter(table));
        const Look& look = device->look();
        if (!look.isBought) {
            continue;
        }
        table.push_back({.key = interned(fmt::format("{}.existing", look.id)),
                         .label = "There already",
                         .kind = Kind::Flag,
                         .preset = false,
                         .advanced = true,
                         .help = "It takes no capital now, and the baseline has it too."});
        if (std::ranges::count(table, fmt::format("{}.*", look.id), &Parameter::table) > 0) {
            table.push_back(namedLike(table.back(), look.id));
        }
    }
    std::ranges::move(internal::limitParameters(), std::back_inserter(table));
    return table;
}

void findDeviceConflicts(Conflicts& conflicts) {
    constexpr size_t mostNamed = 100;
    if (const std::vector<std::string> named = conflicts.scenario().namedTables(); named.size() > mostNamed) {
        conflicts.add(InputError(
            fmt::format("there are {} named devices, and a scenario takes at most {}", named.size(), mostNamed)));
    }
    if (const Scenario& scenario = conflicts.scenario();
        scenario.isSet("series.forecast_error") && scenario.text("control.forecast") != "bounded") {
        conflicts.add("control.forecast", "must be \"bounded\" while series.forecast_error gives the errors");
    }
    for (const Device* device : devices()) {
        device->findConflicts(conflicts);
    }
}

std::string titleOfTable(std::string_view table) {
    const auto all = devices();
    const auto found = std::ranges::find(all, table, [](const Device* device) { return device->look().id; });
    return found == all.end() ? capitalised(table) : std::string((*found)->look().title);
}

void addDeviceInputs(InputBuilder& builder, Inputs& inputs) {
    for (const Device* device : devices()) {
        device->prepare(builder, inputs);
    }
}

Neighbourhood neighbourhoodOf(const Scenario& scenario) {
    Neighbourhood site{.stepHours = scenario.number("time.step_minutes") / 60, .control = controlOf(scenario)};
    site.more.of<EarlyTrips>() = earlyTripsOf(scenario);
    for (const Device* device : devices()) {
        device->read(scenario, site);
    }
    return site;
}

State initialState(const Neighbourhood& site) {
    State state;
    for (const Device* device : devices()) {
        device->start(site, state);
    }
    return state;
}

}  // namespace capp
