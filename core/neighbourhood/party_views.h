#pragma once
// Who pays and who gains, and the owner's view after loan and tax, as figures, words and charts.

#include "core/neighbourhood/economics.h"

namespace capp::internal {

Figures partyFigures(const Economics& money);
std::vector<View> partyViews();

/// Whether more than one party pays or gets anything.
bool hasSeveralParties(const Parties& parties);
/// What it means for a home and for a driver.
std::string tellParties(const Parties& parties);
/// At which internal prices nobody loses, or by how much that cannot be had.
std::string tellFairPrices(const Parties& parties);
std::string tellAfterTax(const AfterTax& money);

}  // namespace capp::internal
