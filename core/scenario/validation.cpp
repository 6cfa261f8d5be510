#include "core/scenario/validation.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/encoding.h"
#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/scenario/parameter_tables.h"
#include "core/scenario/value_text.h"

namespace capp {
namespace {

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
    case Kind::List:
        return isList;
    case Kind::Timetable:
        return std::holds_alternative<std::vector<TimeRule>>(value) &&
               std::ranges::all_of(std::get<std::vector<TimeRule>>(value), [&](const TimeRule& rule) {
                   return inRange(spec, rule.value) &&
                          std::min({rule.firstMonth, rule.lastMonth, rule.firstDay, rule.lastDay}) >= 1 &&
                          std::max(rule.firstMonth, rule.lastMonth) <= 12 && std::max(rule.firstDay, rule.lastDay) <= 7;
               });
    case Kind::OtherScenario:
        return std::holds_alternative<OtherScenario>(value) && std::get<OtherScenario>(value).scenario != nullptr;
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

void findCityAndHeatConflicts(Conflicts& conflicts) {
    const auto number = [&](std::string_view key) { return conflicts.number(key); };
    if (conflicts.ordered("storage.min_bar", "storage.max_bar") &&
        conflicts.ordered("storage.initial_bar", "storage.max_bar") &&
        number("storage.initial_bar") < number("storage.min_bar")) {
        conflicts.add("storage.initial_bar",
                      fmt::format("must be at least storage.min_bar ({})", number("storage.min_bar")));
    }
    constexpr double mostCarSteps = 2000;
    if (conflicts.scenario().text("city.solver") == "per-car" &&
        number("fleet.cars") / number("city.groups") * number("city.horizon_steps") > mostCarSteps) {
        conflicts.add("city.solver",
                      fmt::format("that needs a group's cars × horizon of at most {}", grouped(mostCarSteps)));
    }
}

void findMoneyConflicts(Conflicts& conflicts) {
    const Scenario& scenario = conflicts.scenario();
    const std::string code = scenario.text("economics.currency");
    if (code.size() != 3 || !std::ranges::all_of(code, [](char c) { return c >= 'A' && c <= 'Z'; })) {
        conflicts.add("economics.currency", "must be a code of three capitals, such as GBP");
    } else if (code == "EUR" && conflicts.number("economics.currency_per_eur") != 1) {
        conflicts.add("economics.currency_per_eur", "economics.currency is the euro");
    }
    if (const double percent = sum(scenario.list("finance.depreciation_percent", 0)); percent > 100.05) {
        conflicts.add(InputError(
            fmt::format("finance.depreciation_percent adds up to {:g} %, which is more than the capital", percent),
            "finance.depreciation_percent"));
    }
    if (scenario.text("economics.baseline") != "scenario") {
        return;
    }
    const Value value = scenario.value("economics.baseline_scenario");
    const auto* other = std::get_if<OtherScenario>(&value);
    if (other == nullptr) {
        conflicts.add("economics.baseline", "economics.baseline_scenario names none");
    } else if (other->scenario->text("study") != scenario.text("study") ||
               other->scenario->text("economics.currency") != code) {
        conflicts.add(InputError("economics.baseline_scenario must be of the same study, and in the same currency",
                                 "economics.baseline_scenario"));
    } else if (const auto faults = conflictsIn(*other->scenario); !faults.empty()) {
        conflicts.add(InputError(fmt::format("economics.baseline_scenario: {}", faults.front().what()),
                                 "economics.baseline_scenario"));
    }
}

void findTimeConflicts(Conflicts& conflicts) {
    const Scenario& scenario = conflicts.scenario();
    if (24UL * 60 % scenario.count("time.step_minutes") != 0) {
        conflicts.add("time.step_minutes", "must divide a day into whole steps, as 5, 10, 15, 20, 30 and 60 do");
    }
    const Zone zone = scenario.timeAxis().zone;
    if (zone.occurrencesOf(std::get<ClockTime>(scenario.value("time.start"))).skipped) {
        conflicts.add("time.start", fmt::format("the clock of {} skips that time", zone.name()));
    }
}

}  // namespace

void Conflicts::add(std::string_view key, std::string_view rule) {
    add(InputError(fmt::format("{} is {}, but {}", key, describeRefused(parameter(key), scenario_->value(key)), rule),
                   std::string(key)));
}

bool Conflicts::ordered(std::string_view lower, std::string_view upper) {
    if (number(lower) > number(upper)) {
        add(lower, fmt::format("must be at most {} ({})", upper, number(upper)));
    }
    return number(lower) <= number(upper);
}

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
    case Kind::List:
        return "a list of numbers " + range;
    case Kind::Timetable:
        return R"(a list such as [{ months = "nov-feb", days = "mon-fri", hours = "16-21", value = 1 }], with values )" +
               range;
    case Kind::OtherScenario:
        return "the name of a scenario file or an example, or a scenario as an inline table";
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
    Conflicts conflicts(scenario);
    findDeviceConflicts(conflicts);
    findCityAndHeatConflicts(conflicts);
    findTimeConflicts(conflicts);
    findMoneyConflicts(conflicts);
    return conflicts.found();
}

void validate(const Scenario& scenario) {
    if (const auto conflicts = conflictsIn(scenario); !conflicts.empty()) {
        throw InputError(conflicts.front());
    }
}

}  // namespace capp
