#pragma once
// The devices of one scenario: a kind with named tables stands there once for each table.

#include <vector>

#include "core/devices/device.h"

namespace capp::internal {

/// The keys that each named instance of the device has. `rows` are those of its main table.
std::vector<Parameter> instanceKeysOf(const Device& device, const std::vector<Parameter>& rows);

/// The kind itself, or else an Instance for its main table and one for each named table.
std::vector<const Device*> instancesOf(const Device& kind, const Scenario& scenario);
/// Of all kinds, in the order in which they add to the buses, or in which users see them.
std::vector<const Device*> devicesOf(const Scenario& scenario);
std::vector<const Device*> devicesOf(const Neighbourhood& site);
std::vector<const Device*> devicesByPlace(const Scenario& scenario);

/// The scenario as each of the kind's instances that exist sees it.
std::vector<Scenario> viewsOfEach(const Device& kind, const Scenario& scenario);
inline bool hasAny(const Device& kind, const Scenario& scenario) {
    return !viewsOfEach(kind, scenario).empty();
}

/// Lets the kind change each of its tables as if it were the main one.
void changeEach(const Device& kind, Scenario& scenario,
                const std::function<void(Scenario& view, std::string_view table)>& change);

}  // namespace capp::internal
