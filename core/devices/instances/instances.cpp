#include "core/devices/instances/instances.h"

#include <algorithm>
#include <mutex>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/devices/devices.h"
#include "core/devices/instances/instance.h"

namespace capp::internal {
namespace {

std::vector<std::string> instanceTables(const Device& kind, const Scenario& scenario) {
    std::vector<std::string> tables = scenario.namedTables(kind.look().id);
    std::erase_if(tables, [](const std::string& table) { return parametersOfNamed(table).front()->mainKey.empty(); });
    return tables;
}

const Device* instanceCalled(const Device& kind, std::string_view table) {
    static std::mutex guard;
    static std::map<std::string_view, Instance> made;
    const std::scoped_lock lock(guard);
    table = interned(std::string(table));
    return &made.try_emplace(table, kind, table).first->second;
}

std::vector<const Device*> instancesOfAll(std::span<const Device* const> kinds, const Scenario& scenario) {
    if (scenario.namedTables().empty()) {
        return {kinds.begin(), kinds.end()};
    }
    std::vector<const Device*> all;
    for (const Device* kind : kinds) {
        std::ranges::copy(instancesOf(*kind, scenario), std::back_inserter(all));
    }
    return all;
}

}  // namespace

std::vector<Parameter> instanceKeysOf(const Device& device, const std::vector<Parameter>& rows) {
    const std::string id(device.look().id);
    if (!device.look().hasInstances || std::ranges::count(rows, id + ".*", &Parameter::table) > 0) {
        return {};
    }
    const std::string files = "series." + id + "_";
    const auto named = [&](std::string_view key) {
        const size_t start = key.starts_with(files)                                    ? files.size()
                             : key.starts_with(id + ".") || key.starts_with("series.") ? key.find('.') + 1
                                                                                       : 0;
        return start == 0 ? std::string_view() : interned(fmt::format("{}.*.{}", id, key.substr(start)));
    };
    const std::vector<Size> sizes = device.sizes(Scenario());
    std::vector<Parameter> all;
    for (const Parameter& main : rows) {
        if (named(main.key).empty()) {
            continue;
        }
        const bool isOwn = main.kind == Kind::File || std::ranges::count(sizes, main.key, &Size::key) > 0;
        Parameter& spec = all.emplace_back(isOwn ? main : namedLike(main, id));
        spec.key = named(main.key);
        spec.mainKey = main.key;
        spec.page = {};
        spec.replacedBy = named(main.replacedBy);
    }
    return all;
}

std::vector<const Device*> instancesOf(const Device& kind, const Scenario& scenario) {
    const std::vector<std::string> tables = instanceTables(kind, scenario);
    std::vector<const Device*> all{tables.empty() ? &kind : instanceCalled(kind, kind.look().id)};
    std::ranges::transform(tables, std::back_inserter(all),
                           [&](const std::string& table) { return instanceCalled(kind, table); });
    return all;
}

std::vector<const Device*> devicesOf(const Scenario& scenario) {
    return instancesOfAll(devices(), scenario);
}

std::vector<const Device*> devicesOf(const Neighbourhood& site) {
    const std::shared_ptr<const Scenario>& scenario = site.more.of<InstanceSource>().scenario;
    return scenario ? devicesOf(*scenario) : devicesOf(Scenario());
}

std::vector<const Device*> devicesByPlace(const Scenario& scenario) {
    return instancesOfAll(capp::devicesByPlace(), scenario);
}

std::vector<Scenario> viewsOfEach(const Device& kind, const Scenario& scenario) {
    std::vector<Scenario> views;
    for (const Device* each : instancesOf(kind, scenario)) {
        if (each->exists(scenario)) {
            views.push_back(each == &kind ? scenario : asMain(scenario, each->look().id));
        }
    }
    return views;
}

void changeEach(const Device& kind, Scenario& scenario,
                const std::function<void(Scenario& view, std::string_view table)>& change) {
    std::map<std::string, Scenario> views;
    for (const std::string& table : instanceTables(kind, scenario)) {
        change(views[table] = asMain(scenario, table), table);
    }
    change(scenario, kind.look().id);
    // Keys go on following the main table as far as that gives them their values.
    for (const auto& [table, view] : views) {
        for (const Parameter* spec : parametersOfNamed(table)) {
            if (scenario.value(spec->key) != view.value(spec->mainKey)) {
                scenario.set(spec->key, view.value(spec->mainKey));
            }
        }
    }
}

}  // namespace capp::internal
