#include "core/devices/devices.h"

#include <algorithm>

#include "core/devices/battery/battery.h"
#include "core/devices/electric_cars/electric_cars.h"
#include "core/devices/electrolyzer/electrolyzer.h"
#include "core/devices/fuel_cell_cars/fuel_cell_cars.h"
#include "core/devices/gensets/gensets.h"
#include "core/devices/grid/grid.h"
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
        &windDevice(),         &pvDevice(),           &loadDevice(),
        &fuelCellCarsDevice(), &electrolyzerDevice(), &stationaryFuelCellDevice(),
        &outletDevice(),       &tankDevice(),         &batteryDevice(),
        &electricCarsDevice(), &generatorDevice(),    &gridDevice(),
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

std::vector<Flow> flowsOn(Bus bus) {
    std::vector<Flow> all;
    for (const Device* device : devicesByPlace()) {
        std::ranges::copy_if(device->flows(), std::back_inserter(all),
                             [&](const Flow& flow) { return flow.bus == bus; });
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
