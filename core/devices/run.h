#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/results/figures.h"
#include "core/site/records.h"
#include "core/site/state.h"

namespace capp {

/// A step of a result.
struct Moment {
    const Neighbourhood& site;
    StepRecord step;
    const StepTable* steps = nullptr;  ///< null if only the record is known
    size_t k = 0;

    /// Of a column that the record has no field for; 0 if there is none.
    double operator[](std::string_view column) const { return steps != nullptr ? steps->at(column, k) : 0; }

    /// W in this step.
    double marginKw() const {
        return steps != nullptr && steps->has("margin_kw") ? (*this)["margin_kw"] : site.control.marginKw;
    }
};

/// A result, with what it takes to judge it. A column that it lacks counts as zeros.
class Run {
public:
    /// The result must outlive it, and have a step.
    explicit Run(const Result& result);

    const Result& result() const { return *result_; }
    /// With the values that the run worked out.
    const Scenario& scenario() const { return scenario_; }
    const Neighbourhood& site() const { return site_; }
    size_t size() const { return result_->steps.size(); }
    double stepHours() const { return site_.stepHours; }
    double perYear() const { return 1 / result_->years(); }
    StockPrices stockPrices() const;

    std::vector<double> values(std::string_view column) const;
    double total(std::string_view column) const { return result_->steps.total(column); }
    /// Of a power: the energy where it has that sign.
    double kwh(std::string_view column, double sign = 1) const;
    double most(std::string_view column) const;
    double last(std::string_view column) const { return result_->steps.at(column, size() - 1); }
    /// How often a column of 0 and 1 rises.
    double starts(std::string_view column) const;

    using Measure = std::function<double(const Moment&)>;
    std::vector<double> each(const Measure& measure) const;
    /// In which the values are above nothing.
    double hoursOf(std::span<const double> values) const;

    /// It is linked to the days in which the values are greatest.
    Finding finding(Finding::Tone tone, std::string text, std::span<const double> values, double days = 7) const;

private:
    const Result* result_;
    Scenario scenario_;
    Neighbourhood site_;
    mutable std::vector<StepRecord> records_;  ///< made when they are first needed
};

/// "36 hours", "12 days".
std::string durationWords(double hours);

}  // namespace capp
