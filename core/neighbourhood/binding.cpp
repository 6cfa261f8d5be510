#include "core/neighbourhood/binding.h"

#include <algorithm>

#include "core/common/text.h"
#include "core/devices/devices.h"
#include "core/devices/grid/grid.h"

namespace capp {
namespace {

std::vector<std::string> clausesOf(std::string (Device::*limit)(const Moment&) const, const Moment& moment) {
    std::vector<std::string> clauses;
    for (const Device* device : internal::devicesOf(moment.site)) {
        if (std::string clause = (device->*limit)(moment); !clause.empty()) {
            clauses.push_back(std::move(clause));
        }
    }
    return clauses;
}

}  // namespace

bool isConnectionFull(const Moment& moment) {
    const Neighbourhood& site = moment.site;
    const StepRecord& step = moment.step;
    // Room for less than the electrolyzer's least power is of no use to it.
    const double uselessKw = (step.electrolyzerOn > 0 ? 0 : site.electrolyzer.minKw) + tolerance::slight;
    const bool gridAlone = site.control.balancing == Balancing::Grid || site.control.strategy == Strategy::Rules;
    const double limitKw = importLimitKwAt(moment);
    return step.gridKw >= limitKw - uselessKw ||
           step.gridKw - (gridAlone ? step.forecastErrorKw : 0) >= limitKw - moment.marginKw() - uselessKw;
}

ProductionLimit limitOnProduction(const Moment& moment) {
    if (moment.step.electrolyzerKw >= moment.site.electrolyzer.maxKw - tolerance::slight) {
        return ProductionLimit::Electrolyzer;
    }
    if (moment.site.tank.maxKg > 0 && isTankFull(moment.site, moment.step)) {
        return ProductionLimit::Tank;
    }
    if (moment.step.curtailedKw < tolerance::slight && isConnectionFull(moment)) {
        return importLimitKwAt(moment) > 0 ? ProductionLimit::Connection : ProductionLimit::Supply;
    }
    return ProductionLimit::Price;
}

std::vector<std::string> limitsOnSupply(const Moment& moment) {
    const StepRecord& step = moment.step;
    std::vector<std::string> clauses = clausesOf(&Device::limitOnSupply, moment);
    if (step.fallback > 0) {
        clauses.emplace_back("the solver has failed");
    }
    if (step.unservedKw > 0 && step.unservedKw <= step.forecastErrorKw - moment.marginKw() + tolerance::nothing) {
        clauses.emplace_back(moment.marginKw() == 0
                                 ? "the plan trusts a forecast that is too low"
                                 : "the forecast error is larger than the bound that plans allow for");
    } else if (step.unservedKw > 0 && step.unservedKw <= step.forecastErrorKw + tolerance::nothing) {
        clauses.emplace_back("the forecast is too low by at least that much");
    }
    return clauses;
}

std::vector<std::string> limitsOnUse(const Moment& moment) {
    return clausesOf(&Device::limitOnUse, moment);
}

std::string causeOfShortfall(const Neighbourhood& site, const StepRecord& step) {
    const std::vector<std::string> clauses = limitsOnSupply({site, step});
    return clauses.empty() ? "supply falls short" : listed(clauses);
}

}  // namespace capp
