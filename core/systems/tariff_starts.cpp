#include "core/systems/tariff_starts.h"

#include <algorithm>

#include "core/devices/grid/grid.h"
#include "core/scenario/scenario_reader.h"

namespace capp::internal {

std::span<const TariffStart> tariffStarts() {
    // clang-format off
    static const std::vector<TariffStart> all{
{"A Dutch home, 2025, without net metering",
 "Energy tax and its rebate: Belastingdienst, 2025. Supply, feed-in and network prices are our estimates. Net metering "
 "ends in 2027, so it is left off.", -85,
 {"grid.import_price=0.12", "grid.export_price=0.05", "tariff.charges_eur_per_kwh=0.10154", "tariff.vat_percent=21",
  "tariff.tier_kwh=[10000, 50000]", "tariff.tier_eur_per_kwh=[0, -0.03217, -0.06286]", "tariff.tier_period=year"}},
{"A German home, 2025",
 "BDEW's mean household price of 2025, and the Bundesnetzagentur's feed-in tariff for small roofs from February 2025. "
 "The standing charge's share is our estimate.", 150,
 {"grid.import_price=0.16", "grid.export_price=0.0794", "tariff.charges_eur_per_kwh=0.137", "tariff.vat_percent=19"}},
{"A British home, early 2025",
 "Ofgem's price cap for January to March 2025, by direct debit. The export price and the worth of a euro are our estimates.", 222.54,
 {"economics.currency=GBP", "economics.currency_per_eur=0.85", "grid.import_price=0.2368", "grid.export_price=0.1",
  "tariff.vat_percent=5"}},
{"A US business, California, 2015",
 "Southern California Edison's TOU-GS-2 option B of June 2015, from the Utility Rate Database. Prices have risen since. "
 "The mid-peak demand charge is taken over the on-peak hours too. Export earns nothing, and "
 "the worth of a euro is our estimate.", 3110.4,
 {"economics.currency=USD", "economics.currency_per_eur=1.1", "grid.import_price=0.0712", "grid.export_price=0",
  "tariff.peak_eur_per_kw_month=13.2",
  ("grid.import_price_by_time=[{months='jun-sep', value=0.066}, {months='oct-may', days='mon-fri', hours='8-21', value=0.09368}, "
  "{months='jun-sep', days='mon-fri', hours='8-23', value=0.08888}, {months='jun-sep', days='mon-fri', hours='12-18', value=0.1355}]"),
  "tariff.peak_by_time=[{months='jun-sep', days='mon-fri', hours='8-23', value=5.3}, {months='jun-sep', days='mon-fri', hours='12-18', value=18.11}]"}}};
    // clang-format on
    return all;
}

Scenario withTariff(Scenario scenario, const TariffStart& start) {
    std::ranges::for_each(tariffParameters(), [&](const Parameter& spec) {
        if (spec.key != "tariff.metering") {
            scenario.set(spec.key, {});
        }
    });
    for (const char* key : {"grid.import_price_by_time", "grid.export_price_by_time", "grid.price_factor",
                            "series.import_price", "series.export_price", "economics.currency",
                            "economics.currency_per_eur", "economics.export_connection_eur_per_kw"}) {
        scenario.set(key, {});
    }
    scenario.set("economics.connection_eur_per_kw", 0.0);
    scenario.set("economics.network_eur_per_kwh", 0.0);
    scenario.set(hasTwoMeters(scenario) ? "tariff.home_fixed_eur_per_year" : "tariff.fixed_eur_per_year",
                 start.fixedEurPerYear);
    ScenarioReader reader(std::move(scenario));
    std::ranges::for_each(start.settings, [&](const std::string& setting) { reader.assign(setting); });
    return reader.scenario();
}

}  // namespace capp::internal
