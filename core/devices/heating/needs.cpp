#include "core/devices/heating/needs.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/devices/heating/heating.h"
#include "core/profiles/heat_demand.h"
#include "core/scenario/value_text.h"

namespace capp::internal {
namespace {

/// A use of heat in a step.
struct HeatUse {
    double dayKw = 0;  ///< the mean of its day
    double shape = 1;

    double kw() const { return dayKw * shape; }
};

struct HeatWeather {
    double airC = 0;
    double feltC = 0;
    size_t hour = 0;
};

/// The group's homes as the weather alone would have them.
class HomesModel {
public:
    HomesModel(const Scenario& scenario, const AirClimate& climate)
        : profile_(scenario.text("heating.house_type") == "flat"),
          pump_{scenario.text("heating.source") == "ground", scenario.text("heating.emitters") == "floor",
                scenario.number("heating.cop_factor")},
          groundC_(mean(climate.daysC)) {
        const double hours = 8760 / scenario.number("heating.homes") / static_cast<double>(climate.daysC.size());
        for (const double celsius : climate.daysC) {
            spaceYear_ += hours * profile_.spaceDay(celsius);
            waterYear_ += hours * profile_.waterDay(celsius);
        }
    }

    /// Where each home needs so much in a normal year.
    HeatUse space(const HeatWeather& at, double kwh) const {
        return {kwh * profile_.spaceDay(at.feltC) / std::max(spaceYear_, tolerance::divisor),
                profile_.spaceHour(at.feltC, at.hour)};
    }
    HeatUse water(const HeatWeather& at, double kwh) const {
        return {kwh * profile_.waterDay(at.feltC) / waterYear_, profile_.waterHour(at.hour)};
    }
    double cop(const HeatWeather& at, double waterShare) const { return copOf(pump_, at.airC, groundC_, waterShare); }

private:
    HeatProfile profile_;
    HeatPumpKind pump_;
    double groundC_;
    double spaceYear_ = 0;
    double waterYear_ = 0;
};

/// Where the data ends within the last horizon, its last value holds.
std::vector<double> onHorizon(InputBuilder& builder, const std::string& key, const Series& series) {
    std::vector<double> values = builder.placed(key, series, Alignment::ByDate);
    values.resize(builder.withHorizon().count, values.back());
    return values;
}

class NeedsMaker {
public:
    explicit NeedsMaker(InputBuilder& builder)
        : builder_(&builder), scenario_(&builder.scenario()), model_(builder.scenario(), builder.airClimate()) {
        const Series& air = builder.weatherSeries(Quantity::Temperature);
        const std::vector<double> airC = onHorizon(builder, "series.weather", air);
        const std::vector<double> feltC = onHorizon(builder, "series.weather", feltDays(air, builder.run().zone));
        for (size_t k = 0; k < airC.size(); ++k) {
            const HeatWeather& at = weather_.emplace_back(
                HeatWeather{airC[k], feltC[k], static_cast<size_t>(hourOf(builder.run().clockAt(k)))});
            space_.push_back(model_.space(at, spaceKwh_));
            water_.push_back(model_.water(at, waterKwh_));
        }
    }

    GroupNeeds make() {
        takeFiles();
        GroupNeeds all;
        for (size_t k = 0; k < weather_.size(); ++k) {
            const double waterShare = water_[k].dayKw / std::max(space_[k].dayKw + water_[k].dayKw, tolerance::divisor);
            all.run.steps.push_back({space_[k].kw(), water_[k].kw(), model_.cop(weather_[k], waterShare)});
        }
        takeCop(all.run.steps);
        markHeatingDays(all.run.steps);
        all.coldSpellPeakKw = coldSpellPeakKw();
        return all;
    }

private:
    /// A file of days or longer gets the usual shape of a day.
    std::vector<HeatUse> measured(const std::string& key, const std::vector<HeatUse>& usual, double factor = 1) {
        const Series series = builder_->column(key);
        std::vector<HeatUse> uses;
        for (const double kw : onHorizon(*builder_, key, series)) {
            uses.push_back({factor * kw, series.step >= std::chrono::days(1) ? usual[uses.size()].shape : 1});
        }
        return uses;
    }

