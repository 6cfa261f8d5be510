#pragma once

#include <span>
#include <vector>

#include "core/common/random.h"

namespace capp {

/// Standard normal noise with the given autocorrelation at the given rising lags, in samples. Between them the
/// autocorrelation falls exponentially.
std::vector<double> correlatedNoise(Random random, size_t count, std::span<const double> lags,
                                    std::span<const double> autocorrelations);

/// With the given autocorrelation from one sample to the next.
std::vector<double> correlatedNoise(Random random, size_t count, double autocorrelation);

}  // namespace capp
