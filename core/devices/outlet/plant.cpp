#include <algorithm>

#include "core/devices/outlet/outlet.h"
#include "core/site/plant_part.h"

namespace capp {
namespace {

class OutletPlant : public PlantPart {
public:
    explicit OutletPlant(const Neighbourhood& site) : site_(&site), spec_(site.more.of<Outlet>()) {}

    void take(PlantStep& step) override {
        const OutletSetPoint& point = step.points.more.of<OutletSetPoint>();
        demandKg_ = step.inputs.more.of<OutsideDemand>().over(step.k, 1);
        soldKg_ = within("the hydrogen sold", 0, point.soldKg, step.hours * spec_.saleKgPerH);
        servedKg_ = within("the hydrogen for the outside demand", 0, point.servedKg, demandKg_);
    }

    double hydrogenKg() const override { return -soldKg_ - servedKg_; }

    void giveWay(const PlantStep& /*step*/, Way way, double amount) override {
        if (way == Way::SellLess || way == Way::ServeLess) {
            double& kg = way == Way::SellLess ? soldKg_ : servedKg_;
            kg -= std::min(kg, amount);
        }
    }

    void move(PlantStep& step) override {
        step.record.costEur += site_->hydrogen.roadEurPerKg * (demandKg_ - servedKg_) - spec_.saleEurPerKg * soldKg_;
        step.spareUseKg += spec_.sellsOnlySpare(site_->hydrogen) ? soldKg_ : 0;
        step.report("sold_kg", soldKg_);
        step.report("demand_met_kg", servedKg_);
        step.report("demand_unmet_kg", demandKg_ - servedKg_);
    }

private:
    const Neighbourhood* site_;
    Outlet spec_;
    double demandKg_ = 0;
    double soldKg_ = 0;
    double servedKg_ = 0;
};

}  // namespace

std::unique_ptr<PlantPart> OutletDevice::plant(const Neighbourhood& site) const {
    return site.more.of<Outlet>().exists ? std::make_unique<OutletPlant>(site) : nullptr;
}

}  // namespace capp
