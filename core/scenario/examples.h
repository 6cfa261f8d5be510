#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/scenario/scenario.h"

namespace capp {

/// A scenario of datasets/examples/, whose first line is a comment that sums it up.
struct Example {
    std::string id;
    std::string summary;
    std::string_view toml;

    /// The files of the folder of its name. Each has the keys in which a further scenario differs from it.
    std::vector<std::string_view> alternatives{};

    Scenario scenario() const;
    /// That, and then its alternatives.
    std::vector<Scenario> scenarios() const;
};

inline constexpr std::string_view defaultExample = "neighbourhood";

std::span<const Example> examples();
/// Null if there is none of that name.
const Example* findExample(std::string_view id);

}  // namespace capp
