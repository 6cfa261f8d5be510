#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/devices/flow.h"
#include "core/devices/run.h"
#include "core/results/store.h"
#include "core/results/system_kind.h"
#include "core/scenario/parameter_tables.h"
#include "core/scenario/validation.h"
#include "core/site/inputs.h"
#include "core/site/storage_values.h"

namespace capp {

class InputBuilder;
class PlanPart;
struct PlanSetup;
class PlantPart;
class RulePart;
class YearBook;
class YearPart;

/// How a device is named and drawn.
struct Look {
    std::string_view id;  ///< its table in a scenario, and its form
    std::string_view title;
    std::string_view icon;
    Hue hue = Hue::Muted;
    int place = 0;  ///< in the diagram, the forms and the tables of results, from the left
    bool upperRow = false;
    bool isBought = true;                ///< if so, it has the key `existing`
    std::string_view unitFile{};         ///< of a result folder, if it reports a row for each unit and step
    bool hasInstances = true;            ///< a table such as [battery.north] makes a further one
    bool drawsOwnInputs = true;          ///< each instance has a seed of its own; if not, they share the weather
    Party usualOwner = Party::Operator;  ///< any other has it behind the homes' meters
};

/// A key that says how much of a device there is.
struct Size {
    std::string key;
    /// The size of the year's LP that stands for it; empty if that cannot choose it.
    std::string plannedAs{};
    /// There it is a multiple of the inputs' series, and not an amount.
    bool isMultiple = false;
    /// Keys that, where they are set, must grow and shrink with it.
    std::vector<std::string> companions{};
    /// Whether there is no such device where it is 0.
    bool leavesOut = true;
    /// As a sentence has it, where that is not the device's title and the key's label.
    std::string_view noun{};
    /// The size without which no search should choose any of this one.
    std::string_view needs{};
    /// It is one of several things that the device is made of, and its noun is that thing's: "heat pumps".
    bool isPart = false;
};

namespace internal {

/// What a device could give at short notice, as it stands after each step of a run.
struct Backup {
    std::vector<double> kw;
    std::vector<double> kwh{};  ///< that it can give from its own store; empty if its fuel has no end
    double kgPerKwh = 0;        ///< above 0 if it goes on with the tank's hydrogen
    double fullKwh = 0;         ///< up to which a surplus fills that store again
    double efficiency = 1;      ///< of the round trip
    double keptKwh = 0;         ///< that it gives only while the grid is down
};

}  // namespace internal

/// The hours in a year in which a column is above nothing.
using RunningHours = std::function<double(std::string_view column)>;

using FigureValues = std::map<std::string, double>;

/// A kind of equipment, with all that the rest of the program needs to know of it. docs/architecture.md shows how to
/// add one. The parts that it makes are null where a site has no use for them.
class Device {
public:
    explicit Device(const Look& look) : look_(look) {}
    virtual ~Device() = default;
    Device(const Device&) = delete;
    Device& operator=(const Device&) = delete;

    const Look& look() const { return look_; }

    // Its inputs.
    virtual std::vector<Parameter> parameters() const = 0;
    virtual std::vector<CostRow> costs() const { return {}; }
    virtual void findConflicts(Conflicts& /*conflicts*/) const {}
    /// The main one first.
    virtual std::vector<Size> sizes(const Scenario& scenario) const = 0;
    /// Our first guess for a new one, where the homes draw so much on average. `table` is its own, or a named one.
    virtual std::map<std::string, double> firstSizes(const std::string& table, double meanKw) const;
    /// On that site. By default those, to two digits.
    virtual std::map<std::string, double> firstSizesOn(const Scenario& scenario, const std::string& table) const;
    /// By default, whether its main size is above 0.
    virtual bool exists(const Scenario& scenario) const;
    /// Whether the user has said that it is there already.
    bool isExisting(const Scenario& scenario) const;
    /// Whether the key is among its parameters or costs.
    bool owns(const Parameter& spec) const;
    /// Makes the scenario its baseline as far as this device goes: by default without it, unless it is there already.
    virtual void toBaseline(Scenario& scenario) const;
    /// Runs it in a baseline as the design does, as far as that takes no new equipment. Gives whether it is then
    /// planned.
    virtual bool runAsIn(const Scenario& /*design*/, Scenario& /*baseline*/) const { return false; }
    /// Why one of its keys changes nothing, as a clause; empty if it may.
    virtual std::string whyNoEffect(const Scenario& scenario, const Parameter& spec) const;
    /// Those that a tornado chart should move, if it exists.
    virtual std::vector<std::string> uncertainKeys(const Scenario& scenario) const;

