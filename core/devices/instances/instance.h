#pragma once

#include <string>
#include <vector>

#include "core/devices/device.h"

namespace capp::internal {

/// One table of a device that a scenario has several of. The device's own code runs as if that were the only one: this
/// shows it the table's values under the main table's keys, and its own columns under the names of the totals.
class Instance : public Device {
public:
    Instance(const Device& kind, std::string_view table);

    const Device& kind() const { return *kind_; }
    bool isMain() const { return look().id == kind_->look().id; }
    Scenario viewOf(const Scenario& scenario) const { return asMain(scenario, look().id); }
    /// "battery_north_kw" for "battery_kw", or "battery_main_kw". Empty for a column that is not the device's own.
    std::string_view column(std::string_view total) const;
    /// "battery.north.max_kw" for "battery.max_kw". A key that all share stays.
    std::string key(std::string_view mainKey) const;

    std::vector<Parameter> parameters() const override;
    void findConflicts(Conflicts& conflicts) const override;
    std::vector<Size> sizes(const Scenario& scenario) const override;
    bool exists(const Scenario& scenario) const override { return kind_->exists(viewOf(scenario)); }
    std::string whyNoEffect(const Scenario& scenario, const Parameter& spec) const override;
    std::vector<std::string> uncertainKeys(const Scenario& scenario) const override;
    void prepare(InputBuilder& builder, Inputs& inputs) const override;

    void start(const Neighbourhood& site, State& state) const override;
    std::map<std::string, double> startingAs(const Neighbourhood& site, const State& state) const override;
    ElectricStore electricStore(const Neighbourhood& site, const Inputs& inputs) const override;
    std::unique_ptr<PlantPart> plant(const Neighbourhood& site) const override;
    std::unique_ptr<PlanPart> plan(const PlanSetup& setup) const override;
    std::unique_ptr<RulePart> rule(const Neighbourhood& site) const override;
    std::unique_ptr<YearPart> year(YearBook& book) const override;

    /// The totals of its kind.
    std::vector<Flow> flows() const override { return kind_->flows(); }
    std::optional<Store> store(const Scenario& scenario) const override;
    std::vector<Purchase> purchases(const Scenario& scenario, const RunningHours& hours) const override;
    Account account(const Run& run) const override;
    std::optional<Backup> backup(const Run& run) const override;
    Figures figures(const Run& run) const override;
    std::vector<Finding> findings(const Run& run) const override;
    std::string limitOnSupply(const Moment& moment) const override;
    std::string limitOnUse(const Moment& moment) const override;
    std::vector<Suggestion> suggestions(const Scenario& scenario, const FigureValues& figures) const override;
    std::vector<Diagram::Node> nodes(const Scenario& scenario, const Moment* moment) const override;

    /// With its figures in the place of the main table's.
    Neighbourhood siteOf(const Neighbourhood& site) const;
    /// With what it knows in advance.
    Bag knownOf(const Bag& known) const;
    Inputs inputsOf(const Inputs& inputs) const;

private:
    /// The key whose value it takes for that of the main table.
    std::string keyInForce(const Scenario& scenario, std::string_view mainKey) const;
    /// With its own keys for the main table's.
    std::string reworded(std::string text) const;
    /// The rows, with its own columns in the place of the totals.
    StepTable stepsOf(const StepTable& steps, StepRange range) const;
    Result resultOf(const Result& result) const;
    template <typename Look>
    auto lookAt(const Moment& moment, const Look& look) const;

    const Device* kind_;
    std::string name_;
};

/// Part of a site that has instances.
struct InstanceSource {
    std::shared_ptr<const Scenario> scenario;
};

/// Part of a State, of SetPoints, and as Bags of the inputs: by table.
template <typename Each>
using ByInstance = std::map<std::string_view, Each>;

}  // namespace capp::internal
