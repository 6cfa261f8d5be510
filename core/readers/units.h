#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/series/series.h"

namespace capp {

enum class Quantity {
    Ghi,
    Dni,
    Dhi,
    Temperature,
    WindSpeed,
    PvPower,
    WindPower,
    Load,
    Price,
    Unknown,
    Heat,
    HotWater,
    Gas,
    Cop
};

enum class Dimension { Power, Irradiance, Temperature, Speed, Price, ForeignPrice, None, GasVolume };

struct QuantityInfo {
    Quantity quantity;
    std::string_view id;
    std::string_view words;
    Dimension dimension;
    std::string_view unit;  ///< the one the model works in
    double low;             ///< values outside low to high are implausible
    double high;
    double leastPeak = 0;  ///< and so is a series that never reaches this
};

const QuantityInfo& infoOf(Quantity quantity);

enum class Basis {
    Rate,         ///< a mean over the interval
    PerInterval,  ///< an energy in the interval
    Cumulative,   ///< a meter's reading at the stamp
    Daily         ///< a reading that starts again from zero each day
};

/// Of Dutch gas, on the higher heating value.
inline constexpr double gasKwhPerM3 = 9.769;

/// standard value = factor × value + shift, after an energy has been divided by its interval's hours.
struct Unit {
    std::string_view name;
    Dimension dimension = Dimension::None;
    double factor = 1;
    Basis basis = Basis::Rate;
    double shift = 0;
    std::string_view currency{};  ///< of a price; cents name none
    bool mayCount = false;        ///< an energy as headings give it, which meters also use for their readings

    /// A price in any currency is a price.
    bool measures(Dimension wanted) const {
        return (dimension == Dimension::ForeignPrice ? Dimension::Price : dimension) == wanted;
    }
};

std::span<const Unit> units();
/// By any usual spelling: "W/m^2", "€/MWh", "degC". Null if it is not known.
const Unit* findUnit(std::string_view spelling);
/// The units to offer for a dimension. Those of a price are in the currency.
std::vector<std::string> unitNames(Dimension dimension, std::string_view currency = "EUR");

/// Of units that a user has listed, "km/h, °F", the one of the dimension; empty if there is none. Throws InputError for
/// one that is not known.
std::string unitFor(const std::string& list, Dimension dimension);

/// The known unit that a heading gives: "Load (kW)", "price_eur_mwh".
const Unit* unitInHeading(std::string_view heading);

/// In kW, W/m², °C, m/s or EUR/kWh. N meter readings give N − 1 intervals.
Series toStandardUnit(Series series, const Unit& unit);

}  // namespace capp
