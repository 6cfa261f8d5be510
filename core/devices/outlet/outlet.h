#pragma once

#include "core/common/numerics.h"
#include "core/devices/device.h"

namespace capp {

/// Part of the site.
struct Outlet {
    bool exists = false;
    double saleKgPerH = 0;
    double saleEurPerKg = 0;

    /// Hydrogen is not worth buying for it.
    bool sellsOnlySpare(const HydrogenMarket& market) const { return saleEurPerKg < market.deliveredEurPerKg; }
};

/// Part of the inputs.
struct OutsideDemand {
    std::vector<double> kg;  ///< in each step

    double over(size_t first, size_t steps) const { return kg.empty() ? 0 : sum(std::span(kg).subspan(first, steps)); }
};

struct OutletSetPoint {
    double soldKg = 0;
    double servedKg = 0;
};

/// Hydrogen that leaves the site: what is sold, and an outside demand that must be met.
class OutletDevice : public Device {
public:
    OutletDevice()
        : Device({.id = "outlet",
                  .title = "H₂ sales",
                  .icon = "trucks",
                  .hue = Hue::Hydrogen,
                  .place = 88,
                  .isBought = false,
                  .hasInstances = false}) {}

    std::vector<Parameter> parameters() const override;
    std::vector<Size> sizes(const Scenario& scenario) const override;
    std::map<std::string, double> firstSizes(const std::string& table, double meanKw) const override;
    bool exists(const Scenario& scenario) const override;
    void toBaseline(Scenario& scenario) const override;
    std::string whyNoEffect(const Scenario& scenario, const Parameter& spec) const override;
    std::vector<std::string> uncertainKeys(const Scenario& scenario) const override;
    void prepare(InputBuilder& builder, Inputs& inputs) const override;
    void read(const Scenario& scenario, Neighbourhood& site) const override;
    std::unique_ptr<PlantPart> plant(const Neighbourhood& site) const override;
    std::unique_ptr<PlanPart> plan(const PlanSetup& setup) const override;
    std::unique_ptr<RulePart> rule(const Neighbourhood& site) const override;
    std::unique_ptr<YearPart> year(YearBook& book) const override;
    std::vector<Flow> flows() const override;
    Account account(const Run& run) const override;
    Figures figures(const Run& run) const override;
    std::vector<Finding> findings(const Run& run) const override;
    std::vector<Diagram::Node> nodes(const Scenario& scenario, const Moment* moment) const override;
};

inline const Device& outletDevice() {
    static const OutletDevice device;
    return device;
}

}  // namespace capp
