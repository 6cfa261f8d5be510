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
        if (tariff.isBilled()) {
            const double price =
                kw_ > 0 ? tariff.buyingPrice(step.k, record.importPrice) : tariff.sellingPrice(record.exportPrice);
            const double peakEur = raisePeak(step);
            step.report("bill_eur", step.hours * kw_ * price + peakEur + tariff.fixedEurPerStep);
            step.report("peak_charge_eur", peakEur);
            step.report("billed_import_price", tariff.buyingPrice(step.k, record.importPrice));
            step.report("billed_export_price", tariff.sellingPrice(record.exportPrice));
        }
        if (!tariff.importLimitsKw.empty() || !tariff.exportLimitsKw.empty()) {
            step.report("import_limit_kw", importLimitKw_);
            step.report("export_limit_kw", exportLimitKw_);
        }
    }

private:
    /// A step pays for as much as it raises its month's peak.
    double raisePeak(const PlantStep& step) const {
        const Tariff::Month month = step.inputs.tariff.monthOf(step.k);
        double& peakKw = step.state.more.of<MonthPeak>().kw;
        const double riseKw = std::max(kw_ - peakKw, 0.0);
        peakKw = step.k + 1 == month.endStep ? 0 : peakKw + riseKw;
        return month.eurPerKw * riseKw;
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
