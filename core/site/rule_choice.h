#pragma once

#include <optional>

#include "core/common/limits.h"

namespace capp::internal {

/// Which of the field's standard rules run. It is part of the inputs, and by default none does, so our own rules run.
struct RuleChoice {
    enum class Storing {
        ByPrice,          ///< our own: it charges in hours that are cheaper than yesterday's mean
        SelfConsumption,  ///< it takes a surplus and covers demand
        StaysFull         ///< it covers only what passes the threshold or the connection
    };

    Storing storing = Storing::ByPrice;
    double thresholdKw = unlimited;  ///< of import, that every device treats as the connection's limit
    bool thresholdRises = true;      ///< to what the month has paid for
    bool cycleCharges = false;       ///< a unit that must run also fills the stores, instead of following the load
    double steadyKw = 0;             ///< at which the electrolyzer runs while the tank has room
    std::optional<double> cheapEurPerKwh{};   ///< up to which it runs flat out
    std::optional<size_t> thresholdCharge{};  ///< the demand charge at whose times the threshold holds; by default any
};

}  // namespace capp::internal
