// An instance's keys, and what it makes of them before a run.
#include <algorithm>

#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include "core/common/text.h"
#include "core/devices/instances/instance.h"
#include "core/profiles/input_builder.h"
#include "core/scenario/value_text.h"

namespace capp::internal {
namespace {

Look lookOfInstance(Look look, std::string_view table) {
    if (table != look.id) {
        look.title = interned(fmt::format("{} {}", look.title, table.substr(look.id.size() + 1)));
        look.id = table;
    }
    return look;
}

}  // namespace

Instance::Instance(const Device& kind, std::string_view table)
    : Device(lookOfInstance(kind.look(), table)),
      kind_(&kind),
      name_(isMain() ? "main" : table.substr(table.find('.') + 1)) {}

std::string_view Instance::column(std::string_view total) const {
    const std::string_view id = kind_->look().id;
    if (total.starts_with(id) && total.substr(id.size()).starts_with('_')) {
        return interned(fmt::format("{}_{}{}", id, name_, total.substr(id.size())));
    }
    return kind_->ownsColumn(total) ? interned(fmt::format("{}_{}_{}", id, name_, total)) : std::string_view();
}

std::vector<Parameter> Instance::parameters() const {
    if (isMain()) {
        return kind_->parameters();
    }
    std::vector<Parameter> all;
    std::ranges::transform(parametersOfNamed(look().id), std::back_inserter(all),
                           [](const Parameter* spec) { return *spec; });
    return all;
}

std::string Instance::key(std::string_view mainKey) const {
    for (const Parameter* spec : isMain() ? std::vector<const Parameter*>() : parametersOfNamed(look().id)) {
        if (spec->mainKey == mainKey) {
            return std::string(spec->key);
        }
    }
    return std::string(mainKey);
}

std::string Instance::keyInForce(const Scenario& scenario, std::string_view mainKey) const {
    const std::string own = key(mainKey);
    return own == mainKey || scenario.isSet(own) || parameter(own).follows.empty() ? own : std::string(mainKey);
}

std::string Instance::reworded(std::string text) const {
    std::vector<std::pair<std::string, std::string>> keys;
    for (const Parameter& spec : isMain() ? std::vector<Parameter>() : parameters()) {
        keys.emplace_back(spec.mainKey, spec.key);
    }
    absl::StrReplaceAll(keys, &text);
    return text;
}

void Instance::findConflicts(Conflicts& conflicts) const {
    const Scenario view = viewOf(conflicts.scenario());
    Conflicts own(view);
    kind_->findConflicts(own);
    for (const InputError& fault : own.found()) {
        conflicts.add(InputError(reworded(fault.what()), key(fault.key())));
    }
}

std::vector<Size> Instance::sizes(const Scenario& scenario) const {
    std::vector<Size> all = kind_->sizes(viewOf(scenario));
    for (Size& size : all) {
        size.key = key(size.key);
        size.plannedAs = key(size.plannedAs);
        std::ranges::for_each(size.companions, [&](std::string& each) { each = key(each); });
    }
    return all;
}

std::string Instance::whyNoEffect(const Scenario& scenario, const Parameter& spec) const {
    if (spec.mainKey.empty() ? keyInForce(scenario, spec.key) != spec.key : spec.table() != look().id) {
        return fmt::format("[{}] has its own", look().id);
    }
    return reworded(kind_->whyNoEffect(viewOf(scenario), spec.mainKey.empty() ? spec : parameter(spec.mainKey)));
}

std::vector<std::string> Instance::uncertainKeys(const Scenario& scenario) const {
    std::vector<std::string> keys = kind_->uncertainKeys(viewOf(scenario));
    std::ranges::for_each(keys, [&](std::string& each) { each = keyInForce(scenario, each); });
    return keys;
}

void Instance::prepare(InputBuilder& builder, Inputs& inputs) const {
    if (isMain()) {
        kind_->prepare(builder, inputs);
        return;
    }
    SeriesFiles& files = builder.files();
    Scenario view = viewOf(builder.scenario());
    if (const std::string size = sizes(builder.scenario()).front().key;
        !kind_->exists(view) && !builder.scenario().isSet(size)) {
        files.warn(fmt::format("[{}] has no size, so it adds nothing. Set {}.", look().id, size));
    }
    // What it draws at random differs from the others', and does not depend on which others there are.
    auto seed = static_cast<std::uint32_t>(view.count("time.seed"));
    std::ranges::for_each(name_, [&](char c) { seed = 31 * seed + static_cast<unsigned char>(c); });
    if (look().drawsOwnInputs) {
        view.set("time.seed", static_cast<double>(seed));
    }
    InputBuilder own(view);
    Inputs prepared = inputs;
    prepared.more = {};
    try {
        kind_->prepare(own, prepared);
    } catch (const InputError& fault) {
        throw InputError(reworded(fault.what()), key(fault.key()));
    }
    inputs.more.of<ByInstance<Bag>>()[look().id] = std::move(prepared.more);
    for (Source source : own.provenance().sources) {
        const bool isShared = !look().drawsOwnInputs &&
                              (source.isSynthetic || source.input.starts_with(seriesName(parameter("series.weather"))));
        source.input += isShared ? "" : ", " + name_;
        files.credit(source);
    }
    std::ranges::for_each(own.provenance().warnings, [&](const std::string& text) { files.warn(reworded(text)); });
    for (const auto& [mainKey, value] : own.provenance().workedOut) {
        files.workOut(key(mainKey), value);
    }
}

Neighbourhood Instance::siteOf(const Neighbourhood& site) const {
    Neighbourhood own = site;
    kind_->read(viewOf(*site.more.of<InstanceSource>().scenario), own);
    own.control = site.control;
    return own;
}

Bag Instance::knownOf(const Bag& known) const {
    const auto& all = known.of<ByInstance<Bag>>();
    return all.contains(look().id) ? known.under(all.at(look().id)) : known;
}

Inputs Instance::inputsOf(const Inputs& inputs) const {
    Inputs own = inputs;
    own.more = knownOf(inputs.more);
    return own;
}

}  // namespace capp::internal
