#pragma once

#include <span>
#include <string>
#include <string_view>

#include "core/scenario/scenario.h"

namespace capp {

/// A scenario of datasets/examples/, whose first line is a comment that sums it up.
struct Example {
    std::string id;
    std::string summary;
    std::string_view toml;

    Scenario scenario() const;
};

inline constexpr std::string_view defaultExample = "neighbourhood";

std::span<const Example> examples();
/// Null if there is none of that name.
const Example* findExample(std::string_view id);

}  // namespace capp
