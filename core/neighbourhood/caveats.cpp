#include "core/neighbourhood/caveats.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/devices/heating/heating.h"
#include "core/devices/site_limits.h"
#include "core/profiles/wind.h"
#include "core/scenario/value_text.h"

namespace capp::internal {
namespace {

using Tone = Finding::Tone;

void limitsPassed(const Run& run, const Figures& figures, std::vector<Finding>& found) {
    std::vector<std::string> parts;
    for (const Oversize& each : oversizesOf(run.scenario())) {
        const Parameter& spec = parameter(each.key);
        parts.push_back(fmt::format("“{}” is {}, and may be at most {}", fullLabel(spec), describe(spec, each.size),
                                    describe(spec, each.most)));
    }
    for (const FigureLimit& limit : figureLimitsOf(run.scenario())) {
        if (const Figure& figure = *findFigure(figures, limit.figure);
            limit.excess(figure.value) > tolerance::slight &&
            limit.figure != "cold_spell_unserved_kwh") {  // that has a finding of its own
            parts.push_back(fmt::format("“{}” is {}, and {} {}", figure.label, amount(figure.value, figure.unit),
                                        limit.atMost ? "may be at most" : "must be at least",
                                        amount(limit.value, figure.unit)));
        }
    }
    if (!parts.empty()) {
        found.push_back({Tone::Problem, "The design is outside the site's limits: " + joined(parts, "; ") + "."});
    }
}

void oneMeter(const Run& run, std::vector<Finding>& found) {
    const double homes = run.scenario().number("households.count");
    if (homes < 2 || !run.site().grid.connected || run.result().steps.has("homes_meter_kw")) {
        return;
    }
    const bool isBilled = run.result().steps.has("bill_eur");
    const double networkEurPerKwh = run.scenario().number("economics.network_eur_per_kwh");
    const double gapEur =
        run.perYear() * run.stepHours() * sum(run.each([&](const Moment& at) {
            const double ownKw = std::max(at.step.loadKw - at.step.unservedKw - std::max(at.step.gridKw, 0.0), 0.0);
            return at.step.gridUp * ownKw *
                   (networkEurPerKwh + (isBilled ? at["billed_import_price"] - at["billed_export_price"]
                                                 : at.step.importPrice - at.step.exportPrice));
        }));
    if (gapEur >= 1) {
        found.push_back({Tone::Warning, fmt::format("The {} are billed as one meter with the plant. With a meter each, "
                                                    "they would buy what the plant sells, "
                                                    "and pay up to {} a year more: see tariff.metering.",
                                                    counted(homes, "home"), amount(gapEur, "€"))});
    }
}

void moreCo2(const Figures& figures, std::vector<Finding>& found) {
    const double ownKg = figureValue(figures, "co2_kg");
    const double baseKg = figureValue(figures, "reference_co2_kg");
    if (ownKg > 1.01 * baseKg + 1) {
        found.push_back({Tone::Warning, fmt::format("CO₂ rises: the design emits {} t a year, and its baseline {} t.",
                                                    readable(ownKg / 1000), readable(baseKg / 1000))});
    }
}

void dataCaveats(const Run& run, std::vector<Finding>& found) {
    const Provenance& data = run.result().provenance;
    if (std::string text = syntheticDataWords(data); !text.empty()) {
        found.push_back({Tone::Note, std::move(text)});
    }
    const double coldestC = data.fact(fact::coldestDayC);
    if (std::isnan(coldestC) || run.result().years() > 1.5) {
        return;
    }
    constexpr double mildK = 0.5;
    const double warmerK = data.fact(fact::winterWarmerK);
    const bool heats = run.scenario().number("households.heat_pump_share") > 0;
    found.push_back(
        {heats ? Tone::Warning : Tone::Note,
         fmt::format(
             "The weather is of one {}year, whose {}coldest day averaged {:.1f} °C. {}",
             warmerK >= mildK ? "mild " : "",
             warmerK >= mildK ? fmt::format("winter was {:.1f} K warmer than usual and whose ", warmerK) : "", coldestC,
             heats ? "A colder spell would take the heat pumps past this run's peak."
             : isHeated(run.scenario()) && warmerK >= mildK ? "A normal year needs more heat."
                                                            : "Another year may be colder, duller or calmer.")});
}

void peaksOfMeans(const Run& run, const Figures& figures, std::vector<Finding>& found) {
    constexpr double usualMinutes = 15;
    const Provenance& data = run.result().provenance;
    const double minutes = 60 * run.stepHours();
    const std::string means = minutes == 60 ? "hourly means" : "means over " + counted(minutes, "minute");
    if (run.total("peak_charge_eur") > 0 && data.fact(fact::meterMinutes) > 0) {
        found.push_back(
            {Tone::Warning,
             fmt::format(
                 "The demand charge is taken on {}, but the meter's file has steps of {} and peaks {:.0f} % higher. "
                 "Set time.step_minutes to the period that is billed.",
                 means, counted(data.fact(fact::meterMinutes), "minute"),
                 100 * (data.fact(fact::meterPeakRatio) - 1))});
    } else if (run.total("peak_charge_eur") > 0 && minutes > usualMinutes) {
        found.push_back(
            {Tone::Note,
             fmt::format("The demand charge is taken on {}. A meter that bills quarter hours sees higher peaks.",
                         means)});
    }
    if (const Figure* lacking = findFigure(figures, "connection_lacking_kw");
        lacking != nullptr && lacking->value > 0.05) {
        found.push_back(
            {Tone::Warning, fmt::format("So few homes peak about {} above their mean profile. The run does not have "
                                        "those peaks, and the connection lacks {} for them.",
                                        amount(data.fact(fact::hiddenPeakKw), "kW"), amount(lacking->value, "kW"))});
    }
}

void defaultsThatWeigh(const Run& run, std::vector<Finding>& found) {
    const Scenario& scenario = run.scenario();
    std::vector<std::string> charges;
    for (const auto& [key, what] : {std::pair("economics.connection_eur_per_kw", "a year on the connection"),
                                    {"economics.network_eur_per_kwh", "on import"}}) {
        if (run.site().grid.connected && !scenario.isSet(key) && scenario.number(key) > 0) {
            charges.push_back(fmt::format("{:g} {} {}", scenario.number(key), parameter(key).unit, what));
        }
    }
    if (!charges.empty()) {
        found.push_back(
            {Tone::Note, fmt::format("The cost has our estimate of Dutch network charges, which you have not set: {}.",
                                     listed(charges))});
    }
    if (scenario.number("wind.turbines") > 0 && megawattShare(scenario.number("wind.rated_kw")) > 0 &&
        !scenario.isSet("series.wind") && scenario.number("wind.loss_fraction") == 0) {
        found.push_back(
            {Tone::Note, "The wind output has no losses, where 10 to 15 % is usual: see wind.loss_fraction."});
    }
}

}  // namespace

std::vector<Finding> caveatsOf(const Run& run, const Figures& figures) {
    std::vector<Finding> found;
    limitsPassed(run, figures, found);
    oneMeter(run, found);
    moreCo2(figures, found);
    peaksOfMeans(run, figures, found);
    dataCaveats(run, found);
    defaultsThatWeigh(run, found);
    return found;
}

}  // namespace capp::internal
