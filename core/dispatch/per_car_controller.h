#pragma once

#include "core/dispatch/site_model.h"

namespace capp {

/// Plans every fuel cell car in every step as one MILP.
class PerCarController : public Controller {
public:
    PerCarController(const Neighbourhood& site, Prices prices, SearchLimits limits, const StopFlag* stop);

    bool plan(const Situation& situation, Plan& plan) override;
    LinearModel problem(const Situation& situation) override;

private:
    SiteModel siteModel_;
    SearchLimits limits_;
    Rounding rounding_;
};

}  // namespace capp