    void takeFiles() {
        if (scenario_->isSet("series.hot_water")) {
            water_ = measured("series.hot_water", water_);
            fit("heating.hot_water_kwh", waterKwh_, water_, &HomesModel::water);
        }
        if (scenario_->isSet("series.gas")) {
            space_ = measured("series.gas", space_, scenario_->number("heating.boiler_efficiency"));
            for (size_t k = 0; k < space_.size(); ++k) {  // the boiler heats the water too
                const double allKw = space_[k].dayKw;
                water_[k] = space_[k].shape == 1 ? HeatUse{std::min(water_[k].kw(), allKw)}
                                                 : HeatUse{std::min(water_[k].dayKw, allKw), water_[k].shape};
                space_[k].dayKw -= water_[k].dayKw;
            }
        } else if (scenario_->isSet("series.heat")) {
            space_ = measured("series.heat", space_);
        } else {
            builder_->files().credit({.input = seriesName(parameter("series.heat")),
                                      .origin = "Synthetic: by the weather, scaled to " + builder_->airClimate().origin,
                                      .isSynthetic = true});
            return;
        }
        fit("heating.space_kwh", spaceKwh_, space_, &HomesModel::space);
    }

    /// Finds the yearly heat at which the model gives as much as the file does in the run.
    void fit(const char* key, double& kwh, const std::vector<HeatUse>& uses,
             HeatUse (HomesModel::*use)(const HeatWeather&, double) const) {
        constexpr double leastYears = 0.02;
        const double hours = builder_->run().stepHours();
        double measuredKwh = 0;
        double homeYears = 0;
        for (size_t k = 0; k < builder_->run().count; ++k) {
            measuredKwh += hours * uses[k].kw();
            homeYears += hours * (model_.*use)(weather_[k], 1).kw();
        }
        if (homeYears < leastYears * scenario_->number("heating.homes")) {
            builder_->files().warn(
                fmt::format("The run holds too little of a year's heat to judge the homes by their file, so the cold "
                            "spell goes by {}.",
                            key));
            return;
        }
        builder_->files().workOut(key, kwh = std::round(measuredKwh / homeYears));
    }

    /// A log has no COP while its pump stands still.
    void takeCop(std::vector<HeatNeed>& steps) {
        constexpr double leastCop = 0.5;
        if (!scenario_->isSet("series.cop")) {
            return;
        }
        const std::vector<double> cops = onHorizon(*builder_, "series.cop", builder_->column("series.cop"));
        double ratios = 0;
        double taken = 0;
        for (size_t k = 0; k < steps.size(); ++k) {
            if (cops[k] >= leastCop) {
                ratios += cops[k] / std::exchange(steps[k].cop, cops[k]);
                taken += 1;
            }
        }
        if (taken == 0) {
            throw InputError(fmt::format("series.cop: no value is {} or more, so these are no COPs", leastCop),
                             "series.cop");
        }
        if (const double others = static_cast<double>(steps.size()) - taken; others > 0) {
            builder_->files().warn(fmt::format("series.cop is below {} in {}, where the COP of the model stands in.",
                                               leastCop, counted(others, "step")));
        }
        builder_->files().workOut("heating.cop_factor",
                                  std::round(1000 * scenario_->number("heating.cop_factor") * ratios / taken) / 1000);
    }

