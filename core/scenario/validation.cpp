#include "core/scenario/validation.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/encoding.h"
#include "core/common/text.h"
#include "core/common/tolerance.h"
#include "core/scenario/value_text.h"

namespace capp {
namespace {

// Work and memory grow with these products, so they are bounded as well as their factors.
constexpr double maxCarSteps = 4e8;
constexpr double maxPlannedCarSteps = 1e10;
constexpr double maxPerCarPlanSize = 20'000;
/// Of a number among a series' entries.
constexpr double maxEntry = 1e9;

bool inRange(const Parameter& spec, double number) {
    return spec.range.low <= number && number <= spec.range.high &&
           (spec.kind != Kind::Integer || number == std::floor(number));
}

bool isAllowed(const Parameter& spec, const Value& value) {
    const auto* number = std::get_if<double>(&value);
    const auto* list = std::get_if<std::vector<double>>(&value);
    const auto* text = std::get_if<std::string>(&value);
    const bool isNumber = number != nullptr && inRange(spec, *number);
    const bool isList = list != nullptr && std::ranges::all_of(*list, [&](double x) { return inRange(spec, x); });
    switch (spec.kind) {
    case Kind::Number:
    case Kind::Integer:
        return isNumber;
    case Kind::PerCar:
        return isNumber || isList;
    case Kind::Tariff:
        return isNumber || (isList && list->size() == 24);
    case Kind::Flag:
        return std::holds_alternative<bool>(value);
    case Kind::Choice:
        return text != nullptr && std::ranges::count(spec.choices, std::string_view(*text), &Choice::value) > 0;
    case Kind::Text:
        return text != nullptr && isUtf8(*text);
    case Kind::Zone:
        return text != nullptr && Zone::named(*text).has_value();
    case Kind::DateTime:
        return std::holds_alternative<ClockTime>(value) && inRange(spec, yearOf(std::get<ClockTime>(value)));
    case Kind::Outages:
        return std::holds_alternative<std::vector<Outage>>(value) &&
               std::ranges::all_of(std::get<std::vector<Outage>>(value), [&](const Outage& each) {
                   return each.hours > 0 && inRange(spec, each.hours) &&
                          inRange(parameter("time.start"), yearOf(each.start));
               });
    case Kind::File:
        return std::holds_alternative<SeriesSource>(value) && std::get<SeriesSource>(value).file != nullptr;
    }
    return false;
}

/// A long list is not quoted whole: the message points at what is wrong with it.
std::string describeRefused(const Parameter& spec, const Value& value) {
    const auto* list = std::get_if<std::vector<double>>(&value);
    if (list == nullptr) {
        return std::holds_alternative<std::string>(value) ? cited(std::get<std::string>(value)) : toToml(value);
    }
    const auto bad = std::ranges::find_if_not(*list, [&](double x) { return inRange(spec, x); });
    return bad == list->end() ? fmt::format("a list of {}", counted(static_cast<double>(list->size()), "value"))
                              : fmt::format("a list with {} in place {}", *bad, bad - list->begin() + 1);
}

class Conflicts {
public:
    explicit Conflicts(const Scenario& scenario) : scenario_(&scenario) {}

    std::vector<InputError> find() {
        ordered("electrolyzer.min_kw", "electrolyzer.max_kw");
        if (ordered("tank.min_kg", "tank.max_kg")) {
            ordered("tank.initial_kg", "tank.max_kg");
            if (number("tank.initial_kg") < number("tank.min_kg")) {
                add("tank.initial_kg", fmt::format("must be at least tank.min_kg ({})", number("tank.min_kg")));
            }
        }
        if (scenario_->isSet("series.load") && scenario_->isSet("series.load_shape")) {
            found_.emplace_back("series.load and series.load_shape both give the demand: keep one", "series.load");
        }
        if (number("contracts.price_share") + number("contracts.volume_share") > 1 + tolerance::rounding) {
            add("contracts.volume_share", "with contracts.price_share it must add up to at most 1");
        }
        ordered("contracts.lowest_price", "contracts.highest_price");
        if (ordered("storage.min_bar", "storage.max_bar") && ordered("storage.initial_bar", "storage.max_bar") &&
            number("storage.initial_bar") < number("storage.min_bar")) {
            add("storage.initial_bar", fmt::format("must be at least storage.min_bar ({})", number("storage.min_bar")));
        }
        if (scenario_->text("city.solver") == "per-car" &&
            number("fleet.cars") / number("city.groups") * number("city.horizon_steps") > maxPerCarPlanSize / 10) {
            add("city.solver",
                fmt::format("that needs a group's cars × horizon of at most {}", grouped(maxPerCarPlanSize / 10)));
        }
        hydrogenValues();
        fleet();
        time();
        return std::move(found_);
    }

private:
    double number(std::string_view key) const { return scenario_->number(key); }

    void add(std::string_view key, std::string_view rule) {
        found_.emplace_back(
            fmt::format("{} is {}, but {}", key, describeRefused(parameter(key), scenario_->value(key)), rule),
            std::string(key));
    }

    bool ordered(std::string_view lower, std::string_view upper) {
        if (number(lower) > number(upper)) {
            add(lower, fmt::format("must be at most {} ({})", upper, number(upper)));
        }
        return number(lower) <= number(upper);
    }

    void hydrogenValues() {
        const double price = std::min(number("hydrogen.delivered_eur_per_kg"), number("hydrogen.road_eur_per_kg"));
        for (const std::string_view key : {"control.hydrogen_value_empty", "control.hydrogen_value_full"}) {
            if (number(key) >= price && parameter(key).isUsedBy(scenario_->text("study"))) {
                add(key, fmt::format("must be below both hydrogen prices ({} €/kg), or plans would profit from buying "
                                     "hydrogen",
                                     price));
            }
        }
    }

