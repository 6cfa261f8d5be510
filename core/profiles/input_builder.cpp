#include "core/profiles/input_builder.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include "core/common/random.h"
#include "core/common/text.h"
#include "core/readers/measured_series.h"
#include "core/scenario/device_list.h"
#include "core/scenario/value_text.h"
#include "core/series/timetable.h"

namespace capp {

InputBuilder::InputBuilder(Scenario scenario)
    : scenario_(std::move(scenario)),
      run_(scenario_.timeAxis()),
      withHorizon_(run_),
      files_(run_.zone, scenario_.text("economics.currency")) {
    withHorizon_.count += controlOf(scenario_).horizonSteps - 1;
}

void InputBuilder::credit(const std::string& key, std::string origin) {
    files_.credit(seriesName(parameter(key)), std::move(origin));
}

void InputBuilder::creditSynthetic(const std::string& key, std::string_view how) {
    files_.credit(
        {.input = seriesName(parameter(key)), .origin = fmt::format("Synthetic: {}", how), .isSynthetic = true});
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
    if (key.ends_with("shape") && used.unit.empty() &&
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

std::vector<double> InputBuilder::placed(const std::string& key, const Series& series, Alignment alignment) {
    const auto source = scenario_.series(key);
    if (const auto dated =
            source && quantityOfSeries(key) == Quantity::Load ? internal::onItsWeekdays(series) : std::nullopt) {
        files_.warn(source->file->name +
                    " has no year. The two days of its week that use least were taken as the weekend.");
        return placed(key, *dated, alignment);
    }
    // An inverter's last evening may stop short of midnight.
    const ClockTime last = run_.zone.clockAt(series.end());
    if (const Seconds rest = std::chrono::ceil<std::chrono::days>(last) - last;
        source && quantityOfSeries(key) == Quantity::PvPower && !series.spansYear() && series.values.back() == 0 &&
        rest >= series.step && rest <= std::chrono::hours(3)) {
        Series whole = series;
        whole.values.resize(whole.values.size() + static_cast<size_t>(rest / series.step));
        return placed(key, whole, alignment);
    }
    if (source && quantityOfSeries(key) == Quantity::Load && series.step < run_.step) {
        double meanPeak = tolerance::divisor;
        for (Instant from = series.start; from < series.end(); from += run_.step) {
            meanPeak = std::fmax(meanPeak, series.meanOver(from, from + run_.step));
        }
        const double peak = std::accumulate(series.values.begin(), series.values.end(), 0.0,
                                            [](double a, double b) { return std::fmax(a, b); });
        files_.note(internal::fact::meterMinutes, 60 * inHours(series.step));
        files_.note(internal::fact::meterPeakRatio,
                    std::fmax(peak / meanPeak, provenance().fact(internal::fact::meterPeakRatio)));
    }
    return forKey(
        key, [&] { return placeOnRun(series, alignment, withHorizon_, run_.count, source ? source->file->name : ""); });
}

std::vector<double> InputBuilder::measured(const std::string& key, Alignment alignment) {
    return placed(key, column(key), alignment);
}

void InputBuilder::addTo(std::vector<double>& total, const std::vector<double>& more) {
    total.resize(std::min(total.size(), more.size()));
    std::ranges::transform(total, more, total.begin(), std::plus());
}

std::vector<double> InputBuilder::totalOf(const std::string& kind,
                                          std::vector<double> (InputBuilder::*make)(const std::string&)) {
    std::vector<std::string> tables = scenario_.namedTables(kind);
    std::erase_if(tables, [&](const std::string& table) { return !scenario_.uses(table + ".series"); });
    tables.insert(tables.begin(), kind);
    std::vector<double> total(withHorizon_.count);
    for (const std::string& table : tables) {
        std::erase_if(contributions_, [&](const Contribution& each) { return each.table == table; });
        addTo(total, contributions_.emplace_back(Contribution{table, (this->*make)(table)}).kw);
    }
    return total;
}

const internal::RateRecord& InputBuilder::rateRecord() {
    constexpr const char* key = "series.tariff";
    if (const auto source = scenario_.series(key); !record_ && source && scenario_.uses(key)) {
        record_ = forKey(key, [&] { return internal::readRateRecord(*source, scenario_.text("economics.currency")); });
        credit(key, fmt::format("{} (Utility Rate Database{}{})", source->file->name,
                                record_->title.empty() ? "" : ": ", record_->title));
        std::ranges::for_each(record_->warnings, [&](const std::string& warning) { files_.warn(warning); });
    }
    return record_ ? *record_ : record_.emplace();
}

std::vector<double> InputBuilder::price(const std::string& name) {
    const auto withFactor = [factor = scenario_.number("grid.price_factor")](std::vector<double> prices) {
        std::ranges::for_each(prices, [&](double& each) { each *= factor; });
        return prices;
    };
    const internal::RateRecord& record = rateRecord();
    if (const bool buys = name == "import_price";
        buys ? !record.energy.periods.empty() : !record.sellEurPerKwh.empty()) {
        if (scenario_.isSet("series." + name)) {
            throw InputError(fmt::format("series.tariff and series.{} both give that price: keep one", name),
                             "series.tariff");
        }
        const internal::Holidays free = holidays();
        std::vector<double> prices;
        for (size_t k = 0; k < withHorizon_.count; ++k) {
            const ClockTime time = withHorizon_.clockAt(k);
            const size_t period = record.energy.periodAt(time, free.has(time));
            prices.push_back(buys ? record.energy.periods[period].priceAt(0) : record.sellEurPerKwh[period]);
        }
        return withFactor(prices);
    }
    if (scenario_.isSet("series." + name)) {
        return withFactor(measured("series." + name, Alignment::ByWeekday));
    }
    const Parameter& tariff = parameter("grid." + name);
    const std::vector<TimeRule> rules = scenario_.timetable("grid." + name + "_by_time");
    const std::string daily = scenario_.value(tariff.key) == tariff.preset
                                  ? describeDefault(tariff, scenario_)
                                  : describe(tariff, scenario_.value(tariff.key));
    if (!scenario_.uses("grid.connected") || scenario_.flag("grid.connected")) {
        credit("series." + name, "Daily tariff: " + inCurrency(daily, scenario_) +
                                     (rules.empty() ? "" : ", and other prices at some times"));
    }
    return withFactor(valuesOn(withHorizon_, scenario_.list(tariff.key, 24), rules, OverStep::Mean, holidays()));
}

std::vector<GridState> InputBuilder::gridStates() {
    std::vector<GridState> states(withHorizon_.count,
                                  scenario_.flag("grid.connected") ? GridState::Up : GridState::KnownDown);
    const Value outages = scenario_.value("grid.outages");
    for (const Outage& outage :
         scenario_.isSet("grid.outages") ? std::get<std::vector<Outage>>(outages) : std::vector<Outage>()) {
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
        } else if (const double from = stepAt(start), to = stepAt(start + fromHours(outage.hours));
                   std::ceil(to) - std::floor(from) > to - from + tolerance::slight) {
            files_.warn(
                fmt::format("The outage of {} is lengthened to whole steps, and so lasts {}. A shorter "
                            "time.step_minutes comes closer.",
                            formatClock(outage.start, "%-d %b %Y"),
                            counted((std::ceil(to) - std::floor(from)) * run_.stepHours(), "hour")));
        }
    }
    return states;
}

void InputBuilder::check(const std::string& key) {
    if (key == "series.trips") {
        schedule();
    } else if (quantityOfSeries(key) == Quantity::Load) {
        loadKw();
    } else if (key == "series.weather" && !scenario_.uses("pv.peak_kw")) {
        weatherOnRun(Quantity::Temperature);
        weatherOnRun(Quantity::Ghi);
    } else if (key == "series.weather" || key.ends_with("power_curve") || quantityOfSeries(key) == Quantity::PvPower ||
               quantityOfSeries(key) == Quantity::WindPower) {
        pvKw();
        windKw();
    } else if (key.ends_with("price") || key == "series.forecast_error") {
        measured(key, Alignment::ByWeekday);
    } else {
        Inputs ofDevices;
        addDeviceInputs(*this, ofDevices);
    }
}

Quantity quantityOfSeries(std::string_view key) {
    const auto isOf = [&](const std::string& kind) {
        return key == "series." + kind || (key.starts_with(kind + ".") && key.ends_with(".series"));
    };
    for (const auto& [name, quantity] : {std::pair(".heat", Quantity::Heat),
                                         {".hot_water", Quantity::HotWater},
                                         {".gas", Quantity::Gas},
                                         {".cop", Quantity::Cop}}) {
        if (key.ends_with(name)) {
            return quantity;
        }
    }
    return key.ends_with("price")                   ? Quantity::Price
           : isOf("load") || key.ends_with("shape") ? Quantity::Load
           : isOf("pv")                             ? Quantity::PvPower
           : isOf("wind")                           ? Quantity::WindPower
                                                    : Quantity::Unknown;
}

Inputs InputBuilder::all() {
    Inputs inputs{.axis = run_,
                  .loadKw = loadKw(),
                  .pvKw = pvKw(),
                  .windKw = windKw(),
                  .forecastErrorKw = forecastErrorKw(),
                  .importPrice = price("import_price"),
                  .exportPrice = price("export_price"),
                  .grid = gridStates(),
                  .schedule = schedule(),
                  .provenance = {},
                  .contributions = std::move(contributions_)};
    if (const std::vector<double> fedIn = fedInKw(); !fedIn.empty()) {
        addTo(inputs.pvKw, fedIn);
    }
    const std::array series{&inputs.loadKw,          &inputs.pvKw,        &inputs.windKw,
                            &inputs.forecastErrorKw, &inputs.importPrice, &inputs.exportPrice};
    const size_t known = std::ranges::min(series, {}, [](const auto* values) { return values->size(); })->size();
    for (std::vector<double>* values : series) {
        values->resize(known);
    }
    std::ranges::for_each(inputs.contributions, [&](Contribution& each) { each.kw.resize(known); });
    if (scenario_.flag("site.in_cold_spell")) {
        dimOutput(inputs);
    }
    addDeviceInputs(*this, inputs);
    if (scenario_.text("control.forecast") == "realistic") {  // of the series as the devices have left them
        addRealisticErrors(inputs);
    }
    inputs.provenance = provenance();
    return inputs;
}

void addDeviceInputs(InputBuilder& builder, Inputs& inputs) {
    internal::DeviceList::provided().prepare(builder, inputs);
}

}  // namespace capp
