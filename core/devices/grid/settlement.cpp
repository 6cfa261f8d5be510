// The parts of a bill that are worked out once a month is over. Each is booked in the month's last step.
#include <algorithm>
#include <map>

#include "core/common/numerics.h"
#include "core/devices/grid/grid.h"

namespace capp {
namespace {

class Settler {
public:
    /// `prefix` starts the columns of the plant's meter.
    Settler(const Tariff& tariff, const StepTable& steps, double hours, const std::string& flow,
            const std::string& prefix)
        : tariff_(&tariff),
          terms_(&tariff.monthly),
          hours_(hours),
          kw_(steps[flow]),
          buy_(steps[prefix + "billed_import_price"]),
          sell_(steps[prefix + "billed_export_price"]),
          carriedKwh_(terms_->tiers.size()) {}

    /// By column. `billEur` is what the meter has paid step by step.
    std::map<std::string, std::vector<double>> settle(std::span<const double> billEur) {
        std::vector<double> peaksKw;
        for (size_t month = 0; month < terms_->months.size(); ++month) {
            const auto kw = kw_.subspan(stepsOf(month).first, stepsOf(month).size());
            peaksKw.push_back(kw.empty() ? 0 : std::max(std::ranges::max(kw), 0.0));
        }
        double yearEur = 0;
        double years = 0;
        for (size_t month = 0; month < terms_->months.size(); ++month) {
            const StepRange steps = stepsOf(month);
            last_ = steps.end - 1;
            monthEur_ = sum(billEur.subspan(steps.first, steps.size()));
            if (terms_->hasTiers() || terms_->nets) {
                settleEnergy(month);
            }
            if (const double kw = internal::ratchetKw(*terms_, peaksKw, month, true); kw > peaksKw[month]) {
                book("peak_charge_eur",
                     tariff_->demandEur(0, last_, kw) - tariff_->demandEur(0, last_, peaksKw[month]));
            }
            if (terms_->minimumEurPerMonth > 0) {
                book("minimum_charge_eur",
                     std::max(terms_->meters * terms_->months[month].share * terms_->minimumEurPerMonth - monthEur_,
                              0.0));
            }
            yearEur += monthEur_;
            years += terms_->months[month].share / 12;
            if (terms_->minimumEurPerYear > 0 && (month % 12 == 11 || month + 1 == terms_->months.size())) {
                book("minimum_charge_eur",
                     std::max(terms_->meters * std::exchange(years, 0) * terms_->minimumEurPerYear -
                                  std::exchange(yearEur, 0),
                              0.0));
            }
            if (terms_->nets && terms_->months[month].number == terms_->settleMonth) {
                book("surplus_eur", -terms_->surplusEurPerKwh * std::exchange(bankedKwh_, 0));
                std::ranges::fill(carriedKwh_, 0.0);
            }
        }
        return booked_;
    }

private:
    struct Period {
        double boughtKwh = 0;
        double boughtEur = 0;
        double soldKwh = 0;
        double billedKwh = 0;
    };

    StepRange stepsOf(size_t month) const {
        return {month == 0 ? 0 : terms_->months[month - 1].endStep, terms_->months[month].endStep};
    }

    void book(const char* column, double eur) {
        booked_.try_emplace(column, kw_.size()).first->second[last_] += eur;
        monthEur_ += eur;
    }

    // Σp U(p)/U · (what the tiers of period p charge for U)
    void settleEnergy(size_t month) {
        std::vector<Period> periods(terms_->tiers.size());
        double stepsEur = 0;
        for (size_t k = stepsOf(month).first; k < stepsOf(month).end; ++k) {
            Period& period = periods[terms_->periodOf[k]];
            const double kwh = hours_ * kw_[k];
            (kwh > 0 ? period.boughtKwh : period.soldKwh) += std::abs(kwh);
            period.boughtEur += std::max(kwh, 0.0) * buy_[k];
            period.billedKwh = period.boughtKwh;
            stepsEur += kwh * (kwh > 0 ? buy_[k] : sell_[k]);
        }
        if (terms_->nets) {
            book("net_metering_eur", netted(periods, month) - stepsEur);
        }
        double kwh = 0;
        std::ranges::for_each(periods, [&](const Period& each) { kwh += each.billedKwh; });
        const bool addsUp = terms_->tierSpan == internal::MonthlyTerms::TierSpan::Year && month % 12 > 0;
        const double beforeKwh = addsUp ? tieredKwh_ : 0;
        tieredKwh_ = beforeKwh + kwh;
        const double scale = terms_->tierScale(month);
        for (size_t p = 0; p < periods.size() && kwh > 0 && terms_->hasTiers(); ++p) {
            const internal::PriceTiers& tiers = terms_->tiers[p];
            book("tier_charge_eur",
                 periods[p].billedKwh / kwh * (tiers.chargeOn(tieredKwh_, scale) - tiers.chargeOn(beforeKwh, scale)));
        }
    }

