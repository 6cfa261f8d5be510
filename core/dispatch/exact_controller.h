#pragma once

#include "core/dispatch/site_model.h"

namespace capp::internal {

/// Plans every unit in every step as one MILP.
class ExactController : public Controller {
public:
    ExactController(const Neighbourhood& site, Prices prices, SearchLimits limits, const StopFlag* stop);

    bool plan(const Situation& situation, Plan& plan) override;
    LinearModel problem(const Situation& situation) override;

private:
    SiteModel siteModel_;
    SearchLimits limits_;
    Rounding rounding_;
};

}  // namespace capp::internal
