#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/devices/device.h"
#include "core/devices/instances/instances.h"
#include "core/site/meters.h"

namespace capp {

/// In the order in which they add to the buses.
std::span<const Device* const> devices();

/// In the order in which users see them.
std::vector<const Device*> devicesByPlace();

/// For a program with a device of its own, before it makes its first scenario. The device must last.
void addDevice(const Device& device);

namespace internal {
/// Null if there is none with that id.
const Device* deviceCalled(std::string_view id);
}  // namespace internal

/// Those of all devices, in the order in which users see them.
std::vector<Flow> flowsOn(Bus bus);

/// What the hydrogen in the tank and in cars has gained.
double storedGainKg(const StepTable& steps, StepRange range = {});

/// The parts that the devices make for a site.
template <typename Part, typename Setup>
std::vector<std::unique_ptr<Part>> partsOf(std::unique_ptr<Part> (Device::*make)(Setup&) const,
                                           std::type_identity_t<Setup>& setup) {
    const Neighbourhood* site = nullptr;
    if constexpr (requires { setup.site(); }) {
        site = &setup.site();
    } else if constexpr (requires { setup.site; }) {
        site = &setup.site;
    } else {
        site = &setup;
    }
    std::vector<std::unique_ptr<Part>> parts;
    for (const Device* device : internal::devicesOf(*site)) {
        if (std::unique_ptr<Part> part = (device->*make)(setup)) {
            part->isOnHomesMeter = site->more.of<internal::Meters>().homesTables.contains(device->look().id);
            parts.push_back(std::move(part));
        }
    }
    return parts;
}

}  // namespace capp
