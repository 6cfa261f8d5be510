#pragma once

#include "core/devices/device.h"
#include "core/devices/heating/group.h"

namespace capp::internal {

/// A group of homes that are heated alike: by heat pumps, heaters and boilers in each, or by a small network.
class HeatingDevice : public Device {
public:
    HeatingDevice()
        : Device({.id = "heating",
                  .title = "Heating",
                  .icon = "radiators",
                  .hue = Hue::Heat,
                  .place = 35,
                  .upperRow = true,
                  .drawsOwnInputs = false}) {}

    std::vector<Parameter> parameters() const override;
    std::vector<CostRow> costs() const override;
    void findConflicts(Conflicts& conflicts) const override;
    std::vector<Size> sizes(const Scenario& scenario) const override;
    std::map<std::string, double> firstSizesOn(const Scenario& scenario, const std::string& table) const override;
    void toBaseline(Scenario& scenario) const override;
    bool runAsIn(const Scenario& design, Scenario& baseline) const override;
    std::string whyNoEffect(const Scenario& scenario, const Parameter& spec) const override;
    std::vector<std::string> uncertainKeys(const Scenario& scenario) const override;
    void prepare(InputBuilder& builder, Inputs& inputs) const override;
    void read(const Scenario& scenario, Neighbourhood& site) const override;
    std::unique_ptr<PlantPart> plant(const Neighbourhood& site) const override;
    std::unique_ptr<PlanPart> plan(const PlanSetup& setup) const override;
    std::unique_ptr<RulePart> rule(const Neighbourhood& site) const override;
    std::unique_ptr<YearPart> year(YearBook& book) const override;
    bool ownsColumn(std::string_view name) const override;
    void mendTotals(std::span<Reading> readings) const override;
    std::vector<Flow> flows() const override;
    std::optional<Store> store(const Scenario& scenario) const override;
    std::vector<Purchase> purchases(const Scenario& scenario, const RunningHours& hours) const override;
    Account account(const Run& run) const override;
    Figures figures(const Run& run) const override;
    std::vector<Finding> findings(const Run& run) const override;
    std::vector<Suggestion> suggestions(const Scenario& scenario, const FigureValues& figures) const override;
    std::vector<View> views() const override;
    std::vector<Page> pages() const override;
    std::vector<Diagram::Node> nodes(const Scenario& scenario, const Moment* moment) const override;
};

inline const Device& heatingDevice() {
    static const HeatingDevice device;
    return device;
}

/// Whether any group has homes.
bool isHeated(const Scenario& scenario);
/// Of all groups.
double heatedHomes(const Scenario& scenario);
/// Whether a stack or an engine has heat to recover.
bool givesWasteHeat(const Scenario& scenario);
/// For a group, as its own table has it: whether it has that source, by its size or as a top-up.
bool hasBoiler(const Scenario& group);
bool hasHeater(const Scenario& group);
/// Of the homes' demand, on top of it.
double networkLossShare(const Scenario& group);

}  // namespace capp::internal
