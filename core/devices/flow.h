#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/economics/equipment.h"
#include "core/results/step_table.h"
#include "core/site/bus.h"

namespace capp {

namespace internal {

/// What flows on a bus, as results show it. Several buses may have the same one.
struct Carrier {
    std::string_view name;
    Hue hue = Hue::Muted;
    std::string_view unit = "kWh";
    double kwhPerUnit = 1;
    bool isRate = true;  ///< its columns are in kW, and not amounts in a step
};

/// For a device that brings a bus, before the first scenario is made. `id` starts its columns and figures.
Bus addBus(std::string_view id, const Carrier& carrier, double unservedEurPerKwh);
const Carrier& carrierOf(Bus bus);
std::vector<Bus> allBuses();
const FurtherBus& furtherBus(Bus bus);

}  // namespace internal

/// One way into or out of a bus, as results show it. The hydrogen in the tank and in cars is one store.
struct Flow {
    enum class Role {
        Renewable,
        Outside,  ///< bought or sold
        Storage,
        Conversion,  ///< to or from another bus
        Demand
    };

    std::string_view label;
    Hue hue = Hue::Muted;
    Bus bus = Bus::Electricity;
    Role role = Role::Outside;
    bool supplies = true;
    std::string_view column;  ///< in kW, or in kg a step
    double sign = 1;          ///< that the column has while this flows
    std::string_view noun{};  ///< as a sentence has it, where that is not its label after "the"
    // flowsOn() fills these in.
    std::string_view device{};
    std::optional<Bus> otherBus{};  ///< of a conversion

    /// Never negative.
    std::vector<double> over(const StepTable& steps, StepRange range = {}) const;
    /// In kWh or kg.
    double total(const StepTable& steps, double stepHours, StepRange range = {}) const;
};

namespace internal {

enum class BillPart { Bought, Sold, Demand, Other };

/// A price of the scenario, and the part of a cost that is proportional to it.
struct Rate {
    std::string key;
    double eur = 0;                ///< over the run
    std::optional<double> mean{};  ///< of a price that is not the key's one number
};

/// What a cost is paid for, over the run. It has no unit where that is no one thing.
struct Basis {
    double amount = 0;
    std::string_view unit{};
};

/// A part of the cost that is no amount in each step.
struct Charge {
    std::string_view label;
    Rate rate;
    Basis basis;
    bool isSize = false;  ///< the basis does not grow with the run's length
    Bearer bearer = Bearer::Power;
};

}  // namespace internal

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
    internal::Basis basis{};
    std::vector<internal::Rate> rates{};
    std::optional<Party> payer{};                             ///< if not its device's owner
    internal::BillPart billPart = internal::BillPart::Other;  ///< of a line of the electricity bill
};

/// What a device costs in a run, beside its equipment.
struct Account {
    std::vector<CostLine> lines{};
    double stockEur = 0;    ///< to make up for what its store has lost
    double networkEur = 0;  ///< that plans do not see
    double co2Kg = 0;
    std::vector<internal::Charge> network{};  ///< the parts of networkEur
    std::string stockKey{};                   ///< the price that stockEur is proportional to, if there is one
};

namespace internal {

/// The line for so much in each step at the price that the key has, negative for income.
CostLine pricedLine(CostLine line, const Scenario& scenario, std::string key, std::vector<double> amounts,
                    std::string_view unit);

}  // namespace internal

}  // namespace capp
