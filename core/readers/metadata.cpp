#include "core/readers/metadata.h"

#include <algorithm>
#include <set>

#include "core/common/pattern.h"
#include "core/common/text.h"
#include "core/readers/currencies.h"
#include "core/readers/formats/formats.h"
#include "core/readers/numbers.h"

namespace capp {
namespace {

constexpr size_t longestLine = 300;

/// What follows a label such as "Unit:" that is the line's first word.
std::optional<std::string_view> labelledUnit(std::string_view line) {
    const size_t end = line.find_first_of(" :=");
    if (end == std::string_view::npos || !namesUnit(line.substr(0, end))) {
        return std::nullopt;
    }
    line.remove_prefix(end);
    line.remove_prefix(containsAny(line, {":"}) ? line.find(':') : 0);
    return trimmed(line.substr(std::min(line.find_first_not_of(" :="), line.size())));
}

/// As "Contracted power (kW): 9" and "Total 120 kWh" do, whose unit is that of their own number.
bool givesAmount(const std::string& line) {
    static const internal::Pattern amount(R"(\d ?[kMG]?W|[)\]W][hp]?[ :=]+-?\d[\d.,]*$)");
    return amount.firstIn(line).has_value();
}

}  // namespace

Metadata::Metadata(const Table& table, size_t endRow) {
    endRow = std::min(endRow, Table::maxPreambleRows);
    for (size_t row = 0; row < endRow; ++row) {
        // Some files have a row of names above a row of their values.
        constexpr size_t fewestNames = 3;
        const bool hasValuesBelow = row + 1 < endRow && table.width(row) >= fewestNames &&
                                    table.width(row + 1) >= fewestNames && table.width(row + 1) <= table.width(row) &&
                                    std::ranges::none_of(table.rowText(row), isDigit);
        for (size_t column = 0; hasValuesBelow && column < std::min(table.width(row), Table::maxPreambleRows);
             ++column) {
            lines_.push_back(std::string(table.cell(row, column)) + ": " + std::string(table.cell(row + 1, column)));
        }
        row += hasValuesBelow ? 1 : 0;
        if (!hasValuesBelow) {
            const std::string text = table.rowText(row);
            lines_.push_back(text.substr(std::min(text.find_first_not_of("# "), text.size())));
        }
    }
    std::ranges::for_each(lines_, [](std::string& line) { line.resize(std::min(line.size(), longestLine)); });
}

std::optional<double> Metadata::angle(std::string_view label, char opposite) const {
    static const internal::Pattern written(
        R"(^[^\d(-]*(\([^)]*\))?[ :=]*(-?\d+(?:[.,]\d+)?) ?(?:°|deg[a-z]*)? ?(\d|[nsew]\b)?)");
    for (const std::string& line : lines_) {
        const std::string lower = lowered(line);
        const std::string rest = lower.substr(std::min(lower.find(label), lower.size()));
        const auto match = written.firstIn(rest).value_or(internal::Pattern::Match());
        if (!numberAfter(rest, label) || match.empty() ||
            isDigit(match[3][0])) {  // degrees and minutes are left to the user
            continue;
        }
        const std::string side(1, opposite);
        const bool isOpposite = match[3] == side || hasWord(match[1], {side, opposite == 'w' ? "west" : "south"});
        return *numberIn(match[2]) * (isOpposite ? -1 : 1);
    }
    return std::nullopt;
}

std::optional<Position> Metadata::position() const {
    return positionAt(angle("latitude", 's'), angle("longitude", 'w'));
}

std::optional<double> Metadata::elevationM() const {
    constexpr double metresPerFoot = 0.3048;
    for (const std::string& line : lines_) {
        for (const char* label : {"elevation", "altitude", "elev"}) {
            if (const auto number = numberAfter(lowered(line), label)) {
                return *number * (hasWord(line, {"ft", "feet"}) ? metresPerFoot : 1);
            }
        }
    }
    return std::nullopt;
}

std::optional<Zone> Metadata::zone() const {
    for (const std::string& line : lines_) {
        const bool isAboutClock = hasWord(line, {"timezone", "zeitzone", "tijdzone", "tz", "times", "timestamps"}) ||
                                  containsAny(lowered(line), {"time zone", "time_zone", "time reference", "time in"});
        if (auto zone = isAboutClock ? zoneInHeading(line) : std::nullopt) {
            return zone;
        }
    }
    return std::nullopt;
}

std::optional<StampAt> Metadata::stamp() const {
    static const internal::Pattern said(
        R"((end|middle|cent[er]{2}|beginning|start) of (the |each )?(period|interval|hour))");
    std::set<StampAt> places;
    for (const std::string& line : lines_) {
        const std::string lower = lowered(line);
        for (const internal::Pattern::Match& match : said.allIn(lower)) {
            const char first = match[1][0];
            places.insert(first == 'e'                   ? StampAt::End
                          : first == 'm' || first == 'c' ? StampAt::Middle
                                                         : StampAt::Start);
        }
    }
    return places.size() == 1 ? std::optional(*places.begin()) : std::nullopt;
}

std::string_view Metadata::currency() const {
    for (const std::string& line : lines_) {
        const bool isLabelled = hasWord(line, {"currency", "währung", "valuta", "devise", "moneda", "waluta"});
        std::string_view found = isLabelled ? currencyNamed(line.substr(line.find_last_of(" :=") + 1)) : "";
        found = found.empty() ? currencyIn(line) : found;
        if (!found.empty() &&
            (isLabelled || namesPrice(line) || namesUnit(line) || containsAny(lowered(line), {"wh"}))) {
            return found;
        }
    }
    return {};
}

std::string_view Metadata::legendOf(std::string_view heading) const {
    const auto found = std::ranges::find_if(lines_, [&](std::string_view line) {
        line.remove_prefix(std::min(line.find_first_not_of("0123456789. "), line.size()));
        return !heading.empty() && !namesUnit(heading) && line.size() > heading.size() + 1 &&
               line.starts_with(heading) && containsAny(" :.=", {line.substr(heading.size(), 1)}) &&
               !givesAmount(std::string(line));
    });
    return found == lines_.end() ? std::string_view() : *found;
}

StatedUnit Metadata::unitOf(const ValueColumn& column) const {
    if (const std::string_view legend = legendOf(column.heading); !legend.empty()) {
        return {statedUnit(legend).unit};
    }
    const Dimension dimension = infoOf(column.quantity).dimension;
    std::set<const Unit*> units;
    std::string unknown;
    for (const std::string& line : lines_) {
        const auto labelled = labelledUnit(line);
        const StatedUnit stated = labelled            ? unitInCell(*labelled)
                                  : givesAmount(line) ? StatedUnit()
                                                      : statedUnit(line);
        if (stated.unit != nullptr && (dimension == Dimension::None || stated.unit->measures(dimension))) {
            units.insert(stated.unit);
        }
        // "Unit 4" is an address.
        unknown = labelled && !stated.unknown.empty() && !isDigit(stated.unknown[0]) ? stated.unknown : unknown;
    }
    return units.size() == 1 ? StatedUnit{*units.begin()} : StatedUnit{nullptr, units.empty() ? unknown : ""};
}

Sense Metadata::sense() const {
    for (const std::string& line : lines_) {
        if (hasWord(line.substr(0, line.find_first_of(" :")),
                    {"commodity", "type", "service", "medium", "sparte", "product", "fuel", "utility", "grandeur",
                     "quantity", "meterart"})) {
            if (const Sense sense = senseOf(line, findUnit("kW"));
                sense.quantity != Quantity::Unknown || sense.role != Role::Named) {
                return sense;
            }
        }
    }
    return {};
}

}  // namespace capp
