// What an instance shows of a run.
#include <algorithm>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/devices/instances/instance.h"
#include "core/devices/instances/instances.h"

namespace capp::internal {

StepTable Instance::stepsOf(const StepTable& steps, StepRange range) const {
    StepTable own;
    for (const std::string& name : steps.names()) {
        const std::string_view its = column(name);
        own.addColumn(name, its.empty()      ? steps.slice(name, range)
                            : steps.has(its) ? steps.slice(its, range)
                                             : std::vector<double>(range.size()));
    }
    return own;
}

Result Instance::resultOf(const Result& result) const {
    return {.scenario = viewOf(result.asRun()),
            .axis = result.axis,
            .provenance = {},
            .steps = stepsOf(result.steps, {0, result.steps.size()})};
}

template <typename Look>
auto Instance::lookAt(const Moment& moment, const Look& look) const {
    const Neighbourhood site = siteOf(moment.site);
    if (moment.steps == nullptr) {
        return look(Moment{site, moment.step});
    }
    const StepTable steps = stepsOf(*moment.steps, {moment.k, moment.k + 1});
    return look(Moment{site, steps.rows<StepRecord>().front(), &steps});
}

std::optional<Store> Instance::store(const Scenario& scenario) const {
    std::optional<Store> own = exists(scenario) ? kind_->store(viewOf(scenario)) : std::nullopt;
    if (own) {
        own->column = column(own->column);
        own->noun = isMain() ? own->noun : interned(fmt::format("{} {}", own->noun, name_));
    }
    return own;
}

std::vector<Purchase> Instance::purchases(const Scenario& scenario, const RunningHours& hours) const {
    std::vector<Purchase> all =
        kind_->purchases(viewOf(scenario), [&](std::string_view total) { return hours(column(total)); });
    std::ranges::for_each(all, [&](Purchase& each) { each.name = isMain() ? "" : name_; });
    return all;
}

Account Instance::account(const Run& run) const {
    if (!exists(run.scenario())) {
        return {};
    }
    const Result own = resultOf(run.result());
    Account account = kind_->account(Run(own));
    for (CostLine& line : account.lines) {
        line.label = isMain() ? line.label : interned(fmt::format("{}, {}", line.label, name_));
        std::ranges::for_each(line.rates, [&](Rate& rate) { rate.key = keyInForce(run.scenario(), rate.key); });
    }
    for (Charge& charge : account.network) {
        charge.label = isMain() ? charge.label : interned(fmt::format("{}, {}", charge.label, name_));
        charge.rate.key = keyInForce(run.scenario(), charge.rate.key);
    }
    return account;
}

std::optional<Backup> Instance::backup(const Run& run) const {
    const Result own = resultOf(run.result());
    return kind_->backup(Run(own));
}

// The first that exists also gives the totals of its kind.
Figures Instance::figures(const Run& run) const {
    const std::vector<const Device*> family = instancesOf(*kind_, run.scenario());
    const auto first = std::ranges::find_if(family, [&](const Device* each) { return each->exists(run.scenario()); });
    Result own = resultOf(run.result());
    Figures all = kind_->figures(Run(own));
    for (Figure& figure : all) {
        figure.key = column(figure.key).empty() ? fmt::format("{}_{}", figure.key, name_) : column(figure.key);
        figure.label += fmt::format(" ({})", name_);
    }
    if (first != family.end() && *first == this) {
        own.steps = run.result().steps;
        const Figures totals = kind_->figures(Run(own));
        all.insert(all.begin(), totals.begin(), totals.end());
    }
    return all;
}

std::vector<Finding> Instance::findings(const Run& run) const {
    const Result own = resultOf(run.result());
    std::vector<Finding> all = kind_->findings(Run(own));
    for (Finding& each : all) {
        each.text = fmt::format("{} {}: {}", kind_->look().title, name_, uncapitalised(reworded(each.text)));
    }
    return all;
}

std::string Instance::limitOnSupply(const Moment& moment) const {
    const std::string clause = lookAt(moment, [&](const Moment& own) { return kind_->limitOnSupply(own); });
    return clause.empty() ? "" : fmt::format("{} ({})", clause, name_);
}

std::string Instance::limitOnUse(const Moment& moment) const {
    const std::string clause = lookAt(moment, [&](const Moment& own) { return kind_->limitOnUse(own); });
    return clause.empty() ? "" : fmt::format("{} ({})", clause, name_);
}

std::vector<Suggestion> Instance::suggestions(const Scenario& scenario, const FigureValues& figures) const {
    std::vector<Suggestion> all =
        exists(scenario) ? kind_->suggestions(viewOf(scenario), figures) : std::vector<Suggestion>();
    for (Suggestion& each : all) {
        each.text += fmt::format(" ({})", name_);
        std::ranges::for_each(each.settings, [&](std::string& setting) { setting = reworded(setting); });
    }
    return all;
}

std::vector<Diagram::Node> Instance::nodes(const Scenario& scenario, const Moment* moment) const {
    const auto draw = [&](const Moment& own) { return kind_->nodes(viewOf(scenario), &own); };
    std::vector<Diagram::Node> all =
        moment != nullptr ? lookAt(*moment, draw) : kind_->nodes(viewOf(scenario), nullptr);
    if (!isMain()) {
        all.front().page = look().id;
        all.front().label = name_;
    }
    return all;
}

}  // namespace capp::internal
