#pragma once
// Published tariffs to start one's own from.

#include <span>
#include <string>
#include <vector>

#include "core/scenario/scenario.h"

namespace capp::internal {

struct TariffStart {
    std::string title;                    ///< with its date
    std::string source;                   ///< and what of it is our estimate
    double fixedEurPerYear = 0;           ///< for a meter
    std::vector<std::string> settings{};  ///< as for `--set`
};

std::span<const TariffStart> tariffStarts();
/// With that tariff in place of all its prices and charges. It keeps its way of metering.
Scenario withTariff(Scenario scenario, const TariffStart& start);

}  // namespace capp::internal
