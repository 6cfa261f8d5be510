#include <algorithm>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/devices/devices.h"
#include "core/devices/previews.h"
#include "core/devices/tank/tank.h"
#include "core/results/plots.h"

namespace capp {
namespace {

bool storesHydrogen(const Scenario& scenario) {
    return scenario.number("tank.max_kg") > 0 || scenario.number("fleet.cars") > 0;
}

Plot hydrogenLevel(const Excerpt& run) {
    LinePlot plot = run.timePlot("kg");
    plot.traces = {run.trace("Hydrogen in the tank", Hue::Hydrogen, Stroke::Level, run.values("tank_kg"))};
    if (run.scenario().number("fleet.cars") > 0) {
        plot.traces.push_back(run.trace("In the cars", Hue::FuelCell, Stroke::Level, run.values("fleet_kg")));
    }
    plot.limits = {{"Capacity", run.scenario().number("tank.max_kg")},
                   {"Minimum", run.scenario().number("tank.min_kg")}};
    return plot;
}

std::vector<Chart> tankPreview(const Scenario& scenario) {
    const double kgPerKwh = mean(scenario.list("fleet.kg_per_kwh", std::max<size_t>(scenario.count("fleet.cars"), 1)));
    return {lastingChart(
        scenario,
        (scenario.number("tank.max_kg") - scenario.number("tank.min_kg")) / std::max(kgPerKwh, tolerance::slight),
        "A full tank", Hue::Hydrogen)};
}

}  // namespace

double lostStockKg(const Run& run) {
    return std::max(-storedGainKg(run.result().steps), 0.0);
}

bool isTankEmpty(const Neighbourhood& site, const StepRecord& step) {
    return step.tankKg <= site.tank.minKg + 0.01 * (site.tank.maxKg - site.tank.minKg) + tolerance::nothing;
}

bool isTankFull(const Neighbourhood& site, const StepRecord& step) {
    return step.tankKg >= site.tank.maxKg - 0.01 * (site.tank.maxKg - site.tank.minKg) - tolerance::nothing;
}

std::vector<Flow> TankDevice::flows() const {
    return {{.label = "Delivered", .hue = Hue::Hydrogen, .bus = Bus::Hydrogen, .column = "delivered_kg"}};
}

std::optional<Store> TankDevice::store(const Scenario& scenario) const {
    return Store{
        .view = "hydrogen", .noun = "tank", .column = "tank_kg", .unit = "kg", .size = scenario.number("tank.max_kg")};
}

std::vector<Purchase> TankDevice::purchases(const Scenario& scenario, const RunningHours& /*hours*/) const {
    return {{.id = "tank",
             .size = scenario.number("tank.max_kg"),
             .bearer = Bearer::Hydrogen,
             .existing = isExisting(scenario)}};
}

Account TankDevice::account(const Run& run) const {
    const auto bought = [&](std::string_view label, Hue hue, const char* key, std::string_view column) {
        return internal::pricedLine({label, hue, {}, Bearer::Hydrogen, CostLine::Trend::Fuel}, run.scenario(), key,
                                    run.values(column), "kg");
    };
    constexpr const char* delivered = "hydrogen.delivered_eur_per_kg";
    constexpr const char* road = "hydrogen.road_eur_per_kg";
    CostLine onTheRoad = bought("Hydrogen on the road", Hue::Driving, road, "road_kg");
    onTheRoad.payer = Party::Drivers;
    return {.lines = {bought("Hydrogen delivered", Hue::Hydrogen, delivered, "delivered_kg"), onTheRoad},
            .stockEur = run.stockPrices().eurPerKg * lostStockKg(run),
            .co2Kg = run.scenario().number("economics.hydrogen_co2_kg_per_kg") *
                     (run.total("delivered_kg") + run.total("road_kg") + lostStockKg(run)),
            .stockKey = run.site().hydrogen.delivery ? delivered : road};
}

std::vector<Finding> TankDevice::findings(const Run& run) const {
    using Tone = Finding::Tone;
    const Neighbourhood& site = run.site();
    const double rangeKg = site.tank.maxKg - site.tank.minKg;
    std::vector<Finding> found;
    if (const double lostKg = lostStockKg(run);
        lostKg > 1 && lostKg > 0.05 * (run.total("made_kg") + run.total("delivered_kg"))) {
        found.push_back(
            {Tone::Warning, fmt::format("The run ends with {} less hydrogen in store than it began with. The "
                                        "costs include {} to make that up.",
                                        amount(lostKg, "kg"), amount(run.stockPrices().eurPerKg * lostKg, "€"))});
    }
    if (rangeKg <= 0) {
        return found;
    }
    const std::vector<double> empty = run.each([](const Moment& at) { return isTankEmpty(at.site, at.step) ? 1 : 0; });
    const std::vector<double> full = run.each([](const Moment& at) { return isTankFull(at.site, at.step) ? 1 : 0; });
    if (run.hoursOf(empty) >= 24) {
        found.push_back(run.finding(
            Tone::Note, fmt::format("The tank is at its minimum for {}.", durationWords(run.hoursOf(empty))), empty,
            14));
    }
    if (run.hoursOf(full) >= 24) {
        found.push_back(run.finding(
            Tone::Note, fmt::format("The tank is full for {}.", durationWords(run.hoursOf(full))), full, 14));
    }
    // A tank that reaches either end may be too small there, however little of the rest it uses.
    const std::vector<double> levels = run.values("tank_kg");
    const auto [lowKg, highKg] = std::ranges::minmax(levels);
    if (run.result().years() > 0.8 && !anyNonZero(empty) && !anyNonZero(full) && highKg - lowKg < 0.7 * rangeKg) {
        found.push_back(
            run.finding(Tone::Note,
                        fmt::format("The tank is oversized: its level stays between {} and {}, of {}.",
                                    amount(lowKg, "kg"), amount(highKg, "kg"), amount(site.tank.maxKg, "kg")),
                        levels, 14));
    }
    return found;
}

std::string TankDevice::limitOnSupply(const Moment& moment) const {
    const Neighbourhood& site = moment.site;
    const bool isDry =
        site.tank.maxKg > 0 && isTankEmpty(site, moment.step) && !site.hydrogen.deliversAtOnce(moment.step.gridUp > 0);
    return isDry ? "the tank is empty" : "";
}

std::string TankDevice::limitOnUse(const Moment& moment) const {
    return moment.site.electrolyzer.maxKw > 0 && moment.site.tank.maxKg > 0 && isTankFull(moment.site, moment.step)
               ? "the tank is full"
               : "";
}

std::vector<View> TankDevice::views() const {
    return {{"hydrogen", "Operation", "Hydrogen level", hydrogenLevel, View::Width::Full, storesHydrogen}};
}

std::vector<Page> TankDevice::pages() const {
    return {{look().id, look().title, tankPreview}};
}

std::vector<Diagram::Node> TankDevice::nodes(const Scenario& scenario, const Moment* moment) const {
    std::vector<Diagram::Node> all = Device::nodes(scenario, moment);
    Diagram::Node& node = all.front();
    node.intoPipeKw = 0;
    if (moment != nullptr) {
        const StepRecord& step = moment->step;
        const double beforeKg = moment->k > 0 && moment->steps != nullptr ? moment->steps->at("tank_kg", moment->k - 1)
                                                                          : moment->site.tank.initialKg;
        node.reading = grouped(step.tankKg) + " kg";
        node.fill = step.tankKg / std::max(moment->site.tank.maxKg, tolerance::rounding);
        node.intoPipeKw = (beforeKg - step.tankKg + step.deliveredKg) * hydrogenKwhPerKg / moment->site.stepHours;
    }
    return all;
}

}  // namespace capp