    /// A day needs heat if without any its rooms would be a kelvin or more below their setting.
    void markHeatingDays(std::vector<HeatNeed>& steps) const {
        const double kelvinKw = scenario_->number("heating.homes") * scenario_->number("heating.kwh_per_k") /
                                scenario_->number("heating.time_constant_h");
        const TimeAxis& axis = builder_->run();
        for (size_t first = 0, end = 0; first < steps.size(); first = end) {
            double surplusKw = 0;
            for (const ClockDay day = dayOf(axis.clockAt(first)); end < steps.size() && dayOf(axis.clockAt(end)) == day;
                 ++end) {
                surplusKw += steps[end].spaceKw - kelvinKw;
            }
            std::ranges::for_each(std::span(steps).subspan(first, end - first),
                                  [&](HeatNeed& each) { each.mayWarm = surplusKw >= 0; });
        }
    }

    double coldSpellPeakKw() const {
        const TimeAxis week{builder_->run().start, std::chrono::hours(1), 168, builder_->run().zone};
        const double feltC = std::ranges::min(feltDays(coldSpellAir(week, builder_->coldSpellC()), week.zone).values);
        double peakKw = 0;
        for (size_t hour = 0; hour < 24; ++hour) {
            const HeatWeather at{feltC, feltC, hour};
            peakKw = std::max(peakKw, model_.space(at, spaceKwh_).kw() + model_.water(at, waterKwh_).kw());
        }
        return peakKw;
    }

    InputBuilder* builder_;
    const Scenario* scenario_;
    HomesModel model_;
    double spaceKwh_ = scenario_->number("heating.space_kwh");
    double waterKwh_ = scenario_->number("heating.hot_water_kwh");
    std::vector<HeatWeather> weather_;
    std::vector<HeatUse> space_;
    std::vector<HeatUse> water_;
};

}  // namespace

GroupNeeds needsOf(InputBuilder& builder) {
    return NeedsMaker(builder).make();
}

HeatNeed HeatNeeds::expected(const ForecastErrors& errors, size_t now, size_t first, size_t count) const {
    const double weight = 1 / static_cast<double>(count);
    HeatNeed mean{.cop = 0};
    for (size_t k = first; k < first + count; ++k) {
        const double share = errors.exist() ? std::max(1 - errors.errorOf(errors.heat, now, k), 0.0) : 1;
        mean.spaceKw += weight * share * steps[k].spaceKw;
        mean.waterKw += weight * share * steps[k].waterKw;
        mean.cop += weight * steps[k].cop;
        mean.mayWarm = mean.mayWarm || steps[k].mayWarm;
    }
    return mean;
}

void HeatingDevice::prepare(InputBuilder& builder, Inputs& inputs) const {
    const Scenario& scenario = builder.scenario();
    if (!scenario.uses("heating.homes") || !exists(scenario)) {
        return;
    }
    GroupNeeds needs = needsOf(builder);
    builder.files().workOut("site.cold_spell_c", builder.coldSpellC());
    if (scenario.flag("site.in_cold_spell") && (scenario.isSet("series.heat") || scenario.isSet("series.gas"))) {
        builder.files().warn(
            "The homes' heat is that of their file, and not that of the cold spell. Take the file out, and set "
            "heating.space_kwh.");
    }
    if (const std::string topUp = scenario.text("heating.top_up"); topUp != "none") {
        double peakKw = needs.coldSpellPeakKw;
        std::ranges::for_each(needs.run.steps,
                              [&](const HeatNeed& each) { peakKw = std::max(peakKw, each.spaceKw + each.waterKw); });
        const std::string key = fmt::format("heating.{}_kw", topUp);
        const bool isKept = topUp == scenario.text("heating.heated_today") && !scenario.flag("heating.network");
        const double othersKw = scenario.number("heating.heat_pump_kw") +
                                scenario.number(topUp == "boiler" ? "heating.heater_kw" : "heating.boiler_kw");
        builder.files().workOut(
            key, std::max(scenario.number(key),
                          std::ceil(peakKw * (1 + networkLossShare(scenario)) - (isKept ? 0 : othersKw))));
    }
    inputs.more.of<HeatNeeds>() = std::move(needs.run);
}

}  // namespace capp::internal
