// InputBuilder's PV and wind output.
#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/profiles/input_builder.h"
#include "core/profiles/pv.h"
#include "core/readers/record_table.h"
#include "core/scenario/value_text.h"

namespace capp {
namespace {

/// Output that never reaches this share of its plant's size is likely in another unit.
constexpr double leastPlausibleShare = 0.01;
/// A plant may pass its rating by this much.
constexpr double overRating = 1.05;

}  // namespace

std::string seriesKeyOf(const std::string& table, std::string_view name) {
    const bool isNamed = table.find('.') != std::string::npos;
    return isNamed ? fmt::format("{}.{}", table, name.empty() ? "series" : name)
                   : fmt::format("series.{}", name.empty() ? table : name);
}

bool followsSize(const SeriesSource& source) {
    return !source.options.size.empty() || !source.options.capacityKw.empty();
}

std::vector<double> InputBuilder::fileOutputKw(const std::string& key) {
    return measured(key, Alignment::ByDate);
}

std::vector<double> InputBuilder::measuredOutput(const std::string& key, double& sizeKw, const std::string& sizeKey) {
    const SeriesSource source = scenario_.series(key).value();
    const std::string& name = source.file->name;
    const Series series = column(key);
    std::vector<double> values = placed(key, series, Alignment::ByDate);
    const double peakKw = std::accumulate(series.values.begin(), series.values.end(), 0.0,
                                          [](double a, double b) { return std::fmax(a, b); });
    const std::optional<double> given = parseNumber(source.options.capacityKw);
    const std::optional<double> capacityKw = given ? given : files_.dataset(key, source).capacityKw;
    if (const double plantKw = given.value_or(sizeKw);
        (given || !capacityKw) && peakKw > 0 && peakKw < leastPlausibleShare * plantKw) {
        files_.warn(
            fmt::format("{} never passes {:g} kW, which is implausibly low for a plant of {} kW. Check its unit.", name,
                        peakKw, readable(plantKw)));
    }
    if (given && peakKw > overRating * *given) {
        files_.warn(fmt::format("{} reaches {} kW, which is more than its capacity_kw of {}. Check both.", name,
                                readable(peakKw), readable(*given)));
    }
    if (followsSize(source)) {
        if (!capacityKw) {
            throw InputError(
                fmt::format("{}: {} does not state its capacity, so it cannot follow a size: give its capacity_kw", key,
                            name),
                key);
        }
        if (given && *given != sizeKw && !scenario_.isSet(sizeKey)) {
            files_.warn(fmt::format("{} is the output of {} kW, and is scaled to {} kW, since {} is not set.", name,
                                    readable(*given), readable(sizeKw), sizeKey));
        }
        std::ranges::for_each(values, [&](double& kw) { kw *= sizeKw / *capacityKw; });
    } else if (capacityKw && *capacityKw != sizeKw) {
        files_.warn(
            fmt::format("{} is the output of {} kW, and is used as it stands and priced as {} kW. Set the series' size "
                        "to follow, to scale it to {} kW.",
                        name, readable(*capacityKw), readable(std::max(sizeKw, *capacityKw)), readable(sizeKw)));
        sizeKw = std::max(sizeKw, *capacityKw);
    } else if (!capacityKw) {
        sizeKw = std::max(sizeKw, peakKw);
        files_.warn(
            fmt::format("{} reaches {} kW and does not say what size made it, so it is used as it stands and priced as "
                        "{} kW. Give the "
                        "series' capacity_kw to price it rightly and to size it.",
                        name, readable(peakKw), readable(sizeKw)));
    }
    return values;
}

std::vector<double> InputBuilder::pvKw() {
    return totalOf("pv", &InputBuilder::arrayKw);
}

std::vector<double> InputBuilder::arrayKw(const std::string& table) {
    const auto number = [&](const char* name) { return scenario_.number(table + name); };
    if (scenario_.isSet(seriesKeyOf(table))) {
        double sizeKw = number(".peak_kw");
        std::vector<double> kw = measuredOutput(seriesKeyOf(table), sizeKw, table + ".peak_kw");
        if (sizeKw != number(".peak_kw")) {
            files_.workOut(table + ".peak_kw", sizeKw);
        }
        return kw;
    }
    if (number(".peak_kw") == 0) {
        return std::vector<double>(withHorizon_.count);
    }
    const bool isAimed = scenario_.isSet(table + ".azimuth_deg") || scenario_.isSet("pv.azimuth_deg");
    const PvArray array{.peakKw = number(".peak_kw"),
                        .tiltDeg = number(".tilt_deg"),
                        .azimuthDeg = isAimed || position().latitude >= 0 ? number(".azimuth_deg") : 0,
                        .lossFraction = number(".loss_fraction"),
                        .inverterEfficiency = number(".inverter_efficiency"),
                        .dcAcRatio = number(".dc_ac_ratio")};
    const Weather& sky = weather();
    if (!sky.hasIrradiance() || (sky.ghi ? sky.ghi : sky.dhi)->step > std::chrono::hours(3)) {
        throw InputError(fmt::format("series.weather: {} has no irradiance at steps of 3 hours or less: use another "
                                     "file, give {}, or set {}.peak_kw to 0",
                                     scenario_.series("series.weather")->file->name, seriesKeyOf(table), table),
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

WindFarm InputBuilder::windFarm() {
    return windFarm("wind");
}

WindFarm InputBuilder::windFarm(const std::string& table) {
    const std::string ownCurve = seriesKeyOf(table, "power_curve");
    const std::string key = scenario_.isSet(ownCurve) ? ownCurve : "series.power_curve";
    const auto number = [&](const char* name) { return scenario_.number(table + name); };
    const std::string kind = scenario_.text(table + ".curve");
    const double large = kind == "by-size" ? internal::megawattShare(number(".rated_kw")) : kind == "large" ? 1 : 0;
    PowerCurve curve = internal::blendedPowerCurve(large);
    if (const auto source = scenario_.series(key)) {
        Inspection read;
        curve = forKey(key, [&] { return readPowerCurve(*source, &read); });
        files_.credit(seriesName(parameter(key)), read, speedUnits());
    }
    credit(scenario_.isSet(key) || large == 0 ? key : ownCurve,
           large == 0   ? "Northern Power NPS 100C-24, scaled"
           : large == 1 ? "Our curve for the megawatt class, scaled"
                        : "Between a Northern Power NPS 100C-24 and our curve for the megawatt class, scaled");
    const double density = airDensityAt(elevationM());
    if (elevationM() != 0) {
        files_.credit("Air density", fmt::format("{:.1f} % of that at sea level, for an elevation of {} m",
                                                 100 * density, grouped(elevationM())));
    }
    return {std::move(curve), number(".turbines") * number(".rated_kw") * (1 - number(".loss_fraction")),
            shearFactor(number(".hub_height_m"), windHeightM(), number(".shear_exponent")), density};
}

std::vector<double> InputBuilder::windKw() {
    return totalOf("wind", &InputBuilder::turbinesKw);
}

std::vector<double> InputBuilder::turbinesKw(const std::string& table) {
    const double turbines = scenario_.number(table + ".turbines");
    const double ratedKw = turbines * scenario_.number(table + ".rated_kw");
    if (scenario_.isSet(seriesKeyOf(table))) {
        double sizeKw = ratedKw;
        std::vector<double> kw = measuredOutput(seriesKeyOf(table), sizeKw, table + ".rated_kw");
        if (sizeKw != ratedKw) {
            const double count = std::max(turbines, std::ceil(sizeKw / parameter("wind.rated_kw").range.high));
            files_.workOut(table + ".turbines", count);
            files_.workOut(table + ".rated_kw", sizeKw / count);
        }
        return kw;
    }
    if (ratedKw == 0) {
        return std::vector<double>(withHorizon_.count);
    }
    if (!weather().windSpeed) {
        throw InputError(
            fmt::format("series.weather: {} has no wind speed: use another file, give {}, or set {}.turbines to 0",
                        scenario_.series("series.weather")->file->name, seriesKeyOf(table), table),
            "series.weather");
    }
    return placed("series.weather", windFarm(table).output(*weather().windSpeed), Alignment::ByDate);
}

double internal::pvRatedKw(const Scenario& scenario) {
    double kw = scenario.number("pv.peak_kw");
    std::ranges::for_each(scenario.namedTables("pv"),
                          [&](const std::string& table) { kw += scenario.number(table + ".peak_kw"); });
    return kw;
}

double internal::windRatedKw(const Scenario& scenario) {
    std::vector<std::string> tables = scenario.namedTables("wind");
    tables.emplace_back("wind");
    double kw = 0;
    for (const std::string& table : tables) {
        kw += scenario.number(table + ".turbines") * scenario.number(table + ".rated_kw");
    }
    return kw;
}

// A cold spell is dark and calm. Output is scaled, and not the weather, so that this holds for files of output too.
void InputBuilder::dimOutput(Inputs& inputs) {
    const Scenario sized = withValues(scenario_, provenance().workedOut);
    const auto dim = [&](std::vector<double>& total, const std::string& kind, double mostMeanKw) {
        const double factor = std::fmin(ratioOf(mostMeanKw, mean(std::span(total).first(run_.count))), 1);
        const auto scale = [&](std::vector<double>& kw) {
            std::ranges::for_each(kw, [&](double& each) { each *= factor; });
        };
        scale(total);
        for (Contribution& each : inputs.contributions) {
            if (each.table.starts_with(kind)) {
                scale(each.kw);
            }
        }
    };
    dim(inputs.pvKw, "pv", scenario_.number("site.cold_spell_sun_percent") / 100 * internal::pvRatedKw(sized));
    dim(inputs.windKw, "wind", scenario_.number("site.cold_spell_wind_percent") / 100 * internal::windRatedKw(sized));
}

}  // namespace capp
