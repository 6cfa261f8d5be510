#pragma once

#include <cmath>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace capp {

/// Where an input came from, for reports.
struct Source {
    std::string input;   ///< "Weather"
    std::string origin;  ///< "knmi_330.txt: KNMI hourly data, station 330"
    bool isSyntheticWeather = false;
    bool isSynthetic = false;  ///< of any input

    bool operator==(const Source&) const = default;
};

/// What a user should know about how a run's inputs came about.
struct Provenance {
    std::vector<Source> sources;
    std::vector<std::string> warnings;
    /// The scenario's keys that the run found values for, such as the size that a file of output implies.
    std::map<std::string, double> workedOut{};
    /// What the data showed and the steps do not, by the names below.
    std::map<std::string, double, std::less<>> facts{};

    /// NaN if it is not known.
    double fact(std::string_view name) const {
        const auto found = facts.find(name);
        return found == facts.end() ? std::nan("") : found->second;
    }

    bool operator==(const Provenance&) const = default;
};

namespace internal::fact {

/// By how much the real peak of a few homes passes that of their mean profile.
inline constexpr const char* hiddenPeakKw = "hidden_peak_kw";
/// Of a demand file with shorter steps than the run: its step, and its peak over that of its means.
inline constexpr const char* meterMinutes = "meter_minutes";
inline constexpr const char* meterPeakRatio = "meter_peak_ratio";
/// Of measured weather: the lowest mean of a day, and how much warmer than usual its winter was, where the usual is
/// known.
inline constexpr const char* coldestDayC = "coldest_day_c";
inline constexpr const char* winterWarmerK = "winter_warmer_k";
/// For a household's heat pump: the kelvin-hours in a year by which the air is below its heating limit.
inline constexpr const char* degreeHours = "degree_hours";
/// Of the cold spell: its length, the heat unserved, the part of that for lack of power, the other load unserved, the
/// peak import and the coldest room.
inline constexpr const char* coldSpellDays = "cold_spell_days";
inline constexpr const char* coldSpellHeatKwh = "cold_spell_heat_kwh";
inline constexpr const char* coldSpellCutKwh = "cold_spell_cut_kwh";
inline constexpr const char* coldSpellLoadKwh = "cold_spell_load_kwh";
inline constexpr const char* coldSpellPeakKw = "cold_spell_peak_kw";
inline constexpr const char* coldSpellRoomC = "cold_spell_room_c";

}  // namespace internal::fact

}  // namespace capp
