#include "core/common/limits.h"

#include <fmt/format.h>

namespace capp {

void refuseSetPoint(const char* what, double low, double value, double high) {
    throw LimitBroken(fmt::format("{} is {}, outside {} to {}", what, value, low, high));
}

}  // namespace capp
