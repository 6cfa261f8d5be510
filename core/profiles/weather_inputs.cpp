// InputBuilder's weather and place.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/datasets.h"
#include "core/common/text.h"
#include "core/profiles/input_builder.h"
#include "core/profiles/measured_weather.h"
#include "core/profiles/synthetic_weather.h"
#include "core/scenario/value_text.h"

namespace capp {

namespace {

void noteWinter(const Series& airC, Position place, SeriesFiles& files) {
    double coldestC = unlimited;
    for (Instant day = airC.start; day + std::chrono::days(1) <= airC.end(); day += std::chrono::days(1)) {
        coldestC = std::fmin(coldestC, airC.meanOver(day, day + std::chrono::days(1)));
    }
    if (coldestC < unlimited) {
        files.note(internal::fact::coldestDayC, coldestC);
    }
    const auto winterC = [](const std::vector<double>& months) { return (months[0] + months[1] + months[11]) / 3; };
    if (const auto climate = internal::climateNear(place); climate && airC.spansYear()) {
        files.note(internal::fact::winterWarmerK,
                   winterC(monthlyMeans(airC)) - winterC(figureList(fmt::format("climate.{}.air_c", *climate))));
    }
}

}  // namespace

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
    const bool hasTurbines = scenario_.uses("wind.turbines");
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
    if (weather.temperature) {
        noteWinter(*weather.temperature, place, files_);
    }
    if (scenario_.uses("site.latitude")) {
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
        setTemperature();
    }
    return *weather_;
}

void InputBuilder::setTemperature() {
    std::optional<Series>& airC = weather_.value().temperature;
    if (scenario_.flag("site.in_cold_spell")) {
        airClimate();  // while the measured temperature is still there
        airC = internal::coldSpellAir(withHorizon_, coldSpellC());
    } else if (const double warmerK = scenario_.number("site.warmer_k"); warmerK != 0 && airC) {
        airClimate();
        std::ranges::for_each(airC->values, [&](double& each) { each += warmerK; });
    }
}

const internal::AirClimate& InputBuilder::airClimate() {
    const std::optional<Series>& airC = weather().temperature;
    if (!airClimate_) {
        const std::optional<std::string> near = internal::climateNear(position());
        const bool isMeasured = scenario_.isSet("series.weather");
        airClimate_ = isMeasured && !near && airC && airC->spansYear()
                          ? internal::airClimateOf(*airC, run_.zone)
                          : internal::airClimateOf(isMeasured && near ? *near : scenario_.text("site.climate"));
    }
    return *airClimate_;
}

double InputBuilder::coldSpellC() {
    const std::optional<double> given = scenario_.optionalNumber("site.cold_spell_c");
    return given ? *given : std::round(10 * airClimate().coldWeekC) / 10;
}

Weather InputBuilder::builtInWeather() {
    const std::string climate = scenario_.text("site.climate");
    const std::string name = describe(parameter("site.climate"), climate);
    files_.credit(
        {seriesName(parameter("series.weather")), fmt::format("Synthetic: {} climate, seed {}", name, seed()), true});
    if (std::abs(std::abs(position().latitude) - climatePosition(climate).latitude) > 3) {
        files_.warn(fmt::format(
            "The synthetic weather has the statistics of the {} climate, far from this latitude. Use a weather file.",
            name));
    }
    return syntheticWeather(climate, position(), seed());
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

double InputBuilder::windHeightM() {
    const auto stated = scenario_.optionalNumber("wind.measurement_height_m");
    return stated ? *stated : scenario_.isSet("series.weather") ? weather().windHeightM : Weather().windHeightM;
}

double InputBuilder::elevationM() {
    const auto source = scenario_.series("series.weather");
    const auto stated = scenario_.optionalNumber("site.elevation_m");
    return stated ? *stated : source ? files_.dataset("series.weather", *source).elevationM.value_or(0) : 0;
}

}  // namespace capp
