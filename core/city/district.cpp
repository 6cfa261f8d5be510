#include "core/city/district.h"

#include <algorithm>

#include "core/common/numerics.h"
#include "core/common/random.h"
#include "core/common/tolerance.h"
#include "core/profiles/input_builder.h"
#include "core/results/plots.h"

namespace capp {
namespace {

namespace chrono = std::chrono;

/// A weekly pattern with a mean of 1: so much from the opening to the closing hour on weekdays, on Saturdays, and else.
std::vector<double> weekly(const TimeAxis& axis, size_t steps, Span open, double weekday, double saturday,
                           double otherwise) {
    const double mean = otherwise + open.width() * (5 * (weekday - otherwise) + saturday - otherwise) / 168;
    std::vector<double> values;
    for (size_t k = 0; k < steps; ++k) {
        const ClockTime time = axis.clockAt(k);
        const unsigned day = chrono::weekday(dayOf(time)).iso_encoding();
        const bool isOpen = hourOf(time) >= open.low && hourOf(time) < open.high;
        values.push_back((isOpen && day <= 5 ? weekday : isOpen && day == 6 ? saturday : otherwise) / mean);
    }
    return values;
}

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
    std::vector<double> kw = inputs.windKw();
    if (farm.isSet("series.wind")) {  // only its shape counts
        kw = scaled(kw, 1 / std::max(std::ranges::max(kw), tolerance::divisor));
    }
    for (const Source& source : inputs.provenance().sources) {
        provenance.sources.push_back({source.input == "Weather" ? "Wind farm" : source.input, source.origin});
    }
    std::ranges::copy_if(inputs.provenance().warnings, std::back_inserter(provenance.warnings),
                         [](const std::string& warning) { return warning.find("as it stands") == std::string::npos; });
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
        scaled(weekly(city.axis, steps, {8, 19}, 2, 1.5, 1), 1000 * number("city.services_mwh") / 8760),
        city.servicesKw.begin(), std::plus());
    const double othersKgPerDay = number("city.vans") * number("city.van_kg_per_day") +
                                  number("city.trucks") * number("city.truck_kg_per_day") +
                                  number("city.buses") * number("city.bus_kg_per_day");
    city.othersKg = scaled(weekly(city.axis, steps, {6, 20}, 10, 4, 1), othersKgPerDay / 24);
    city.cars = carsOf(scenario);
    city.groups = groupsOf(scenario, inputs, city.axis);
    city.provenance = inputs.provenance();
    city.windPerKw = windFarmPerKw(scenario, city.provenance);
    return city;
}

}  // namespace capp