    /// What the month's energy costs once each period's surplus is set against it. What is left of a surplus goes to
    /// the period that holds next month at the first of the four hours at which this one held.
    double netted(std::vector<Period>& periods, size_t month) {
        const auto& marks = terms_->marks.at(terms_->months[month].number);
        const auto& nextMarks = terms_->marks.at((terms_->months[month].number + 1) % 12);
        std::vector<double> nextKwh(periods.size());
        double eur = 0;
        double netKwh = 0;
        for (size_t p = 0; p < periods.size(); ++p) {
            Period& period = periods[p];
            const double kwh = period.boughtKwh - period.soldKwh - carriedKwh_[p];
            const auto mark = static_cast<size_t>(std::ranges::find(marks, p) - marks.begin());
            nextKwh[mark < marks.size() ? nextMarks.at(mark) : p] += std::max(-kwh, 0.0);
            period.billedKwh = std::max(kwh, 0.0);
            eur += period.boughtEur * period.billedKwh / std::max(period.boughtKwh, tolerance::divisor);
            netKwh += period.boughtKwh - period.soldKwh;
        }
        carriedKwh_ = nextKwh;
        bankedKwh_ = std::max(bankedKwh_ - netKwh, 0.0);
        return eur;
    }

    const Tariff* tariff_;
    const internal::MonthlyTerms* terms_;
    double hours_;
    std::span<const double> kw_;
    std::span<const double> buy_;
    std::span<const double> sell_;
    std::vector<double> carriedKwh_;  ///< by period
    double bankedKwh_ = 0;
    double tieredKwh_ = 0;
    size_t last_ = 0;
    double monthEur_ = 0;
    std::map<std::string, std::vector<double>> booked_;
};

}  // namespace

double internal::ratchetKw(const MonthlyTerms& terms, std::span<const double> monthsKw, size_t month, bool wraps) {
    const Ratchet& ratchet = terms.ratchet;
    const bool isNamed = std::ranges::count(ratchet.months, true) > 0;
    const size_t count = terms.months.size();
    double kw = 0;
    for (size_t back = 1; ratchet.share > 0 && back <= (isNamed ? 11 : ratchet.monthsBack) && back < count; ++back) {
        const size_t other = (month + count - back) % count;
        if ((wraps || back <= month) && (!isNamed || ratchet.months.at(terms.months[other].number))) {
            kw = std::max(kw, monthsKw[other]);
        }
    }
    return ratchet.share * kw;
}

void GridDevice::settle(const Inputs& inputs, StepTable& steps) const {
    const Tariff& tariff = inputs.tariff;
    if (tariff.monthly.months.empty() || steps.size() != inputs.axis.count) {
        return;
    }
    const auto book = [&](const Tariff& terms, const char* flow, const std::string& prefix,
                          const std::vector<double>& billEur) {
        const auto booked = Settler(terms, steps, inputs.axis.stepHours(), flow, prefix).settle(billEur);
        for (const auto& [column, eur] : booked) {
            for (const std::string& name : {column, std::string("bill_eur")}) {
                steps.addTo(name, eur);
                if (!prefix.empty()) {
                    steps.addTo(prefix + name, eur);
                }
            }
        }
    };
    std::vector<double> billEur = steps.slice("bill_eur", {0, steps.size()});
    if (tariff.plant) {
        const std::vector<double> plantEur = steps.slice("plant_bill_eur", {0, steps.size()});
        std::ranges::transform(billEur, plantEur, billEur.begin(), std::minus());
        std::ranges::transform(billEur, steps["sharing_relief_eur"], billEur.begin(), std::minus());
        book(*tariff.plant, "plant_meter_kw", "plant_", plantEur);
    }
    book(tariff, tariff.plant ? "homes_meter_kw" : "grid_kw", "", billEur);
}

}  // namespace capp
