#pragma once

#include "core/devices/device.h"
#include "core/devices/electric_cars/drivers.h"

namespace capp {

/// Battery-electric cars, each with a charger at home.
class ElectricCarsDevice : public Device {
public:
    ElectricCarsDevice()
        : Device({.id = "ev",
                  .title = "Electric cars",
                  .icon = "ev",
                  .hue = Hue::ElectricCar,
                  .place = 52,
                  .unitFile = "ev.csv",
                  .usualOwner = Party::Drivers}) {}

    std::vector<Parameter> parameters() const override;
    std::vector<CostRow> costs() const override;
    void findConflicts(Conflicts& conflicts) const override;
    std::vector<Size> sizes(const Scenario& scenario) const override;
    std::map<std::string, double> firstSizes(const std::string& table, double meanKw) const override;
    bool exists(const Scenario& scenario) const override;
    void toBaseline(Scenario& scenario) const override;
    bool runAsIn(const Scenario& design, Scenario& baseline) const override;
    std::string whyNoEffect(const Scenario& scenario, const Parameter& spec) const override;
    std::vector<std::string> uncertainKeys(const Scenario& scenario) const override;
    void prepare(InputBuilder& builder, Inputs& inputs) const override;
    void read(const Scenario& scenario, Neighbourhood& site) const override;
    void start(const Neighbourhood& site, State& state) const override;
    ElectricStore electricStore(const Neighbourhood& site, const Inputs& inputs) const override;
    std::unique_ptr<PlantPart> plant(const Neighbourhood& site) const override;
    std::unique_ptr<PlanPart> plan(const PlanSetup& setup) const override;
    std::unique_ptr<RulePart> rule(const Neighbourhood& site) const override;
    std::unique_ptr<YearPart> year(YearBook& book) const override;
    std::vector<Flow> flows() const override;
    std::optional<Store> store(const Scenario& scenario) const override;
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

inline const Device& electricCarsDevice() {
    static const ElectricCarsDevice device;
    return device;
}

}  // namespace capp
