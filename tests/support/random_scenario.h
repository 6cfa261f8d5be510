#pragma once

#include <cstdint>

#include "core/scenario/scenario.h"

namespace capp::testing {

/// A valid neighbourhood of a day or two, with sizes from zero to extreme and every option mixed in. The same seed
/// gives the same one.
Scenario randomScenario(std::uint64_t seed, double mostCars = 12);

/// The same, with the further devices, a tariff and the further kinds of control in any mix.
Scenario randomSite(std::uint64_t seed, double mostCars = 12);

/// Such a site with up to three groups of heated homes, in any mix and with waste heat.
Scenario randomHeatedSite(std::uint64_t seed, double mostCars = 12);

/// With meters, owners and terms of the tariff drawn too.
Scenario withRandomTerms(Scenario scenario, std::uint64_t seed);

}  // namespace capp::testing
