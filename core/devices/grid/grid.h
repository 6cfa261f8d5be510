#pragma once

#include "core/devices/device.h"

namespace capp {

/// Part of the site.
struct PeakCharge {
    double eurPerKwMonth = 0;
};

/// Part of the state: the highest import so far in this month.
struct MonthPeak {
    double kw = 0;
};

/// The yearly charges on the import and export limits.
double connectionEur(const Scenario& scenario);

/// In that step: 0 in an outage, and less than the connection's size where it is time-bound.
double importLimitKwAt(const Moment& moment);

std::vector<double> residualKwOf(const Excerpt& run);
std::vector<Limit> gridLimitsOf(const Scenario& scenario);

namespace internal {
/// What a kWh bought costs and one sold earns with the whole tariff, and what is paid beside. Throws InputError.
std::string allInPriceWords(const Scenario& scenario);
}  // namespace internal

/// The connection, with its prices and its bill. It closes the electricity bus.
class GridDevice : public Device {
public:
    GridDevice()
        : Device({.id = "grid",
                  .title = "Grid",
                  .icon = "grid",
                  .hue = Hue::Grid,
                  .place = 40,
                  .upperRow = true,
                  .isBought = false,
                  .hasInstances = false}) {}

    std::vector<Parameter> parameters() const override;
    std::vector<CostRow> costs() const override;
    std::vector<Size> sizes(const Scenario& scenario) const override;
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
    std::vector<Purchase> purchases(const Scenario& scenario, const RunningHours& hours) const override;
    Account account(const Run& run) const override;
    Figures figures(const Run& run) const override;
    std::vector<Finding> findings(const Run& run) const override;
    std::string limitOnSupply(const Moment& moment) const override;
    std::string limitOnUse(const Moment& moment) const override;
    std::vector<Suggestion> suggestions(const Scenario& scenario, const FigureValues& figures) const override;
    std::vector<View> views() const override;
    std::vector<Page> pages() const override;
    std::vector<Diagram::Node> nodes(const Scenario& scenario, const Moment* moment) const override;
};

inline const Device& gridDevice() {
    static const GridDevice device;
    return device;
}

}  // namespace capp
