#include "core/systems/make_up.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/common/errors.h"
#include "core/common/text.h"
#include "core/devices/devices.h"
#include "core/scenario/examples.h"

namespace capp {
namespace {

bool isMadeOfDevices(const Scenario& scenario) {
    return scenario.text("study") == "neighbourhood";
}

/// Null if there is none.
const Device* deviceCalled(const Scenario& scenario, std::string_view id) {
    return isMadeOfDevices(scenario) ? internal::deviceCalled(id) : nullptr;
}

/// Of its main table, whatever its named ones have.
bool hasMainTable(const Scenario& scenario, const Device& device) {
    return device.nodes(scenario, nullptr).front().present;
}

void giveStartingSizes(Scenario& scenario, const std::string& table) {
    const std::string kind = table.substr(0, table.find('.'));
    for (const auto& [key, size] :
         deviceCalled(scenario, kind == "load" ? "households" : kind)->firstSizesOn(scenario, table)) {
        const Parameter& spec = parameter(isNamedTable(table) ? table + key.substr(key.rfind('.')) : key);
        scenario.set(spec.key, std::min(size, spec.range.high));
    }
}

void checkIsFree(const Scenario& scenario, const std::string& table) {
    parametersOfNamed(table);
    if (std::ranges::count(scenario.namedTables(), table) > 0) {
        throw InputError(cited(table.substr(table.find('.') + 1)) + " is taken");
    }
}

}  // namespace

Scenario newSite() {
    return findExample("new-site")->scenario();
}

Scenario internal::withoutForeignEstimates(const Scenario& before, Scenario edited) {
    const Scenario start = newSite();
    const auto isOwn = [&](const Scenario& each) {
        return each.setting("grid.import_price") != start.setting("grid.import_price") ||
               each.text("economics.currency") != start.text("economics.currency");
    };
    if (isOwn(before) == isOwn(edited)) {
        return edited;
    }
    for (const char* key : {"grid.export_price", "tariff.charges_eur_per_kwh", "tariff.vat_percent",
                            "tariff.export_fee_eur_per_kwh", "economics.connection_eur_per_kw"}) {
        if (edited.setting(key) == (isOwn(edited) ? start.setting(key) : Value(0.0))) {
            edited.set(key, isOwn(edited) ? Value(0.0) : start.setting(key));
        }
    }
    return edited;
}

std::vector<Addition> additionsTo(const Scenario& scenario) {
    if (!isMadeOfDevices(scenario)) {
        return {};
    }
    std::vector<Addition> all;
    for (const Device* device : devicesByPlace()) {
        if (device->look().id != "households" && !hasMainTable(scenario, *device)) {
            all.push_back({std::string(device->look().id), std::string(device->look().title)});
        }
    }
    all.insert(all.end(), {{"pv", "Another solar array", true},
                           {"wind", "Other wind turbines", true},
                           {"load", "Another consumer, such as a school", true}});
    for (const Device* device : devicesByPlace()) {
        if (device->look().hasInstances && hasMainTable(scenario, *device)) {
            all.push_back({std::string(device->look().id),
                           fmt::format("{} {}",
                                       device->store(scenario).value_or(Store()).travels ? "More"
                                       : device->sizes(scenario).back().isPart           ? "Another kind of"
                                                                                         : "Another",
                                       uncapitalised(std::string(device->look().title))),
                           true});
        }
    }
    return all;
}

Scenario withDevice(Scenario scenario, std::string_view id) {
    const Device* device = deviceCalled(scenario, id);
    if (device == nullptr || id == "households") {
        throw InputError("there is no device " + cited(id) + " to add");
    }
    if (id == "grid") {
        scenario.set("grid.connected", true);
        return scenario;
    }
    giveStartingSizes(scenario, std::string(id));
    if (std::ranges::count(device->flows(), Bus::Hydrogen, &Flow::bus) > 0 && scenario.number("tank.max_kg") == 0) {
        giveStartingSizes(scenario, "tank");
    }
    return scenario;
}

Scenario withNamedDevice(Scenario scenario, const std::string& table) {
    checkIsFree(scenario, table);
    giveStartingSizes(scenario, table);
    return scenario;
}

Scenario withDeviceRenamed(Scenario scenario, const std::string& table, const std::string& newTable) {
    if (newTable == table) {
        return scenario;
    }
    checkIsFree(scenario, newTable);
    for (const Parameter* spec : parametersOfNamed(table)) {
        scenario.set(fmt::format("{}.{}", newTable, spec->name()), scenario.setting(spec->key));
        scenario.set(spec->key, {});
    }
    return scenario;
}

bool isRemovable(const Scenario& scenario, std::string_view page) {
    const Device* device = deviceCalled(scenario, page);
    return device == nullptr ? std::ranges::count(scenario.namedTables(), page) > 0
                             : page != "households" && hasMainTable(scenario, *device);
}

Scenario withoutDevice(Scenario scenario, std::string_view page) {
    if (page == "grid") {
        scenario.set("grid.connected", false);
        return scenario;
    }
    const Device* device = deviceCalled(scenario, page);
    const std::vector<Size> sizes = device == nullptr ? std::vector<Size>() : device->sizes(scenario);
    // The other inputs of a sized device stay: named ones may follow them, and it may be added again.
    for (const Parameter* spec : parametersOn(scenario, page)) {
        if (sizes.empty() || spec->kind == Kind::File ||
            std::holds_alternative<std::vector<double>>(scenario.setting(spec->key)) || spec->name() == "existing") {
            scenario.set(spec->key, {});
        }
    }
    if (!sizes.empty()) {
        std::ranges::for_each(sizes.front().companions, [&](const std::string& key) { scenario.set(key, {}); });
        scenario.set(page == "wind" ? "wind.turbines" : sizes.front().key, 0.0);
    }
    return scenario;
}

bool isPageOfAbsentDevice(const Scenario& scenario, std::string_view page) {
    return isMadeOfDevices(scenario) && std::ranges::any_of(devices(), [&](const Device* device) {
               return std::ranges::count(device->pages(), page, &Page::id) > 0 && !device->exists(scenario);
           });
}

}  // namespace capp
