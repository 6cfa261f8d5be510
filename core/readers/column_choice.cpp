// Which of a file's columns is meant. One is chosen for what it is, never for being the one left.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/readers/dataset.h"

namespace capp {
namespace {

using Choices = std::vector<const DataColumn*>;

template <typename Test>
Choices those(Choices columns, const Test& fits) {
    std::erase_if(columns, [&](const DataColumn* column) { return !fits(*column); });
    return columns;
}

/// Those that fit, if any does.
template <typename Test>
Choices preferring(const Choices& columns, const Test& fits) {
    const Choices better = those(columns, fits);
    return better.empty() ? columns : better;
}

std::string headingsOf(const Choices& columns) {
    constexpr size_t most = 20;
    std::vector<std::string> headings;
    for (size_t i = 0; i < std::min(columns.size(), most); ++i) {
        headings.push_back(cited(columns[i]->heading));
    }
    return joined(headings, ", ") + (columns.size() > most ? " and more" : "");
}

Choices headed(const Choices& all, const std::string& heading) {
    const auto plain = [](std::string_view text) {
        std::string lower = lowered(trimmed(text));
        std::ranges::replace(lower, '\n', ' ');
        return lower;
    };
    const auto isIt = [&](std::string_view name) { return plain(name) == plain(heading); };
    const auto isItsName = [&](std::string_view name) { return isIt(name.substr(0, name.find_first_of("(["))); };
    for (const Choices& found : {those(all, [&](auto& column) { return isIt(column.heading); }),
                                 those(all, [&](auto& column) { return std::ranges::any_of(column.aliases, isIt); }),
                                 those(all, [&](auto& column) {
                                     return isItsName(column.heading) || std::ranges::any_of(column.aliases, isItsName);
                                 })}) {
        if (!found.empty()) {
            return found;
        }
    }
    return {};
}

/// The same energy in kW and in kWh, by the hour and by the quarter, or as a total beside its registers.
bool sayTheSame(const Dataset& data, const Choices& columns, Quantity quantity) {
    constexpr double tolerance = 1e-3;
    try {
        const Series first = data.convert(*columns.front(), quantity);
        return std::ranges::all_of(columns, [&](const DataColumn* column) {
            const Series other = data.convert(*column, quantity);
            const Instant noon = first.start + (first.end() - first.start) / 2;
            const Instant until = std::min(first.end(), other.end());
            const auto isNear = [](double a, double b) { return !(std::abs(a - b) > tolerance * std::abs(a)); };
            const Instant hour = std::chrono::floor<std::chrono::hours>(noon);
            return column->unit != nullptr && isNear(first.meanOfKnown(), other.meanOfKnown()) &&
                   (hour >= until || isNear(first.meanOver(hour, hour + std::chrono::hours(1)),
                                            other.meanOver(hour, hour + std::chrono::hours(1))));
        });
    } catch (const InputError&) {
        return false;
    }
}

Choices ofQuantity(const Dataset& data, const Choices& all, Quantity quantity) {
    const Choices measured = those(all, [](auto& column) { return column.role != Role::Label; });
    const auto isOpen = [&](const DataColumn& column) {
        return column.role == Role::Guessed || (column.quantity == Quantity::Unknown && column.role == Role::Named);
    };
    if (quantity == Quantity::Unknown) {
        return measured.size() == 1 ? measured : those(measured, isOpen);
    }
    const auto holdsIt = [&](auto& column) {
        return column.quantity == quantity || column.other == infoOf(quantity).id;
    };
    if (Choices found = those(all, holdsIt); !found.empty()) {
        found = preferring(found, [](auto& column) { return column.role == Role::Named; });
        found = preferring(found, [](auto& column) { return column.role == Role::Import; });
        found = preferring(found, [&](auto& column) { return data.foreignCurrencyOf(column).empty(); });
        const bool isOne = found.size() > 1 && quantity != Quantity::Price && sayTheSame(data, found, quantity);
        return isOne ? Choices{preferring(found, [](auto& column) { return column.spans.empty(); }).front()} : found;
    }
    // A column that does not say what it is will do if it is alone, or alone in having a unit of the right kind.
    // Heat and gas have the units of electricity, so for them that is not enough.
    const Choices fitting = measured.size() == 1 ? measured : those(measured, [&](auto& column) {
        return quantity < Quantity::Unknown && column.role != Role::Other && column.unit != nullptr &&
               column.unit->measures(infoOf(quantity).dimension);
    });
    return fitting.size() == 1 || std::ranges::all_of(fitting, [&](auto* column) { return isOpen(*column); })
               ? those(fitting, isOpen)
               : Choices();
}

std::string whyNone(const Choices& all, Quantity quantity) {
    const Choices measured = those(all, [](auto& column) { return column.role != Role::Label; });
    const std::string wanted = quantity == Quantity::Unknown ? "this series" : std::string(infoOf(quantity).words);
    if (measured.size() != 1) {
        return fmt::format("no column says that it holds {}; set the series' column to one of {}", wanted,
                           headingsOf(measured.empty() ? all : measured));
    }
    const DataColumn& only = *measured.front();
    return fmt::format("column {} holds {}, not {}; to use it anyway, set the series' column to it",
                       cited(only.heading), only.other.empty() ? infoOf(only.quantity).words : only.other, wanted);
}

}  // namespace

const DataColumn& Dataset::choose(Quantity quantity, const std::string& heading) const {
    Choices all;
    std::ranges::transform(columns, std::back_inserter(all), [](const DataColumn& column) { return &column; });
    const Choices found = heading.empty() ? ofQuantity(*this, all, quantity) : headed(all, heading);
    if (found.size() == 1) {
        return *found.front();
    }
    throw InputError(fmt::format(
        "{}: {}", fileName,
        !found.empty()    ? "more than one column could be meant; set the series' column to one of " + headingsOf(found)
        : heading.empty() ? whyNone(all, quantity)
                          : fmt::format("there is no column {}; the file has {}", cited(heading), headingsOf(all))));
}

}  // namespace capp
