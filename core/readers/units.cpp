#include "core/readers/units.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <absl/strings/str_replace.h>

#include "core/common/text.h"

namespace capp {
namespace {

std::string normalised(std::string_view spelling) {
    std::string text = absl::StrReplaceAll(lowered(trimmed(spelling)), {{"_per_", "/"},
                                                                        {" per ", "/"},
                                                                        {"euro", "eur"},
                                                                        {"€", "eur"},
                                                                        {"cents", "ct"},
                                                                        {"cent", "ct"},
                                                                        {"²", "2"},
                                                                        {"^", ""},
                                                                        {"**", ""},
                                                                        {"°", ""},
                                                                        {"º", ""},
                                                                        {"degrees", ""},
                                                                        {"deg", ""},
                                                                        {"grad", ""},
                                                                        {"celsius", "c"},
                                                                        {" ", ""},
                                                                        {"knots", "kn"},
                                                                        {"kph", "km/h"}});
    std::erase_if(text, [](char c) { return c == '/' || c == '_'; });
    return text;
}

/// A meter that goes back was replaced or reset, and what was used meanwhile is not known. Between readings a few
/// hours apart the energy is known, and is spread evenly.
std::vector<double> differences(const Series& readings) {
    constexpr std::chrono::hours longestSpread(6);
    std::vector<double> used(std::max<size_t>(readings.values.size(), 2) - 1, missing);
    std::optional<size_t> before;
    for (size_t i = 0; i < readings.values.size(); ++i) {
        if (std::isnan(readings.values[i])) {
            continue;
        }
        if (before && readings.values[i] >= readings.values[*before] &&
            (i == *before + 1 || readings.at(i) - readings.at(*before) <= longestSpread)) {
            const double each = (readings.values[i] - readings.values[*before]) / static_cast<double>(i - *before);
            std::fill_n(&used[*before], i - *before, each);
        }
        before = i;
    }
    return used;
}

}  // namespace

const QuantityInfo& infoOf(Quantity quantity) {
    static constexpr std::array<QuantityInfo, 10> all{{
        {Quantity::Ghi, "ghi", "global irradiance", Dimension::Irradiance, "W/m²", -20, 1500},
        {Quantity::Dni, "dni", "direct irradiance", Dimension::Irradiance, "W/m²", -20, 1400},
        {Quantity::Dhi, "dhi", "diffuse irradiance", Dimension::Irradiance, "W/m²", -20, 1000},
        {Quantity::Temperature, "temperature", "temperature", Dimension::Temperature, "°C", -70, 60},
        {Quantity::WindSpeed, "wind_speed", "wind speed", Dimension::Speed, "m/s", 0, 50},
        {Quantity::PvPower, "pv_power", "PV output", Dimension::Power, "kW", -1e3, 1e7},
        {Quantity::WindPower, "wind_power", "wind output", Dimension::Power, "kW", -1e3, 1e7},
        {Quantity::Load, "load", "demand", Dimension::Power, "kW", 0, 1e7},
        {Quantity::Price, "price", "price", Dimension::Price, "EUR/kWh", -1, 5},
        {Quantity::Unknown, "unknown", "unknown", Dimension::None, "", -1e300, 1e300},
    }};
    return all[static_cast<size_t>(quantity)];
}

std::span<const Unit> units() {
    static constexpr std::array<Unit, 32> all{{
        {"kW", Dimension::Power},
        {"W", Dimension::Power, 1e-3},
        {"MW", Dimension::Power, 1e3},
        {"kWh", Dimension::Power, 1, Basis::PerInterval},
        {"Wh", Dimension::Power, 1e-3, Basis::PerInterval},
        {"MWh", Dimension::Power, 1e3, Basis::PerInterval},
        {"kWh cumulative", Dimension::Power, 1, Basis::Cumulative},
        {"Wh cumulative", Dimension::Power, 1e-3, Basis::Cumulative},
        {"MWh cumulative", Dimension::Power, 1e3, Basis::Cumulative},
        {"W/m²", Dimension::Irradiance},
        {"kW/m²", Dimension::Irradiance, 1e3},
        {"Wh/m²", Dimension::Irradiance, 1, Basis::PerInterval},
        {"kWh/m²", Dimension::Irradiance, 1e3, Basis::PerInterval},
        {"J/cm²", Dimension::Irradiance, 1e4 / 3600, Basis::PerInterval},
        {"MJ/m²", Dimension::Irradiance, 1e6 / 3600, Basis::PerInterval},
        {"°C", Dimension::Temperature},
        {"K", Dimension::Temperature, 1, Basis::Rate, -273.15},
        {"°F", Dimension::Temperature, 5.0 / 9, Basis::Rate, -160.0 / 9},
        {"m/s", Dimension::Speed},
        {"km/h", Dimension::Speed, 1 / 3.6},
        {"kn", Dimension::Speed, 1852.0 / 3600},
        {"mph", Dimension::Speed, 0.44704},
        {"EUR/kWh", Dimension::Price},
        {"EUR/MWh", Dimension::Price, 1e-3},
        {"ct/kWh", Dimension::Price, 1e-2},
        {"DKK/MWh", Dimension::ForeignPrice},
        {"NOK/MWh", Dimension::ForeignPrice},
        {"SEK/MWh", Dimension::ForeignPrice},
        {"PLN/MWh", Dimension::ForeignPrice},
        {"GBP/MWh", Dimension::ForeignPrice},
        {"CHF/MWh", Dimension::ForeignPrice},
        {"USD/MWh", Dimension::ForeignPrice},
    }};
    return all;
}

const Unit* findUnit(std::string_view spelling) {
    const std::string wanted = normalised(spelling);
    const auto all = units();
    const auto found = std::ranges::find_if(all, [&](const Unit& unit) { return normalised(unit.name) == wanted; });
    return found == all.end() ? nullptr : &*found;
}

const Unit* unitInHeading(std::string_view heading) {
    heading = heading.substr(0, 200);
    for (size_t open = heading.find_first_of("(["); open != std::string_view::npos;
         open = heading.find_first_of("([", open + 1)) {
        if (const Unit* unit = findUnit(heading.substr(open + 1, heading.find_first_of(")]", open) - open - 1))) {
            return unit;
        }
    }
    // The longest ending that is a unit, so that "price_eur_per_kwh" is not taken for an energy. A lone letter is too
    // often part of a name ("House C"), except W.
    for (size_t at = 0; at < heading.size(); ++at) {
        const Unit* unit = at == 0 || heading[at - 1] == ' ' || heading[at - 1] == '_' || heading[at - 1] == '/'
                               ? findUnit(heading.substr(at))
                               : nullptr;
        if (unit != nullptr &&
            (heading.size() - at > 1 || unit->name == "W" || containsAny(lowered(heading), {"temp"}))) {
            return unit;
        }
    }
    return nullptr;
}

Series toStandardUnit(Series series, const Unit& unit) {
    if (unit.basis == Basis::Cumulative) {
        series.values = differences(series);
    }
    const double factor = unit.basis == Basis::Rate ? unit.factor : unit.factor / inHours(series.step);
    for (double& value : series.values) {
        value = factor * value + unit.shift;
    }
    return series;
}

}  // namespace capp
