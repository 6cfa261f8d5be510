#include "core/readers/measured_series.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/readers/counters.h"
#include "core/series/gap_filling.h"

namespace capp {
namespace {

constexpr std::chrono::hours longestFilledGap(3);
/// Beyond this a solver's arithmetic fails, and no neighbourhood comes near it.
constexpr double largestValue = 1e9;

std::string when(const Series& series, const Zone& zone, Instant instant) {
    return formatClock(zone.clockAt(instant), series.typical ? "%-d %b %H:%M" : "%-d %b %Y %H:%M");
}

/// Takes one column from the file's numbers to a series that a run can use, and says what that took.
class SeriesMender {
public:
    SeriesMender(const Dataset& data, const DataColumn& column, Quantity quantity, const ReadOptions& options,
                 std::vector<std::string>& warnings)
        : data_(&data),
          column_(&column),
          info_(&infoOf(quantity)),
          options_(&options),
          warnings_(&warnings),
          series_(data.convert(column, quantity, options.unit)) {
        checkUnit();
        const auto impossible = [](double value) { return std::abs(value) > largestValue; };
        if (std::ranges::any_of(series_.values, impossible)) {
            refuseFirst(impossible, "");
        }
    }

    /// Some meters count what is drawn as negative.
    void turnIfAllNegative() {
        if (std::ranges::none_of(series_.values, [](double value) { return value > 0; }) && series_.meanOfKnown() < 0) {
            std::ranges::for_each(series_.values, [](double& value) { value = 0 - value; });
            warn("no value is above zero, so their sign was turned round");
        }
    }

    /// Whether values below zero are PV behind the meter: they come by day, or the heading says so.
    bool isNetOfPv() const {
        constexpr double shareByDay = 0.9;
        double byDay = 0;
        double all = 0;
        for (size_t i = 0; i < series_.values.size(); ++i) {
            if (series_.values[i] < 0) {
                const double hour = hourOf(data_->zone.clockAt(series_.at(i)));
                byDay -= hour >= 4 && hour < 22 ? series_.values[i] : 0;
                all -= series_.values[i];
            }
        }
        return all > 0 && (byDay >= shareByDay * all || column_->role == Role::Import);
    }

    void refuseNegative(std::string_view why) const {
        const auto negative = [](double value) { return value < 0; };
        if (std::ranges::any_of(series_.values, negative)) {
            refuseFirst(negative, why);
        }
    }

    Series mended(bool keepSign) {
        checkRange(keepSign ? -info_->high : info_->low);
        // Sensors and inverters read a little below zero at night.
        if (const auto below = std::ranges::count_if(series_.values, [](double v) { return v < 0; });
            below > 0 && !keepSign) {
            std::ranges::replace_if(
                series_.values, [](double value) { return value < 0; }, 0.0);
            warn(fmt::format("{} below zero taken as zero", counted(static_cast<double>(below), "value")));
        }
        if (info_->quantity == Quantity::PvPower) {
            fillNights();
        }
        fillGaps();
        return std::move(series_);
    }

    void warn(std::string_view text) const {
        warnings_->push_back(fmt::format("{}, column {}: {}.", data_->fileName, cited(column_->heading), text));
    }

private:
    template <typename Test>
    std::string describeFirst(const Test& test) const {
        const auto found = std::ranges::find_if(series_.values, test);
        return fmt::format("{:g} {} on {}", *found, info_->unit,
                           when(series_, data_->zone, series_.at(static_cast<size_t>(found - series_.values.begin()))));
    }

    template <typename Test>
    [[noreturn]] void refuseFirst(const Test& test, std::string_view why) const {
        throw InputError(fmt::format("{}, column {}: {} cannot be right for {}{}", data_->fileName,
                                     cited(column_->heading), describeFirst(test),
                                     info_->quantity == Quantity::Unknown ? "this series" : info_->words, why));
    }

    void checkUnit() const {
        const UnitReading reading = data_->unitOf(*column_, info_->quantity, options_->unit);
        if (reading.unit->dimension == Dimension::GasVolume) {
            warn(fmt::format("a cubic metre was taken as {} kWh, as it is of Dutch gas. Richer gas has up to 11.5",
                             gasKwhPerM3));
        }
        if (const auto gaps = gapsIn(column_->series.values);
            reading.unit->basis == Basis::Cumulative && column_->spans.empty() && !gaps.empty()) {
            const Gap longest = std::ranges::max(gaps, {}, &Gap::count);
            if (longest.first > 0 && longest.first + longest.count < column_->series.values.size() &&
                column_->series.step * static_cast<Seconds::rep>(longest.count) > longestFilledGap) {
                warn(fmt::format("the energy between two readings is spread evenly, also {}, when there are none",
                                 describeGap(column_->series, data_->zone, longest)));
            }
        }
        if (reading.isAssumed) {
            const bool mayBeReadings = reading.unit->basis == Basis::Rate &&
                                       reading.unit->dimension == Dimension::Power &&
                                       neverFalls(column_->series.values);
            warn(fmt::format(
                "the file gives no unit, so it was read as {}{}. Set the series' unit to be sure", reading.unit->name,
                mayBeReadings ? ", though it never falls, as a meter's readings in kWh cumulative do not" : ""));
        }
    }

