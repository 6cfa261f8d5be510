#pragma once

// The parts of the parameter table. Only parameters.cpp puts them together.

#include <vector>

#include "core/scenario/parameters.h"

namespace capp {

/// The source of a default that its paper does not give.
inline constexpr std::string_view assumed = "our assumption";

inline constexpr std::string_view ourEstimate = "our estimate";
inline constexpr std::string_view technologyData = "PyPSA technology-data";
inline constexpr std::string_view technologyDataShortened = "PyPSA technology-data, life shortened";
inline constexpr std::string_view smoothExample = "Reiner Lemoine Institut, SMOOTH example, 2021";

inline constexpr Range anyPower{0, 1e6};
inline constexpr Range anyMass{0, 1e7};
inline constexpr Range anyPrice{-100, 100};
inline constexpr Range anyCharge{0, 1e4};
inline constexpr Range anyRamp{0.01, 1e7};

/// What a kind of equipment costs, in euros of 2025. Each gets the same keys in [cost].
struct CostRow {
    std::string_view id;
    std::string_view label;
    std::string_view unit;
    double today = 0;
    double in2050 = 0;
    double upkeepPercent = 0;
    double lifeYears = 0;
    std::string_view source;
    bool isInCity = false;
    double exponent = 1;
    DefaultRule priceRule{};  ///< in place of the two prices, where the price follows other keys
    double fixedEur = 0;
};

std::vector<Parameter> costKeysOf(const CostRow& row);

/// The key of a named device that follows the row of its main table: "pv.*.tilt_deg" for "pv.tilt_deg".
Parameter namedLike(Parameter main, std::string_view kind);

// These three ask the list of devices.
class Conflicts;
std::vector<Parameter> deviceParameters();
void findDeviceConflicts(Conflicts& conflicts);
/// What labels call the table: "Solar" for "pv".
std::string titleOfTable(std::string_view table);

std::vector<Parameter> neighbourhoodParameters();
std::vector<Parameter> costParameters();
std::vector<Parameter> cityParameters();
std::vector<Parameter> heatParameters();

/// A key of the neighbourhood that another study uses too, perhaps with a default and a form of its own.
struct Borrowed {
    std::string_view key;
    Value preset{};
    std::string_view page{};
};

std::vector<Borrowed> borrowedByCity();
std::vector<Borrowed> borrowedByHeat();

}  // namespace capp
