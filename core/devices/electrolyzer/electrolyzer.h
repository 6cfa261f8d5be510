#pragma once

#include "core/devices/device.h"

namespace capp {

/// That it runs in a year, where no run has told yet.
inline constexpr double usualElectrolyzerHours = 5000;

/// Before it has aged.
Electrolyzer electrolyzerWhenNew(const Scenario& scenario);

/// An electrolyzer with its compressor.
class ElectrolyzerDevice : public Device {
public:
    ElectrolyzerDevice()
        : Device({.id = "electrolyzer",
                  .title = "Electrolyzer",
                  .icon = "electrolyzer",
                  .hue = Hue::Electrolyzer,
                  .place = 60,
                  .hasInstances = false}) {}

    std::vector<Parameter> parameters() const override;
    std::vector<CostRow> costs() const override;
    void findConflicts(Conflicts& conflicts) const override;
    std::vector<Size> sizes(const Scenario& scenario) const override;
    std::map<std::string, double> firstSizes(const std::string& table, double meanKw) const override;
    std::string whyNoEffect(const Scenario& scenario, const Parameter& spec) const override;
    std::vector<std::string> uncertainKeys(const Scenario& scenario) const override;
    void read(const Scenario& scenario, Neighbourhood& site) const override;
    std::unique_ptr<PlantPart> plant(const Neighbourhood& site) const override;
    std::unique_ptr<PlanPart> plan(const PlanSetup& setup) const override;
    std::unique_ptr<RulePart> rule(const Neighbourhood& site) const override;
    std::unique_ptr<YearPart> year(YearBook& book) const override;
    std::vector<Flow> flows() const override;
    std::vector<Purchase> purchases(const Scenario& scenario, const RunningHours& hours) const override;
    Account account(const Run& run) const override;

    std::vector<Finding> findings(const Run& run) const override;
    std::string limitOnUse(const Moment& moment) const override;
    std::vector<Page> pages() const override;
    std::vector<Diagram::Node> nodes(const Scenario& scenario, const Moment* moment) const override;
};

inline const Device& electrolyzerDevice() {
    static const ElectrolyzerDevice device;
    return device;
}

}  // namespace capp
