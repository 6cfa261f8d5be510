#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/report/cash_flow.h"
#include "core/report/report.h"
#include "core/results/result.h"
#include "core/results/store.h"

namespace capp {

/// Electricity on its way to or from the site's line.
struct PowerStream {
    std::string label;
    std::string noun;  ///< as a sentence has it: "the battery"
    bool supplies = true;
    std::vector<double> kw;
};

struct Bill {
    Exhibit parts;
    Chart throughTime;
};

/// A run, with what a report and a presentation must know of its kind of system. Its sentences are in the scenario's
/// currency.
class Subject {
public:
    /// The result must outlive it, and have a step.
    explicit Subject(const Result& result);
    virtual ~Subject() = default;
    Subject(const Subject&) = delete;
    Subject& operator=(const Subject&) = delete;

    const Result& result() const { return *result_; }
    /// With the values that the run worked out.
    const Scenario& scenario() const { return scenario_; }
    StepRange whole() const { return {0, result_->steps.size()}; }
    std::vector<double> values(std::string_view column) const { return result_->steps.slice(column, whole()); }
    /// NaN for a figure that the run lacks.
    double value(std::string_view key) const;
    /// The figure with its unit.
    std::string shown(std::string_view key) const;
    std::string inUnit(double number, std::string_view unit) const;
    std::string dates(StepRange steps) const;
    /// "18:00 on 14 January"
    std::string timeOf(size_t step) const;
    /// Nothing if the scenario has no such view.
    std::optional<Chart> view(std::string_view id, StepRange steps = {}, std::string caption = {}) const;

    virtual std::string question() const = 0;
    virtual Finding verdict() const = 0;
    virtual Chart keyFigures() const = 0;
    /// Those that its findings do not have.
    virtual std::vector<std::string> risks() const { return {}; }
    /// What follows from this one run. By default, to check the largest cost.
    virtual std::vector<std::string> advice() const;
    virtual std::string adviceOnShortage() const;

    virtual std::vector<PowerStream> streams() const = 0;
    /// In each step, what the system must make up for; negative in a surplus.
    virtual std::vector<double> needKw() const = 0;
    /// What that is, as a noun.
    virtual std::string needWords() const = 0;
    /// The first is the one that shows most.
    virtual std::vector<std::string> operationViews() const = 0;
    /// What happens in those steps, and in one step.
    virtual std::string tellStretch(StepRange steps) const;
    virtual std::string tellMoment(size_t step) const;
    /// The one that carries energy furthest, if there is any.
    virtual std::optional<Store> store() const = 0;
    std::string tellStore(const Store& level) const;
    /// "wind (60 %) and the grid (40 %)"; empty if nothing flows.
    std::string shares(StepRange steps, bool supplies) const;

    virtual void addEnergy(Section& section) const = 0;
    virtual void addMoney(Section& section) const = 0;
    virtual void addParties(Section& /*section*/) const {}
    /// Who gains and who loses, with its caption; nothing where all is one party's.
    virtual std::optional<Chart> gains() const { return {}; }
    virtual Bill bill() const = 0;
    virtual std::optional<CashFlow> cashFlow() const { return {}; }
    /// What adds up over the steps, beside the electricity. Their names have their units.
    virtual std::vector<BarSeries> amounts() const = 0;
    /// The inputs that a reader should check, beside those of the usual tornado chart.
    virtual std::vector<std::string> assumedKeys() const = 0;

protected:
    /// A row of the key figures: the label, and a cell for each number.
    std::vector<Cell> figureRow(std::string label, std::string_view unit, const std::vector<double>& numbers) const;
    /// The running totals of amounts in each step.
    Chart runningTotals(std::string title, std::string_view unit, std::vector<Trace> perStep) const;
    /// The annual cost by its parts, with the largest in its caption. `eurPerUnit` is of its chart's unit.
    Exhibit costParts(double eurPerUnit = 1) const;

private:
    const Result* result_;
    Scenario scenario_;
    Figures figures_;
};

std::unique_ptr<Subject> subjectOf(const Result& result);
std::unique_ptr<Subject> neighbourhoodSubject(const Result& result);
std::unique_ptr<Subject> citySubject(const Result& result);
std::unique_ptr<Subject> heatSubject(const Result& result);

}  // namespace capp
