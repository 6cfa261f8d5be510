#include "core/devices/series_device.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/profiles/input_builder.h"
#include "core/site/plant_part.h"
#include "core/site/year_part.h"

namespace capp {
namespace {

/// Writes a column for each named device.
class NamedSeriesPlant : public PlantPart {
public:
    explicit NamedSeriesPlant(const std::string& kind) : start_(kind + ".") {}

    void move(PlantStep& step) override {
        size_t count = 0;
        for (const Contribution& each : step.inputs.contributions) {
            if (each.table.starts_with(start_)) {
                if (count == columns_.size()) {
                    columns_.push_back(interned(columnOfNamed(each.table)));
                }
                step.report(columns_[count++], each.kw[step.k]);
            }
        }
    }

private:
    std::string start_;
    std::vector<std::string_view> columns_;
};

class SeriesYear : public YearPart {
public:
    struct Share {
        const std::vector<double>* kw;
        Expression multiple;
    };

    SeriesYear(const std::vector<double>& total, std::vector<Share> free, bool supplies)
        : total_(&total), free_(std::move(free)), supplies_(supplies) {}

    void add(YearBook& /*book*/, YearStep& step) override {
        Expression kw = step.meanOf(*total_);
        for (const Share& share : free_) {
            kw.add(step.meanOf(*share.kw), share.multiple - 1);
        }
        if (supplies_) {
            step.supplyKw += kw;
            step.renewableKw += kw;
            return;
        }
        step.supplyKw -= kw;
        step.loadKw = kw.constant();
        step.hiddenPeakKw = std::ranges::max(std::span(*total_).subspan(step.first, step.count)) - step.loadKw;
    }

private:
    const std::vector<double>* total_;
    std::vector<Share> free_;
    bool supplies_;
};

}  // namespace

std::string columnOfNamed(std::string table) {
    std::ranges::replace(table, '.', '_');
    return table + "_kw";
}

std::vector<std::string> SeriesDevice::tablesOf(const Scenario& scenario) const {
    std::vector<std::string> tables = scenario.namedTables(kind_);
    tables.insert(tables.begin(), kind_);
    return tables;
}

double SeriesDevice::sizeOf(const Scenario& scenario, const std::string& table) const {
    double size = 1;
    std::ranges::for_each(sizeKeys(table), [&](const std::string& key) { size *= scenario.number(key); });
    return size;
}

bool SeriesDevice::hasFixedFile(const Scenario& scenario, const std::string& table) {
    const auto source = scenario.series(seriesKeyOf(table));
    return source && !followsSize(*source);
}

std::vector<Parameter> SeriesDevice::namedRows(const std::vector<Parameter>& main,
                                               std::initializer_list<std::string_view> names) const {
    std::vector<Parameter> rows;
    for (const std::string_view name : names) {
        rows.push_back(namedLike(*std::ranges::find(main, name, &Parameter::name), kind_));
    }
    return rows;
}

bool SeriesDevice::exists(const Scenario& scenario) const {
    return std::ranges::any_of(tablesOf(scenario),
                               [&](const std::string& table) { return isPresent(scenario, table); });
}

std::vector<std::string> SeriesDevice::presentTables(const Scenario& scenario) const {
    std::vector<std::string> tables = tablesOf(scenario);
    std::erase_if(tables, [&](const std::string& table) { return !isPresent(scenario, table); });
    return tables;
}

void SeriesDevice::toBaseline(Scenario& scenario) const {
    for (const std::string& table : look().isBought ? tablesOf(scenario) : std::vector<std::string>()) {
        if (!scenario.flag(table + ".existing")) {
            scenario.set(seriesKeyOf(table), {});
            scenario.set(sizeKeys(table).front(), 0.0);
        }
    }
}

std::string SeriesDevice::whyNoEffect(const Scenario& scenario, const Parameter& spec) const {
    const std::string table = spec.deviceName().empty() ? kind_ : std::string(spec.table());
    const std::vector<std::string> keys = sizeKeys(table);
    const bool isSize = std::ranges::count(keys, spec.key) > 0;
    if (isSize && hasFixedFile(scenario, table) && look().isBought) {
        return fmt::format("{} is used as it stands. Give its capacity_kw, so that it follows the size",
                           seriesKeyOf(table));
    }
    // The named devices follow the main table, and share its costs.
    if (!isSize && (spec.deviceName().empty() ? exists(scenario) : isPresent(scenario, table))) {
        return {};
    }
    const auto zero = std::ranges::find_if(
        keys, [&](const std::string& key) { return key != spec.key && scenario.number(key) == 0; });
    return zero == keys.end() || hasFixedFile(scenario, table) ? "" : *zero + " is 0";
}

void SeriesDevice::prepare(InputBuilder& builder, Inputs& inputs) const {
    const Scenario& scenario = builder.scenario();
    for (Contribution& each : inputs.contributions) {
        if (!isOwnTable(each.table)) {
            continue;
        }
        if (each.table != kind_ && !isPresent(scenario, each.table) && !scenario.isSet(sizeKeys(each.table).back())) {
            builder.files().warn(
                fmt::format("[{}] has no size, so it adds nothing. Set {}.", each.table, sizeKeys(each.table).back()));
        }
        const std::string key = each.table + ".ageing_percent";
        const double left =
            findParameter(key) == nullptr || hasFixedFile(scenario, each.table)
                ? 1
                : financeOf(scenario).meanCondition(scenario.number(key) / 100,
                                                    scenario.number(fmt::format("cost.{}_life_years", kind_)));
        for (size_t k = 0; left < 1 && k < each.kw.size(); ++k) {
            (inputs.*total_)[k] -= (1 - left) * each.kw[k];
            each.kw[k] *= left;
        }
    }
}

std::unique_ptr<PlantPart> SeriesDevice::plant(const Neighbourhood& /*site*/) const {
    return std::make_unique<NamedSeriesPlant>(kind_);
}

std::unique_ptr<YearPart> SeriesDevice::year(YearBook& book) const {
    const Inputs& inputs = book.inputs();
    std::vector<SeriesYear::Share> free;
    const auto consider = [&](const std::string& table, const std::vector<double>& kw) {
        if (const std::string key = sizeKeys(table).back(); book.isFree(key)) {
            free.push_back({&kw, book.size(key, 1)});
        }
    };
    if (inputs.contributions.empty()) {
        consider(kind_, inputs.*total_);
    }
    for (const Contribution& each : inputs.contributions) {
        if (isOwnTable(each.table)) {
            consider(each.table, each.kw);
        }
    }
    return std::make_unique<SeriesYear>(inputs.*total_, std::move(free), flows().front().supplies);
}

std::vector<Purchase> SeriesDevice::purchases(const Scenario& scenario, const RunningHours& /*hours*/) const {
    std::vector<Purchase> all;
    for (const std::string& table : look().isBought ? tablesOf(scenario) : std::vector<std::string>()) {
        all.push_back({.id = kind_,
                       .size = sizeOf(scenario, table),
                       .existing = scenario.flag(table + ".existing"),
                       .name = table == kind_ ? "" : table.substr(kind_.size() + 1)});
    }
    return all;
}

std::vector<Diagram::Node> SeriesDevice::nodes(const Scenario& scenario, const Moment* moment) const {
    const bool supplies = flows().front().supplies;
    std::vector<Diagram::Node> all;
    double restKw = moment != nullptr ? (*moment)[kind_ + "_kw"] : 0;
    for (const std::string& table : tablesOf(scenario)) {
        const bool isMain = table == kind_;
        const std::string size = supplies ? amount(sizeOf(scenario, table), "kW")
                                 : isMain ? grouped(scenario.number("households.count"))
                                          : amount(sizeOf(scenario, table), "kWh");
        const double kw = moment != nullptr && !isMain ? (*moment)[columnOfNamed(table)] : 0;
        restKw -= kw;
        all.push_back({.page = isMain ? std::string(look().id) : table,
                       .icon = std::string(look().icon),
                       .label = isMain ? std::string(look().title) : table.substr(kind_.size() + 1),
                       .size = hasFixedFile(scenario, table) ? "from file"
                               : isPresent(scenario, table)  ? size
                                                             : "none",
                       .hue = look().hue,
                       .present = isPresent(scenario, table),
                       .intoLineKw = kw});
    }
    if (moment == nullptr) {
        return all;
    }
    all.front().intoLineKw = restKw;
    // Curtailment and shedding fall on all alike.
    const StepRecord& step = moment->step;
    const double lost = supplies ? step.curtailedKw / std::max(step.pvKw + step.windKw, tolerance::rounding)
                                 : step.unservedKw / std::max(step.loadKw, tolerance::rounding);
    for (Diagram::Node& node : all) {
        const double kw = node.intoLineKw.value_or(0);
        node.intoLineKw = (supplies ? kw : -kw) * (1 - lost);
        node.reading = grouped(supplies ? kw * (1 - lost) : kw) + " kW" +
                       (!supplies && kw * lost > 0.5 ? ", " + grouped(kw * lost) + " kW short" : "");
    }
    return all;
}

}  // namespace capp
