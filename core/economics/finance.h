#pragma once

#include <span>
#include <vector>

namespace capp {

/// Money through a project's years. Entry 0 of a flow is at the start, and entry n at the end of year n.
struct Finance {
    double rate = 0;
    size_t years = 1;

    double presentValue(std::span<const double> flow) const;
    /// The equal yearly payment that has this present value.
    double annuity(double presentValue) const;
    /// Adds to a flow a purchase at the time given, in years, and again whenever its life has passed, until
    /// `untilYears`. If the project ends first, the life that is left is credited in proportion.
    void buyAndRenew(std::vector<double>& flow, double eur, double atYears, double lifeYears, double untilYears) const;
    /// What that credits at the end.
    double endCredit(double eur, double atYears, double lifeYears, double untilYears) const;

    /// The flow of an amount that is paid at the end of each year, and grows by the share from the second.
    std::vector<double> yearly(double eur, double growth = 0) const;

    /// What is left of something that loses a share each year and is new again after its life: the mean over the
    /// project, in which each year counts as its money does.
    double meanCondition(double lossAYear, double lifeYears) const;
};

/// When the running total of the savings last turns positive, within its year; NaN if it ends negative.
double paybackYears(std::span<const double> savings);
/// The rate at which the savings' present value is zero; NaN if there is none from −50 to 1,000 %.
double internalRate(std::span<const double> savings);

namespace internal {

/// When the running total of the savings first turns positive; NaN if it never does.
double firstPaybackYears(std::span<const double> savings);
/// Of the rates at which the present value falls through zero, the nearest to the discount rate on the side that its
/// sign gives. NaN if there is none from −50 to 1,000 %.
double rateOfReturn(std::span<const double> savings, double discountRate);

}  // namespace internal

}  // namespace capp
