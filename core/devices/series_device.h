#pragma once

#include "core/devices/device.h"

namespace capp {

/// A device whose power is a series of the inputs, and of which there may be named ones beside the main one.
class SeriesDevice : public Device {
public:
    /// `kind` starts the tables of the named ones, and the column of the total.
    SeriesDevice(const Look& look, std::string_view kind, std::vector<double> Inputs::*total)
        : Device(look), kind_(kind), total_(total) {}

    bool exists(const Scenario& scenario) const override;
    void toBaseline(Scenario& scenario) const override;
    std::string whyNoEffect(const Scenario& scenario, const Parameter& spec) const override;
    void prepare(InputBuilder& builder, Inputs& inputs) const override;
    std::unique_ptr<PlantPart> plant(const Neighbourhood& site) const override;
    std::unique_ptr<YearPart> year(YearBook& book) const override;
    std::vector<Purchase> purchases(const Scenario& scenario, const RunningHours& hours) const override;
    std::vector<Diagram::Node> nodes(const Scenario& scenario, const Moment* moment) const override;

    /// Of those that the scenario has.
    std::vector<std::string> presentTables(const Scenario& scenario) const;

protected:
    /// The main one first.
    std::vector<std::string> tablesOf(const Scenario& scenario) const;
    /// The keys whose product is the size. The year's LP knows a size by the last.
    virtual std::vector<std::string> sizeKeys(const std::string& table) const = 0;
    double sizeOf(const Scenario& scenario, const std::string& table) const;
    bool isOwnTable(const std::string& table) const { return table.substr(0, table.find('.')) == kind_; }
    /// Whether it has a file that is not scaled to its size.
    static bool hasFixedFile(const Scenario& scenario, const std::string& table);
    /// Of the rows with these names, for a named device.
    std::vector<Parameter> namedRows(const std::vector<Parameter>& main,
                                     std::initializer_list<std::string_view> names) const;

private:
    bool isPresent(const Scenario& scenario, const std::string& table) const {
        return hasFixedFile(scenario, table) || sizeOf(scenario, table) > 0;
    }

    std::string kind_;
    std::vector<double> Inputs::*total_;
};

/// "pv_west_kw" for "pv.west".
std::string columnOfNamed(std::string table);

}  // namespace capp
