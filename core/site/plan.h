#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/common/column.h"
#include "core/common/tolerance.h"
#include "core/site/inputs.h"
#include "core/site/state.h"

namespace capp {

/// What a controller is told of a step to come. It never sees the forecast error.
struct Forecast {
    double residualKw = 0;   ///< load less PV and wind
    double renewableKw = 0;  ///< the most that can be curtailed
    double importPrice = 0;  ///< as billed
    double exportPrice = 0;
    bool gridUp = true;
    double importLimitKw = unlimited;  ///< where a time-bound connection allows less than its size
    double exportLimitKw = unlimited;
    std::optional<double> marginKw{};  ///< W, if it differs from step to step
    size_t steps = 1;                  ///< of the run, that it stands for
    Tariff::Month month{};
    const Tariff* tariff = nullptr;  ///< for its further demand charges and meters
    size_t step = 0;                 ///< the first of the run that it stands for
    // With a meter in each home, the prices above are the homes'.
    double plantImportPrice = 0;
    double plantExportPrice = 0;
    double homesLoadShare = 1;
    double homesOutputShare = 0;
    std::optional<double> savedPrice{};  ///< by a kWh given while the site imports, if that is not the import price

    bool hasTwoMeters() const { return tariff != nullptr && tariff->plant; }
    double homesResidualKw() const {
        return homesLoadShare * (residualKw + renewableKw) - homesOutputShare * renewableKw;
    }
    /// With the prices that one of two meters meets, relief included, if no device did anything.
    Forecast pricedFor(bool isHomes) const;
    /// Of the only meter, or the homes'.
    Tariff::Month demand(size_t charge) const { return charge == 0 ? month : tariff->demandAt(charge, step); }
    size_t demandCharges() const { return tariff != nullptr ? tariff->demandCharges() : 1; }

    double hours(const Neighbourhood& site) const { return static_cast<double>(steps) * site.stepHours; }
    double margin(const Neighbourhood& site) const { return marginKw.value_or(site.control.marginKw); }
    double mostImportKw(const Neighbourhood& site) const {
        return gridUp ? std::min(site.grid.importLimitKw, importLimitKw) : 0;
    }
    double mostExportKw(const Neighbourhood& site) const {
        return gridUp ? std::min(site.grid.exportLimitKw, exportLimitKw) : 0;
    }
};

/// Whether the run has a step in which export earns more than import costs. Every step then gets the binaries that
/// this needs, so that the problem keeps one shape.
enum class Prices { Convex, ExportMayEarnMore };

/// All that a plan is made from.
struct Situation {
    const State& state;
    std::span<const Forecast> horizon;
    const FleetOutlook& fleet;
    double hydrogenEurPerKg;  ///< v
    std::optional<double> learnedEurPerKwh{};
    size_t step = 0;             ///< of the run
    const Bag* known = nullptr;  ///< what devices know in advance: that of the inputs
    bool showsPlan = true;       ///< if not, nobody looks beyond the first step
    /// Set where the plan ends with the run: what each kWh costs that a store then lacks of its start.
    std::optional<double> settledEurPerKwh{};

    bool endsRun() const { return settledEurPerKwh.has_value(); }

    /// What a kWh of stored electricity is worth.
    double storedEurPerKwh(const Neighbourhood& site) const {
        return endsRun() ? tolerance::slight : learnedEurPerKwh.value_or(site.control.batteryValueEurPerKwh);
    }

    /// σ, for a device that takes this much of the first step's error at its bound.
    double shareOf(const Neighbourhood& site, double kw) const {
        return Control{.marginKw = horizon.front().margin(site)}.shareOf(kw);
    }
};

/// One step of a plan. Levels are at its end.
struct PlannedStep {
    double residualKw = 0;
    double gridKw = 0;
    double electrolyzerKw = 0;
    double fuelCellKw = 0;
    double carsGenerating = 0;
    double batteryKw = 0;
    double curtailedKw = 0;
    double shortKw = 0;
    double overKw = 0;
    double deliveredKg = 0;
    double tankKg = 0;
    double batteryKwh = 0;
    double carsSwingKw = 0;  ///< how far errors can move the cars from their set-points
    double untakenKw = 0;    ///< of the error's bound
    double drawnKg = 0;      ///< from the tank, by all but the cars
    size_t steps = 1;        ///< of the run, that it stands for
    double spareUseKg = 0;   ///< of what is drawn: a use that stops before the tank runs low
    double madeKg = 0;

    /// Those that a printed plan has, in order.
    static std::span<const Column<PlannedStep>> columns();
};

enum class PlanStatus {
    Solved,
    AtLimit,  ///< the best found within the node limit
    Fallback  ///< the solve failed, and rules took the step
};

struct Plan {
    /// Under the name that it has in results.
    struct Series {
        std::string_view name;
        std::vector<double> values;
    };

    PlanStatus status = PlanStatus::Solved;
    double objectiveEur = 0;
    std::vector<PlannedStep> steps{};
    SetPoints first{};
    std::vector<Series> more{};  ///< what the steps have no field for
    /// Where values are learned: the worth of the last kg that it leaves in store, which takes the place of v.
    std::optional<double> leftEurPerKg{};

    /// One of `more`, with a value for each step. It is made on first use.
    std::span<double> series(std::string_view name);
    /// The steps' columns, and then `more`.
    std::vector<Series> allSeries() const;
};

}  // namespace capp
