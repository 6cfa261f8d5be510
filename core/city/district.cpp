#include "core/city/district.h"

#include <algorithm>

#include "core/common/numerics.h"
#include "core/common/random.h"
#include "core/common/tolerance.h"
#include "core/profiles/input_builder.h"
#include "core/profiles/opening_hours.h"
#include "core/results/plots.h"
#include "core/site/neighbourhood.h"

namespace capp {
namespace {

/// Drivers live and work in the district: a day's driving is two legs at town speed, with the car parked at work
/// between.
void addLegs(FleetSchedule& schedule, size_t car, const TimeAxis& axis, const Trip& trip, double fuelKg) {
    constexpr double kmPerHour = 40;
    const Seconds leg = std::max(fromHours(trip.km / 2 / kmPerHour), Seconds(60));
    if (trip.arrival - trip.departure <= 2 * leg) {
        schedule.add(car, axis, trip.departure, trip.arrival, fuelKg);
        return;
    }
    schedule.add(car, axis, trip.departure, trip.departure + leg, fuelKg / 2, false);
    schedule.add(car, axis, trip.arrival - leg, trip.arrival, fuelKg / 2);
}

std::vector<Car> carsOf(const Scenario& scenario) {
    std::vector<Car> cars = neighbourhoodOf(scenario).cars;
    const double spread =
        scenario.choice<Dispatch>("city.dispatch") == Dispatch::Mpc ? scenario.number("city.spread") : 0;
    const std::uint64_t seed = scenario.count("time.seed");
    for (size_t i = 0; i < cars.size(); ++i) {
        Random random(seed, Stream::Cars, static_cast<std::int64_t>(i));
        cars[i].refillKg = cars[i].tankKg;  // a refill takes one step
        for (const auto& [field, width] : {std::pair(&Car::kgPerKwh, 0.25),
                                           {&Car::standbyKgPerH, 0.8},
                                           {&Car::switchEur, 0.5},
                                           {&Car::costEurPerKwh, 0.5},
                                           {&Car::standbyEurPerH, 0.5}}) {
            cars[i].*field *= 1 + spread * width * (2 * random.uniform() - 1);
        }
    }
    return cars;
}

std::vector<FleetSchedule> groupsOf(const Scenario& scenario, InputBuilder& inputs, const TimeAxis& axis) {
    const size_t cars = scenario.count("fleet.cars");
    const size_t count = scenario.choice<Dispatch>("city.dispatch") == Dispatch::Mpc
                             ? std::clamp<size_t>(cars, 1, scenario.count("city.groups"))
                             : 1;
    std::vector<FleetSchedule> groups;
    std::vector<std::pair<size_t, size_t>> places;
    for (size_t group = 0; group < count; ++group) {
        const size_t size = groups.emplace_back((group + 1) * cars / count - group * cars / count).cars();
        for (size_t i = 0; i < size; ++i) {
            places.emplace_back(group, i);
        }
    }
    inputs.forEachTrip([&](const Trip& trip, double fuelKg) {
        addLegs(groups[places[trip.car].first], places[trip.car].second, axis, trip, fuelKg);
    });
    return groups;
}

}  // namespace

std::vector<double> windFarmPerKw(const Scenario& scenario, Provenance& provenance) {
    Scenario farm;
    for (const char* key : {"time.start", "time.zone", "time.days", "time.seed", "site.wind_factor",
                            "wind.hub_height_m", "wind.shear_exponent", "series.power_curve", "series.wind"}) {
        farm.set(key, scenario.value(key));
    }
    farm.set("site.climate", scenario.value("city.wind_climate"));
    farm.set("wind.rated_kw", 1.0);
    InputBuilder inputs(farm);
    const bool hasFile = farm.isSet("series.wind");
    std::vector<double> kw = hasFile ? inputs.fileOutputKw("series.wind") : inputs.windKw();
    if (hasFile) {  // only its shape counts
        kw = scaled(kw, 1 / std::max(std::ranges::max(kw), tolerance::divisor));
    }
    for (const Source& source : inputs.provenance().sources) {
        provenance.sources.push_back({source.input == "Weather" ? "Wind farm" : source.input, source.origin});
    }
    std::ranges::copy(inputs.provenance().warnings, std::back_inserter(provenance.warnings));
    return kw;
}

District districtOf(const Scenario& scenario) {
    const auto number = [&](std::string_view key) { return scenario.number(key); };
    InputBuilder inputs(scenario);
    District city{
        scenario.timeAxis(), inputs.loadKw(),
        inputs.heatPumpKw({number("city.services_heating_kw_per_k"), number("city.services_cooling_kw_per_k")}),
        inputs.pvKw()};
    const size_t steps = std::min({city.homesKw.size(), city.servicesKw.size(), city.pvKw.size()});
    for (std::vector<double>* series : {&city.homesKw, &city.servicesKw, &city.pvKw}) {
        series->resize(steps);
    }
    std::ranges::transform(
        city.servicesKw,
        scaled(weeklyPattern(city.axis, steps, {.opens = 8, .closes = 19, .weekday = 2, .saturday = 1.5}),
               1000 * number("city.services_mwh") / 8760),
        city.servicesKw.begin(), std::plus());
    const double othersKgPerDay = number("city.vans") * number("city.van_kg_per_day") +
                                  number("city.trucks") * number("city.truck_kg_per_day") +
                                  number("city.buses") * number("city.bus_kg_per_day");
    city.othersKg = scaled(weeklyPattern(city.axis, steps, {.opens = 6, .closes = 20, .weekday = 10, .saturday = 4}),
                           othersKgPerDay / 24);
    city.cars = carsOf(scenario);
    city.groups = groupsOf(scenario, inputs, city.axis);
    city.provenance = inputs.provenance();
    city.windPerKw = windFarmPerKw(scenario, city.provenance);
    return city;
}

}  // namespace capp
