#include "core/devices/flow.h"

#include <deque>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/results/diagram.h"
#include "core/results/plots.h"

namespace capp {

namespace {

struct KnownBus {
    internal::Carrier carrier;
    internal::FurtherBus further{};
};

std::deque<KnownBus>& knownBuses() {
    constexpr double neverEurPerKwh = 1e3;  // no plan is to take waste heat that is not there
    static std::deque<KnownBus> all{
        {{"Electricity"}},
        {{"Hydrogen", Hue::Hydrogen, "kg", hydrogenKwhPerKg, false}},
        {{"Waste heat", Hue::Heat}, {internal::wasteHeatBus, neverEurPerKwh, "", "waste_heat_spilled_kw"}},
        {{"Heat", Hue::Heat}, {internal::heatBus, 0, "heat_unserved_kw", ""}}};
    return all;
}

}  // namespace

Bus internal::addBus(std::string_view id, const Carrier& carrier, double unservedEurPerKwh) {
    const auto bus = static_cast<Bus>(knownBuses().size());
    knownBuses().push_back({carrier,
                            {bus, unservedEurPerKwh, interned(fmt::format("{}_unserved_kw", id)),
                             interned(fmt::format("{}_spilled_kw", id))}});
    return bus;
}

const internal::Carrier& internal::carrierOf(Bus bus) {
    return knownBuses().at(placeOf(bus)).carrier;
}

std::vector<Bus> internal::allBuses() {
    std::vector<Bus> all;
    while (all.size() < knownBuses().size()) {
        all.push_back(static_cast<Bus>(all.size()));
    }
    return all;
}

const internal::FurtherBus& internal::furtherBus(Bus bus) {
    return knownBuses().at(placeOf(bus)).further;
}

std::vector<double> Flow::over(const StepTable& steps, StepRange range) const {
    range = range.within(steps.size());
    return steps.has(column) ? positivePart(scaled(steps.slice(column, range), sign))
                             : std::vector<double>(range.size());
}

double Flow::total(const StepTable& steps, double stepHours, StepRange range) const {
    return sum(over(steps, range)) * (internal::carrierOf(bus).isRate ? stepHours : 1);
}

CostLine internal::pricedLine(CostLine line, const Scenario& scenario, std::string key, std::vector<double> amounts,
                              std::string_view unit) {
    line.basis = {sum(amounts), unit};
    line.eur = scaled(std::move(amounts), (line.nature == CostLine::Nature::Income ? -1 : 1) * scenario.number(key));
    line.rates = {{std::move(key), sum(line.eur)}};
    return line;
}

}  // namespace capp
