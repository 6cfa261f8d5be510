#include "core/scenario/parameters.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/common/errors.h"
#include "core/common/text.h"
#include "core/scenario/parameter_tables.h"

namespace capp {
namespace {

/// A key in the wrong table, or the start of a key, is a better guess than the one with the fewest typing errors.
std::string nearestKey(std::string_view key) {
    const std::string name = lowered(key.substr(key.rfind('.') + 1));
    std::vector<std::string> all;
    std::vector<std::string> sameName;
    std::vector<std::string> sameStart;
    for (const Parameter& known : parameters()) {
        all.emplace_back(known.key);
        if (known.name() == name) {
            sameName.emplace_back(known.key);
        }
        if (known.key.starts_with(lowered(key))) {
            sameStart.emplace_back(known.key);
        }
    }
    return nearest(key, !sameStart.empty() ? sameStart : sameName.size() == 1 ? sameName : all);
}

std::vector<Parameter> buildTable() {
    std::vector<Parameter> table;
    for (const auto part : {neighbourhoodParameters, cityParameters, heatParameters, costParameters}) {
        std::ranges::move(part(), std::back_inserter(table));
    }
    for (const auto& [study, keys] : {std::pair("city", borrowedByCity()), std::pair("heat", borrowedByHeat())}) {
        for (const Borrowed& borrowed : keys) {
            Parameter& spec = *std::ranges::find(table, borrowed.key, &Parameter::key);
            spec.studies.append(" ").append(study);
            if (!std::holds_alternative<std::monostate>(borrowed.preset)) {
                spec.otherPresets.push_back({"study", study, borrowed.preset});
            }
            if (!borrowed.page.empty()) {
                spec.otherPages[study] = borrowed.page;
            }
        }
    }
    const auto replace = [&](std::string_view series, std::initializer_list<std::string_view> keys) {
        for (const std::string_view key : keys) {
            std::ranges::find(table, key, &Parameter::key)->replacedBy = series;
        }
    };
    replace("series.weather", {"heat.outdoor_c", "heat.sun_w_per_m2"});
    replace("series.load", {"households.annual_kwh"});
    replace("series.pv",
            {"pv.tilt_deg", "pv.azimuth_deg", "pv.loss_fraction", "pv.inverter_efficiency", "pv.dc_ac_ratio"});
    replace("series.wind", {"wind.hub_height_m", "wind.measurement_height_m", "wind.shear_exponent"});
    replace("series.import_price", {"grid.import_price", "heat.price", "heat.price_period_h", "heat.price_eur_per_kwh",
                                    "heat.price_swing_eur_per_kwh"});
    replace("series.export_price", {"grid.export_price"});
    replace("series.trips", {"fleet.daily_km"});
    return table;
}

}  // namespace

std::string_view Parameter::table() const {
    const size_t dot = key.find('.');
    return dot == std::string_view::npos ? std::string_view() : key.substr(0, dot);
}

std::string_view Parameter::name() const {
    return key.substr(key.find('.') + 1);
}

std::span<const Parameter> parameters() {
    static const std::vector<Parameter> table = buildTable();
    return table;
}

const Parameter* findParameter(std::string_view key) {
    static const auto index = [] {
        std::map<std::string_view, const Parameter*> byKey;
        std::ranges::for_each(parameters(), [&](const Parameter& spec) { byKey[spec.key] = &spec; });
        return byKey;
    }();
    const auto found = index.find(key);
    return found == index.end() ? nullptr : found->second;
}

const Parameter& parameter(std::string_view key) {
    const Parameter* found = findParameter(key);
    if (found == nullptr) {
        throw InputError(fmt::format("unknown key {}; the nearest known key is {}", cited(key), nearestKey(key)));
    }
    return *found;
}

std::span<const ReadOption> readOptions() {
    static const std::vector<ReadOption> options{
        {"column",
         &ReadOptions::column,
         {},
         "The column's heading, if the file has more than one that could be meant."},
        {"unit",
         &ReadOptions::unit,
         {},
         "The column's unit, if the file does not give it. Weather may have a list: `km/h, °F`."},
        {"zone", &ReadOptions::zone, {}, "The clock of stamps without an offset, if it is not that of `time.zone`."},
        {"stamp", &ReadOptions::stamp, {"start", "middle", "end"}, "Where in its interval each stamp lies."},
        {"dates", &ReadOptions::dates, {"day-first", "month-first"}, "How to read a date such as 01/02/2024."},
        {"decimal", &ReadOptions::decimal, {"point", "comma"}, "How to read a number such as 1.234."},
        {"sheet", &ReadOptions::sheet, {}, "The workbook's sheet, if more than one has data."},
        {"gaps",
         &ReadOptions::gaps,
         {"nearest-day", "line", "zero"},
         "How to fill gaps longer than 3 hours, which are otherwise refused."},
        {"size",
         &ReadOptions::size,
         {"follow"},
         "Scale PV or wind output from the capacity that its file states to `pv.peak_kw` or the turbines' total."},
        {"rate",
         &ReadOptions::rate,
         {},
         "What one unit of a price file's currency is worth in the scenario's, such as 0.085.",
         true},
        {"feed_in",
         &ReadOptions::feedIn,
         {"count", "ignore"},
         "Whether what a demand's meter feeds in counts as PV output. Values below zero do unless this is set, and a "
         "column of its own does not."},
    };
    return options;
}

}  // namespace capp
