#pragma once
// The dark, calm and cold week that every heated site is also run through.

#include <string>
#include <vector>

#include "core/results/figures.h"

namespace capp::internal {

/// Runs it for a whole result, and notes what lacked among the result's facts. Throws Cancelled.
void runColdSpell(Result& result, const StopFlag* stop);

/// They are NaN where it has not been run.
Figures coldSpellFigures(const Result& result);
/// Whether more lacks in it than the site's limit allows.
bool failsColdSpell(const Result& result);
/// "A cold spell of 7 days at −5.5 °C"
std::string coldSpellWords(const Result& result);
/// Empty where it has not been run.
std::vector<Finding> coldSpellFindings(const Result& result);

}  // namespace capp::internal
