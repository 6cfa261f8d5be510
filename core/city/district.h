#pragma once

#include <vector>

#include "core/site/inputs.h"
#include "core/site/neighbourhood.h"

namespace capp {

enum class Dispatch { Balance, Mpc, Contracts };

/// What happens to a city district hour by hour, whoever dispatches its cars. The series go on into the last horizon.
struct District {
    TimeAxis axis;
    std::vector<double> homesKw{};
    std::vector<double> servicesKw{};
    std::vector<double> pvKw{};
    std::vector<double> windPerKw{};  ///< of the farm's size
    std::vector<double> othersKg{};   ///< for vans, trucks and buses
    std::vector<Car> cars{};
    std::vector<FleetSchedule> groups{};  ///< the cars in order, split as evenly as can be
    Provenance provenance{};

    double residualKw(size_t k) const { return homesKw[k] + servicesKw[k] - pvKw[k]; }
};

/// The scenario must be valid. Throws InputError for data that cannot be used.
District districtOf(const Scenario& scenario);

/// The far wind farm's output for each kW of its size, with its sources added to the provenance.
std::vector<double> windFarmPerKw(const Scenario& scenario, Provenance& provenance);

}  // namespace capp
