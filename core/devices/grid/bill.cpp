// What the connection costs, by its parts.

#include <algorithm>
#include <numeric>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/devices/grid/grid.h"
#include "core/results/plots.h"

namespace capp {
namespace {

std::vector<double> timesEach(std::vector<double> amounts, const std::vector<double>& prices) {
    std::ranges::transform(amounts, prices, amounts.begin(), std::multiplies());
    return amounts;
}

using internal::BillPart;

/// The lines of the only meter, of the homes' or of the plant's.
class MeterLines {
public:
    MeterLines(const Run& run, bool isPlant)
        : run_(&run),
          isPlant_(isPlant),
          isSplit_(run.result().steps.has("plant_meter_kw")),
          isBilled_(run.result().steps.has("bill_eur")) {}

    std::vector<CostLine> all() const {
        std::vector<CostLine> lines = energyLines();
        const Scenario& scenario = run_->scenario();
        const double peakEur = sum(part("peak_charge_eur"));
        const bool isOnePrice = !scenario.isSet(key("peak_by_time")) && !scenario.isSet(key("peak_tier_eur_per_kw")) &&
                                !scenario.isSet("series.tariff");
        lines.push_back(line("Peak charge", Hue::Load, BillPart::Demand, part("peak_charge_eur")));
        if (isOnePrice) {
            lines.back().basis = {peakEur / std::max(term("peak_eur_per_kw_month"), tolerance::divisor), "kW-months"};
            lines.back().rates = {{key("peak_eur_per_kw_month"), peakEur}};
        }
        // Results of 1.1 have no column for it.
        const double typedEur = term("fixed_eur_per_year") / run_->perYear();
        lines.push_back(line("Fixed charge", Hue::Muted, BillPart::Other,
                             run_->result().steps.has("fixed_charge_eur")
                                 ? part("fixed_charge_eur")
                                 : std::vector(run_->size(), typedEur / static_cast<double>(run_->size()))));
        if (anyNonZero(lines.back().eur)) {
            lines.back().rates = {{key("fixed_eur_per_year"), typedEur}};
        }
        for (const auto& [column, label, hue, kind] :
             {std::tuple("tier_charge_eur", "Energy tiers", Hue::Hydrogen, BillPart::Bought),
              {"minimum_charge_eur", "Minimum bill", Hue::Driving, BillPart::Other},
              {"surplus_eur", "Surplus paid out", Hue::Wind, BillPart::Sold}}) {
            if (run_->result().steps.has(column)) {
                lines.push_back(line(label, hue, kind, part(column)));
            }
        }
        return lines;
    }

private:
    std::string key(std::string_view name) const { return internal::tariffKey(run_->scenario(), name, isPlant_); }
    /// A run without a tariff has no columns for one.
    double term(std::string_view name) const { return isBilled_ ? run_->scenario().number(key(name)) : 0; }

    std::vector<double> part(const std::string& column) const {
        std::vector<double> eur = run_->values("plant_" + column);
        if (!isPlant_) {
            std::ranges::transform(run_->values(column), eur, eur.begin(), std::minus());
        }
        return eur;
    }

    CostLine line(std::string_view label, Hue hue, BillPart kind, std::vector<double> eur, internal::Basis basis = {},
                  std::vector<internal::Rate> rates = {}) const {
        return {.label = isSplit_ ? interned(fmt::format("{}, {}", label, isPlant_ ? "plant" : "homes")) : label,
                .hue = isPlant_ && hue == Hue::Grid ? Hue::ElectricCar
                       : isPlant_ && hue == Hue::Pv ? Hue::FuelCell
                                                    : hue,
                .eur = std::move(eur),
                .trend = CostLine::Trend::Electricity,
                .basis = basis,
                .rates = std::move(rates),
                .payer = isPlant_ ? std::optional(Party::Operator) : std::nullopt,
                .billPart = kind};
    }