    void checkRange(double low) const {
        const auto implausible = [&](double value) { return value < low || value > info_->high; };
        const auto odd = static_cast<size_t>(std::ranges::count_if(series_.values, implausible));
        if (2 * odd > series_.values.size() && options_->unit.empty()) {
            throw InputError(fmt::format(
                "{}, column {}: most values are implausible for {} in {}, such as {}; set the series' unit",
                data_->fileName, cited(column_->heading), info_->words, info_->unit, describeFirst(implausible)));
        }
        if (odd > 0) {
            warn(fmt::format("{} implausible for {}, first {}",
                             odd == 1 ? "1 value is" : grouped(static_cast<double>(odd)) + " values are", info_->words,
                             describeFirst(implausible)));
        }
        double peak = 0;
        std::ranges::for_each(series_.values, [&](double value) { peak = std::fmax(peak, std::abs(value)); });
        if (peak > 0 && peak < info_->leastPeak) {
            warn(fmt::format("it never passes {:g} {}, which is implausibly low for {}. {}", peak, info_->unit,
                             info_->words,
                             info_->dimension == Dimension::Irradiance ? "If it is in kW/m², set the series' unit"
                                                                       : "Check its unit"));
        }
    }

    /// Inverters log nothing while they sleep.
    void fillNights() {
        constexpr double duskShare = 0.1;
        constexpr std::chrono::hours longestNight(19);
        double peak = 0;
        std::ranges::for_each(series_.values, [&](double value) { peak = std::fmax(peak, value); });
        std::vector<double>& values = series_.values;
        double nights = 0;
        for (const Gap gap : gapsIn(values)) {
            const size_t end = gap.first + gap.count;
            const ClockTime from = data_->zone.clockAt(series_.at(gap.first));
            const ClockTime to = data_->zone.clockAt(series_.at(end));
            const bool isDark = (gap.first == 0 || values[gap.first - 1] <= duskShare * peak) &&
                                (end == values.size() || values[end] <= duskShare * peak);
            if (isDark && to - from > longestFilledGap && to - from <= longestNight &&
                dayOf(from - series_.step) != dayOf(to)) {
                std::fill_n(&values[gap.first], gap.count, 0.0);
                nights += 1;
            }
        }
        if (nights > 0) {
            warn(fmt::format("{} without values taken as zero", counted(nights, "night")));
        }
    }

    void fillGaps() {
        if (const auto gaps = fillShortGaps(series_, longestFilledGap); !gaps.empty()) {
            warn(fmt::format("filled {} of up to {} hours with a straight line, first on {}",
                             counted(static_cast<double>(gaps.size()), "gap"), longestFilledGap.count(),
                             when(series_, data_->zone, series_.at(gaps.front().first))));
        }
        if (!data_->leapDays.empty()) {
            std::ranges::for_each(data_->leapDays,
                                  [&](Gap day) { fillFromNearestDay(series_, day, std::chrono::days(1)); });
            warnings_->push_back(
                fmt::format("{} leaves out 29 February, so the day before stands in for it.", data_->fileName));
        }
        if (const auto gaps = gapsIn(series_.values); !gaps.empty() && !options_->gaps.empty()) {
            const size_t count = series_.missingCount();
            const bool isWeekly = info_->quantity == Quantity::Load || info_->quantity == Quantity::Price;
            fillLongGaps(series_, gaps, options_->gaps, std::chrono::days(isWeekly ? 7 : 1));
            warn(fmt::format("filled {} by the rule \"{}\", first {}",
                             counted(static_cast<double>(count - series_.missingCount()), "missing value"),
                             options_->gaps, describeGap(series_, data_->zone, gaps.front())));
        }
    }

