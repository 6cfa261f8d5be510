#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "core/common/limits.h"

namespace capp {

/// The terms of the connection beyond its market prices and its size, step by step. An empty list means none.
struct Tariff {
    /// A calendar month, as far as it lies in the run.
    struct Month {
        size_t endStep = 0;
        double eurPerKw = 0;               ///< on its highest import
        std::optional<double> targetKw{};  ///< the peak that control has learned to hold
    };

    std::vector<double> chargesEurPerKwh{};
    double vat = 0;
    double exportFeeEurPerKwh = 0;
    double fixedEurPerStep = 0;
    std::vector<Month> months{};
    std::vector<double> importLimitsKw{};
    std::vector<double> exportLimitsKw{};

    /// Whether the bill is more than the market prices.
    bool isBilled() const {
        return !chargesEurPerKwh.empty() || vat != 0 || exportFeeEurPerKwh != 0 || fixedEurPerStep != 0 ||
               !months.empty();
    }

    bool chargesPeaks() const {
        return std::ranges::any_of(months, [](const Month& each) { return each.eurPerKw > 0; });
    }

    double buyingPrice(size_t k, double marketPrice) const {
        return (marketPrice + (chargesEurPerKwh.empty() ? 0 : chargesEurPerKwh[k])) * (1 + vat);
    }
    double sellingPrice(double marketPrice) const { return marketPrice - exportFeeEurPerKwh; }

    double importLimitKw(size_t k) const { return importLimitsKw.empty() ? unlimited : importLimitsKw[k]; }
    double exportLimitKw(size_t k) const { return exportLimitsKw.empty() ? unlimited : exportLimitsKw[k]; }

    /// Past the run, a month without end or price.
    Month monthOf(size_t k) const {
        const auto found = std::ranges::upper_bound(months, k, {}, &Month::endStep);
        return found == months.end() ? Month{std::numeric_limits<size_t>::max()} : *found;
    }
};

}  // namespace capp
