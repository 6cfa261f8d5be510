#include "core/neighbourhood/cold_spell.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/devices/devices.h"
#include "core/devices/heating/heating.h"
#include "core/profiles/input_builder.h"
#include "core/simulation/closed_loop.h"

namespace capp::internal {
namespace {

constexpr double coldSpellDays = 7;

/// It takes the place of the run's week with the most heat, so that demand, prices and the tank are those of the
/// season.
Scenario coldSpellOf(const Result& result) {
    const auto daySteps = static_cast<size_t>(std::lround(24 / result.axis.stepHours()));
    const size_t first =
        strongestStretch(result.steps["space_heat_kw"], static_cast<size_t>(coldSpellDays) * daySteps).first /
        daySteps * daySteps;
    Scenario week = result.asRun();
    changeEach(heatingDevice(), week, [](Scenario& group, std::string_view /*table*/) {
        for (const char* key : {"series.heat", "series.hot_water", "series.gas", "series.cop"}) {
            group.set(key, {});
        }
    });
    if (first > 0) {
        week.set("time.start", result.axis.clockAt(first));
        week.set("tank.initial_kg", std::clamp(result.steps.at("tank_kg", first - 1), week.number("tank.min_kg"),
                                               week.number("tank.max_kg")));
    }
    week.set("time.days", coldSpellDays);
    week.set("grid.outages", {});
    week.set("site.in_cold_spell", true);
    return week;
}

double lackingKwh(const Result& result) {
    return result.provenance.fact(fact::coldSpellHeatKwh) + result.provenance.fact(fact::coldSpellLoadKwh);
}

}  // namespace

void runColdSpell(Result& result, const StopFlag* stop) {
    if (!isHeated(result.scenario)) {
        return;
    }
    Scenario scenario = coldSpellOf(result);
    std::optional<ClosedLoop> loop;
    try {
        loop.emplace(scenario, stop);
    } catch (const InputError&) {  // the data of a short run may not last a week
        scenario.set("time.days", std::min(result.scenario.number("time.days"), coldSpellDays));
        loop.emplace(scenario, stop);
    }
    const Result cold = loop->run();
    const Run run(cold);
    const std::vector<double> cutKw =
        run.each([](const Moment& at) { return at["heating_cut_kw"] > 0 ? at["heat_unserved_kw"] : 0; });
    auto& facts = result.provenance.facts;
    facts[fact::coldSpellDays] = scenario.number("time.days");
    facts[fact::coldSpellHeatKwh] = run.kwh("heat_unserved_kw");
    facts[fact::coldSpellCutKwh] = run.stepHours() * sum(cutKw);
    facts[fact::coldSpellLoadKwh] = run.kwh("unserved_kw");
    facts[fact::coldSpellPeakKw] = std::max(run.most("grid_kw"), 0.0);
    facts[fact::coldSpellRoomC] = std::ranges::min(run.values("room_c"));
}

Figures coldSpellFigures(const Result& result) {
    constexpr const char* group = "Cold spell";
    return {{"cold_spell_unserved_kwh", group, "Heat and electricity unserved in the cold spell", "kWh",
             lackingKwh(result)},
            {"cold_spell_peak_kw", group, "Peak import in the cold spell", "kW",
             result.provenance.fact(fact::coldSpellPeakKw)}};
}

bool failsColdSpell(const Result& result) {
    return lackingKwh(result) > result.scenario.number("limits.cold_spell_unserved_kwh");
}

std::string coldSpellWords(const Result& result) {
    return fmt::format("A cold spell of {} at {}", counted(result.provenance.fact(fact::coldSpellDays), "day"),
                       amount(result.asRun().optionalNumber("site.cold_spell_c").value_or(std::nan("")), "°C"));
}

std::vector<Finding> coldSpellFindings(const Result& result) {
    const Provenance& data = result.provenance;
    if (std::isnan(lackingKwh(result))) {
        return {};
    }
    const bool isConnected = result.scenario.flag("grid.connected");
    const std::string opening = fmt::format(
        "{}, dark and calm, {}", coldSpellWords(result),
        result.scenario.isSet("site.cold_spell_c") ? "" : "comes about once in ten years by our estimate. It ");
    if (lackingKwh(result) < 0.5) {
        return {{Finding::Tone::Note,
                 opening + "leaves nothing unserved" +
                     (isConnected ? ", with an import of up to " + amount(data.fact(fact::coldSpellPeakKw), "kW") + "."
                                  : ".")}};
    }
    std::vector<std::string> parts;
    for (const auto& [kwh, what] :
         {std::pair(data.fact(fact::coldSpellCutKwh),
                    isConnected ? "heat because the connection is full" : "heat for lack of power"),
          {data.fact(fact::coldSpellHeatKwh) - data.fact(fact::coldSpellCutKwh),
           "heat because the sources are too small"},
          {data.fact(fact::coldSpellLoadKwh), "the homes' other electricity"}}) {
        if (kwh >= 0.05) {
            parts.push_back(fmt::format("{} of {}", amount(kwh, "kWh"), what));
        }
    }
    return {{failsColdSpell(result) ? Finding::Tone::Problem : Finding::Tone::Note,
             fmt::format("{}lacks {}. The rooms cool to about {:.1f} °C.", opening, listed(parts),
                         data.fact(fact::coldSpellRoomC))}};
}

}  // namespace capp::internal
