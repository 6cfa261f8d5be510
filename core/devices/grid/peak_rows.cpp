#include "core/devices/grid/peak_rows.h"

#include <algorithm>
#include <cmath>

#include "core/devices/grid/grid.h"

namespace capp::internal {

void PeakRows::begin(const Situation& situation) {
    horizon_ = situation.horizon;
    firstStep_ = situation.step;
    charges_.clear();
    haveTargets_ = false;
    const Forecast& now = horizon_.front();
    const Tariff* tariff = !isPlant_ ? now.tariff : now.hasTwoMeters() ? now.tariff->plant.get() : nullptr;
    const MeterPeaks& peaks = situation.state.more.of<BothPeaks>().at(isPlant_ ? 1 : 0);
    if (tariff != nullptr ? !tariff->months.empty() : !isPlant_ && site_->more.of<PeakCharge>().eurPerKwMonth > 0) {
        const double floorKw =
            tariff != nullptr ? ratchetKw(tariff->monthly, peaks.monthsKw, peaks.monthsKw.size(), false) : 0;
        charges_.push_back({0, std::max(isPlant_ ? peaks.of(0) : situation.state.more.of<MonthPeak>().kw, floorKw), 0});
    }
    for (size_t number = 1; tariff != nullptr && number < tariff->demandCharges(); ++number) {
        charges_.push_back({number, peaks.of(number), 0});
    }
    if (charges_.empty()) {
        return;
    }
    for (Charge& charge : charges_) {
        charge.endStep = monthOf(charge, now).endStep;
        haveTargets_ =
            haveTargets_ || (tariff != nullptr ? tariff->monthsOf(charge.number).front() : now.month).targetKw;
    }
    steps_ = 0;
    double marginKw = 0;
    for (const Forecast& forecast : horizon_) {
        steps_ += static_cast<double>(forecast.steps);
        marginKw = std::max(marginKw, forecast.margin(*site_));
    }
    // One of two meters can draw more than the connection brings.
    mostKw_ = now.hasTwoMeters() ? anyPower.high : site_->grid.importLimitKw + marginKw;
}

double PeakRows::heldKw(const Forecast& forecast) const {
    double kw = unlimited;
    for (const Charge& charge : charges_) {
        const Tariff::Month month = monthOf(charge, forecast);
        if (month.eurPerKw > 0) {
            kw = std::min(
                kw, std::max(month.targetKw.value_or(unlimited), month.endStep == charge.endStep ? charge.paidKw : 0));
        }
    }
    return kw;
}

double PeakRows::mostEurPerKwh() const {
    double eurPerKw = 0;
    for (const Charge& charge : charges_) {
        for (const Forecast& forecast : horizon_) {
            const Tariff::Month month = monthOf(charge, forecast);
            eurPerKw = std::max(eurPerKw, month.endStep == charge.endStep ? month.eurPerKw : 0);
        }
    }
    return eurPerKw > 0 ? eurPerKw / (steps_ * site_->stepHours) : unlimited;
}

// P ≥ the highest import while the charge holds, and what the month has paid for.
// A higher peak is paid once, and then serves the rest of the month. A plan cannot tell whether its need comes once or
// in every horizon to come, so it counts the geometric mean of the two prices that those would mean.
void PeakRows::add(PlanStep& step, const Expression& highestKw) {
    LinearModel& model = step.model;
    for (Charge& charge : charges_) {
        model.nameAfter(isPlant_ ? "plant" : "grid", step.k, static_cast<int>(charge.number) - 1);
        if (step.k == 0) {
            charge.peaks = {model.variable("peak", std::min(charge.paidKw, mostKw_), mostKw_),
                            model.variable("next_peak", 0, mostKw_)};
        }
        const Tariff::Month month = monthOf(charge, step.forecast);
        const size_t which = month.endStep == charge.endStep ? 0 : 1;
        const Variable peakKw = charge.peaks.at(which);
        const size_t row = model.require("peak", highestKw <= peakKw);
        if (month.eurPerKw == 0) {
            model.setUpperSide(row, unlimited);
        } else if (!std::exchange(charge.isPriced.at(which), true)) {
            const double share =
                std::min(steps_ / static_cast<double>(month.endStep - (which == 0 ? firstStep_ : charge.endStep)), 1.0);
            model.charge(month.eurPerKw * std::sqrt(share), peakKw);
            model.setBounds(peakKw, std::clamp(month.targetKw.value_or(0), model.column(peakKw).lower, mostKw_),
                            mostKw_);
        }
    }
}

}  // namespace capp::internal
