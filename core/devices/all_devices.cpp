// The devices together, for the folders before this one.

#include <algorithm>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/devices/devices.h"
#include "core/devices/grid/grid.h"
#include "core/devices/instances/instance.h"
#include "core/devices/ownership.h"
#include "core/devices/series_device.h"
#include "core/devices/site_limits.h"
#include "core/profiles/early_trips.h"
#include "core/profiles/input_builder.h"
#include "core/scenario/device_list.h"

namespace capp {
namespace {

/// A device that a program adds keeps its keys, also where a later version gives an item of its own that name.
const Device* firstToPrice(const CostRow& row) {
    return *std::ranges::find_if(
        devices(), [&](const Device* device) { return std::ranges::count(device->costs(), row.id, &CostRow::id) > 0; });
}

class AllDevices : public internal::DeviceList {
public:
    std::vector<Parameter> parameters() const override {
        std::vector<Parameter> table;
        for (const Device* device : devicesByPlace()) {
            std::vector<Parameter> rows = device->parameters();
            std::ranges::move(internal::ownershipKeysOf(*device, rows), std::back_inserter(rows));
            const std::vector<Parameter> named = internal::instanceKeysOf(*device, rows);
            std::ranges::copy(rows, std::back_inserter(table));
            std::ranges::copy(named, std::back_inserter(table));
            for (const CostRow& row : device->costs()) {
                if (firstToPrice(row) == device) {
                    std::ranges::move(costKeysOf(row), std::back_inserter(table));
                }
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
                table.back().mainKey = named.empty() ? "" : table.back().follows;
            }
        }
        std::ranges::move(internal::limitParameters(), std::back_inserter(table));
        std::ranges::move(internal::partyParameters(), std::back_inserter(table));
        return table;
    }

    void findConflicts(Conflicts& conflicts) const override {
        constexpr size_t mostNamed = 100;
        if (const std::vector<std::string> named = conflicts.scenario().namedTables(); named.size() > mostNamed) {
            conflicts.add(InputError(
                fmt::format("there are {} named devices, and a scenario takes at most {}", named.size(), mostNamed)));
        }
        if (const Scenario& scenario = conflicts.scenario();
            scenario.isSet("series.forecast_error") && scenario.text("control.forecast") != "bounded") {
            conflicts.add("control.forecast", "must be \"bounded\" while series.forecast_error gives the errors");
        }
        for (const Device* device : internal::devicesOf(conflicts.scenario())) {
            device->findConflicts(conflicts);
        }
    }

    std::string titleOf(std::string_view table) const override {
        const Device* device = internal::deviceCalled(table);
        return device == nullptr ? capitalised(table) : std::string(device->look().title);
    }

    void prepare(InputBuilder& builder, Inputs& inputs) const override {
        for (const Device* device : internal::devicesOf(builder.scenario())) {
            device->prepare(builder, inputs);
        }
    }

    void read(const Scenario& scenario, Neighbourhood& site) const override {
        site.more.of<EarlyTrips>() = earlyTripsOf(scenario);
        if (!scenario.namedTables().empty()) {
            site.more.of<internal::InstanceSource>().scenario = std::make_shared<const Scenario>(scenario);
        }
        for (const Device* device : devices()) {
            device->read(scenario, site);
        }
        if (internal::hasTwoMeters(scenario)) {
            for (const Device* device : internal::devicesOf(scenario)) {
                if (dynamic_cast<const SeriesDevice*>(device) == nullptr &&
                    internal::isBehindHomes(scenario, device->look().id)) {
                    site.more.of<internal::Meters>().homesTables.emplace(device->look().id);
                }
            }
        }
        for (const Bus bus : internal::allBuses()) {
            const auto isOnIt = [&](const Device* device) {
                return std::ranges::count(device->flows(), bus, &Flow::bus) > 0 && internal::hasAny(*device, scenario);
            };
            if (bus > internal::heatBus && std::ranges::any_of(devices(), isOnIt)) {
                site.furtherBuses.push_back(internal::furtherBus(bus));
            }
        }
    }

    void start(const Neighbourhood& site, State& state) const override {
        for (const Device* device : internal::devicesOf(site)) {
            device->start(site, state);
        }
    }
};

// Before any other object is made, since that may be a scenario.
[[gnu::init_priority(101)]] const AllDevices allDevices;

}  // namespace
}  // namespace capp
