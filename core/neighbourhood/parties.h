#pragma once
// Who pays and who gains. The parties' savings add up to the whole, whatever the prices between them.

#include <cmath>
#include <string>
#include <vector>

#include "core/devices/run.h"
#include "core/economics/equipment.h"

namespace capp::internal {

class Costing;

struct PartyAccount {
    Party party = Party::Residents;
    double capitalEur = 0;
    double beforeEur = 0;  ///< a year, with capital
    double afterEur = 0;
    std::vector<double> savings{};  ///< by year

    double savingEur() const { return beforeEur - afterEur; }
    /// Whether it pays or gets anything.
    bool takesPart() const { return std::abs(beforeEur) + std::abs(afterEur) + capitalEur >= 0.5; }
};

/// A price between parties, and the values of it at which none of those on the site loses, with the others as they are.
struct InternalPrice {
    std::string key;
    double value = 0;
    double amount = 0;  ///< traded in a year of the design
    double least = -unlimited;
    double most = unlimited;
    double shortEur = 0;  ///< that the losers lose in a year at the best value; 0 if there is a range
};

struct Parties {
    std::vector<PartyAccount> accounts{};  ///< by Party; empty without a baseline
    std::vector<InternalPrice> prices{};   ///< those that move a saving
    double homeBeforeEur = std::nan("");
    double homeAfterEur = std::nan("");
    /// For each car that gives power, in a year: what its driver is paid for that, and how much of it only covers wear.
    double driverPaidEur = std::nan("");
    double driverWearEur = std::nan("");

    double savingOf(Party party) const {
        return accounts.empty() ? std::nan("") : accounts[static_cast<size_t>(party)].savingEur();
    }
};

/// `heatEurPerKwh` is what heat costs in the baseline.
Parties partiesOf(const Run& run, const Costing& design, const Run& base, const Costing& baseline,
                  double heatEurPerKwh);

}  // namespace capp::internal
