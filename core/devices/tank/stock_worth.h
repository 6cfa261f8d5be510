#pragma once

#include <vector>

#include "core/site/plan_part.h"

namespace capp {

/// Prices the hydrogen that a plan leaves in tank and cars: by the values learned for that time, layer upon layer, or
/// as the run will be settled. The plan's steps have counted each kg at today's value, which this takes back.
class StockWorth {
public:
    StockWorth(const Neighbourhood& site, const PlanEnd& end);

    /// Of the last kg that is left.
    double eurPerKg(const Solution& solution) const;

private:
    struct Layer {
        double topKg;  ///< of gain
        double eurPerKg;
    };

    std::vector<Layer> layers_;
    Expression gainKg_;
};

}  // namespace capp
