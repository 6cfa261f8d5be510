#include <algorithm>
#include <cmath>

#include "core/devices/grid/grid.h"
#include "core/devices/grid/grid_model.h"
#include "core/site/judgement.h"
#include "core/site/plan_part.h"
#include "core/site/rule_part.h"

namespace capp {
namespace {

class GridPlan : public PlanPart {
public:
    explicit GridPlan(const PlanSetup& setup)
        : site_(&setup.site),
          prices_(setup.prices),
          hasPeakCharge_(setup.site.more.of<PeakCharge>().eurPerKwMonth > 0) {}

    void begin(const Situation& situation) override {
        flowsKw_.clear();
        runStep_ = situation.step;
        horizonSteps_ = 0;
        double marginKw = 0;
        for (const Forecast& forecast : situation.horizon) {
            horizonSteps_ += static_cast<double>(forecast.steps);
            marginKw = std::max(marginKw, forecast.margin(*site_));
        }
        mostPeakKw_ = site_->grid.importLimitKw + marginKw;
        peakKw_ = situation.state.more.of<MonthPeak>().kw;
        monthStart_ = situation.step;
        horizon_ = situation.horizon;
        paidKw_ = situation.state.more.of<MonthPeak>().kw;
        // Where the connection itself may run out, that comes first.
        holds_ = std::ranges::all_of(horizon_,
                                     [&](const Forecast& each) {
                                         return each.month.eurPerKw == 0 ||
                                                (each.month.targetKw &&
                                                 heldKw(each) + 2 * each.margin(*site_) < each.mostImportKw(*site_));
                                     }) &&
                 horizon_.front().month.targetKw;
    }

    void add(PlanStep& step) override {
        step.model.nameAfter("grid", step.k);

        Forecast forecast = step.forecast;
        forecast.importPrice += internal::judged::earlyImport * step.tieEur() *
                                static_cast<double>(step.situation.horizon.size() - 1 - step.k);
        const GridStep grid =
            step.sharing.isActive() && step.sharing.isSketch() ? addSketchedGrid(step.model, *site_, forecast, prices_)
            : step.sharing.isActive()
                ? addSharingGrid(step.model, *site_, forecast, prices_, step.integer, step.sharing.pricing())
                : addGrid(step.model, *site_, forecast, prices_, step.integer);
        step.supplyKw += flowsKw_.emplace_back(grid.flowKw);
        step.gridShareKw = grid.shareKw;
        if (step.k == 0) {
            binaries_ = {grid.mayImport, grid.mustImport};
        }
        if (!hasPeakCharge_) {
            return;
        }
        if (step.sharing.isActive() && step.sharing.isSketch() && horizon_.front().month.targetKw) {
            const Variable roomKw = step.model.variable("room", 0, step.forecast.margin(*site_));
            step.model.require("room", roomKw <= grid.shareKw);
            step.gridShareKw = holds_ ? Expression(roomKw) : grid.shareKw;
            addPeak(step, grid.flowKw + roomKw);
            return;
        }
        addPeak(step, grid.flowKw + (step.sharing.isActive() ? (step.sharing.isSketch() ? 0 : grid.shareKw)
                                     : step.forecast.gridUp  ? step.forecast.margin(*site_)
                                                             : 0));
    }

    // So low that no reserve is worth a higher peak, however many hours that would serve.
    double shortfallEurPerKwh() const override {
        return holds_ ? horizon_.front().month.eurPerKw / (horizonSteps_ * site_->stepHours) : unlimited;
    }

    double firmKw(const Forecast& forecast, size_t /*k*/) const override {
        return std::min(forecast.mostImportKw(*site_), holds_ ? heldKw(forecast) : unlimited);
    }

    std::optional<Variable> undecided(const Solution& solution) const override {
        const auto found = std::ranges::find_if(binaries_, [&](const std::optional<Variable>& binary) {
            return binary && isFractional(solution[*binary]);
        });
        return found == binaries_.end() ? std::nullopt : *found;
    }

