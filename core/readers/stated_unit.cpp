#include "core/readers/stated_unit.h"

#include <algorithm>

#include <absl/strings/str_split.h>

#include "core/common/text.h"
#include "core/readers/currencies.h"
#include "core/readers/headings.h"
#include "core/readers/numbers.h"

namespace capp {
namespace {

constexpr size_t longestHeading = 200;
constexpr size_t longestUnit = 30;
constexpr std::string_view wordEnds = " _,;:|()[]\n";

bool isOneOf(char c, std::string_view characters) {
    return characters.find(c) != std::string_view::npos;
}

bool isCapital(char c) {
    return c >= 'A' && c <= 'Z';
}

/// The word that ends before `at` and its separator.
std::string_view wordBefore(std::string_view text, size_t at) {
    const std::string_view before = text.substr(0, std::max<size_t>(at, 1) - 1);
    return before.substr(before.find_last_of(wordEnds) + 1);
}

/// Whether what stands in brackets is meant as a unit, and not as a remark such as "hourly" or a name.
bool looksLikeUnit(std::string_view inside, bool isSquare) {
    inside = trimmed(inside);
    const std::string_view first = inside.substr(0, inside.find(' '));
    if (first != inside && findUnit(inside.substr(first.size())) != nullptr) {  // a multiple, or else a plant's size
        return first.starts_with('x') || first.starts_with("0.") || first.starts_with("0,") || first == "1000";
    }
    const bool isRemark = isBlank(inside) || isDigit(inside[0]) || !currencyNamed(inside).empty() ||
                          hasWord(inside, {"avg", "mean", "max",  "min",  "sum",   "tot*", "net", "gross", "real",
                                           "raw", "est",  "all",  "home", "house", "site", "ac",  "dc",    "ht",
                                           "nt",  "low",  "high", "day",  "dal",   "utc",  "ghi", "dni",   "dhi",
                                           "dif", "pv",   "load", "grid", "main*", "new",  "old", "east",  "west"}) ||
                          (inside.size() == 2 && isOneOf(inside[0], "LT") && isDigit(inside[1]));
    const bool isName = inside.size() >= 4 && isCapital(inside[0]) &&
                        std::ranges::all_of(inside.substr(1), [](char c) { return isLetter(c) && !isCapital(c); });
    constexpr size_t longestSymbol = 6;
    return (first == inside && containsAny(inside, {"/"})) ||
           (!isRemark && first == inside && (isSquare || (inside.size() <= longestSymbol && !isName)));
}

class UnitSearch {
public:
    UnitSearch(std::string_view heading, std::span<const Unit> among)
        : heading_(heading.substr(0, longestHeading)), among_(among) {}

    StatedUnit run() const {
        for (const std::string_view inside : bracketsIn(heading_)) {
            const std::vector<std::string> pieces = absl::StrSplit(std::string(inside), absl::ByAnyChar(",;"));
            for (const std::string& piece : pieces) {
                if (const Unit* unit = lookUp(piece)) {
                    return {asPrice(unit)};
                }
            }
        }
        if (const Unit* unit = amongWords()) {
            return {asPrice(unit)};
        }
        return {nullptr, std::string(unknown())};
    }

private:
    const Unit* lookUp(std::string_view text) const {
        if (among_.empty()) {
            return findUnit(text);
        }
        text = trimmed(text);
        auto found = std::ranges::find(among_, text, &Unit::name);
        if (found == among_.end()) {
            found = std::ranges::find(among_, lowered(text), [](const Unit& unit) { return lowered(unit.name); });
        }
        if (found == among_.end()) {
            const Unit* spelt = findUnit(text);
            found = spelt != nullptr ? std::ranges::find(among_, spelt->name, &Unit::name) : found;
        }
        return found == among_.end() ? nullptr : &*found;
    }

    /// In "Price per kWh", the energy is what the price is for.
    const Unit* asPrice(const Unit* unit) const {
        if (!unit->mayCount || !namesPrice(heading_)) {
            return unit;
        }
        const std::string_view currency = currencyIn(heading_);
        const Unit* price =
            findUnit(std::string(hasWord(heading_, {"ct", "cent", "cents", "pence", "øre", "öre"}) ? "ct"
                                 : currency.empty()                                                ? "EUR"
                                                                                                   : currency) +
                     "/" + std::string(unit->name));
        return price != nullptr ? price : unit;
    }

