#pragma once

#include "core/devices/device.h"

namespace capp {

/// Part of the site.
struct DischargePoints {
    double count = unlimited;
};

namespace internal {
/// Part of the site: what can be recovered for each kWh generated.
struct FleetHeat {
    double perKwh = 0;
};
}  // namespace internal

/// Parked fuel cell cars, with their discharge points and their dispenser.
class FuelCellCarsDevice : public Device {
public:
    FuelCellCarsDevice()
        : Device({.id = "fleet",
                  .title = "Fuel cell cars",
                  .icon = "fleet",
                  .hue = Hue::FuelCell,
                  .place = 80,
                  .hasInstances = false}) {}

    std::vector<Parameter> parameters() const override;
    std::vector<CostRow> costs() const override;
    void findConflicts(Conflicts& conflicts) const override;
    std::vector<Size> sizes(const Scenario& scenario) const override;
    std::map<std::string, double> firstSizes(const std::string& table, double meanKw) const override;
    std::vector<std::string> uncertainKeys(const Scenario& scenario) const override;
    void read(const Scenario& scenario, Neighbourhood& site) const override;
    void start(const Neighbourhood& site, State& state) const override;
    std::map<std::string, double> startingAs(const Neighbourhood& site, const State& state) const override;
    std::unique_ptr<PlantPart> plant(const Neighbourhood& site) const override;
    std::unique_ptr<PlanPart> plan(const PlanSetup& setup) const override;
    std::unique_ptr<RulePart> rule(const Neighbourhood& site) const override;
    std::unique_ptr<YearPart> year(YearBook& book) const override;
    std::vector<Flow> flows() const override;
    std::vector<Purchase> purchases(const Scenario& scenario, const RunningHours& hours) const override;
    Account account(const Run& run) const override;
    std::optional<internal::Backup> backup(const Run& run) const override;
    Figures figures(const Run& run) const override;
    std::vector<Finding> findings(const Run& run) const override;
    std::string limitOnSupply(const Moment& moment) const override;
    std::vector<Suggestion> suggestions(const Scenario& scenario, const FigureValues& figures) const override;
    std::vector<View> views() const override;
    std::vector<Page> pages() const override;
    std::vector<Diagram::Node> nodes(const Scenario& scenario, const Moment* moment) const override;
};

inline const Device& fuelCellCarsDevice() {
    static const FuelCellCarsDevice device;
    return device;
}

}  // namespace capp
