#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/results/chart.h"
#include "core/results/result.h"
#include "core/site/bus.h"

namespace capp {

/// The system as a picture: components in two rows, with an electricity line between the rows.
struct Diagram {
    struct Node {
        std::string page;  ///< the form that edits it
        std::string icon;  ///< a file of resources/icons
        std::string label;
        std::string size;
        Hue hue = Hue::Muted;
        bool upperRow = true;
        bool present = true;
        std::optional<double> intoLineKw{};  ///< unset if it is not on the electricity line
        std::string reading{};               ///< in the step shown
        std::optional<double> fill{};        ///< of a store, from 0 to 1
        std::optional<double> intoPipeKw{};  ///< unset if it is not on the hydrogen pipe
        std::map<Bus, double> intoBusKw{};   ///< of each further bus that it is on
    };
    /// Between neighbours in a row.
    struct Pipe {
        size_t from = 0;
        size_t to = 0;
        Hue hue = Hue::Hydrogen;
        double kw = 0;
    };
    std::vector<Node> nodes;  ///< each row from the left
    std::vector<Pipe> pipes{};
    std::vector<Activity> cars{};  ///< in the step shown
};

/// Hydrogen's higher heating value, by which it is drawn beside electricity.
inline constexpr double hydrogenKwhPerKg = 39.4;

}  // namespace capp