    // How it runs.
    virtual void prepare(InputBuilder& /*builder*/, Inputs& /*inputs*/) const {}
    virtual void read(const Scenario& /*scenario*/, Neighbourhood& /*site*/) const {}
    virtual void start(const Neighbourhood& /*site*/, State& /*state*/) const {}
    /// The keys and values that would make it start as in that state.
    virtual std::map<std::string, double> startingAs(const Neighbourhood& /*site*/, const State& /*state*/) const {
        return {};
    }
    virtual ElectricStore electricStore(const Neighbourhood& /*site*/, const Inputs& /*inputs*/) const { return {}; }
    virtual std::unique_ptr<PlantPart> plant(const Neighbourhood& site) const;
    virtual std::unique_ptr<PlanPart> plan(const PlanSetup& setup) const;
    virtual std::unique_ptr<RulePart> rule(const Neighbourhood& site) const;
    virtual std::unique_ptr<YearPart> year(YearBook& book) const;

    /// After a whole run: adds to the steps what could not be known as they went by.
    virtual void settle(const Inputs& /*inputs*/, StepTable& /*steps*/) const {}

    // Its results.
    /// Whether a column whose name does not start with its id is its own all the same.
    virtual bool ownsColumn(std::string_view /*name*/) const { return false; }
    /// After the last instance has added to a step's totals: puts right those that are no sums.
    virtual void mendTotals(std::span<Reading> /*readings*/) const {}
    virtual std::vector<Flow> flows() const = 0;
    virtual std::optional<Store> store(const Scenario& /*scenario*/) const { return {}; }
    virtual std::vector<Purchase> purchases(const Scenario& /*scenario*/, const RunningHours& /*hours*/) const {
        return {};
    }
    virtual Account account(const Run& /*run*/) const { return {}; }
    virtual std::optional<internal::Backup> backup(const Run& /*run*/) const { return {}; }
    virtual Figures figures(const Run& /*run*/) const { return {}; }
    virtual std::vector<Finding> findings(const Run& /*run*/) const { return {}; }
    /// A limit that it is at, by which it can supply or take no more, as a clause. Empty unless the step shows that.
    virtual std::string limitOnSupply(const Moment& /*moment*/) const { return {}; }
    virtual std::string limitOnUse(const Moment& /*moment*/) const { return {}; }
    /// By default, half and one and a half times its main size.
    virtual std::vector<Suggestion> suggestions(const Scenario& scenario, const FigureValues& figures) const;
    virtual std::vector<View> views() const { return {}; }
    virtual std::vector<Page> pages() const { return {{look_.id, look_.title}}; }
    /// With their readings, if there is a moment. By default one, with its main size and its flows of electricity.
    virtual std::vector<Diagram::Node> nodes(const Scenario& scenario, const Moment* moment) const;

protected:
    /// "Raise the tank's capacity from 10 kg to 20 kg", with the size's companions. It is rounded to two digits.
    Suggestion resized(const Scenario& scenario, const Size& size, double value) const;
    /// What its equipment costs a year, in that run.
    double annualEur(const Run& run) const;

private:
    Look look_;
};

RunningHours runningHoursOf(const Run& run);

}  // namespace capp
