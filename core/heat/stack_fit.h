#pragma once

#include <array>
#include <string>
#include <vector>

#include "core/common/errors.h"
#include "core/heat/components.h"
#include "core/heat/stack_log.h"

namespace capp {

struct Estimate {
    std::string_view key;  ///< of the scenario; empty for the size of a noise
    std::string_view label;
    double value = 0;
    double standardError = 0;  ///< infinite if the data says nothing about it

    /// Whether the data tells it from half or double its value.
    bool isIdentified() const { return standardError < std::abs(value) / 2; }
};

struct StackFit {
    Stack stack;
    std::vector<Estimate> estimates{};  ///< the stack's seven parameters, then the three noises
    bool converged = false;
    /// One-step prediction errors over their standard deviations. They are white noise if the model is right.
    std::vector<double> temperatureResiduals{};
    std::vector<double> voltageResiduals{};
    /// From the measurements of two minutes before, or of the sample before if that is longer.
    std::vector<double> predictedC{};
};

/// The grey-box estimate: least squares to start, then maximum likelihood through a Kalman filter, with standard errors
/// from the Fisher information. The log must be with the cooling off. Throws InputError or Cancelled.
StackFit fitStack(const std::vector<StackSample>& log, const StopFlag* stop = nullptr);

}  // namespace capp
