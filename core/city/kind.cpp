#include "core/city/kind.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/city/accounts.h"
#include "core/city/district.h"
#include "core/city/simulation.h"
#include "core/city/views.h"
#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/common/tolerance.h"
#include "core/neighbourhood/previews.h"

namespace capp {
namespace {

std::vector<Headline> headlines(const Result& result) {
    const Figures figures = cityFigures(result);
    const auto value = [&](std::string_view key) { return figureValue(figures, key); };
    return {{"Annual cost", value("annual_cost_eur"), "€", amount(value("annual_capital_eur"), "€") + " of it capital"},
            {"Electricity", value("electricity_eur_per_kwh"), "€/kWh", "system levelised"},
            {"Hydrogen", value("hydrogen_eur_per_kg"), "€/kg", "system levelised"},
            {"Most cars at once", value("peak_cars"), "", "of " + grouped(result.scenario.number("fleet.cars"))},
            {"Unserved load", value("unserved_kwh"), "kWh", "of " + amount(value("load_kwh"), "kWh")}};
}

std::vector<Finding> findings(const Result& result) {
    using Tone = Finding::Tone;
    const Figures figures = cityFigures(result);
    const auto value = [&](std::string_view key) { return figureValue(figures, key); };
    const auto shown = [&](std::string_view key) { return amount(value(key), findFigure(figures, key)->unit); };
    const auto when = [&](std::string_view column, size_t hours) {
        return strongestStretch(result.steps[column], hours);
    };
    const auto dispatch = result.scenario.choice<Dispatch>("city.dispatch");
    std::vector<Finding> found;
    if (value("unserved_kwh") > 0.05) {
        const char* cause = dispatch == Dispatch::Contracts ? "too few cars are plugged in and on offer"
                            : dispatch == Dispatch::Mpc     ? "a group has too few parked cars with fuel"
                                                            : "too few cars are parked";
        found.push_back({Tone::Problem,
                         fmt::format("{} of demand goes unserved, when {}.", shown("unserved_kwh"), cause),
                         when("unserved_kw", 72)});
    }
    if (value("bought_kg") > 0.5) {
        found.push_back({Tone::Warning, fmt::format("The cavern runs dry, and {} is bought.", shown("bought_kg")),
                         when("bought_kg", 336)});
    }
    if (-value("stored_gain_kg") > 0.02 * (value("burnt_kg") + value("trip_kg")) + 0.5) {
        found.push_back(
            {Tone::Warning,
             fmt::format(
                 "The stores end {} lower than they began. The cost of seasonal storage includes buying that back.",
                 amount(-value("stored_gain_kg"), "kg"))});
    }
    if (value("fallback_steps") > 0) {
        found.push_back({Tone::Warning,
                         fmt::format("In {} a group's solve failed, and the aggregator's rule took over.",
                                     counted(value("fallback_steps"), "hour")),
                         when("fallback", 72)});
    }
    if (value("water_m3") > value("rain_m3")) {
        found.push_back({Tone::Warning, fmt::format("Solar hydrogen takes {} of water, and the roofs catch only {}.",
                                                    shown("water_m3"), shown("rain_m3"))});
    }
    const size_t peak = when("cars_generating", 1).first;
    found.push_back({Tone::Note,
                     fmt::format("Parked cars supply {} of the buildings' {}. The peak takes {} of the {} cars, on {}.",
                                 shown("fuel_cell_kwh"), shown("load_kwh"), shown("peak_cars"),
                                 grouped(result.scenario.number("fleet.cars")),
                                 formatClock(result.axis.clockAt(peak), "%-d %B at %H:%M")),
                     StepRange{peak - std::min<size_t>(peak, 36), peak + 36}.within(result.steps.size())});
    if (value("wind_size_kw") > 0) {
        found.push_back({Tone::Note, fmt::format("Solar surplus makes {} of hydrogen. A wind farm of {} makes the "
                                                 "other {}, and a cavern of {} carries it over the seasons.",
                                                 shown("solar_kg"), shown("wind_size_kw"), shown("wind_kg"),
                                                 shown("cavern_size_kg"))});
    } else if (value("seasonal_net_kg") > 0) {
        found.push_back(
            {Tone::Note,
             fmt::format(
                 "Solar alone makes more hydrogen than is used: no wind farm is needed, and the cavern gains {}.",
                 shown("seasonal_net_kg"))});
    }
    const double solarHours =
        value("electrolyzer_kwh") / std::max(value("solar_electrolyzer_kw"), tolerance::rounding) / result.years();
    if (value("solar_electrolyzer_kw") > 0 && solarHours < 1500) {
        found.push_back({Tone::Note,
                         fmt::format("The solar electrolyzer is sized for the brightest hour, {}, and is used for only "
                                     "{} full hours a year.",
                                     shown("solar_electrolyzer_kw"), grouped(solarHours)),
                         when("electrolyzer_kw", 168)});
    }
    return found;
}

std::vector<Alternative> dispatches(const Scenario& scenario) {
    const std::string groups = counted(scenario.number("city.groups"), "group");
    return {{"MPC in " + groups, {"city.dispatch=mpc"}},
            {"MPC, one central plan", {"city.dispatch=mpc", "city.groups=1"}},
            {"Contracts", {"city.dispatch=contracts"}},
            {"Energy balance", {"city.dispatch=balance"}}};
}

std::vector<Chart> windPreview(const Scenario& scenario) {
    Provenance provenance;
    Result year{scenario, scenario.timeAxis(), {}};
    std::vector<double> perKw = windFarmPerKw(scenario, provenance);
    perKw.resize(year.axis.count);
    year.steps.addColumn("wind", perKw);
    return {{"yield", fmt::format("{} full hours", grouped(sum(perKw))), provenance.sources.front().origin,
             sumsOverTime(Excerpt(year, {}), "kWh/kW", {{"Wind", Hue::Wind, perKw}})}};
}

}  // namespace

SystemKind cityKind() {
    const std::vector<Page> usual = neighbourhoodPages();
    const auto like = [&](std::string_view id, std::string_view title) {
        return Page{id, title, std::ranges::find(usual, id, &Page::id)->preview};
    };
    return {.id = "city",
            .columns = columnNames<CityStep>(),
            .simulate = simulateCity,
            .figures = cityFigures,
            .headlines = headlines,
            .findings = findings,
            .diagram = cityDiagram,
            .views = cityViews(),
            .pages = {{"control", "Dispatch"},
                      like("pv", "Solar"),
                      like("households", "Buildings"),
                      {"wind", "Wind farm", windPreview},
                      {"cavern", "Cavern"},
                      {"electrolyzer", "Electrolyzers"},
                      {"station", "Station and trailers"},
                      {"fleet", "Vehicles"},
                      like("site", "Site"),
                      {"contracts", "Contracts"},
                      {"costs", "Costs"}},
            .whatIfKeys = {"pv.peak_kw", "fleet.cars", "fleet.daily_km", "city.services_mwh"},
            .sizingKeys = {"pv.peak_kw", "city.station_days", "city.trailer_kg", "fleet.cars"},
            .sensitiveKeys = {"households.annual_kwh", "site.wind_factor", "site.sun_factor", "fleet.daily_km",
                              "fleet.kg_per_kwh", "electrolyzer.kg_per_kwh", "cost.pv_eur", "cost.large_wind_eur",
                              "cost.large_electrolyzer_eur", "economics.discount_percent"},
            .costKey = "annual_cost_eur",
            .keyFigures = {"annual_cost_eur", "unserved_kwh", "electricity_eur_per_kwh", "hydrogen_eur_per_kg",
                           "peak_cars", "wind_size_kw"},
            .alternatives = dispatches,
            .comparedFigures = {"weighted_cost", "driver_starts", "fuel_cell_kwh", "unserved_kwh", "peak_cars",
                                "annual_cost_eur"},
            .checkInputs = [](const Scenario& scenario) { return districtOf(scenario).provenance.warnings; }};
}

}  // namespace capp
