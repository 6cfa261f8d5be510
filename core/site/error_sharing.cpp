#include "core/site/error_sharing.h"

#include <algorithm>

namespace capp {

void ErrorSharing::begin(std::span<const Forecast> horizon) {
    const Control& control = site_->control;
    active_ = control.marginKw > 0 &&
              (control.balancing != Balancing::Grid || !std::ranges::all_of(horizon, &Forecast::gridUp));
    rest_ = horizon;
    shortfallEurPerKwh_ = site_->grid.unservedEurPerKwh;
    isFirst_ = true;
    isSketch_ = false;
    sharesKw_ = gainsKw_ = exposureNow_ = exposureBefore_ = 0;
}

// Without a grid, a forecast that is revised by a little would otherwise cost a start.
double ErrorSharing::marginKw() const {
    const Forecast& step = rest_.front();

    return (step.marginKw && !site_->grid.connected && !isFirst_ ? internal::judged::laterMargins : 1) *
           step.margin(*site_);
}

bool ErrorSharing::balances(Role role) const {
    const Balancing balancing = site_->balancingWhen(rest_.front().gridUp);
    return active_ && (balancing == Balancing::All || (balancing == Balancing::Cars && role == Role::Car));
}

// The device supplies σ·w(j) + L·w(j−1) more. Over both steps, w(j−1) thus moves its store by σ(j−1) + L(j).
Response ErrorSharing::respond(LinearModel& model, Role role, const Response& before, double eurPerKwh) {
    Response response;
    if (!active_) {
        return response;
    }
    const bool balances = this->balances(role);
    const Variable share = model.variable("share", 0, balances ? marginKw() : 0);
    response.shareKw = response.swingKw = share;
    response.driftKw.add(isSketch_ ? 0 : 1, share);
    sharesKw_ += share;
    exposureNow_.add(eurPerKwh, share);
    if (site_->control.strategy == Strategy::Feedback) {
        const double mostKw = !isFirst_ && (balances || role == Role::Absorber) ? unlimited : 0;
        const Variable up = model.variable("gain_up", 0, mostKw);
        const Variable down = model.variable("gain_down", 0, mostKw);
        const Variable more = model.variable("lasting_up", 0, unlimited);
        const Variable less = model.variable("lasting_down", 0, unlimited);
        model.require("lasting", more - less == before.shareKw + up - down);
        response.swingKw += up + down;
        response.driftKw += more + less - before.shareKw;
        gainsKw_ += up - down;
        exposureBefore_.add(eurPerKwh, up - down);
    }
    return response;
}

Level ErrorSharing::store(LinearModel& model, const Level& before, const Expression& change, const Expression& drift,
                          double least, double most, double eurPerUnit) const {
    const Variable low = model.variable(active_ ? "lowest" : "level", least, most);
    if (!active_ || isSketch_) {
        const Expression gain = active_ ? low - before.middle() : low - before.low;
        model.require("balance", gain == change);
        model.charge(-eurPerUnit, gain);
        return {low, low};
    }
    model.require("balance", low - before.low == change - drift);
    model.charge(-eurPerUnit / 2, low - before.low);
    const Variable high = model.variable("highest", least, most);
    model.require("balance_highest", high - before.high == change + drift);
    model.charge(-eurPerUnit / 2, high - before.high);
    return {low, high};
}

void ErrorSharing::chargeWorstCase(LinearModel& model, const char* name, const Expression& eurPerHour) const {
    const Variable dearer = model.variable(name, 0, unlimited);
    model.require(name, dearer >= eurPerHour);  // |x| = 2·max(x, 0) − x
    model.charge(rest_.front().hours(*site_), 2 * dearer - eurPerHour);
}

// Σσ ≤ 1        ΣL = 0, the absorber's included
Expression ErrorSharing::closeStep(LinearModel& model, const Expression& gridShareKw) {
    if (!active_) {
        return 0;
    }
    const Variable untaken = model.variable("untaken", 0, marginKw());
    sharesKw_ += gridShareKw + untaken;

    model.require("shares", isSketch_ ? sharesKw_ >= marginKw() : sharesKw_ == marginKw());
    const double weight = pricing_ == Pricing::WorstCase ? 1 : meanUntakenWeight;
    model.charge(weight * rest_.front().hours(*site_) * shortfallEurPerKwh_, untaken);
    if (site_->control.strategy == Strategy::Feedback) {
        model.require("gains", gainsKw_ == 0);
    }
    if (pricing_ == Pricing::WorstCase) {
        chargeWorstCase(model, "worst_before", exposureBefore_);
        if (rest_.size() == 1) {
            chargeWorstCase(model, "worst_last", exposureNow_);
        }
    }
    exposureBefore_ = exposureNow_;
    sharesKw_ = gainsKw_ = exposureNow_ = 0;
    rest_ = rest_.subspan(1);
    isFirst_ = false;
    return untaken;
}

}  // namespace capp
