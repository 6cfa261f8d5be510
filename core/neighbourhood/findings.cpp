#include "core/neighbourhood/findings.h"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/common/tolerance.h"
#include "core/neighbourhood/binding.h"
#include "core/neighbourhood/summary.h"

namespace capp {
namespace {

using Tone = Finding::Tone;

class Findings {
public:
    explicit Findings(const Result& result)
        : site_(neighbourhoodOf(result.scenario)),
          steps_(result.steps.rows<StepRecord>()),
          total_(summarise(steps_, site_.stepHours)) {}

    std::vector<Finding> all() {
        unserved();
        outages();
        solver();
        hydrogenShortage();
        curtailment();
        peaks();
        tank();
        electrolyzer();
        battery();
        connection();
        return std::move(found_);
    }

private:
    template <typename Measure>
    std::vector<double> each(const Measure& measure) const {
        std::vector<double> values;
        for (const StepRecord& step : steps_) {
            values.push_back(static_cast<double>(std::invoke(measure, step)));
        }
        return values;
    }

    template <typename Measure>
    double hoursOf(const Measure& measure) const {
        return site_.stepHours * static_cast<double>(std::ranges::count_if(
                                     each(measure), [](double v) { return v > tolerance::nothing; }));
    }

    template <typename Measure>
    double most(const Measure& measure) const {
        return std::ranges::max(each(measure));
    }

    /// The finding is linked to the days in which the measure is greatest.
    template <typename Measure>
    void add(Tone tone, std::string text, const Measure& measure, double days = 7) {
        found_.push_back(
            {tone, std::move(text), strongestStretch(each(measure), static_cast<size_t>(24 * days / site_.stepHours))});
    }

    static std::string duration(double hours) {
        return hours < 72 ? counted(hours, "hour") : counted(std::round(hours / 24), "day");
    }

    void unserved() {
        if (total_.unservedKwh < 0.05) {
            return;
        }
        std::map<std::string, double> causes;
        for (const StepRecord& step : steps_) {
            if (step.unservedKw > 0) {
                causes[causeOfShortfall(site_, step)] += step.unservedKw;
            }
        }
        const auto cause = std::ranges::max_element(causes, {}, [](const auto& entry) { return entry.second; });
        add(Tone::Problem,
            fmt::format("{} of demand goes unserved, in {} and up to {}. {}{}.", amount(total_.unservedKwh, "kWh"),
                        counted(hoursOf(&StepRecord::unservedKw), "hour"), amount(most(&StepRecord::unservedKw), "kW"),
                        causes.size() > 1 ? "Mostly, " : "Each time, ", cause->first),
            &StepRecord::unservedKw, 3);
    }

    void outages() {
        const auto down = [](const StepRecord& step) { return 1 - step.gridUp; };
        if (site_.grid.connected && hoursOf(down) > 0) {
            const double lostKwh =
                site_.stepHours * sum(each([&](const StepRecord& step) { return down(step) * step.unservedKw; }));
            add(Tone::Note,
                fmt::format("The grid is down for {}, and the neighbourhood {}.", duration(hoursOf(down)),
                            lostKwh < 0.05 ? "rides through with all load served"
                                           : "sheds " + amount(lostKwh, "kWh") + " meanwhile"),
                down, 3);
        }
    }

    void solver() {
        if (total_.fallbackSteps > 0) {
            add(Tone::Warning,
                fmt::format("In {} the solver found no plan, and rules took the step instead.",
                            counted(total_.fallbackSteps, "step")),
                &StepRecord::fallback, 3);
        }
        if (total_.limitedSteps > 0) {
            add(Tone::Note,
                fmt::format("In {} the search hit its limit, so the plan was safe but perhaps not the cheapest.",
                            counted(total_.limitedSteps, "step")),
                &StepRecord::atLimit, 3);
        }
    }

    std::string whatLimitsProduction() const {
        if (site_.electrolyzer.maxKw == 0) {
            return "There is no electrolyzer.";
        }
        std::map<ProductionLimit, double> percent;
        for (const StepRecord& step : steps_) {
            percent[limitOnProduction(site_, step)] += 100 / static_cast<double>(steps_.size());
        }
        const auto [limit, share] =
            *std::ranges::max_element(percent, {}, [](const auto& entry) { return entry.second; });
        switch (limit) {
        case ProductionLimit::Connection:
            return fmt::format("The connection, not the electrolyzer, limits production {:.0f} % of the time.", share);
        case ProductionLimit::Supply:
            return fmt::format(
                "Wind and sun, not the electrolyzer, limit production: {:.0f} % of the time there is no power to "
                "spare.",
                share);
        case ProductionLimit::Electrolyzer:
            return fmt::format("The electrolyzer limits production: it runs at full power {:.0f} % of the time.",
                               share);
        case ProductionLimit::Tank:
            return fmt::format(
                "The tank limits production: it is full {:.0f} % of the time, and too small for the rest.", share);
        case ProductionLimit::Price:
            break;
        }
        return fmt::format(
            "The price of electricity limits production: {:.0f} % of the time more hydrogen is not worth making.",
            share);
    }