    std::vector<CostLine> energyLines() const {
        const Run& run = *run_;
        const auto rate = [](std::string name, const std::vector<double>& kwh, const std::vector<double>& prices,
                             double factor) {
            return internal::Rate{std::move(name), factor * sum(timesEach(kwh, prices)), mean(prices)};
        };
        const std::vector<double> kw = run.values(!isSplit_  ? "grid_kw"
                                                  : isPlant_ ? "plant_meter_kw"
                                                             : "homes_meter_kw");
        const std::vector<double> boughtKwh = positivePart(scaled(kw, run.stepHours()));
        const std::vector<double> soldKwh = positivePart(scaled(kw, -run.stepHours()));
        const std::string billed = isPlant_ ? "plant_billed_" : isBilled_ ? "billed_" : "";
        const std::vector<double> buy = run.values(billed + "import_price");
        const double withVat = 1 + term("vat_percent") / 100;
        std::vector<double> charges = run.values("import_price");
        std::ranges::transform(buy, charges, charges.begin(),
                               [&](double whole, double market) { return whole / withVat - market; });
        const std::vector<double> boughtEur = timesEach(boughtKwh, buy);
        CostLine bought = line("Electricity bought", Hue::Grid, BillPart::Bought, boughtEur, {sum(boughtKwh), "kWh"},
                               {rate("grid.import_price", boughtKwh, run.values("import_price"), withVat),
                                rate(key("charges_eur_per_kwh"), boughtKwh, charges, withVat),
                                {key("vat_percent"), sum(boughtEur) * (1 - 1 / withVat)}});
        const CostLine sold =
            line("Electricity sold", Hue::Pv, BillPart::Sold,
                 scaled(timesEach(soldKwh, run.values(billed + "export_price")), -1), {sum(soldKwh), "kWh"},
                 {rate("grid.export_price", soldKwh, run.values("export_price"), -1),
                  {key("export_fee_eur_per_kwh"), sum(soldKwh) * term("export_fee_eur_per_kwh")}});
        if (!run.result().steps.has("net_metering_eur") || !run.scenario().flag(key("net_metering"))) {
            return {bought, sold};
        }
        // What is sold then earns no price of its own, but takes its part off what is bought.
        CostLine netted = line("Net metering", Hue::Pv, BillPart::Sold, part("net_metering_eur"), {}, bought.rates);
        std::ranges::transform(netted.eur, sold.eur, netted.eur.begin(), std::plus());
        const double share = sum(netted.eur) / std::max(sum(boughtEur), tolerance::divisor);
        std::ranges::for_each(netted.rates, [&](internal::Rate& each) { each.eur *= share; });
        return {bought, netted};
    }

    const Run* run_;
    bool isPlant_;
    bool isSplit_;
    bool isBilled_;
};

std::vector<CostLine> billLines(const Run& run) {
    std::vector<CostLine> lines = MeterLines(run, false).all();
    if (run.result().steps.has("plant_meter_kw")) {
        std::ranges::move(MeterLines(run, true).all(), std::back_inserter(lines));
        lines.push_back({.label = "Relief on shared energy",
                         .hue = Hue::Battery,
                         .eur = run.values("sharing_relief_eur"),
                         .trend = CostLine::Trend::Electricity,
                         .basis = {run.kwh("shared_kw"), "kWh"},
                         .rates = {{"tariff.sharing_relief_eur_per_kwh", run.total("sharing_relief_eur")}},
                         .billPart = BillPart::Sold});
    }
    return lines;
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
    if (internal::hasTwoMeters(run.scenario())) {
        all.push_back({"plant_bill_eur", "Electricity bill", "Of which the plant's", "€", run.total("plant_bill_eur")});
        all.push_back(
            {"shared_kwh", "Electricity bill", "Shared between homes and plant", "kWh", run.kwh("shared_kw")});
    }
    if (run.site().more.of<PeakCharge>().eurPerKwMonth > 0 || run.total("peak_charge_eur") > 0) {
        all.push_back(
            {"peak_charge_eur", "Electricity bill", "Of which monthly peaks", "€", run.total("peak_charge_eur")});
    }
    return all;
}

}  // namespace capp
