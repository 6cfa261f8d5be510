#pragma once

#include <functional>
#include <string>
#include <vector>

namespace capp::testing {

/// Prints a line of the table. A target of 0 is none.
void report(const std::string& what, double value, const char* unit, double atMost = 0);
double secondsOf(const std::function<void()>& action);
/// The median of three.
double typicalSeconds(const std::function<void()>& action);

/// Each takes the scenario that the command line names, or the default example.
void benchRuns(const std::string& scenario);
void benchDevices(const std::string& scenario);
void benchGaps(const std::string& scenario);
void benchRelease(const std::string& scenario);
void benchLastRelease(const std::string& scenario);
void benchHeating(const std::string& scenario);
void benchReleaseSizing(const std::string& scenario);
void benchSolver(const std::string& scenario);
void benchSizing(const std::string& scenario);
void benchWindow(const std::string& scenario);
void benchOtherStudies(const std::string& scenario);
void benchReader(const std::string& scenario);

}  // namespace capp::testing