    void hydrogenShortage() {
        const double boughtKg = total_.deliveredKg + total_.roadKg;
        const double usedKg = total_.tripKg + total_.burntKg;
        if (boughtKg < 0.01 * usedKg || boughtKg < 0.05) {
            return;
        }
        const auto bought = [](const StepRecord& step) { return step.deliveredKg + step.roadKg; };
        if (total_.deliveredKg == 0 && site_.hydrogen.delivery) {
            add(Tone::Note,
                fmt::format(
                    "Drivers buy {} of hydrogen on the road, for trips that their cars could not be filled for.",
                    amount(boughtKg, "kg")),
                bought);
            return;
        }
        const std::string need = fmt::format("{} for driving and {} for generating", amount(total_.tripKg, "kg"),
                                             amount(total_.burntKg, "kg"));
        const std::string lead = usedKg > total_.madeKg ? "The fleet needs more hydrogen than the system can make"
                                                        : "Hydrogen is not made when the fleet needs it";
        add(Tone::Warning,
            fmt::format("{}: {}, against {} made. So {} is bought, for {}{}. {}", lead, need,
                        amount(total_.madeKg, "kg"), amount(boughtKg, "kg"), amount(total_.hydrogenEur, "€"),
                        -total_.storedGainKg > 0.1 * boughtKg ? ", and the stock runs down" : "",
                        whatLimitsProduction()),
            bought, 14);
    }

    void curtailment() {
        const double percent = 100 * total_.curtailedKwh / std::max(total_.pvKwh + total_.windKwh, tolerance::rounding);
        if (percent >= 1) {
            const auto whenFull = [&](const StepRecord& step) {
                return isTankFull(site_, step) ? step.curtailedKw : 0;
            };
            const bool tankIsCause =
                2 * site_.stepHours * sum(each(whenFull)) > total_.curtailedKwh && site_.electrolyzer.maxKw > 0;
            add(percent >= 10 ? Tone::Warning : Tone::Note,
                fmt::format("{} of wind and sun, {:.0f} %, is curtailed, mostly {}.",
                            amount(total_.curtailedKwh, "kWh"), percent,
                            tankIsCause ? "while the tank is full"
                                        : "in peaks that the electrolyzer and the connection cannot take"),
                &StepRecord::curtailedKw);
        }
    }

    void peaks() {
        if (total_.fuelCellKwh > 0 && !site_.grid.connected) {
            add(Tone::Note,
                fmt::format("Demand less wind and sun peaks at {}. Cars supply {} in all, with at most {} of the {} "
                            "generating at once.",
                            amount(total_.peakResidualKw, "kW"), amount(total_.fuelCellKwh, "kWh"), total_.peakCars,
                            site_.cars.size()),
                &StepRecord::fuelCellKw, 3);
        } else if (total_.fuelCellKwh > 0) {
            add(Tone::Note,
                fmt::format("Demand less wind and sun peaks at {}, and import at {}. Cars fill the gap in {}, with at "
                            "most {} of the {} generating at once.",
                            amount(total_.peakResidualKw, "kW"), amount(total_.peakImportKw, "kW"),
                            counted(hoursOf(&StepRecord::fuelCellKw), "hour"), total_.peakCars, site_.cars.size()),
                &StepRecord::fuelCellKw, 3);
        } else if (!site_.cars.empty()) {
            found_.push_back({Tone::Note, "The cars never generate."});
        }
    }

    void tank() {
        const Tank& tank = site_.tank;
        if (tank.maxKg <= tank.minKg) {
            return;
        }
        const auto empty = [&](const StepRecord& step) { return isTankEmpty(site_, step); };
        const auto full = [&](const StepRecord& step) { return isTankFull(site_, step); };
        if (hoursOf(empty) >= 24) {
            add(Tone::Note, fmt::format("The tank is at its minimum for {}.", duration(hoursOf(empty))), empty, 14);
        }
        if (hoursOf(full) >= 24) {
            add(Tone::Note, fmt::format("The tank is full for {}.", duration(hoursOf(full))), full, 14);
        }
        const auto [lowKg, highKg] = std::ranges::minmax(each(&StepRecord::tankKg));
        const bool isLong = site_.stepHours * static_cast<double>(steps_.size()) > 300 * 24;
        if (isLong && highKg - lowKg < 0.7 * (tank.maxKg - tank.minKg)) {
            add(Tone::Note,
                fmt::format("The tank is oversized: its level stays between {} and {}, of {}.", amount(lowKg, "kg"),
                            amount(highKg, "kg"), amount(tank.maxKg, "kg")),
                &StepRecord::tankKg, 14);
        }
    }

    void electrolyzer() {
        if (const double mostKw = most(&StepRecord::electrolyzerKw); mostKw < 0.8 * site_.electrolyzer.maxKw) {
            add(Tone::Note,
                fmt::format("The electrolyzer is oversized: it never draws more than {} of its {}.",
                            amount(mostKw, "kW"), amount(site_.electrolyzer.maxKw, "kW")),
                &StepRecord::electrolyzerKw);
        }
    }

    void battery() {
        const double days = site_.stepHours * static_cast<double>(steps_.size()) / 24;
        const double cycles = total_.batteryOutKwh / std::max(site_.battery.capacityKwh, tolerance::rounding);
        if (site_.battery.exists() && cycles < days / 10) {
            add(Tone::Note,
                fmt::format("The battery is hardly used: {} in {}.", counted(cycles, "full cycle"),
                            counted(days, "day")),
                [](const StepRecord& step) { return std::abs(step.batteryKw); });
        }
    }

    void connection() {
        if (total_.peakImportKw < 0.7 * site_.grid.importLimitKw) {
            add(Tone::Note,
                fmt::format("The connection is oversized: import never passes {} of its {}.",
                            amount(total_.peakImportKw, "kW"), amount(site_.grid.importLimitKw, "kW")),
                &StepRecord::gridKw);
        }
    }

    Neighbourhood site_;
    std::vector<StepRecord> steps_;
    Summary total_;
    std::vector<Finding> found_;
};

}  // namespace

std::vector<Finding> neighbourhoodFindings(const Result& result) {
    return Findings(result).all();
}

}  // namespace capp