    void fleet() {
        const size_t cars = scenario_->count("fleet.cars");
        for (const Parameter& spec : parameters()) {
            if (spec.kind == Kind::PerCar && scenario_->isSet(spec.key) &&
                scenario_->list(spec.key, cars).size() != cars) {
                add(spec.key, fmt::format("must be one number or one for each car, and fleet.cars is {}", cars));
            }
        }
        const auto initial = scenario_->list("fleet.initial_kg", cars);
        const auto tank = scenario_->list("fleet.tank_kg", cars);
        for (size_t i = 0; i < std::min(initial.size(), tank.size()); ++i) {
            if (initial[i] > tank[i]) {
                found_.emplace_back(fmt::format("fleet.initial_kg is {} for car {}, but must be at most fleet.tank_kg "
                                                "({})",
                                                initial[i], i + 1, tank[i]),
                                    "fleet.initial_kg");
                return;
            }
        }
    }

    void time() {
        if (24UL * 60 % scenario_->count("time.step_minutes") != 0) {
            add("time.step_minutes", "must divide a day into whole steps, as 5, 10, 15, 20, 30 and 60 do");
        }
        const TimeAxis axis = scenario_->timeAxis();
        if (axis.zone.occurrencesOf(std::get<ClockTime>(scenario_->value("time.start"))).skipped) {
            add("time.start", fmt::format("the clock of {} skips that time", axis.zone.name()));
        }
        const double carSteps = number("fleet.cars") * static_cast<double>(axis.count);
        const double horizon = number("control.horizon_steps");
        if (carSteps > maxCarSteps || carSteps * horizon > maxPlannedCarSteps) {
            add("fleet.cars", fmt::format("cars × steps must be at most {}, and cars × steps × horizon at most {}",
                                          grouped(maxCarSteps), grouped(maxPlannedCarSteps)));
        } else if (scenario_->text("control.fleet_model") == "per-car" &&
                   number("fleet.cars") * horizon > maxPerCarPlanSize) {
            add("control.fleet_model",
                fmt::format("that needs cars × horizon of at most {}: use \"pooled\"", grouped(maxPerCarPlanSize)));
        }
    }

    const Scenario* scenario_;
    std::vector<InputError> found_;
};

}  // namespace

std::string allowedValues(const Parameter& spec) {
    const auto exact = [](double end) { return end > 0 && end < 1 ? fmt::format("{}", end) : readable(end); };
    const std::string range = fmt::format("from {} to {}{}{}", exact(spec.range.low), exact(spec.range.high),
                                          spec.unit.empty() ? "" : " ", spec.unit);
    std::vector<std::string> choices;
    for (const Choice& choice : spec.choices) {
        choices.push_back(cited(choice.value));
    }
    switch (spec.kind) {
    case Kind::Number:
        return "a number " + range;
    case Kind::Integer:
        return "a whole number " + range;
    case Kind::PerCar:
        return "a number " + range + ", or a list with one for each car";
    case Kind::Tariff:
        return "a number " + range + ", or a list of 24";
    case Kind::Flag:
        return "true or false";
    case Kind::Choice:
        return (choices.size() > 1 ? "one of " : "") + joined(choices, ", ");
    case Kind::Text:
        return "text";
    case Kind::Zone:
        return R"(a time zone such as "Europe/Amsterdam", "UTC" or "UTC+01:00")";
    case Kind::DateTime:
        return fmt::format("a date and time without an offset, such as 2014-01-01T00:00:00, from {} to {}",
                           spec.range.low, spec.range.high);
    case Kind::Outages:
        return "a list such as [{ start = 2014-01-13T17:00:00, hours = 6, foreseen = false }]";
    case Kind::File:
        return R"(a file, as { file = "data.csv" })";
    }
    return {};
}

void checkReadOptions(const ReadOptions& options, const std::string& prefix, const std::string& key) {
    const auto refuse = [&](std::string_view name, const std::string& given, const std::string& allowed) {
        throw InputError(fmt::format("{}{} is {}, but must be {}", prefix, name, cited(given), allowed), key);
    };
    for (const ReadOption& option : readOptions()) {
        const std::string& given = options.*option.member;
        if (!given.empty() && !option.choices.empty() && std::ranges::count(option.choices, given) == 0) {
            refuse(option.name, given, "one of " + joined(option.choices, ", "));
        }
        if (const auto number = parseNumber(given);
            option.isNumber && !given.empty() && !(number > 0 && number <= maxEntry)) {
            refuse(option.name, given, fmt::format("a number above 0, up to {}", grouped(maxEntry)));
        }
    }
    if (!options.zone.empty() && !Zone::named(options.zone)) {
        refuse("zone", options.zone, allowedValues(parameter("time.zone")));
    }
}

void checkValue(const Parameter& spec, const Value& value) {
    if (!isAllowed(spec, value)) {
        throw InputError(
            fmt::format("{} is {}, but must be {}", spec.key, describeRefused(spec, value), allowedValues(spec)),
            std::string(spec.key));
    }
    if (const auto* source = std::get_if<SeriesSource>(&value)) {
        checkReadOptions(source->options, std::string(spec.key) + ".", std::string(spec.key));
    }
}

std::vector<InputError> conflictsIn(const Scenario& scenario) {
    return Conflicts(scenario).find();
}

void validate(const Scenario& scenario) {
    if (const auto conflicts = conflictsIn(scenario); !conflicts.empty()) {
        throw InputError(conflicts.front());
    }
}

}  // namespace capp
