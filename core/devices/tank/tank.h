#pragma once

#include "core/devices/device.h"

namespace capp {

/// What a plan expects the tank to hold above its minimum, if nothing is delivered.
struct StockOutlook {
    size_t steps = 0;  ///< of the run, that it covers
    double lowestKg = 0;
    double lastKg = 0;
};

/// By how much all the hydrogen in store has fallen over the run.
double lostStockKg(const Run& run);

/// To within a hundredth of its range.
bool isTankEmpty(const Neighbourhood& site, const StepRecord& step);
bool isTankFull(const Neighbourhood& site, const StepRecord& step);

/// The hydrogen tank with its deliveries. It closes the hydrogen bus.
class TankDevice : public Device {
public:
    TankDevice()
        : Device({.id = "tank",
                  .title = "Tank",
                  .icon = "tank",
                  .hue = Hue::Hydrogen,
                  .place = 70,
                  .hasInstances = false}) {}

    std::vector<Parameter> parameters() const override;
    std::vector<CostRow> costs() const override;
    void findConflicts(Conflicts& conflicts) const override;
    std::vector<Size> sizes(const Scenario& scenario) const override;
    std::map<std::string, double> firstSizes(const std::string& table, double meanKw) const override;
    void toBaseline(Scenario& scenario) const override;
    std::string whyNoEffect(const Scenario& scenario, const Parameter& spec) const override;
    void prepare(InputBuilder& builder, Inputs& inputs) const override;
    void read(const Scenario& scenario, Neighbourhood& site) const override;
    void start(const Neighbourhood& site, State& state) const override;
    std::map<std::string, double> startingAs(const Neighbourhood& site, const State& state) const override;
    std::unique_ptr<PlantPart> plant(const Neighbourhood& site) const override;
    std::unique_ptr<PlanPart> plan(const PlanSetup& setup) const override;
    std::unique_ptr<RulePart> rule(const Neighbourhood& site) const override;
    std::unique_ptr<YearPart> year(YearBook& book) const override;
    std::vector<Flow> flows() const override;
    std::optional<Store> store(const Scenario& scenario) const override;
    std::vector<Purchase> purchases(const Scenario& scenario, const RunningHours& hours) const override;
    Account account(const Run& run) const override;
    std::vector<Finding> findings(const Run& run) const override;
    std::string limitOnSupply(const Moment& moment) const override;
    std::string limitOnUse(const Moment& moment) const override;
    std::vector<View> views() const override;
    std::vector<Page> pages() const override;
    std::vector<Diagram::Node> nodes(const Scenario& scenario, const Moment* moment) const override;
};

inline const Device& tankDevice() {
    static const TankDevice device;
    return device;
}

}  // namespace capp
