#include "core/readers/units.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include <absl/strings/str_replace.h>
#include <absl/strings/str_split.h>
#include <fmt/format.h>

#include "core/common/errors.h"
#include "core/common/text.h"
#include "core/readers/currencies.h"
#include "core/readers/stated_unit.h"

namespace capp {
namespace {

std::string normalised(std::string_view spelling) {
    // clang-format off
    std::string text = absl::StrReplaceAll(lowered(trimmed(spelling)), {
        {"_per_", "/"}, {" per ", "/"}, {"/15min", ""}, {"/30min", ""},
        {"euros", "eur"}, {"euro", "eur"}, {"€", "eur"}, {"£", "gbp"}, {"zł", "pln"}, {"kč", "czk"}, {"öre", "øre"},
        {"cents", "ct"}, {"cent", "ct"}, {"snt", "ct"}, {"pence", "p"},
        {"kilo", "k"}, {"mega", "m"}, {"giga", "g"}, {"watts", "w"}, {"watt", "w"}, {"whe", "wh"}, {"whr", "wh"},
        {"hours", "h"}, {"hour", "h"}, {"stunden", "h"}, {"stunde", "h"}, {"uur", "h"}, {"h-1", "h"},
        {"metres", "m"}, {"meters", "m"}, {"second", "s"}, {"sec", "s"}, {"s-1", "s"},
        {"²", "2"}, {"³", "3"}, {"⁻", ""}, {"¹", ""}, {"m-2", "m2"}, {"^-2", "2"}, {"^-1", ""}, {"sqm", "m2"}, {"·", ""},
        {"°", ""}, {"º", ""}, {"℃", "c"}, {"degrees", ""}, {"degree", ""}, {"deg", ""}, {"grad", ""},
        {"celsius", "c"}, {"fahrenheit", "f"}, {"kelvin", "k"},
        {"knots", "kn"}, {"kph", "km/h"}, {"miles", "mp"}});
    // clang-format on
    std::erase_if(text, [](char c) { return std::string_view(" /_-^*.").find(c) != std::string_view::npos; });
    return text;
}

std::vector<Unit> unitTable() {
    constexpr double joulesPerWh = 3600;
    std::vector<Unit> all{{"kW", Dimension::Power},
                          {"W", Dimension::Power, 1e-3},
                          {"MW", Dimension::Power, 1e3},
                          {"GW", Dimension::Power, 1e6}};
    for (const auto& [name, kwh] : {std::pair("kWh", 1.0), {"Wh", 1e-3}, {"MWh", 1e3}}) {
        all.push_back({.name = name,
                       .dimension = Dimension::Power,
                       .factor = kwh,
                       .basis = Basis::PerInterval,
                       .mayCount = true});
        all.push_back({interned(fmt::format("{} per interval", name)), Dimension::Power, kwh, Basis::PerInterval});
        all.push_back({interned(fmt::format("{} cumulative", name)), Dimension::Power, kwh, Basis::Cumulative});
        all.push_back({interned(fmt::format("{} since midnight", name)), Dimension::Power, kwh, Basis::Daily});
    }
    all.insert(all.end(), {{"GWh", Dimension::Power, 1e6, Basis::PerInterval},
                           {"J", Dimension::Power, 1e-3 / joulesPerWh, Basis::PerInterval},
                           {"kJ", Dimension::Power, 1 / joulesPerWh, Basis::PerInterval},
                           {"MJ", Dimension::Power, 1e3 / joulesPerWh, Basis::PerInterval},
                           {"W/m²", Dimension::Irradiance},
                           {"kW/m²", Dimension::Irradiance, 1e3},
                           {"Wh/m²", Dimension::Irradiance, 1, Basis::PerInterval},
                           {"kWh/m²", Dimension::Irradiance, 1e3, Basis::PerInterval},
                           {"J/cm²", Dimension::Irradiance, 1e4 / joulesPerWh, Basis::PerInterval},
                           {"J/m²", Dimension::Irradiance, 1 / joulesPerWh, Basis::PerInterval},
                           {"kJ/m²", Dimension::Irradiance, 1e3 / joulesPerWh, Basis::PerInterval},
                           {"MJ/m²", Dimension::Irradiance, 1e6 / joulesPerWh, Basis::PerInterval},
                           {"°C", Dimension::Temperature},
                           {"K", Dimension::Temperature, 1, Basis::Rate, -273.15},
                           {"°F", Dimension::Temperature, 5.0 / 9, Basis::Rate, -160.0 / 9},
                           {"m/s", Dimension::Speed},
                           {"km/h", Dimension::Speed, 1 / 3.6},
                           {"kn", Dimension::Speed, 1852.0 / 3600},
                           {"mph", Dimension::Speed, 0.44704},
                           {.name = "m³",
                            .dimension = Dimension::GasVolume,
                            .factor = gasKwhPerM3,
                            .basis = Basis::PerInterval,
                            .mayCount = true},
                           {"m³ per interval", Dimension::GasVolume, gasKwhPerM3, Basis::PerInterval},
                           {"m³ cumulative", Dimension::GasVolume, gasKwhPerM3, Basis::Cumulative},
                           {"m³ since midnight", Dimension::GasVolume, gasKwhPerM3, Basis::Daily},
                           {"ratio", Dimension::None}});
    const auto addPrice = [&](std::string_view name, double factor, std::string_view currency) {
        const bool isForeign = !currency.empty() && currency != "EUR";
        all.push_back({.name = name,
                       .dimension = isForeign ? Dimension::ForeignPrice : Dimension::Price,
                       .factor = factor,
                       .currency = currency});
    };
    for (const std::string& currency : currencies()) {
        addPrice(interned(currency + "/kWh"), 1, currency);
        addPrice(interned(currency + "/MWh"), 1e-3, currency);
    }
    for (const auto& [name, currency] :
         {std::pair("ct/kWh", ""), {"p/kWh", "GBP"}, {"øre/kWh", "kr"}, {"Rp/kWh", "CHF"}, {"¢/kWh", "$"}}) {
        addPrice(name, 1e-2, currency);
    }
    return all;
}

/// Between two readings the energy is known, and is spread evenly. A reading that slips back is passed over if the
/// meter soon makes it up. Otherwise the meter was replaced or reset, and what was used meanwhile is not known.
std::vector<double> differences(const Series& readings, bool restartsDaily) {
    constexpr std::chrono::hours longestWithinDay(6);
    const auto isMadeUp = [&](size_t i, double level) {
        constexpr size_t soon = 12;
        const auto next = std::span(readings.values).subspan(i, std::min(soon, readings.values.size() - i));
        return std::ranges::any_of(next, [&](double each) { return each >= level; });
    };
    std::vector<double> used(std::max<size_t>(readings.values.size(), 2) - 1, missing);
    std::optional<size_t> before;
    for (size_t i = 0; i < readings.values.size(); ++i) {
        if (std::isnan(readings.values[i]) ||
            (before && !restartsDaily && readings.values[i] < readings.values[*before] &&
             isMadeUp(i, readings.values[*before]))) {
            continue;
        }
        if (before && restartsDaily && readings.values[i] <= readings.values[*before]) {
            std::fill_n(&used[*before], i - *before, 0.0);
            used[i - 1] = readings.values[i] < readings.values[*before] ? readings.values[i] : 0;
        } else if (before && readings.values[i] >= readings.values[*before] &&
                   (!restartsDaily || i == *before + 1 || readings.at(i) - readings.at(*before) <= longestWithinDay)) {
            const double each = (readings.values[i] - readings.values[*before]) / static_cast<double>(i - *before);
            std::fill_n(&used[*before], i - *before, each);
        }
        before = i;
    }
    return used;
}

}  // namespace

const QuantityInfo& infoOf(Quantity quantity) {
    static constexpr std::array<QuantityInfo, 14> all{{
        {Quantity::Ghi, "ghi", "global irradiance", Dimension::Irradiance, "W/m²", -20, 1500, 10},
        {Quantity::Dni, "dni", "direct irradiance", Dimension::Irradiance, "W/m²", -20, 1400, 2},
        {Quantity::Dhi, "dhi", "diffuse irradiance", Dimension::Irradiance, "W/m²", -20, 1000, 2},
        {Quantity::Temperature, "temperature", "temperature", Dimension::Temperature, "°C", -70, 60},
        {Quantity::WindSpeed, "wind_speed", "wind speed", Dimension::Speed, "m/s", 0, 50, 1},
        {Quantity::PvPower, "pv_power", "PV output", Dimension::Power, "kW", -1e3, 1e7},
        {Quantity::WindPower, "wind_power", "wind output", Dimension::Power, "kW", -1e3, 1e7},
        {Quantity::Load, "load", "demand", Dimension::Power, "kW", 0, 1e7},
        {Quantity::Price, "price", "price", Dimension::Price, "EUR/kWh", -1, 5, 0.002},
        {Quantity::Unknown, "unknown", "unknown", Dimension::None, "", -1e300, 1e300},
        {Quantity::Heat, "heat", "heat", Dimension::Power, "kW", 0, 1e7},
        {Quantity::HotWater, "water", "heat for hot water", Dimension::Power, "kW", 0, 1e7},
        {Quantity::Gas, "gas", "gas", Dimension::Power, "kW", 0, 1e7},
        {Quantity::Cop, "cop", "a COP", Dimension::None, "ratio", 0, 15},
    }};
    return all[static_cast<size_t>(quantity)];
}

std::span<const Unit> units() {
    static const std::vector<Unit> all = unitTable();
    return all;
}

const Unit* findUnit(std::string_view spelling) {
    static const auto bySpelling = [] {
        std::map<std::string, const Unit*> found;
        std::ranges::for_each(units(), [&](const Unit& unit) { found.emplace(normalised(unit.name), &unit); });
        for (const auto& [other, name] : {std::pair("ckwh", "ctkwh"),
                                          {"eurctkwh", "ctkwh"},
                                          {"kwhh", "kw"},
                                          {"mwhh", "mw"},
                                          {"kts", "kn"},
                                          {"kwhs", "kwh"}}) {
            found.emplace(other, found.at(name));
        }
        return found;
    }();
    constexpr size_t longestSpelling = 40;
    // Letter case counts only here: milliwatts are not megawatts.
    if (spelling.size() > longestSpelling || trimmed(spelling) == "mW" || trimmed(spelling) == "mWh") {
        return nullptr;
    }
    const auto found = bySpelling.find(normalised(spelling));
    return found == bySpelling.end() ? nullptr : found->second;
}

std::vector<std::string> unitNames(Dimension dimension, std::string_view currency) {
    std::vector<std::string> names;
    for (const Unit& unit : units()) {
        if (unit.measures(dimension == Dimension::None ? Dimension::Power : dimension) &&
            (unit.currency.empty() || unit.currency == currency)) {
            names.emplace_back(unit.name);
        }
    }
    return names;
}

std::string unitFor(const std::string& list, Dimension dimension) {
    std::string found;
    for (const std::string& name : std::vector<std::string>(absl::StrSplit(list, ',', absl::SkipWhitespace()))) {
        const Unit* unit = findUnit(name);
        if (unit == nullptr) {
            throw InputError(cited(trimmed(name)) + " is not a known unit");
        }
        found = unit->measures(dimension) ? trimmed(name) : found;
    }
    return found;
}

const Unit* unitInHeading(std::string_view heading) {
    return statedUnit(heading).unit;
}

Series toStandardUnit(Series series, const Unit& unit) {
    if (unit.basis == Basis::Cumulative || unit.basis == Basis::Daily) {
        series.values = differences(series, unit.basis == Basis::Daily);
    }
    const double factor = unit.basis == Basis::Rate ? unit.factor : unit.factor / inHours(series.step);
    for (double& value : series.values) {
        value = factor * value + unit.shift;
    }
    return series;
}

}  // namespace capp
