#include "core/devices/devices.h"

#include <algorithm>

#include "core/devices/battery/battery.h"
#include "core/devices/electric_cars/electric_cars.h"
#include "core/devices/electrolyzer/electrolyzer.h"
#include "core/devices/fuel_cell_cars/fuel_cell_cars.h"
#include "core/devices/gensets/gensets.h"
#include "core/devices/grid/grid.h"
#include "core/devices/heating/heating.h"
#include "core/devices/load/load.h"
#include "core/devices/outlet/outlet.h"
#include "core/devices/pv/pv.h"
#include "core/devices/tank/tank.h"
#include "core/devices/wind/wind.h"

namespace capp {
namespace {

/// The tank closes the hydrogen bus and the grid the electricity bus, so each comes after all that is on its bus.
std::vector<const Device*>& deviceList() {
    static std::vector<const Device*> list{
        &windDevice(),
        &pvDevice(),
        &loadDevice(),
        &fuelCellCarsDevice(),
        &electrolyzerDevice(),
        &stationaryFuelCellDevice(),
        &outletDevice(),
        &tankDevice(),
        &batteryDevice(),
        &electricCarsDevice(),
        &internal::heatingDevice(),
        &generatorDevice(),
        &gridDevice(),
    };
    return list;
}

}  // namespace

std::span<const Device* const> devices() {
    return deviceList();
}

std::vector<const Device*> devicesByPlace() {
    std::vector<const Device*> sorted = deviceList();
    std::stable_sort(sorted.begin(), sorted.end(),
                     [](const Device* a, const Device* b) { return a->look().place < b->look().place; });
    return sorted;
}

void addDevice(const Device& device) {
    deviceList().insert(deviceList().begin(), &device);
}

const Device* internal::deviceCalled(std::string_view id) {
    const auto found = std::ranges::find(deviceList(), id, [](const Device* device) { return device->look().id; });
    return found == deviceList().end() ? nullptr : *found;
}

std::vector<Flow> flowsOn(Bus bus) {
    std::vector<Flow> all;
    for (const Device* device : devicesByPlace()) {
        const std::vector<Flow> own = device->flows();
        for (Flow flow : own) {
            const auto other = std::ranges::find_if(
                own, [&](const Flow& each) { return each.role == Flow::Role::Conversion && each.bus != bus; });
            if (flow.bus == bus) {
                flow.device = device->look().id;
                flow.otherBus = flow.role == Flow::Role::Conversion && other != own.end() ? std::optional(other->bus)
                                                                                          : std::nullopt;
                all.push_back(flow);
            }
        }
    }
    if (internal::isFurther(bus) && !all.empty()) {
        const internal::FurtherBus& further = internal::furtherBus(bus);
        all.push_back({.label = "Unserved", .hue = Hue::Alarm, .bus = bus, .column = further.unservedColumn});
        if (!further.spilledColumn.empty()) {
            all.push_back({.label = "Spilled", .bus = bus, .supplies = false, .column = further.spilledColumn});
        }
    }
    return all;
}

double storedGainKg(const StepTable& steps, StepRange range) {
    double kg = 0;
    for (const Flow& flow : flowsOn(Bus::Hydrogen)) {
        kg += (flow.supplies ? 1 : -1) * flow.total(steps, 1, range);
    }
    return kg;
}

}  // namespace capp
