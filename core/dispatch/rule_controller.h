#pragma once

#include <memory>
#include <vector>

#include "core/dispatch/controller.h"
#include "core/site/rule_part.h"

namespace capp {

/// Dispatch by fixed rules, with no look-ahead and no solver, as sizing tools usually have. It gets the same forecast
/// of the coming step, the same margin and the same value of hydrogen as MPC does. It also takes a step whose solve
/// failed.
class RuleController : public Controller {
public:
    explicit RuleController(const Neighbourhood& site);

    bool plan(const Situation& situation, Plan& plan) override;

private:
    const Neighbourhood* site_;
    std::vector<std::unique_ptr<RulePart>> parts_;
    std::vector<std::pair<std::pair<Turn, double>, size_t>> order_;
    std::vector<double> furtherKw_;
};

}  // namespace capp