    const Dataset* data_;
    const DataColumn* column_;
    const QuantityInfo* info_;
    const ReadOptions* options_;
    std::vector<std::string>* warnings_;
    Series series_;
};

/// The column of what a meter fed in, if it ever did. A column of the whole consumption is not net of anything.
const DataColumn* feedInBeside(const Dataset& data, const DataColumn& demand) {
    const auto found = std::ranges::find_if(data.columns, [](const DataColumn& column) {
        const auto differ = [](double a, double b) { return a < b || a > b; };
        return column.role == Role::FeedIn && column.quantity != Quantity::Price && column.fault.empty() &&
               std::ranges::adjacent_find(column.series.values, differ) != column.series.values.end();
    });
    const bool isGross = demand.role == Role::Named && data.find(Quantity::PvPower) != nullptr;
    return found == data.columns.end() || isGross || &*found == &demand ? nullptr : &*found;
}

}  // namespace

Series usableSeries(const Dataset& data, const DataColumn& column, Quantity quantity, const ReadOptions& options,
                    std::vector<std::string>& warnings) {
    SeriesMender mender(data, column, quantity, options, warnings);
    if (infoOf(quantity).dimension == Dimension::Power) {
        mender.turnIfAllNegative();
    }
    if (quantity == Quantity::Load) {
        mender.refuseNegative(
            mender.isNetOfPv() ? " that is to be scaled; a meter that is net of PV can serve as series.load" : "");
    }
    return mender.mended(quantity == Quantity::Price || quantity == Quantity::Temperature ||
                         quantity == Quantity::Unknown);
}

MeteredDemand usableDemand(const Dataset& data, const DataColumn& column, const ReadOptions& options,
                           std::vector<std::string>& warnings) {
    constexpr std::string_view meaning =
        "The homes' real use is higher, and the scenario's PV comes on top of what they have";
    SeriesMender mender(data, column, Quantity::Load, options, warnings);
    mender.turnIfAllNegative();
    if (mender.isNetOfPv()) {
        const bool counts = options.feedIn != "ignore";
        mender.warn(fmt::format("it goes below zero, so the meter is net of PV. What it feeds in {}. {}",
                                counts ? "counts as PV output" : "is left out", meaning));
        MeteredDemand found{mender.mended(true)};
        Series fedIn = found.drawnKw;
        std::ranges::for_each(fedIn.values, [](double& kw) { kw = kw > 0 ? 0 : 0 - kw; });
        std::ranges::for_each(found.drawnKw.values, [](double& kw) { kw = kw < 0 ? 0 : kw; });
        found.fedInKw = counts ? std::optional(std::move(fedIn)) : std::nullopt;
        return found;
    }
    mender.refuseNegative("");
    MeteredDemand found{mender.mended(false)};
    if (const DataColumn* fedIn = feedInBeside(data, column); fedIn != nullptr && options.feedIn != "ignore") {
        const bool counts = options.feedIn == "count";
        mender.warn(fmt::format(
            "the meter also feeds in, so this is net of PV. Column {} {}. {}", cited(fedIn->heading),
            counts ? "counts as PV output" : "is left out unless the series' feed_in is set to count", meaning));
        found.fedInKw =
            counts ? std::optional(usableSeries(data, *fedIn, Quantity::PvPower, options, warnings)) : std::nullopt;
    }
    return found;
}

std::string describeReading(const Dataset& data, const DataColumn& column, Quantity quantity, const std::string& unit) {
    const UnitReading reading = data.unitOf(column, quantity, unit);
    const std::string_view foreign = quantity == Quantity::Price ? data.foreignCurrencyOf(column) : "";
    const std::string name =
        foreign.empty() || reading.unit->factor == 1e-2
            ? std::string(reading.unit->name)
            : std::string(foreign) + std::string(reading.unit->name.substr(reading.unit->name.find('/')));
    return fmt::format("{} in {}{}{}", cited(column.heading), name, reading.isAssumed ? " (assumed)" : "",
                       quantity == Quantity::Price && data.rate ? fmt::format(" at a rate of {}", *data.rate) : "");
}

std::string describeGap(const Series& series, const Zone& zone, Gap gap) {
    return fmt::format("from {} to {}", when(series, zone, series.at(gap.first)),
                       when(series, zone, series.at(gap.first + gap.count)));
}

std::vector<double> placeOnRun(const Series& series, Alignment alignment, const TimeAxis& axis, size_t neededSteps,
                               std::string_view fileName) {
    const Placement placement(series, axis.zone, alignment);
    std::vector<double> values = placement.resample(axis);
    const auto runTime = [&](size_t step) { return formatClock(axis.clockAt(step), "%-d %b %Y %H:%M"); };
    if (values.size() < neededSteps) {
        throw SeriesTooShort(
            fmt::format("{}: the series runs from {} to {}, which does not cover the run from {} to {}", fileName,
                        when(series, axis.zone, series.start), when(series, axis.zone, series.end()), runTime(0),
                        runTime(neededSteps)));
    }
    const std::vector<Gap> unknown = gapsIn(values);
    if (!unknown.empty() && unknown.front().first < neededSteps) {
        const Instant source = placement.sourceOf(axis.at(unknown.front().first)).value();
        const std::vector<Gap> gaps = gapsIn(series.values);
        const Gap gap =
            *std::find_if(gaps.begin(), gaps.end() - 1, [&](Gap g) { return series.at(g.first + g.count) > source; });
        throw InputError(
            fmt::format("{}: values are missing {}. Only gaps of up to {} hours are filled unasked: set the series' "
                        "gaps to nearest-day, line or zero",
                        fileName, describeGap(series, axis.zone, gap), longestFilledGap.count()));
    }
    values.resize(unknown.empty() ? values.size() : unknown.front().first);
    return values;
}

}  // namespace capp
