#pragma once

#include <algorithm>
#include <vector>

#include "core/common/limits.h"

namespace capp::internal {

/// Prices for one block of an amount after another. The last block has no end.
struct PriceTiers {
    struct Tier {
        double upTo = unlimited;
        double eur = 0;
    };
    std::vector<Tier> tiers{};

    /// `scale` stretches the blocks, as for the days of a month.
    double chargeOn(double amount, double scale = 1) const {
        double eur = 0;
        double from = 0;
        for (const Tier& tier : tiers) {
            const double to = &tier == &tiers.back() ? amount : std::min(amount, scale * tier.upTo);
            eur += tier.eur * std::max(to - from, 0.0);
            from = std::max(from, to);
        }
        return eur;
    }
    /// Of one more unit.
    double priceAt(double amount, double scale = 1) const {
        const auto found = std::ranges::find_if(tiers, [&](const Tier& tier) { return amount < scale * tier.upTo; });
        return tiers.empty() ? 0 : (found == tiers.end() ? tiers.back() : *found).eur;
    }
    double leastPrice() const { return tiers.empty() ? 0 : std::ranges::min(tiers, {}, &Tier::eur).eur; }
    bool isFree() const {
        return std::ranges::all_of(tiers, [](const Tier& tier) { return tier.eur == 0; });
    }
    /// With each price times the factor, plus the rest.
    PriceTiers changed(double factor, double plus = 0) const {
        PriceTiers other = *this;
        std::ranges::for_each(other.tiers, [&](Tier& tier) { tier.eur = factor * tier.eur + plus; });
        return other;
    }
};

}  // namespace capp::internal
