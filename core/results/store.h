#pragma once

#include <string_view>

namespace capp {

/// A level that rises and falls through a run.
struct Store {
    std::string_view view;  ///< its own chart
    std::string_view noun;  ///< "tank"
    std::string_view column;
    std::string_view unit;
    double factor = 1;  ///< from the column to that unit
    double size = 0;    ///< rated, as the column has it
    bool travels = false;
};

}  // namespace capp
