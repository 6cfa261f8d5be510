#include <algorithm>

#include "core/devices/grid/grid.h"
#include "core/site/plant_part.h"

namespace capp {
namespace {

/// It has no set-point: it takes what is left, up to its limits.
class GridPlant : public PlantPart {
public:
    explicit GridPlant(const Grid& spec) : spec_(&spec) {}

    void take(PlantStep& step) override {
        const Tariff& tariff = step.inputs.tariff;
        kw_ = 0;
        importLimitKw_ = step.record.gridUp * std::min(spec_->importLimitKw, tariff.importLimitKw(step.k));
        exportLimitKw_ = step.record.gridUp * std::min(spec_->exportLimitKw, tariff.exportLimitKw(step.k));
    }

    double supplyKw() const override { return kw_; }

    void giveWay(const PlantStep& step, Way way, double amount) override {
        if (way == Way::Import || way == Way::Export) {
            kw_ = std::clamp(kw_ + (way == Way::Import ? amount : -amount), -exportLimitKw_,
                             std::min(importLimitKw_, step.mostImportKw));
        }
    }

    void move(PlantStep& step) override {
        StepRecord& record = step.record;
        const Tariff& tariff = step.inputs.tariff;
        record.gridKw = kw_;
        record.costEur += step.hours * kw_ * (kw_ > 0 ? record.importPrice : record.exportPrice);
        if (tariff.plant) {
            billBothMeters(step);
        } else if (tariff.isBilled()) {
            report(step, billOf(step, tariff, 0, kw_));
        }
        if (!tariff.importLimitsKw.empty() || !tariff.exportLimitsKw.empty()) {
            step.report("import_limit_kw", importLimitKw_);
            step.report("export_limit_kw", exportLimitKw_);
        }
    }

private:
    struct StepBill {
        double eur = 0;
        double peakEur = 0;
        double fixedEur = 0;
        double buy = 0;
        double sell = 0;
    };

    /// A step pays for as much as it raises its month's peaks.
    static StepBill billOf(const PlantStep& step, const Tariff& tariff, size_t meter, double kw) {
        StepBill bill{.fixedEur = tariff.fixedEurPerStep,
                      .buy = tariff.buyingPrice(step.k, step.record.importPrice),
                      .sell = tariff.sellingPrice(step.record.exportPrice)};
        internal::MeterPeaks& peaks = step.state.more.of<internal::BothPeaks>().at(meter);
        peaks.kw.resize(tariff.demandCharges());
        for (size_t charge = 0; charge < peaks.kw.size(); ++charge) {
            const bool holds =
                charge == 0 || (step.k < step.inputs.axis.count && tariff.demandPeriods[charge - 1].holds[step.k] != 0);
            if (double& peakKw = peaks.kw[charge]; holds && kw > peakKw) {
                bill.peakEur += tariff.demandEur(charge, step.k, kw) - tariff.demandEur(charge, step.k, peakKw);
                peakKw = kw;
            }
        }
        if (step.k + 1 == tariff.demandAt(tariff.months.empty() ? peaks.kw.size() - 1 : 0, step.k).endStep) {
            peaks.monthsKw.push_back(peaks.kw.front());
            std::ranges::fill(peaks.kw, 0.0);
        }
        if (meter == 0) {
            step.state.more.of<MonthPeak>().kw = peaks.kw.front();
        }
        bill.eur = step.hours * kw * (kw > 0 ? bill.buy : bill.sell) + bill.peakEur + bill.fixedEur;
        return bill;
    }

    static void report(const PlantStep& step, const StepBill& bill) {
        step.report("bill_eur", bill.eur);
        step.report("peak_charge_eur", bill.peakEur);
        step.report("billed_import_price", bill.buy);
        step.report("billed_export_price", bill.sell);
        step.report("fixed_charge_eur", bill.fixedEur);
    }

    // Curtailment and unserved load fall on the two meters in proportion.
    void billBothMeters(const PlantStep& step) const {
        const Tariff& tariff = step.inputs.tariff;
        const StepRecord& record = step.record;
        const auto [loadShare, outputShare] = tariff.homesShares[step.k];
        const double homesKw = loadShare * (record.loadKw - record.unservedKw) -
                               outputShare * (record.renewableKw() - record.curtailedKw) - step.homesSupplyKw;
        const double sharedKw =
            std::max(std::max(homesKw, 0.0) + std::max(kw_ - homesKw, 0.0) - std::max(kw_, 0.0), 0.0);
        const double reliefEur = -step.hours * tariff.reliefEurPerKwh * sharedKw;
        const StepBill homes = billOf(step, tariff, 0, homesKw);
        const StepBill plant = billOf(step, *tariff.plant, 1, kw_ - homesKw);
        report(step, {homes.eur + plant.eur + reliefEur, homes.peakEur + plant.peakEur, homes.fixedEur + plant.fixedEur,
                      homes.buy, homes.sell});
        step.report("homes_meter_kw", homesKw);
        step.report("plant_meter_kw", kw_ - homesKw);
        step.report("shared_kw", sharedKw);
        step.report("sharing_relief_eur", reliefEur);
        step.report("plant_bill_eur", plant.eur);
        step.report("plant_peak_charge_eur", plant.peakEur);
        step.report("plant_billed_import_price", plant.buy);
        step.report("plant_billed_export_price", plant.sell);
        step.report("plant_fixed_charge_eur", plant.fixedEur);
    }

    const Grid* spec_;
    double importLimitKw_ = 0;
    double exportLimitKw_ = 0;
    double kw_ = 0;
};

}  // namespace

std::unique_ptr<PlantPart> GridDevice::plant(const Neighbourhood& site) const {
    return std::make_unique<GridPlant>(site.grid);
}

}  // namespace capp
