#include <algorithm>
#include <array>

#include "core/devices/battery/battery.h"
#include "core/site/judgement.h"
#include "core/site/rule_part.h"

namespace capp {
namespace {

/// It takes a surplus first, and covers what the connection cannot. It saves import with all that it holds beyond a
/// reserve, which is what the connection has lately lacked in a day.
class BatteryRule : public RulePart {
public:
    explicit BatteryRule(const Neighbourhood& site) : spec_(&site.battery) {}

    std::pair<Turn, double> rank(const Situation& /*now*/) const override { return {Turn::Store, 0}; }

    void decide(RuleStep& step) override {
        const double hours = step.site.stepHours;
        const double efficiency = spec_->efficiency;
        const double levelKwh = step.now.state.batteryKwh;
        const double price = step.forecast.importPrice;
        remember(step);
        const double lackedKwh =
            internal::judged::ruleReserve * std::ranges::max(days_, {}, &Day::lackedKwh).lackedKwh / efficiency;
        const double reserveKwh =
            std::min(lackedKwh + (step.forecast.gridUp ? spec_->reserveKwh : 0), spec_->capacityKwh);
        const Day& yesterday = days_[(today_ + days_.size() - 1) % days_.size()];
        // It buys to sell later only while no surplus needs the room, and fills up cheaply behind a tight connection.
        const bool isCheap =
            (price / efficiency / efficiency + spec_->costEurPerKwh < yesterday.meanPrice && !yesterday.hadSurplus) ||
            (lackedKwh > 0 && price < step.now.storedEurPerKwh(step.site) * efficiency);
        const bool isDear =
            step.forecast.savedPrice.value_or(price) > spec_->costEurPerKwh + paidEurPerKwh_ / efficiency;
        const double spareKw = (levelKwh - reserveKwh) / hours *
                               (levelKwh < reserveKwh ? 1 / efficiency
                                : isDear              ? efficiency
                                                      : 0);
        using Storing = internal::RuleChoice::Storing;
        const Storing storing = step.choice().storing;
        const double allowedKw = storing == Storing::SelfConsumption ? std::min(step.easyKw, 0.0)
                                 : storing == Storing::StaysFull || isCheap
                                     ? step.easyKw
                                     : std::clamp(step.flowKw - spareKw, std::min(step.easyKw, 0.0), step.easyKw);

        roomKw_ = std::min(spec_->maxKw, (spec_->capacityKwh - levelKwh) / efficiency / hours);
        const double storedKw =
            std::min(spec_->maxKw, (levelKwh - spec_->floorKwh(levelKwh, step.forecast.gridUp)) * efficiency / hours);
        const double kw = step.planned().batteryKw = std::clamp(step.flowKw - allowedKw, -roomKw_, storedKw);
        if (kw < 0) {
            const double surplusKw = std::clamp(-step.flowKw, 0.0, -kw);
            const double forgoneEur = step.flowKw < step.lowKw ? 0 : std::max(step.forecast.exportPrice, 0.0);
            paidEurPerKwh_ =
                (paidEurPerKwh_ * levelKwh + hours * (surplusKw * forgoneEur + (-kw - surplusKw) * price)) /
                (levelKwh - hours * efficiency * kw);
        }
        step.flowKw -= kw;
        step.storableKw += kw + roomKw_;
        step.roomKw += step.balancing == Balancing::All ? storedKw - kw : 0;
    }

    void finish(RuleStep& step) override {
        PlannedStep& planned = step.planned();
        const double moreKw = std::clamp(step.excessKw, 0.0, planned.batteryKw + roomKw_);
        step.excessKw -= moreKw;
        step.flowKw += moreKw;
        const double kw = step.plan.first.batteryKw = planned.batteryKw -= moreKw;
        planned.batteryKwh =
            step.now.state.batteryKwh - step.site.stepHours * kw * (kw > 0 ? 1 / spec_->efficiency : spec_->efficiency);
    }

private:
    struct Day {
        double hours = 0;
        double lackedKwh = 0;
        double meanPrice = 0;
        bool hadSurplus = false;
    };

    void remember(const RuleStep& step) {
        if (days_[today_].hours > 24 - tolerance::nothing) {
            today_ = (today_ + 1) % days_.size();
            days_[today_] = {};
        }
        Day& day = days_[today_];
        const double hours = step.site.stepHours;
        day.hours += hours;
        day.lackedKwh += hours * std::max(step.flowKw - step.easyKw, 0.0);
        day.meanPrice += hours / 24 * step.forecast.importPrice;
        day.hadSurplus = day.hadSurplus || step.flowKw < 0;
    }

    const Battery* spec_;
    std::array<Day, internal::judged::reserveDays> days_{};
    size_t today_ = 0;
    double paidEurPerKwh_ = 0;  ///< for what it holds
    double roomKw_ = 0;
};

}  // namespace

std::unique_ptr<RulePart> BatteryDevice::rule(const Neighbourhood& site) const {
    return site.battery.exists() ? std::make_unique<BatteryRule>(site) : nullptr;
}

}  // namespace capp
