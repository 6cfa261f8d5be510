#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

#include "core/economics/equipment.h"
#include "core/results/step_table.h"

namespace capp {

enum class Bus { Electricity, Hydrogen };

/// One way into or out of a bus, as results show it. The hydrogen in the tank and in cars is one store.
struct Flow {
    enum class Role {
        Renewable,
        Outside,  ///< bought or sold
        Storage,
        Conversion,  ///< to or from the other bus. The two sides have the same label
        Demand
    };

    std::string_view label;
    Hue hue = Hue::Muted;
    Bus bus = Bus::Electricity;
    Role role = Role::Outside;
    bool supplies = true;
    std::string_view column;  ///< in kW, or in kg a step
    double sign = 1;          ///< that the column has while this flows

    /// Never negative.
    std::vector<double> over(const StepTable& steps, StepRange range = {}) const;
    /// In kWh or kg.
    double total(const StepTable& steps, double stepHours, StepRange range = {}) const;
};

/// A kind of running cost.
struct CostLine {
    /// The price that it rises with.
    enum class Trend { None, Electricity, Fuel };
    enum class Nature { Paid, Income, Penalty };

    std::string_view label;
    Hue hue = Hue::Muted;
    std::vector<double> eur{};  ///< in each step; negative for income
    Bearer bearer = Bearer::Power;
    Trend trend = Trend::None;
    Nature nature = Nature::Paid;
};

/// What a device costs in a run, beside its equipment.
struct Account {
    std::vector<CostLine> lines{};
    double stockEur = 0;    ///< to make up for what its store has lost
    double networkEur = 0;  ///< that plans do not see
    double co2Kg = 0;
};

}  // namespace capp
