#include <algorithm>
#include <cmath>

#include "core/devices/grid/grid.h"
#include "core/devices/grid/grid_model.h"
#include "core/devices/grid/peak_rows.h"
#include "core/site/judgement.h"
#include "core/site/plan_part.h"
#include "core/site/rule_part.h"

namespace capp {
namespace {

class GridPlan : public PlanPart {
public:
    explicit GridPlan(const PlanSetup& setup)
        : site_(&setup.site), prices_(setup.prices), peaks_(setup.site, false), plantPeaks_(setup.site, true) {}

    void begin(const Situation& situation) override {
        flowsKw_.clear();
        peaks_.begin(situation);
        plantPeaks_.begin(situation);
        // Where the connection itself may run out, that comes first.
        holds_ = peaks_.haveTargets() && std::ranges::all_of(situation.horizon, [&](const Forecast& each) {
                     const double kw = peaks_.heldKw(each);
                     return kw == unlimited || kw + 2 * each.margin(*site_) < each.mostImportKw(*site_);
                 });
    }

    // With two meters, what passes the connection only loses the relief on shared energy.
    void add(PlanStep& step) override {
        step.model.nameAfter("grid", step.k);
        Forecast forecast = step.forecast;
        if (forecast.hasTwoMeters()) {
            forecast.importPrice = forecast.tariff->reliefEurPerKwh;
            forecast.exportPrice = 0;
        }
        forecast.importPrice += internal::judged::earlyImport * step.tieEur() *
                                static_cast<double>(step.situation.horizon.size() - 1 - step.k);
        const bool isSketched = step.sharing.isActive() && step.sharing.isSketch();
        const GridStep grid = isSketched                ? addSketchedGrid(step.model, *site_, forecast, prices_)
                              : step.sharing.isActive() ? addSharingGrid(step.model, *site_, forecast, prices_,
                                                                         step.integer, step.sharing.pricing())
                                                        : addGrid(step.model, *site_, forecast, prices_, step.integer);
        step.supplyKw += flowsKw_.emplace_back(grid.flowKw);
        step.gridShareKw = grid.shareKw;
        if (step.k == 0) {
            binaries_ = {grid.mayImport, grid.mustImport};
        }
        if (!peaks_.exist() || forecast.hasTwoMeters()) {
            return;
        }
        if (isSketched && peaks_.haveTargets()) {
            const Variable roomKw = step.model.variable("room", 0, step.forecast.margin(*site_));
            step.model.require("room", roomKw <= grid.shareKw);
            step.gridShareKw = holds_ ? Expression(roomKw) : grid.shareKw;
            peaks_.add(step, grid.flowKw + roomKw);
            return;
        }
        peaks_.add(step, grid.flowKw + (isSketched                ? 0
                                        : step.sharing.isActive() ? grid.shareKw
                                        : step.forecast.gridUp    ? step.forecast.margin(*site_)
                                                                  : 0));
    }

    // A meter pays sell·x + (buy − relief − sell)·max(x, 0). Where selling would earn more, the plan takes it to earn
    // as much.
    void join(PlanStep& step, Variable curtailedKw, Variable shortKw) override {
        const Forecast& forecast = step.forecast;
        // A share of nothing would change the row's columns from plan to plan.
        const Expression homesKw = forecast.homesResidualKw() - step.homesSupplyKw +
                                   std::max(forecast.homesOutputShare, tolerance::nothing) * curtailedKw -
                                   std::max(forecast.homesLoadShare, tolerance::nothing) * shortKw;
        const auto bill = [&](const char* name, const Expression& kw, double buy, double sell,
                              internal::PeakRows& peaks) {
            buy -= forecast.tariff->reliefEurPerKwh;
            step.model.nameAfter("meter", step.k);
            const Variable drawnKw = step.model.variable(name, 0, unlimited);
            step.model.require(name, drawnKw >= kw);
            step.model.charge(step.hours * std::min(sell, buy), kw);
            step.model.charge(step.hours * std::max(buy - sell, tolerance::nothing), drawnKw);
            peaks.add(step, drawnKw);
        };
        bill("homes", homesKw, forecast.importPrice, forecast.exportPrice, peaks_);
        bill("plant", flowsKw_.back() - homesKw, forecast.plantImportPrice, forecast.plantExportPrice, plantPeaks_);
    }

    // So low that no reserve is worth a higher peak, however many hours that would serve.
    double shortfallEurPerKwh() const override { return holds_ ? peaks_.mostEurPerKwh() : unlimited; }

    double firmKw(const Forecast& forecast, size_t /*k*/) const override {
        return std::min(forecast.mostImportKw(*site_), holds_ ? peaks_.heldKw(forecast) : unlimited);
    }

    std::optional<Variable> undecided(const Solution& solution) const override {
        const auto found = std::ranges::find_if(binaries_, [&](const std::optional<Variable>& binary) {
            return binary && isFractional(solution[*binary]);
        });
        return found == binaries_.end() ? std::nullopt : *found;
    }

    void read(const Solution& solution, const Situation& situation, Plan& plan) const override {
        for (size_t k = 0; k < flowsKw_.size(); ++k) {
            plan.steps[k].gridKw = solution[flowsKw_[k]];
        }
        plan.first.heldImportKw =
            holds_ ? std::max(peaks_.heldKw(situation.horizon.front()), plan.steps.front().gridKw) : unlimited;
    }

private:
    const Neighbourhood* site_;
    Prices prices_;
    internal::PeakRows peaks_;
    internal::PeakRows plantPeaks_;
    bool holds_ = false;
    std::vector<Expression> flowsKw_;
    std::array<std::optional<Variable>, 2> binaries_{};
};

class GridRule : public RulePart {
public:
    std::pair<Turn, double> rank(const Situation& /*now*/) const override { return {Turn::Limits, 0}; }

    void decide(RuleStep& step) override {
        const FlowRange range = plannedFlowRange(step.site, step.forecast);
        step.lowKw = range.lowKw;
        step.easyKw = step.highKw = range.highKw;
        const internal::RuleChoice& choice = step.choice();
        double leastPaidKw = unlimited;  // of the charges that hold
        for (size_t charge = 0; charge < step.forecast.demandCharges(); ++charge) {
            if (step.forecast.demand(charge).eurPerKw > 0 && choice.thresholdCharge.value_or(charge) == charge) {
                leastPaidKw = std::min(leastPaidKw,
                                       charge == 0 ? step.now.state.more.of<MonthPeak>().kw
                                                   : step.now.state.more.of<internal::BothPeaks>().front().of(charge));
            }
        }
        if (leastPaidKw == unlimited) {
            return;
        }
        if (choice.thresholdKw < unlimited) {
            const double paidKw = choice.thresholdRises ? leastPaidKw : 0;
            step.easyKw = step.highKw =
                std::min(step.plan.first.heldImportKw = std::max(choice.thresholdKw, paidKw), range.highKw);
        } else {
            // Early in a month, its peak is bound to reach the mean of the demand.

            meanKw_ = std::lerp(meanKw_, step.flowKw,
                                std::max(step.site.stepHours / internal::judged::ruleMemoryHours, 1 / ++steps_));
            const double paidKw = leastPaidKw - step.forecast.margin(step.site);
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
