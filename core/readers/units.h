#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "core/series/series.h"

namespace capp {

enum class Quantity { Ghi, Dni, Dhi, Temperature, WindSpeed, PvPower, WindPower, Load, Price, Unknown };

enum class Dimension { Power, Irradiance, Temperature, Speed, Price, ForeignPrice, None };

struct QuantityInfo {
    Quantity quantity;
    std::string_view id;
    std::string_view words;
    Dimension dimension;
    std::string_view unit;  ///< the one the model works in
    double low;             ///< values outside low to high are implausible
    double high;
};

const QuantityInfo& infoOf(Quantity quantity);

enum class Basis {
    Rate,         ///< a mean over the interval
    PerInterval,  ///< an energy in the interval
    Cumulative    ///< a meter's reading at the stamp
};

/// standard value = factor × value + shift, after an energy has been divided by its interval's hours.
struct Unit {
    std::string_view name;
    Dimension dimension = Dimension::None;
    double factor = 1;
    Basis basis = Basis::Rate;
    double shift = 0;
};

std::span<const Unit> units();
/// By any usual spelling: "W/m^2", "€/MWh", "degC". Null if it is not known.
const Unit* findUnit(std::string_view spelling);
/// The unit that a heading gives in brackets or as its last words: "Load (kW)", "price_eur_mwh".
const Unit* unitInHeading(std::string_view heading);

/// In kW, W/m², °C, m/s or EUR/kWh. N meter readings give N − 1 intervals.
Series toStandardUnit(Series series, const Unit& unit);

}  // namespace capp
