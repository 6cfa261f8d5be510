#pragma once
// A record of the US Utility Rate Database, as its API or its download gives it.

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "core/scenario/value.h"
#include "core/series/price_tiers.h"

namespace capp::internal {

/// Prices by period, and the period of each month and clock hour.
struct RateStructure {
    using Schedule = std::array<std::array<size_t, 24>, 12>;

    std::vector<PriceTiers> periods{};  ///< empty if the record has none
    Schedule weekdays{};
    Schedule weekends{};

    size_t periodAt(ClockTime time, bool isHoliday) const;
};

/// A month is billed for at least a share of the highest peak of some months.
struct Ratchet {
    double share = 0;
    std::array<bool, 12> months{};
    size_t monthsBack = 0;  ///< where no months are named
};

/// Its amounts are in the scenario's currency.
struct RateRecord {
    std::string title{};
    RateStructure energy{};
    bool hasDailyTiers = false;
    std::vector<double> sellEurPerKwh{};  ///< by energy period; empty unless the record has any
    RateStructure demand{};
    RateStructure flatDemand{};  ///< a month has one period
    Ratchet ratchet{};
    double fixedEurPerYear = 0;
    double minimumEurPerMonth = 0;
    double minimumEurPerYear = 0;
    std::vector<std::string> warnings{};  ///< of what it holds and we do not model
};

bool looksLikeRateRecord(const DataFile& file);
/// Of a file with several, the series' column names one by its label. Throws InputError, naming the place.
RateRecord readRateRecord(const SeriesSource& source, const std::string& currency);

}  // namespace capp::internal
