#pragma once

#include <array>

#include "core/devices/device.h"
#include "core/devices/parts/converter.h"

namespace capp {

/// One model with two fuels: a generator burns litres that are bought, and a stationary fuel cell kg from the tank.
class GensetDevice : public Device {
public:
    GensetDevice(const Look& look, bool burnsHydrogen) : Device(look), burnsHydrogen_(burnsHydrogen) {}

    std::vector<Parameter> parameters() const override;
    std::vector<CostRow> costs() const override;
    std::vector<Size> sizes(const Scenario& scenario) const override;
    std::map<std::string, double> firstSizes(const std::string& table, double meanKw) const override;
    void toBaseline(Scenario& scenario) const override;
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
    std::optional<internal::Backup> backup(const Run& run) const override;
    Figures figures(const Run& run) const override;
    std::vector<Finding> findings(const Run& run) const override;
    std::string limitOnSupply(const Moment& moment) const override;
    std::string limitOnUse(const Moment& moment) const override;
    std::vector<View> views() const override;
    std::vector<Diagram::Node> nodes(const Scenario& scenario, const Moment* moment) const override;

    bool burnsHydrogen() const { return burnsHydrogen_; }
    size_t slot() const { return burnsHydrogen_ ? 1 : 0; }
    const Genset& specIn(const Neighbourhood& site) const { return site.more.of<Gensets>().at(slot()); }
    /// "generator.max_kw" and "generator_kw".
    std::string key(std::string_view name) const;
    std::string_view column(std::string_view name) const;

private:
    bool burnsHydrogen_;
};

inline const Device& generatorDevice() {
    static const GensetDevice device(
        {.id = "generator", .title = "Generator", .icon = "generator", .hue = Hue::Generator, .place = 54}, false);
    return device;
}

inline const Device& stationaryFuelCellDevice() {
    static const GensetDevice device(
        {.id = "stationary_fuel_cell", .title = "Fuel cell", .icon = "fuel-cell", .hue = Hue::Stationary, .place = 84},
        true);
    return device;
}

}  // namespace capp
