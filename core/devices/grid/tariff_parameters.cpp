// The keys of [tariff] and [tariff.plant].
#include <algorithm>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/devices/grid/grid.h"

namespace capp {
namespace {

using namespace std::string_literals;

/// Those that each meter has.
std::vector<Parameter> meterRows() {
    // clang-format off
    return {
{.key = "tariff.charges_eur_per_kwh", .label = "Charges on import", .unit = "€/kWh", .kind = Kind::Tariff,
 .preset = 0.0, .range = anyPrice, .help = "Markup, network charge and energy tax on each kWh imported, by clock hour."},
{.key = "tariff.vat_percent", .label = "VAT", .unit = "%", .preset = 0.0, .range = {0, 100},
 .help = "On the import price and those charges."},
{.key = "tariff.export_fee_eur_per_kwh", .label = "Fee on export", .unit = "€/kWh", .preset = 0.0, .range = anyPrice,
 .help = "Taken off the export price."},
{.key = "tariff.peak_eur_per_kw_month", .label = "Peak charge, a month", .unit = "€/kW", .preset = 0.0,
 .range = anyCharge, .help = "On each calendar month's highest import. Part of a month pays its part."},
{.key = "tariff.fixed_eur_per_year", .label = "Fixed charge, a year", .unit = "€", .preset = 0.0, .range = {-1e9, 1e9},
 .help = "Paid whatever is imported, by a site with a connection."},
{.key = "tariff.charges_by_time", .label = "Charges by time", .unit = "€/kWh", .kind = Kind::Timetable,
 .rule = {"none"}, .range = anyPrice, .page = "tariff",
 .help = "Other charges in some months, weekdays and hours. The last rule that holds counts."},
{.key = "tariff.tier_kwh", .label = "Energy tiers end at", .unit = "kWh", .kind = Kind::List, .rule = {"no tiers"},
 .range = {0, 1e12}, .advanced = true, .help = "Rising bounds on a meter's import. The last tier has none."},
{.key = "tariff.tier_eur_per_kwh", .label = "Charge in each tier", .unit = "€/kWh", .kind = Kind::List, .rule = {"none"},
 .range = anyPrice, .advanced = true, .help = "On top of the price and the charges, before VAT. One more than the bounds."},
{.key = "tariff.tier_period", .label = "Those bounds are for", .kind = Kind::Choice, .preset = "month"s,
 .choices = {{"day", "A day"}, {"month", "A month"}, {"year", "A year"}}, .advanced = true,
 .help = "Those for a day are multiplied by the days of the month."},
{.key = "tariff.peak_by_time", .label = "Demand charges by time", .unit = "€/kW", .kind = Kind::Timetable,
 .rule = {"none"}, .range = anyCharge,
 .help = "Each rule is a charge of its own, on each month's highest import within its months, weekdays and hours."},
{.key = "tariff.peak_tier_kw", .label = "Demand tiers end at", .unit = "kW", .kind = Kind::List, .rule = {"no tiers"},
 .range = {0, 1e9}, .advanced = true, .help = "Rising bounds on the month's highest import. The last tier has none."},
{.key = "tariff.peak_tier_eur_per_kw", .label = "Demand charge in each", .unit = "€/kW", .kind = Kind::List,
 .rule = {"none"}, .range = anyCharge, .advanced = true, .help = "On top of the peak charge. One more than the bounds."},
{.key = "tariff.ratchet_percent", .label = "Ratchet", .unit = "%", .preset = 0.0, .range = {0, 100}, .advanced = true,
 .help = "A month's peak charge is on at least this share of the highest peak of other months."},
{.key = "tariff.ratchet_months_back", .label = "Ratchet: months back", .kind = Kind::Integer, .preset = 11.0,
 .range = {1, 120}, .advanced = true, .help = "How many months before it count. The run wraps round."},
{.key = "tariff.ratchet_months", .label = "Ratchet: named months", .kind = Kind::List, .rule = {"those before it"},
 .range = {1, 12}, .advanced = true, .help = "The months that count instead, from 1 for January."},
{.key = "tariff.net_metering", .label = "Net metering", .kind = Kind::Flag, .preset = false,
 .help = "Export is set against import in each month and period, in place of earning its price. A surplus is carried on."},
{.key = "tariff.surplus_eur_per_kwh", .label = "Paid for a year's surplus", .unit = "€/kWh", .preset = 0.0,
 .range = anyPrice, .advanced = true, .help = "Under net metering, for what is left in the month of settlement."},
{.key = "tariff.settle_month", .label = "Month of settlement", .kind = Kind::Integer, .preset = 12.0, .range = {1, 12},
 .advanced = true, .help = "At its end the surplus is paid out and cleared."},
{.key = "tariff.minimum_eur_per_month", .label = "Minimum bill, a month", .unit = "€", .preset = 0.0, .range = {0, 1e9},
 .advanced = true, .help = "A lower bill is raised to this; 0 for none."},
{.key = "tariff.minimum_eur_per_year", .label = "Minimum bill, a year", .unit = "€", .preset = 0.0, .range = {0, 1e9},
 .advanced = true, .help = "Likewise, before a surplus is paid out."},
    };
    // clang-format on
}

std::vector<Parameter> siteRows() {
    // clang-format off
    return {
{.key = "tariff.metering", .label = "Meters", .kind = Kind::Choice, .preset = "shared"s,
 .choices = {{"shared", "One for the site"}, {"separate", "One in each home"}},
 .help = "With one in each home, the plant has a meter and a tariff of its own, and the homes buy what it sells."},
{.key = "tariff.sharing_relief_eur_per_kwh", .label = "Relief on shared energy", .unit = "€/kWh", .preset = 0.0,
 .range = {0, 100}, .help = "Taken off the bill for what one meter draws while the other feeds in."},
{.key = "tariff.home_fixed_eur_per_year", .label = "Fixed charge for each home", .unit = "€", .preset = 0.0,
 .range = {-1e6, 1e6}, .help = "A year's standing charges less rebates, where each home has a meter."},
{.key = "tariff.holidays", .label = "Holidays", .kind = Kind::Text, .preset = ""s, .advanced = true,
 .help = "Days that are billed as Sundays: 12-25 for every year, or 2025-04-21 for one."},
{.key = "series.tariff", .label = "Tariff file", .kind = Kind::File, .rule = {"none"}, .page = "tariff",
 .help = "A record of the US Utility Rate Database. Its rates replace the import price, and its charges join the typed ones."},
    };
    // clang-format on
}

void checkTiers(Conflicts& conflicts, const std::string& boundsKey, const std::string& pricesKey) {
    const std::vector<double> bounds = conflicts.scenario().list(boundsKey, 0);
    const std::vector<double> prices = conflicts.scenario().list(pricesKey, 0);
    if (std::ranges::adjacent_find(bounds, std::greater_equal()) != bounds.end()) {
        conflicts.add(boundsKey, "its bounds must rise");
    } else if (bounds.size() + prices.size() > 0 && prices.size() != bounds.size() + 1) {
        conflicts.add(
            InputError(fmt::format("{} needs {} for the {} of {}, and has {}", pricesKey,
                                   counted(static_cast<double>(bounds.size() + 1), "price"),
                                   counted(static_cast<double>(bounds.size()), "bound"), boundsKey, prices.size()),
                       pricesKey));
    }
}

}  // namespace

std::vector<Parameter> internal::tariffParameters() {
    std::vector<Parameter> all = meterRows();
    std::ranges::move(siteRows(), std::back_inserter(all));
    for (Parameter spec : meterRows()) {
        spec.follows = spec.key;
        spec.key = interned(fmt::format("{}.{}", plantTariff, spec.name()));
        spec.label = interned(fmt::format("Plant: {}", spec.label == "VAT" ? "VAT" : uncapitalised(spec.label)));
        spec.preset = {};
        spec.rule = {"that of [tariff]"};
        spec.page = "tariff";
        spec.help = interned(fmt::format("As `{}`, for the plant's own meter.", spec.follows));
        all.push_back(std::move(spec));
    }
    return all;
}

std::string internal::tariffKey(const Scenario& scenario, std::string_view name, bool isPlant) {
    const std::string own = fmt::format("{}.{}", plantTariff, name);
    return isPlant && scenario.isSet(own) ? own : fmt::format("tariff.{}", name);
}

bool internal::hasTwoMeters(const Scenario& scenario) {
    return scenario.text("tariff.metering") == "separate" && scenario.flag("grid.connected");
}

void GridDevice::findConflicts(Conflicts& conflicts) const {
    const Scenario& scenario = conflicts.scenario();
    for (const bool isPlant : {false, true}) {
        const auto key = [&](std::string_view name) { return internal::tariffKey(scenario, name, isPlant); };
        checkTiers(conflicts, key("tier_kwh"), key("tier_eur_per_kwh"));
        checkTiers(conflicts, key("peak_tier_kw"), key("peak_tier_eur_per_kw"));
        if (std::ranges::any_of(scenario.list(key("ratchet_months"), 0),
                                [](double month) { return month != std::floor(month); })) {
            conflicts.add(key("ratchet_months"), "months are whole numbers");
        }
    }
    try {
        const internal::Holidays days(scenario.text("tariff.holidays"));
    } catch (const InputError& error) {
        conflicts.add(InputError(fmt::format("tariff.holidays: {}", error.what()), "tariff.holidays"));
    }
}

}  // namespace capp
