#pragma once

#include <functional>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "core/common/errors.h"
#include "core/results/step_table.h"
#include "core/scenario/scenario.h"
#include "core/site/inputs.h"
#include "core/site/unit_rows.h"

namespace capp {

/// The letters are what a project file stores.
enum class Activity : char { Driving = 'd', Parked = 'p', Refilling = 'r', Generating = 'g' };

/// One car through a run.
struct CarHistory {
    std::string activity;  ///< one Activity for each step
    double generatedKwh = 0;
    double balancingKwh = 0;
    double pluggedHours = 0;

    Activity at(size_t step) const { return static_cast<Activity>(activity[step]); }
    size_t starts() const;
    size_t stepsOf(Activity wanted) const;
    bool operator==(const CarHistory&) const = default;
};

/// A stretch of time. It means the same in runs with different steps.
struct Period {
    Instant from = Instant::min();
    Instant to = Instant::max();

    bool operator==(const Period&) const = default;
};

/// A run of any study, whole or as far as it has come.
struct Result {
    Scenario scenario;
    TimeAxis axis;  ///< of the whole run
    Provenance provenance;
    StepTable steps{};
    std::vector<CarHistory> cars{};
    /// The run that its costs are set against, if it has one.
    std::shared_ptr<const Result> baseline{};
    /// Numbers that are not by step, such as the values that control learned.
    std::map<std::string, std::vector<double>> tables{};
    /// The figures that a project stored with it, by key. They hold, whatever the program would work out today.
    std::map<std::string, double> keptFigures{};
    /// Of the last step, for an observer.
    std::vector<UnitRows> units{};
    /// The baseline with this run's control and connection, where the two have been run: what it would do with no new
    /// equipment.
    std::shared_ptr<const Result> withoutEquipment{};

    /// Its scenario, with the values that the run worked out.
    Scenario asRun() const { return withValues(scenario, provenance.workedOut); }

    bool isComplete() const { return steps.size() == axis.count; }
    /// The share of a year that the steps so far make up.
    double years() const { return static_cast<double>(steps.size()) * axis.stepHours() / 8760; }
    /// The steps of the whole run that the period overlaps, simulated or not.
    StepRange stepsIn(Period period) const;
    Period periodOf(StepRange range) const { return {axis.at(range.first), axis.at(range.end)}; }
    void addCars(std::span<const CarRecord> fleet);
};

/// Called after each step with the result so far, and what each car did in that step.
using StepObserver = std::function<void(const Result&, std::span<const CarRecord>)>;

/// "13 to 19 Jan 2014", on the zone's clock.
std::string describePeriod(Period period, const Zone& zone);

namespace internal {
/// "The data for demand and weather are synthetic, and were not measured at this site."; empty if none are.
std::string syntheticDataWords(const Provenance& provenance);

/// Whether there is a whole run of these very inputs.
inline bool isCurrent(const std::shared_ptr<const Result>& result, const Scenario& scenario) {
    return result && result->isComplete() && result->scenario.sameInputs(scenario);
}
}  // namespace internal

}  // namespace capp
