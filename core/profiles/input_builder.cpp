#include "core/profiles/input_builder.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/random.h"
#include "core/common/text.h"
#include "core/profiles/heat_pumps.h"
#include "core/profiles/measured_weather.h"
#include "core/profiles/pv.h"
#include "core/profiles/synthetic_demand.h"
#include "core/profiles/synthetic_trips.h"
#include "core/profiles/synthetic_weather.h"
#include "core/profiles/trip_placement.h"
#include "core/readers/measured_series.h"
#include "core/scenario/value_text.h"

namespace capp {
namespace {

namespace chrono = std::chrono;

/// A file whose demand for each home lies outside this is likely in another unit, or is of another number of homes.
constexpr Range plausibleKwhAHome{500, 50'000};
/// Output that never reaches this share of its plant's size is likely in another unit.
constexpr double leastPlausibleShare = 0.01;

std::vector<double> tariffOn(const TimeAxis& axis, const std::vector<double>& byHour) {
    std::vector<double> prices(axis.count);
    for (size_t k = 0; k < axis.count; ++k) {
        const ClockTime start = axis.clockAt(k);
        const Series twoHours{Instant(chrono::floor<chrono::hours>(start).time_since_epoch()),
                              chrono::hours(1),
                              {byHour[static_cast<size_t>(hourOf(start))],
                               byHour[static_cast<size_t>(hourOf(axis.zone.clockAt(axis.at(k + 1) - Seconds(1))))]}};
        const Instant from(start.time_since_epoch());
        prices[k] = twoHours.meanOver(from, from + axis.step);
    }
    return prices;
}

}  // namespace

InputBuilder::InputBuilder(Scenario scenario)
    : scenario_(std::move(scenario)), run_(scenario_.timeAxis()), withHorizon_(run_), files_(run_.zone) {
    withHorizon_.count += scenario_.count("control.horizon_steps") - 1;
}

void InputBuilder::credit(const std::string& key, std::string origin) {
    files_.credit(seriesName(parameter(key)), std::move(origin));
}

UsedColumn InputBuilder::usedColumn(const std::string& key) {
    const SeriesSource source = scenario_.series(key).value();
    const Dataset& data = files_.dataset(key, source);
    // A file with both prices says which is which.
    const auto earns = [](const DataColumn& each) {
        return each.quantity == Quantity::Price && each.role == Role::FeedIn;
    };
    const bool hasOwn = key == "series.export_price" && source.options.column.empty() &&
                        std::ranges::count_if(data.columns, earns) == 1;
    UsedColumn used{hasOwn ? &*std::ranges::find_if(data.columns, earns)
                           : &data.choose(quantityOfSeries(key), source.options.column),
                    quantityOfSeries(key), source.options.unit};
    if (key == "series.load_shape" && used.unit.empty() &&
        (used.column->unit == nullptr || !used.column->unit->measures(Dimension::Power))) {
        used.unit =
            used.column->assumedUnit != nullptr ? used.column->assumedUnit->name : "kW";  // a shape has any unit
    }
    if (!used.column->fault.empty()) {
        throw InputError(used.column->fault);
    }
    files_.credit(seriesName(parameter(key)), data, {used});
    return used;
}

Series InputBuilder::column(const std::string& key) {
    return forKey(key, [&] {
        const SeriesSource source = scenario_.series(key).value();
        const UsedColumn used = usedColumn(key);
        return usableSeries(files_.dataset(key, source), *used.column, used.quantity,
                            {.unit = used.unit, .gaps = source.options.gaps}, files_.warnings());
    });
}

const MeteredDemand& InputBuilder::meteredDemand() {
    const std::string key = "series.load";
    if (metered_) {
        return *metered_;
    }
    const SeriesSource source = scenario_.series(key).value();
    metered_ = forKey(key, [&] {
        return usableDemand(files_.dataset(key, source), *usedColumn(key).column, source.options, files_.warnings());
    });
    const double homes = scenario_.number("households.count");
    const double kwh = 8760 * metered_->drawnKw.meanOfKnown();
    if (homes > 0 && (kwh < homes * plausibleKwhAHome.low || kwh > homes * plausibleKwhAHome.high)) {
        files_.warn(fmt::format(
            "{} comes to {} kWh a year, which is implausibly {} for {}: {} kWh each. {}", source.file->name,
            grouped(kwh), kwh < homes * plausibleKwhAHome.low ? "low" : "high", counted(homes, "home"),
            readable(kwh / homes),
            kwh < homes * plausibleKwhAHome.low
                ? "If it is one home's meter, use it as series.load_shape, or set households.count to match."
                : "Check its unit, or set households.count to match."));
    }
    return *metered_;
}

std::vector<double> InputBuilder::fedInKw() {
    const bool feedsIn = scenario_.isSet("series.load") && meteredDemand().fedInKw;
    return feedsIn ? placed("series.load", *meteredDemand().fedInKw, Alignment::ByWeekday) : std::vector<double>();
}

std::vector<double> InputBuilder::placed(const std::string& key, const Series& series, Alignment alignment) {
    const auto source = scenario_.series(key);
    return forKey(
        key, [&] { return placeOnRun(series, alignment, withHorizon_, run_.count, source ? source->file->name : ""); });
}

std::vector<double> InputBuilder::measured(const std::string& key, Alignment alignment) {
    return placed(key, column(key), alignment);
}

std::vector<double> InputBuilder::measuredOutput(const std::string& key, double sizeKw) {
    const SeriesSource source = scenario_.series(key).value();
    std::vector<double> values = measured(key, Alignment::ByDate);
    const std::optional<double> capacityKw = files_.dataset(key, source).capacityKw;
    if (const double peak = std::ranges::max(values); !capacityKw && peak > 0 && peak < leastPlausibleShare * sizeKw) {
        files_.warn(
            fmt::format("{} never passes {:g} kW, which is implausibly low for a plant of {} kW. Check its unit.",
                        source.file->name, peak, readable(sizeKw)));
    }
    if (!source.options.size.empty() && !capacityKw) {
        throw InputError(
            fmt::format("{}: {} does not state its capacity, so it cannot follow a size", key, source.file->name), key);
    }
    if (!source.options.size.empty()) {
        std::ranges::for_each(values, [&](double& kw) { kw *= sizeKw / *capacityKw; });
    } else if (capacityKw && *capacityKw != sizeKw) {
        files_.warn(
            fmt::format("{} is the output of {} kW, and is used as it stands. Set the series' size to follow, to scale "
                        "it to {} kW.",
                        source.file->name, readable(*capacityKw), readable(sizeKw)));
    }
    return values;
}

Position InputBuilder::position() {
    Position found = climatePosition(scenario_.text("site.climate"));
    if (const auto source = scenario_.series("series.weather")) {
        found = files_.dataset("series.weather", *source).position.value_or(found);
    }
    return {scenario_.optionalNumber("site.latitude").value_or(found.latitude),
            scenario_.optionalNumber("site.longitude").value_or(found.longitude)};
}

Weather InputBuilder::measuredWeather(const SeriesSource& source) {
    const Position place = position();
    const Dataset& data = files_.dataset("series.weather", source);
    const auto statedM = scenario_.optionalNumber("wind.measurement_height_m");
    const bool hasTurbines = parameter("wind.turbines").isUsedBy(scenario_.text("study"));
    const double wantedM = statedM.value_or(hasTurbines ? scenario_.number("wind.hub_height_m") : usualWindHeightM);
    Weather weather = weatherIn(data, source.options, place, files_.warnings(), wantedM);
    weather.windHeightM = statedM.value_or(weather.windHeightM);
    const std::vector<UsedColumn> columns = weatherColumns(data, source.options, wantedM);
    if (columns.empty()) {
        throw InputError(
            data.fileName +
            ": no column says that it holds irradiance, temperature or wind speed; set the series' column and unit");
    }
    const bool isKnown = statedM || data.heightOf(*columns.back().column);
    files_.credit(
        seriesName(parameter("series.weather")), data, columns,
        weather.windSpeed ? fmt::format(" at {} m{}", readable(weather.windHeightM), isKnown ? "" : " (assumed)") : "");
    if (parameter("site.latitude").isUsedBy(scenario_.text("study"))) {
        checkPlace(weather, data, scenario_.isSet("site.latitude") && scenario_.isSet("site.longitude"), run_,
                   files_.warnings());
    }
    return weather;
}

const Weather& InputBuilder::weather() {
    if (!weather_) {
        const auto source = scenario_.series("series.weather");
        weather_ = source ? forKey("series.weather", [&] { return measuredWeather(*source); }) : builtInWeather();
        for (auto* series : {&weather_->windSpeed, &weather_->ghi, &weather_->dni, &weather_->dhi}) {
            const double factor =
                scenario_.number(series == &weather_->windSpeed ? "site.wind_factor" : "site.sun_factor");
            if (*series) {
                std::ranges::for_each((*series)->values, [&](double& value) { value *= factor; });
            }
        }
    }
    return *weather_;
}

Weather InputBuilder::builtInWeather() {
    const std::string climate = scenario_.text("site.climate");
    const std::string name = describe(parameter("site.climate"), climate);
    credit("series.weather", fmt::format("Synthetic: {} climate, seed {}", name, seed()));
    if (std::abs(std::abs(position().latitude) - climatePosition(climate).latitude) > 3) {
        files_.warn(fmt::format(
            "The synthetic weather has the statistics of the {} climate, far from this latitude. Use a weather file.",
            name));
    }
    return syntheticWeather(climate, position(), seed());
}

std::vector<double> InputBuilder::loadKw() {
    std::vector<double> kw = householdKw();
    const double pumps = scenario_.number("households.count") * scenario_.number("households.heat_pump_share") / 1000;
    if (pumps > 0) {
        const std::vector<double> more = heatPumpKw({pumps * scenario_.number("households.heating_w_per_k"),
                                                     pumps * scenario_.number("households.cooling_w_per_k")});
        kw.resize(std::min(kw.size(), more.size()));
        std::ranges::transform(kw, more, kw.begin(), std::plus());
    }
    return kw;
}

std::vector<double> InputBuilder::heatPumpKw(const HeatPumps& pumps) {
    return placed("series.weather", heatPumpDemand(pumps, weatherSeries(Quantity::Temperature)), Alignment::ByDate);
}

std::vector<double> InputBuilder::weatherOnRun(Quantity quantity) {
    return placed("series.weather", weatherSeries(quantity), Alignment::ByDate);
}

const Series& InputBuilder::weatherSeries(Quantity quantity) {
    const std::optional<Series>& series = quantity == Quantity::Ghi ? weather().ghi : weather().temperature;
    if (!series) {
        throw InputError(fmt::format("series.weather: {} has no {}", scenario_.series("series.weather")->file->name,
                                     infoOf(quantity).words),
                         "series.weather");
    }
    return *series;
}

std::vector<double> InputBuilder::householdKw() {
    if (scenario_.isSet("series.load")) {
        return placed("series.load", meteredDemand().drawnKw, Alignment::ByWeekday);
    }
    const double annualKwh = scenario_.number("households.count") * scenario_.number("households.annual_kwh");
    const auto source = scenario_.series("series.load_shape");
    if (!source) {
        credit("series.load", fmt::format("Synthetic: Dutch household profile, seed {}", seed()));
        return placed("series.load", syntheticDemand(withHorizon_, annualKwh, seed(), position().latitude < 0),
                      Alignment::ByWeekday);
    }
    Series shape = column("series.load_shape");
    if (!(shape.meanOfKnown() > 0)) {
        throw InputError(
            fmt::format("series.load_shape: {}: a shape that is zero throughout cannot be scaled", source->file->name),
            "series.load_shape");
    }
    if (!shape.spansYear()) {
        files_.warn(fmt::format("{} is shorter than a year, so its own mean was scaled to the households' yearly mean.",
                                source->file->name));
    }
    const double hoursAYear =
        shape.end() - shape.start == chrono::days(366) && run_.end() - run_.start == chrono::days(366) ? 8784 : 8760;
    const double factor = annualKwh / hoursAYear / shape.meanOfKnown();
    std::ranges::for_each(shape.values, [&](double& value) { value *= factor; });
    return placed("series.load_shape", shape, Alignment::ByWeekday);
}

std::vector<double> InputBuilder::pvKw() {
    if (scenario_.isSet("series.pv")) {
        return measuredOutput("series.pv", scenario_.number("pv.peak_kw"));
    }
    const auto number = [&](std::string_view key) { return scenario_.number(key); };
    const PvArray array{number("pv.peak_kw"),
                        number("pv.tilt_deg"),
                        scenario_.isSet("pv.azimuth_deg") || position().latitude >= 0 ? number("pv.azimuth_deg") : 0,
                        number("pv.loss_fraction"),
                        number("pv.inverter_efficiency"),
                        number("pv.dc_ac_ratio")};
    if (array.peakKw == 0) {
        return std::vector<double>(withHorizon_.count);
    }
    const Weather& sky = weather();
    if (!sky.hasIrradiance() || (sky.ghi ? sky.ghi : sky.dhi)->step > chrono::hours(3)) {
        throw InputError(
            fmt::format("series.weather: {} has no irradiance at steps of 3 hours or less: use another file, "
                        "give series.pv, or set pv.peak_kw to 0",
                        scenario_.series("series.weather")->file->name),
            "series.weather");
    }
    if (!sky.temperature) {
        files_.warn("The weather file has no temperature, so PV output assumes air of 15 °C.");
    }
    if (!sky.windSpeed) {
        files_.warn("The weather file has no wind speed, so the panels' cooling assumes 3 m/s.");
    }
    return placed("series.weather", pvOutput(array, sky), Alignment::ByDate);
}

double InputBuilder::windHeightM() {
    const auto stated = scenario_.optionalNumber("wind.measurement_height_m");
    return stated ? *stated : scenario_.isSet("series.weather") ? weather().windHeightM : Weather().windHeightM;
}

double InputBuilder::elevationM() {
    const auto source = scenario_.series("series.weather");
    const auto stated = scenario_.optionalNumber("site.elevation_m");
    return stated ? *stated : source ? files_.dataset("series.weather", *source).elevationM.value_or(0) : 0;
}

WindFarm InputBuilder::windFarm() {
    PowerCurve curve = builtInPowerCurve();
    if (const auto source = scenario_.series("series.power_curve")) {
        Inspection read;
        curve = forKey("series.power_curve", [&] { return readPowerCurve(*source, &read); });
        files_.credit(seriesName(parameter("series.power_curve")), read, speedUnits());
    }
    credit("series.power_curve", "Northern Power NPS 100C-24, scaled");
    const double density = airDensityAt(elevationM());
    if (elevationM() != 0) {
        files_.credit("Air density", fmt::format("{:.1f} % of that at sea level, for an elevation of {} m",
                                                 100 * density, grouped(elevationM())));
    }
    return {std::move(curve), scenario_.number("wind.turbines") * scenario_.number("wind.rated_kw"),
            shearFactor(scenario_.number("wind.hub_height_m"), windHeightM(), scenario_.number("wind.shear_exponent")),
            density};
}

std::vector<double> InputBuilder::windKw() {
    if (scenario_.isSet("series.wind")) {
        return measuredOutput("series.wind", scenario_.number("wind.turbines") * scenario_.number("wind.rated_kw"));
    }
    if (scenario_.number("wind.turbines") * scenario_.number("wind.rated_kw") == 0) {
        return std::vector<double>(withHorizon_.count);
    }
    if (!weather().windSpeed) {
        throw InputError(fmt::format("series.weather: {} has no wind speed: use another file, give series.wind, or set "
                                     "wind.turbines to 0",
                                     scenario_.series("series.weather")->file->name),
                         "series.weather");
    }
    return placed("series.weather", windFarm().output(*weather().windSpeed), Alignment::ByDate);
}

std::vector<double> InputBuilder::forecastErrorKw() {
    if (scenario_.isSet("series.forecast_error")) {
        return measured("series.forecast_error", Alignment::ByDate);
    }
    const double bound = scenario_.number("control.forecast_error_kw");
    Random random(seed(), Stream::ForecastError);
    std::vector<double> errors(withHorizon_.count);
    std::ranges::generate(errors, [&] { return bound * (2 * random.uniform() - 1); });
    return errors;
}

std::vector<double> InputBuilder::price(const std::string& name) {
    if (scenario_.isSet("series." + name)) {
        return measured("series." + name, Alignment::ByWeekday);
    }
    const Parameter& tariff = parameter("grid." + name);
    credit("series." + name, "Daily tariff: " + (scenario_.value(tariff.key) == tariff.preset
                                                     ? describeDefault(tariff, scenario_)
                                                     : describe(tariff, scenario_.value(tariff.key))));
    return tariffOn(withHorizon_, scenario_.list(tariff.key, 24));
}

std::vector<GridState> InputBuilder::gridStates() {
    std::vector<GridState> states(withHorizon_.count,
                                  scenario_.flag("grid.connected") ? GridState::Up : GridState::KnownDown);
    const Value listed = scenario_.value("grid.outages");
    for (const Outage& outage :
         scenario_.isSet("grid.outages") ? std::get<std::vector<Outage>>(listed) : std::vector<Outage>()) {
        const Instant start = run_.zone.instantOf(outage.start);
        const auto stepAt = [&](Instant instant) {
            return std::clamp(run_.position(instant), 0.0, static_cast<double>(states.size()));
        };
        for (auto k = static_cast<size_t>(stepAt(start));
             static_cast<double>(k) < stepAt(start + fromHours(outage.hours)); ++k) {
            states[k] =
                outage.foreseen || states[k] == GridState::KnownDown ? GridState::KnownDown : GridState::SuddenlyDown;
        }
        if (start >= run_.end() || start + fromHours(outage.hours) <= run_.start) {
            files_.warn(formatClock(outage.start, "The outage of %-d %b %Y lies outside the run."));
        }
    }
    return states;
}

FleetSchedule InputBuilder::schedule() {
    FleetSchedule schedule(scenario_.count("fleet.cars"));
    forEachTrip(
        [&](const Trip& trip, double fuelKg) { schedule.add(trip.car, run_, trip.departure, trip.arrival, fuelKg); });
    return schedule;
}

void InputBuilder::forEachTrip(const std::function<void(const Trip&, double fuelKg)>& take) {
    const size_t cars = scenario_.count("fleet.cars");
    const std::vector<double> kgPer100Km = scenario_.text("fleet.driving_fuel") == "station"
                                               ? scenario_.list("fleet.kg_per_100km", cars)
                                               : std::vector<double>(cars, 0.0);
    const auto add = [&](const Trip& trip) { take(trip, trip.km * kgPer100Km[trip.car] / 100); };
    const auto source = scenario_.series("series.trips");
    if (!source) {
        credit("series.trips", fmt::format("Synthetic: German mobility survey, seed {}", seed()));
        TripGenerator generator(run_.zone, seed());
        const std::vector<double> dailyKm = scenario_.list("fleet.daily_km", cars);
        // A car's floor depends on its next trip, which may lie days past the last horizon.
        const ClockDay last = dayOf(withHorizon_.clockAt(withHorizon_.count)) + chrono::days(14);
        for (size_t car = 0; car < cars; ++car) {
            std::ranges::for_each(generator.tripsOf(car, dailyKm[car], dayOf(run_.clockAt(0)) - chrono::days(1), last),
                                  add);
        }
        return;
    }
    Inspection read;
    std::vector<Trip> trips = forKey("series.trips", [&] { return readTrips(*source, run_.zone, &read); });
    files_.credit(seriesName(parameter("series.trips")), read, distanceUnits());
    if (const size_t others = std::erase_if(trips, [&](const Trip& trip) { return trip.car >= cars; }); others > 0) {
        files_.warn(fmt::format("{}: left out {} of cars beyond the fleet's {}.", source->file->name,
                                counted(static_cast<double>(others), "trip"), cars));
    }
    trips = placeTrips(trips, withHorizon_);
    std::ranges::for_each(trips, add);
    if (trips.empty()) {
        files_.warn(fmt::format("{} has no trips in this run, so every car stays parked.", source->file->name));
    } else {
        const auto [first, last] = std::ranges::minmax(trips, {}, &Trip::departure);
        if (first.departure > run_.start + chrono::days(7) || last.arrival < run_.end() - chrono::days(7)) {
            files_.warn(
                fmt::format("{}: the trips run only from {} to {}. For the rest of the run every car stays parked.",
                            source->file->name, formatClock(run_.zone.clockAt(first.departure), "%-d %b %Y"),
                            formatClock(run_.zone.clockAt(last.arrival), "%-d %b %Y")));
        }
    }
}

void InputBuilder::check(const std::string& key) {
    if (key == "series.trips") {
        schedule();
    } else if (key == "series.load" || key == "series.load_shape") {
        loadKw();
    } else if (key == "series.weather" && !parameter("pv.peak_kw").isUsedBy(scenario_.text("study"))) {
        weatherOnRun(Quantity::Temperature);
        weatherOnRun(Quantity::Ghi);
    } else if (key == "series.weather" || key == "series.pv" || key == "series.wind" || key == "series.power_curve") {
        pvKw();
        windKw();
    } else {
        measured(key, Alignment::ByWeekday);
    }
}

Quantity quantityOfSeries(std::string_view key) {
    return key.ends_with("price")           ? Quantity::Price
           : key.starts_with("series.load") ? Quantity::Load
           : key == "series.pv"             ? Quantity::PvPower
           : key == "series.wind"           ? Quantity::WindPower
                                            : Quantity::Unknown;
}

Inputs InputBuilder::all() {
    Inputs inputs{
        run_,         loadKw(),   pvKw(), windKw(), forecastErrorKw(), price("import_price"), price("export_price"),
        gridStates(), schedule(), {}};
    const std::array series{&inputs.loadKw,          &inputs.pvKw,        &inputs.windKw,
                            &inputs.forecastErrorKw, &inputs.importPrice, &inputs.exportPrice};
    const size_t known = std::ranges::min(series, {}, [](const auto* values) { return values->size(); })->size();
    const std::vector<double> fedIn = fedInKw();
    std::ranges::transform(inputs.pvKw, fedIn, inputs.pvKw.begin(), std::plus());
    for (std::vector<double>* values : series) {
        values->resize(known);
    }
    inputs.provenance = provenance();
    return inputs;
}

}  // namespace capp
