#pragma once
// Whose a device is, and which meter it is behind.

#include <string>
#include <vector>

#include "core/devices/device.h"

namespace capp::internal {

/// The keys `meter` and `owner`, as far as the device has a use for them and its rows lack them.
std::vector<Parameter> ownershipKeysOf(const Device& device, const std::vector<Parameter>& rows);
/// The table [parties].
std::vector<Parameter> partyParameters();

/// By the table of a device, or of an array or consumer.
bool isBehindHomes(const Scenario& scenario, std::string_view table);
Party ownerOfTable(const Scenario& scenario, std::string_view table);

/// The tables of all that the site has and can own, and of its consumers.
std::vector<std::string> ownedTables(const Scenario& scenario);
/// Who pays the only meter, or the homes': the operator where it owns equipment behind one meter for all.
Party holderOf(const Scenario& scenario);
/// Who pays the meter that the table is behind.
Party holderFor(const Scenario& scenario, std::string_view table);

}  // namespace capp::internal
