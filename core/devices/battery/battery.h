#pragma once

#include "core/devices/device.h"

namespace capp {

/// A stationary battery. Its figures, level and set-points have fields of their own in a site's values.
class BatteryDevice : public Device {
public:
    BatteryDevice()
        : Device({.id = "battery", .title = "Battery", .icon = "battery", .hue = Hue::Battery, .place = 50}) {}

    std::vector<Parameter> parameters() const override;
    std::vector<CostRow> costs() const override;
    std::vector<Size> sizes(const Scenario& scenario) const override;
    std::map<std::string, double> firstSizes(const std::string& table, double meanKw) const override;
    std::string whyNoEffect(const Scenario& scenario, const Parameter& spec) const override;
    void read(const Scenario& scenario, Neighbourhood& site) const override;
    void start(const Neighbourhood& site, State& state) const override;
    ElectricStore electricStore(const Neighbourhood& site, const Inputs& inputs) const override;
    std::map<std::string, double> startingAs(const Neighbourhood& site, const State& state) const override;
    std::unique_ptr<PlantPart> plant(const Neighbourhood& site) const override;
    std::unique_ptr<PlanPart> plan(const PlanSetup& setup) const override;
    std::unique_ptr<RulePart> rule(const Neighbourhood& site) const override;
    std::unique_ptr<YearPart> year(YearBook& book) const override;
    std::vector<Flow> flows() const override;
    std::optional<Store> store(const Scenario& scenario) const override;
    std::vector<Purchase> purchases(const Scenario& scenario, const RunningHours& hours) const override;
    Account account(const Run& run) const override;
    std::optional<internal::Backup> backup(const Run& run) const override;
    std::vector<Finding> findings(const Run& run) const override;
    std::string limitOnSupply(const Moment& moment) const override;
    std::string limitOnUse(const Moment& moment) const override;
    std::vector<Suggestion> suggestions(const Scenario& scenario, const FigureValues& figures) const override;
    std::vector<View> views() const override;
    std::vector<Page> pages() const override;
    std::vector<Diagram::Node> nodes(const Scenario& scenario, const Moment* moment) const override;
};

inline const Device& batteryDevice() {
    static const BatteryDevice device;
    return device;
}

}  // namespace capp
