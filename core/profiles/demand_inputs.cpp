// InputBuilder's demand.
#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/profiles/input_builder.h"
#include "core/profiles/opening_hours.h"
#include "core/profiles/synthetic_demand.h"
#include "core/readers/measured_series.h"
#include "core/scenario/value_text.h"

namespace capp {
namespace {

/// A file whose demand for each home lies outside this is likely in another unit, or is of another number of homes.
constexpr Range plausibleKwhAHome{500, 50'000};

/// Our assumptions, in the order of a consumer's choices after "homes": school, office, shop and steady.
constexpr auto consumerWeeks = std::to_array<OpeningHours>({{.opens = 8, .closes = 16, .weekday = 4},
                                                            {.opens = 8, .closes = 18, .weekday = 3},
                                                            {.opens = 8, .closes = 20, .weekday = 2, .saturday = 2},
                                                            {}});

// Velander's formula gives the peak of homes that use E kWh a year in all as a·E + b·√E. What that adds to the
// profile's peak fades out towards the number of homes that a mean profile stands for. The figures are our assumptions.
double hiddenPeakKw(double homes, double annualKwh, double profilePeakKw) {
    constexpr double a = 0.00033;
    constexpr double b = 0.05;
    constexpr double smoothHomes = 100;
    return std::max(a * annualKwh + b * std::sqrt(annualKwh) - profilePeakKw, 0.0) *
           std::max(1 - std::sqrt(homes / smoothHomes), 0.0);
}

}  // namespace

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

std::vector<double> InputBuilder::heatPumpKw(const HeatPumps& pumps) {
    return placed("series.weather", heatPumpDemand(pumps, weatherSeries(Quantity::Temperature)), Alignment::ByDate);
}

std::vector<double> InputBuilder::loadKw() {
    return totalOf("load", &InputBuilder::consumerKw);
}

std::vector<double> InputBuilder::consumerKw(const std::string& table) {
    if (table == "load") {
        return householdKw();
    }
    if (scenario_.isSet(table + ".series")) {
        return measured(table + ".series", Alignment::ByWeekday);
    }
    const double annualKwh = scenario_.number(table + ".count") * scenario_.number(table + ".annual_kwh");
    if (scenario_.isSet(table + ".shape")) {
        return shapedKw(table + ".shape", annualKwh);
    }
    creditSynthetic(table + ".series", fmt::format("{} profile", scenario_.text(table + ".profile")));
    const auto profile = scenario_.choice<size_t>(table + ".profile");
    if (profile == 0) {
        return syntheticHomesKw(annualKwh);
    }
    std::vector<double> kw = weeklyPattern(withHorizon_, withHorizon_.count, consumerWeeks.at(profile - 1));
    std::ranges::for_each(kw, [&](double& value) { value *= annualKwh / 8760; });
    return kw;
}

std::vector<double> InputBuilder::householdKw() {
    const double homes = scenario_.number("households.count");
    const double annualKwh = homes * scenario_.number("households.annual_kwh");
    std::vector<double> kw;
    if (scenario_.isSet("series.load")) {
        kw = placed("series.load", meteredDemand().drawnKw, Alignment::ByWeekday);
    } else if (scenario_.isSet("series.load_shape")) {
        kw = shapedKw("series.load_shape", annualKwh);
    } else {
        creditSynthetic("series.load", fmt::format("Dutch household profile, seed {}", seed()));
        kw = syntheticHomesKw(annualKwh);
    }
    if (!scenario_.isSet("series.load")) {
        files_.note(internal::fact::hiddenPeakKw, hiddenPeakKw(homes, annualKwh, std::ranges::max(kw)));
    }
    if (const double pumps = homes * scenario_.number("households.heat_pump_share") / 1000; pumps > 0) {
        addTo(kw, heatPumpKw({pumps * scenario_.number("households.heating_w_per_k"),
                              pumps * scenario_.number("households.cooling_w_per_k")}));
        double kelvin = 0;
        std::ranges::for_each(airClimate().daysC,
                              [&](double celsius) { kelvin += std::max(internal::heatingBelowC - celsius, 0.0); });
        files_.note(internal::fact::degreeHours, 8760 * kelvin / static_cast<double>(airClimate().daysC.size()));
    }
    return kw;
}

std::vector<double> InputBuilder::syntheticHomesKw(double annualKwh) {
    return placed("series.load", syntheticDemand(withHorizon_, annualKwh, seed(), position().latitude < 0),
                  Alignment::ByWeekday);
}

std::vector<double> InputBuilder::shapedKw(const std::string& key, double annualKwh) {
    const std::string name = scenario_.series(key).value().file->name;
    Series shape = column(key);
    if (!(shape.meanOfKnown() > 0)) {
        throw InputError(fmt::format("{}: {}: a shape that is zero throughout cannot be scaled", key, name), key);
    }
    if (!shape.spansYear()) {
        files_.warn(
            fmt::format("{} is shorter than a year, so its own mean was scaled to the households' yearly mean.", name));
    }
    const std::chrono::days leapYear(366);
    const double hoursAYear =
        shape.end() - shape.start == leapYear && run_.end() - run_.start == leapYear ? 8784 : 8760;
    const double factor = annualKwh / hoursAYear / shape.meanOfKnown();
    std::ranges::for_each(shape.values, [&](double& value) { value *= factor; });
    return placed(key, shape, Alignment::ByWeekday);
}

}  // namespace capp