    void read(const Solution& solution, const Situation& /*situation*/, Plan& plan) const override {
        for (size_t k = 0; k < flowsKw_.size(); ++k) {
            plan.steps[k].gridKw = solution[flowsKw_[k]];
        }
        plan.first.heldImportKw = holds_ ? std::max(heldKw(horizon_.front()), plan.steps.front().gridKw) : unlimited;
    }

private:
    /// The month's target, or what it has paid for if that is more.
    double heldKw(const Forecast& forecast) const {
        return std::max(forecast.month.targetKw.value_or(unlimited),
                        forecast.month.endStep == horizon_.front().month.endStep ? paidKw_ : 0);
    }

    // P' ≥ the highest import        P' ≥ P within a month
    // A higher peak is paid once, and then serves the rest of the month. A plan cannot tell whether its need comes once
    // or in every horizon to come, so it counts the geometric mean of the two prices that those would mean.
    void addPeak(PlanStep& step, const Expression& highestKw) {
        const Tariff::Month& month = step.forecast.month;
        const std::span<const Forecast> horizon = step.situation.horizon;
        const bool startsMonth = step.k > 0 && horizon[step.k - 1].month.endStep != month.endStep;
        const bool endsMonth = step.k + 1 == horizon.size() || horizon[step.k + 1].month.endStep != month.endStep;
        const Variable peakKw =
            step.model.variable("peak", std::min(month.targetKw.value_or(0), mostPeakKw_), mostPeakKw_);
        step.model.require("peak", peakKw >= highestKw);
        step.model.require("peak_stays", peakKw >= peakKw_ - (startsMonth ? 2 * mostPeakKw_ : 0));
        monthStart_ = startsMonth ? runStep_ : monthStart_;
        if (endsMonth && month.eurPerKw > 0) {
            const double share = std::min(horizonSteps_ / static_cast<double>(month.endStep - monthStart_), 1.0);
            step.model.charge(month.eurPerKw * std::sqrt(share), peakKw);
        }
        peakKw_ = peakKw;
        runStep_ += step.forecast.steps;
    }

    const Neighbourhood* site_;
    Prices prices_;
    bool hasPeakCharge_;
    std::span<const Forecast> horizon_;
    double paidKw_ = 0;
    bool holds_ = false;
    std::vector<Expression> flowsKw_;
    std::array<std::optional<Variable>, 2> binaries_{};
    Expression peakKw_;
    double mostPeakKw_ = 0;  ///< the same in every step, since a peak stays
    size_t runStep_ = 0;
    size_t monthStart_ = 0;  ///< or the plan's own
    double horizonSteps_ = 0;
};

class GridRule : public RulePart {
public:
    std::pair<Turn, double> rank(const Situation& /*now*/) const override { return {Turn::Limits, 0}; }

    void decide(RuleStep& step) override {
        const FlowRange range = plannedFlowRange(step.site, step.forecast);
        step.lowKw = range.lowKw;
        step.easyKw = step.highKw = range.highKw;
        if (const internal::RuleChoice& choice = step.choice(); choice.thresholdKw < unlimited) {
            const double paidKw = choice.thresholdRises ? step.now.state.more.of<MonthPeak>().kw : 0;
            step.easyKw = step.highKw =
                std::min(step.plan.first.heldImportKw = std::max(choice.thresholdKw, paidKw), range.highKw);
        } else if (step.forecast.month.eurPerKw > 0) {
            // Early in a month, its peak is bound to reach the mean of the demand.

            meanKw_ = std::lerp(meanKw_, step.flowKw,
                                std::max(step.site.stepHours / internal::judged::ruleMemoryHours, 1 / ++steps_));
            const double paidKw = step.now.state.more.of<MonthPeak>().kw - step.forecast.margin(step.site);
            step.easyKw = std::min(std::max({paidKw, meanKw_, 0.0}), range.highKw);
        }
    }

private:
    double meanKw_ = 0;
    double steps_ = 0;
};

}  // namespace

std::unique_ptr<PlanPart> GridDevice::plan(const PlanSetup& setup) const {
    return std::make_unique<GridPlan>(setup);
}

std::unique_ptr<RulePart> GridDevice::rule(const Neighbourhood& /*site*/) const {
    return std::make_unique<GridRule>();
}

}  // namespace capp
