#pragma once

#include "core/dispatch/site_model.h"

namespace capp {

/// Plans like units as a pool, with whole numbers in the first step only.
class PooledController : public Controller {
public:
    PooledController(const Neighbourhood& site, Prices prices, size_t readyUnits, const StopFlag* stop);

    bool plan(const Situation& situation, Plan& plan) override;
    LinearModel problem(const Situation& situation) override;

private:
    void build(const Situation& situation);

    const Neighbourhood* site_;
    SiteModel siteModel_;
    Rounding rounding_;
};

}  // namespace capp
