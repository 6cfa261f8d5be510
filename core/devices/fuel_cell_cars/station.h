#pragma once

#include <span>
#include <vector>

#include "core/devices/fuel_cell_cars/roster.h"

namespace capp {

/// Decides the first step's refills, what the tank lacks for them and the fuel bought on the road, once it is known who
/// generates. Hydrogen in a car serves that car alone, so while it is scarce it stays in the tank until a car needs it.
class Station {
public:
    Station(const Neighbourhood& site, const FleetSurvey& survey);

    /// `tripBudgetKg` is what the plan gives to trips in this step, and `spareKg` what the tank can do without over the
    /// horizon.
    void serve(const Situation& situation, std::span<const Roster::Need> needs, double tripBudgetKg, double spareKg,
               SetPoints& points);

    /// What the tank keeps for the days after the horizon before cars are topped up.
    double keptBackKg() const { return keptBackKg_; }

private:
    /// Brings each car's refill up to what is wanted for it, while the budget lasts. Returns the total given.
    template <typename Wanted>
    double give(double budgetKg, const Wanted& wantedKg, SetPoints& points);

    const Neighbourhood* site_;
    const FleetSurvey* survey_;
    double keptBackKg_ = 0;
    struct Customer {
        size_t car;
        double roomKg;
        double fuelKg;
    };
    std::vector<Customer> queue_;
};

}  // namespace capp
