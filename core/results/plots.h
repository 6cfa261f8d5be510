#pragma once

// The ways of plotting a run that the studies share.

#include <span>
#include <string>
#include <vector>

#include "core/results/chart.h"
#include "core/results/figures.h"
#include "core/results/result.h"

namespace capp {

/// A result, and the steps of it that are in view.
class Excerpt {
public:
    /// The result must outlive the excerpt.
    Excerpt(const Result& result, Period period) : result_(&result), inView_(result.stepsIn(period)) {}

    const Result& result() const { return *result_; }
    const Scenario& scenario() const { return result_->scenario; }
    const TimeAxis& axis() const { return result_->axis; }
    /// The steps in view that have been simulated.
    StepRange steps() const { return inView_.within(result_->steps.size()); }
    /// All that is in view, so that charts fill as a run goes on.
    StepRange inView() const { return inView_; }
    std::vector<double> values(std::string_view column) const { return result_->steps.slice(column, steps()); }
    /// For the columns of a device that a result may lack.
    std::vector<double> valuesOrZeros(std::string_view column) const {
        return result_->steps.has(column) ? values(column) : std::vector<double>(steps().size());
    }
    template <typename Record>
    std::vector<Record> rows() const {
        return result_->steps.rows<Record>(steps());
    }

    LinePlot timePlot(std::string unit) const;
    Trace trace(std::string name, Hue hue, Stroke stroke, std::vector<double> y) const;

private:
    const Result* result_;
    StepRange inView_;
};

std::vector<double> scaled(std::vector<double> values, double factor);
/// The values above zero, and zero for the others.
std::vector<double> positivePart(std::vector<double> values);
bool anyNonZero(std::span<const double> values);

/// Sums of values for each step, by month, day or hour as suits the length in view. Series of nothing are left out.
BarPlot sumsOverTime(const Excerpt& excerpt, std::string unit, const std::vector<BarSeries>& perStep);
/// Each trace's values from highest to lowest, against the hours for which they are reached.
LinePlot durationCurves(const Excerpt& excerpt, std::string unit, std::vector<Trace> traces);
/// Days across and clock hours up.
HeatMap dayByHour(const Excerpt& excerpt, std::string unit, std::span<const double> values);
/// The mean of the values in each clock hour.
std::vector<double> meanByHour(const TimeAxis& axis, size_t firstStep, std::span<const double> values);
/// An empty plot over the 24 clock hours.
LinePlot dayPlot(std::string unit);
/// What each car does through time.
HeatMap fleetMap(const Excerpt& excerpt);
/// How many of the values fall in each of some equal, round classes.
BarPlot histogram(std::span<const double> values, std::string label, std::string counted, Hue hue);
Box boxOf(std::vector<double> values);
DataTable figureTable(const Figures& figures);

}  // namespace capp
