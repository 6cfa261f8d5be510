#pragma once

#include <algorithm>
#include <array>
#include <memory>
#include <optional>
#include <vector>

#include "core/common/limits.h"
#include "core/readers/rate_record.h"

namespace capp {

namespace internal {

/// What is worked out once a month is over, and not step by step.
struct MonthlyTerms {
    enum class TierSpan { Day, Month, Year };
    struct Month {
        size_t endStep = 0;
        size_t number = 0;  ///< from 0 for January
        double days = 0;    ///< that lie in the run
        double share = 0;   ///< likewise
    };

    std::vector<Month> months{};
    std::vector<size_t> periodOf{};                 ///< each step's energy period
    std::array<std::array<size_t, 4>, 12> marks{};  ///< the periods at 0, 5, 11 and 17 h of each month's weekdays
    std::vector<PriceTiers> tiers{};                ///< by period, on top of a step's price and with VAT
    TierSpan tierSpan = TierSpan::Month;
    double meters = 1;  ///< that share the flow, and each have the tiers and the minimum
    Ratchet ratchet{};
    bool nets = false;
    size_t settleMonth = 11;
    double surplusEurPerKwh = 0;
    double minimumEurPerMonth = 0;
    double minimumEurPerYear = 0;

    bool hasTiers() const { return !std::ranges::all_of(tiers, &PriceTiers::isFree); }
    bool hasMinimum() const { return minimumEurPerMonth > 0 || minimumEurPerYear > 0; }
    /// By how much the tiers' bounds are stretched in that month. Those of a year hold for twelve months from the
    /// start.
    double tierScale(size_t month) const;
};

}  // namespace internal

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

    /// A demand charge on each month's highest import at some times.
    struct DemandPeriod {
        std::vector<Month> months;
        std::vector<char> holds;  ///< by step
    };
    /// The demand charges are numbered: 0 is that of `months`, and these follow.
    std::vector<DemandPeriod> demandPeriods{};
    /// By charge and month. Where there are none, a month's price for a kW holds for all; otherwise that is only what
    /// plans count.
    std::vector<std::vector<internal::PriceTiers>> demandTiers{};
    internal::MonthlyTerms monthly{};
    /// What plans add to each step's buying and selling price, for the tier that the month will reach and for net
    /// metering.
    std::vector<std::array<double, 2>> plannedExtras{};

    /// With a meter in each home, this tariff is the homes', and the plant has its own.
    std::shared_ptr<const Tariff> plant{};
    double reliefEurPerKwh = 0;
    /// By step, the shares of the demand and of wind and sun that are behind the homes' meters.
    std::vector<std::array<double, 2>> homesShares{};

    /// Whether the bill is more than the market prices.
    bool isBilled() const {
        return !chargesEurPerKwh.empty() || vat != 0 || exportFeeEurPerKwh != 0 || fixedEurPerStep != 0 ||
               !months.empty() || !monthly.months.empty();
    }

    bool chargesPeaks() const {
        return std::ranges::any_of(months, [](const Month& each) { return each.eurPerKw > 0; }) ||
               !demandPeriods.empty();
    }

    double buyingPrice(size_t k, double marketPrice) const {
        return (marketPrice + (chargesEurPerKwh.empty() ? 0 : chargesEurPerKwh[k])) * (1 + vat);
    }
    double sellingPrice(double marketPrice) const { return marketPrice - exportFeeEurPerKwh; }
    /// Of one more kWh, as plans count it.
    double plannedBuyingPrice(size_t k, double marketPrice) const {
        return buyingPrice(k, marketPrice) + (plannedExtras.empty() ? 0 : plannedExtras[k][0]);
    }
    double plannedSellingPrice(size_t k, double marketPrice) const {
        return sellingPrice(marketPrice) + (plannedExtras.empty() ? 0 : plannedExtras[k][1]);
    }

    double importLimitKw(size_t k) const { return importLimitsKw.empty() ? unlimited : importLimitsKw[k]; }
    double exportLimitKw(size_t k) const { return exportLimitsKw.empty() ? unlimited : exportLimitsKw[k]; }

    /// Past the run, a month without end or price.
    Month monthOf(size_t k) const { return demandAt(0, k); }

    size_t demandCharges() const { return 1 + demandPeriods.size(); }
    const std::vector<Month>& monthsOf(size_t charge) const {
        return charge == 0 ? months : demandPeriods[charge - 1].months;
    }
    /// Without a price or a target in a step in which the charge does not hold.
    Month demandAt(size_t charge, size_t k) const;
    /// In the month of that step.
    double demandEur(size_t charge, size_t k, double peakKw) const;
};

}  // namespace capp