    bool startsWord(size_t at) const {
        const bool followsSmall = at > 0 && isLetter(heading_[at - 1]) && !isCapital(heading_[at - 1]);
        const bool inCamelCase = followsSmall && heading_[at - 1] != 'k' && heading_.size() - at > 1 &&
                                 (isCapital(heading_[at]) || heading_.substr(at, 2) == "kW");
        return !isOneOf(heading_[at], wordEnds) &&
               (at == 0 || isOneOf(heading_[at - 1], wordEnds) || isOneOf(heading_[at - 1], "/-") || inCamelCase);
    }

    /// Whether a stretch of the heading that spells a unit is also meant as one.
    bool isMeant(const Unit& unit, size_t at, size_t end) const {
        const std::string text = lowered(heading_.substr(at, end - at));
        const std::string_view before = wordBefore(heading_, at);
        const bool isLast = end == heading_.size();
        if (unit.dimension == Dimension::GasVolume) {  // "M3" may be a meter's name
            return isLast && heading_[at] == 'm';
        }
        if (unit.name == "ratio") {  // as in "performance ratio"
            return false;
        }
        if (isLocalNumber(before) && !isLast) {  // "10 kW roof"
            return false;
        }
        if (at > 0 && heading_[at - 1] == '/' && unit.basis != Basis::Rate) {  // "Energy/kWh", but not "gCO2/kWh"
            return before.size() > 4 && std::ranges::all_of(before, isLetter) && isLast;
        }
        if (text.size() == 1) {  // too often part of a name, as in "House C"
            return !among_.empty() ? at > 0
                                   : (unit.name == "W" && (isLast || heading_.substr(end, 2) == " (")) ||
                                         (isLast && containsAny(lowered(heading_), {"temp"}));
        }
        if (unit.measures(Dimension::Price)) {  // "Phase C kWh" is not in cents
            return containsAny(text, {"/", "per"}) || namesPrice(heading_) || !currencyIn(text).empty();
        }
        return !containsAny(text, {" ", "_"}) || containsAny(unit.name, {"/", " ", "°"}) || containsAny(text, {"watt"});
    }

    /// Tools that part headings into words turn "El_kWh" into "El K Wh".
    const Unit* withPrefixBefore(const Unit* unit, size_t at) const {
        const std::string_view before = wordBefore(heading_, at);
        const bool isParted =
            (before == "k" || before == "K" || before == "M") && (unit->name == "W" || unit->name == "Wh");
        const Unit* whole = isParted ? lookUp((before == "M" ? "M" : "k") + std::string(unit->name)) : nullptr;
        return whole != nullptr ? whole : unit;
    }

    /// The longest, so that "price_eur_per_kwh" is not taken for an energy; of like ones the last.
    const Unit* amongWords() const {
        const Unit* best = nullptr;
        size_t bestLength = 0;
        for (size_t at = 0; at < heading_.size(); ++at) {
            for (size_t end = at + 1; startsWord(at) && end <= std::min(heading_.size(), at + longestUnit); ++end) {
                const bool endsWord =
                    !isOneOf(heading_[end - 1], wordEnds) &&
                    (end == heading_.size() || isOneOf(heading_[end], wordEnds) || heading_[end] == '.');
                const Unit* unit = endsWord && end - at >= bestLength ? lookUp(heading_.substr(at, end - at)) : nullptr;
                if (unit != nullptr && isMeant(*unit, at, end)) {
                    best = withPrefixBefore(unit, at);
                    bestLength = end - at;
                }
            }
        }
        return best;
    }

    std::string_view unknown() const {
        for (const std::string_view inside : bracketsIn(heading_)) {
            if (looksLikeUnit(inside, *(inside.data() - 1) == '[')) {
                return trimmed(inside);
            }
        }
        const std::string_view last = heading_.substr(heading_.find_last_of(wordEnds) + 1);
        const bool isUnit = containsAny(" kva kvah kvar kvarh mva va m3 m³ btu kbtu therm therms ccf gj hp bft % ",
                                        {" " + lowered(last) + " "}) ||
                            last == "mW" || last == "mWh" || containsAny(lowered(last), {"/kw", "/mw", "wh/"});
        return isUnit ? last : std::string_view();
    }

    std::string_view heading_;
    std::span<const Unit> among_;
};

}  // namespace

StatedUnit statedUnit(std::string_view heading, std::span<const Unit> among) {
    return UnitSearch(heading, among).run();
}

StatedUnit unitInCell(std::string_view cell) {
    const Unit* unit = findUnit(cell);
    unit = unit != nullptr ? unit : statedUnit(cell).unit;
    return {unit, unit != nullptr || isBlank(cell) || !currencyNamed(cell).empty() ? "" : std::string(cell)};
}

}  // namespace capp
