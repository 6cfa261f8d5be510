// What the connection costs, by its parts.

#include <algorithm>
#include <numeric>

#include "core/common/numerics.h"
#include "core/devices/grid/grid.h"
#include "core/results/plots.h"

namespace capp {
namespace {

std::vector<double> timesEach(std::vector<double> amounts, const std::vector<double>& prices) {
    std::ranges::transform(amounts, prices, amounts.begin(), std::multiplies());
    return amounts;
}

std::vector<CostLine> billLines(const Run& run) {
    const Scenario& scenario = run.scenario();
    // A run without a tariff has no columns for one.
    const bool isBilled = run.result().steps.has("bill_eur");
    const auto term = [&](std::string_view key) { return isBilled ? scenario.number(key) : 0; };
    const auto line = [](std::string_view label, Hue hue, std::vector<double> eur, internal::Basis basis,
                         std::vector<internal::Rate> rates) {
        return CostLine{label,
                        hue,
                        std::move(eur),
                        Bearer::Power,
                        CostLine::Trend::Electricity,
                        CostLine::Nature::Paid,
                        basis,
                        std::move(rates)};
    };
    const auto rate = [](const char* key, const std::vector<double>& kwh, const std::vector<double>& prices,
                         double factor) {
        return internal::Rate{key, factor * sum(timesEach(kwh, prices)), mean(prices)};
    };
    const std::vector<double> boughtKwh = positivePart(scaled(run.values("grid_kw"), run.stepHours()));
    const std::vector<double> soldKwh = positivePart(scaled(run.values("grid_kw"), -run.stepHours()));
    const std::vector<double> buy = run.values(isBilled ? "billed_import_price" : "import_price");
    const std::vector<double> sell = run.values(isBilled ? "billed_export_price" : "export_price");
    const double withVat = 1 + term("tariff.vat_percent") / 100;
    std::vector<double> charges = run.values("import_price");
    std::ranges::transform(buy, charges, charges.begin(),
                           [&](double billed, double market) { return billed / withVat - market; });
    const std::vector<double> boughtEur = timesEach(boughtKwh, buy);
    const double peakEur = run.total("peak_charge_eur");
    const double fixedEur = term("tariff.fixed_eur_per_year") / run.perYear();
    return {line("Electricity bought", Hue::Grid, boughtEur, {sum(boughtKwh), "kWh"},
                 {rate("grid.import_price", boughtKwh, run.values("import_price"), withVat),
                  rate("tariff.charges_eur_per_kwh", boughtKwh, charges, withVat),
                  {"tariff.vat_percent", sum(boughtEur) * (1 - 1 / withVat)}}),
            line("Electricity sold", Hue::Pv, scaled(timesEach(soldKwh, sell), -1), {sum(soldKwh), "kWh"},
                 {rate("grid.export_price", soldKwh, run.values("export_price"), -1),
                  {"tariff.export_fee_eur_per_kwh", sum(soldKwh) * term("tariff.export_fee_eur_per_kwh")}}),
            line("Peak charge", Hue::Load, run.values("peak_charge_eur"),
                 {peakEur / std::max(term("tariff.peak_eur_per_kw_month"), tolerance::divisor), "kW-months"},
                 {{"tariff.peak_eur_per_kw_month", peakEur}}),
            line("Fixed charge", Hue::Muted, std::vector(run.size(), fixedEur / static_cast<double>(run.size())), {},
                 {{"tariff.fixed_eur_per_year", fixedEur}})};
}

/// For a year.
std::vector<internal::Charge> capacityCharges(const Scenario& scenario) {
    const auto charge = [&](std::string_view label, const char* priceKey, std::string_view sizeKey) {
        const double kw = scenario.flag("grid.connected") ? scenario.number(sizeKey) : 0;
        return internal::Charge{label, {priceKey, kw * scenario.number(priceKey)}, {kw, "kW"}, true};
    };
    return {charge("Connection", "economics.connection_eur_per_kw", "grid.import_limit_kw"),
            charge("Export capacity", "economics.export_connection_eur_per_kw", "grid.export_limit_kw")};
}

double totalOfCharges(const std::vector<internal::Charge>& charges) {
    return std::accumulate(charges.begin(), charges.end(), 0.0,
                           [](double eur, const internal::Charge& each) { return eur + each.rate.eur; });
}

}  // namespace

double connectionEur(const Scenario& scenario) {
    return totalOfCharges(capacityCharges(scenario));
}

Account GridDevice::account(const Run& run) const {
    const Scenario& scenario = run.scenario();
    const double importKwh = run.kwh("grid_kw");
    std::vector<internal::Charge> network = capacityCharges(scenario);
    std::ranges::for_each(network, [&](internal::Charge& each) { each.rate.eur /= run.perYear(); });
    constexpr const char* key = "economics.network_eur_per_kwh";
    network.push_back({"Network charge", {key, scenario.number(key) * importKwh}, {importKwh, "kWh"}});
    return {.lines = billLines(run),
            .networkEur = totalOfCharges(network),
            .co2Kg = scenario.number("economics.grid_co2_g_per_kwh") / 1000 * importKwh,
            .network = network};
}

Figures GridDevice::figures(const Run& run) const {
    double billEur = 0;
    std::ranges::for_each(billLines(run), [&](const CostLine& line) { billEur += sum(line.eur); });
    Figures all{{"bill_eur", "Electricity bill", "Bill, with the whole tariff", "€", billEur}};
    if (run.site().more.of<PeakCharge>().eurPerKwMonth > 0) {
        all.push_back(
            {"peak_charge_eur", "Electricity bill", "Of which monthly peaks", "€", run.total("peak_charge_eur")});
    }
    return all;
}

}  // namespace capp
