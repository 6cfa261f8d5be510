#pragma once

#include <span>
#include <string_view>
#include <vector>

namespace capp {

/// What each unit of a device, such as each electric car, did in one step.
struct UnitRows {
    std::string_view file;  ///< of a result folder
    std::span<const std::string_view> columns;
    size_t flags = 0;              ///< how many of the first columns are 0 or 1
    std::vector<double> values{};  ///< unit after unit
};

}  // namespace capp
