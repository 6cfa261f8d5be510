#pragma once
// Adding devices to a scenario, naming them and taking them away.

#include <string>
#include <string_view>
#include <vector>

#include "core/scenario/scenario.h"

namespace capp {

/// What a user's own site starts from: homes and a connection, with nothing built.
Scenario newSite();

namespace internal {
/// A new site after an edit. Once it has a typed import price or another currency, the Dutch estimates that it started
/// with are 0, since a retail price has its taxes in it. They come back when it has neither.
Scenario withoutForeignEstimates(const Scenario& before, Scenario edited);
}  // namespace internal

/// A device that a scenario could gain.
struct Addition {
    std::string id;  ///< a device's, or for a named one its kind: "pv", "load"
    std::string title;
    bool needsName = false;
};

/// The devices that it lacks, and then the kinds of which it can have more under a name. Empty for a kind of system
/// whose parts are fixed.
std::vector<Addition> additionsTo(const Scenario& scenario);

/// At a size that suits the homes' demand. One that makes or uses hydrogen brings a tank, if there is none.
Scenario withDevice(Scenario scenario, std::string_view id);
/// `table` is "pv.west". Throws InputError if that name cannot be used, or is taken.
Scenario withNamedDevice(Scenario scenario, const std::string& table);
/// Throws as withNamedDevice does.
Scenario withDeviceRenamed(Scenario scenario, const std::string& table, const std::string& newTable);

/// Whether the page is that of a device that is there, and that the scenario can do without.
bool isRemovable(const Scenario& scenario, std::string_view page);
Scenario withoutDevice(Scenario scenario, std::string_view page);

/// Whether the page is a device's, and the scenario lacks that device.
bool isPageOfAbsentDevice(const Scenario& scenario, std::string_view page);

}  // namespace capp
