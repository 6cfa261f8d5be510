#pragma once

#include <string>

#include "core/heat/components.h"

namespace capp::testing {

/// A table of one year, 2014, in UTC, with a column of the given heading that follows a daily wave round its mean.
std::string yearTable(const std::string& heading, double meanValue, int stepMinutes = 60);

/// The stack of Sossan et al. (2014).
Stack paperStack();

/// Two hours of a noisy stack, sampled every 5 s. Its current changes in steps, unless a steady one is given.
std::string stackLog(const Stack& stack, std::uint64_t seed, double steadyA = 0);

}  // namespace capp::testing
