// The tariff as people see it: the all-in price, and the bill of each month.
#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/devices/grid/grid.h"
#include "core/devices/previews.h"
#include "core/results/plots.h"

namespace capp {
namespace {

/// Of a kWh bought and of one sold, in each step and in the first tier.
std::array<std::vector<double>, 2> allInPrices(const Scenario& scenario) {
    const double networkEurPerKwh = scenario.number("economics.network_eur_per_kwh");
    InputBuilder builder(scenario);
    Inputs inputs;
    gridDevice().prepare(builder, inputs);
    const internal::MonthlyTerms& terms = inputs.tariff.monthly;
    const TimeAxis axis = scenario.timeAxis();
    std::vector<double> buy = ofRun(builder.price("import_price"), axis);
    std::vector<double> sell = ofRun(builder.price("export_price"), axis);
    for (size_t k = 0; k < axis.count; ++k) {
        buy[k] = inputs.tariff.buyingPrice(k, buy[k]) + networkEurPerKwh +
                 (terms.hasTiers() ? terms.tiers[terms.periodOf[k]].priceAt(0) : 0);
        sell[k] = terms.nets ? buy[k] - networkEurPerKwh : inputs.tariff.sellingPrice(sell[k]);
    }
    return {buy, sell};
}

std::vector<Chart> pricesPreview(const Scenario& scenario) {
    const auto [buy, sell] = allInPrices(scenario);
    const TimeAxis axis = scenario.timeAxis();
    LinePlot plot = dayPlot(inCurrency("€/kWh", scenario));
    plot.traces = {{"Import", Hue::Grid, Stroke::Steps, meanByHour(axis, 0, buy)},
                   {"Export", Hue::Wind, Stroke::Steps, meanByHour(axis, 0, sell)}};
    return {{"prices", "Mean prices, all in", internal::allInPriceWords(scenario), plot}};
}

/// By month.
struct MonthlyBill {
    std::vector<std::string> months;
    std::vector<std::array<double, 4>> partsEur;  ///< by internal::BillPart
    std::vector<double> totalEur;
};

/// With the charges on the connection, which are paid evenly.
MonthlyBill monthlyBillOf(const Result& result) {
    const Run run(result);
    const Account account = gridDevice().account(run);
    MonthlyBill bill;
    for (size_t k = 0, last = 12; k < run.size(); ++k) {
        if (const ClockTime time = result.axis.clockAt(k); std::exchange(last, monthOf(time)) != monthOf(time)) {
            bill.months.push_back(formatClock(time, result.years() > 1.01 ? "%b %Y" : "%b"));
            bill.partsEur.emplace_back();
        }
        std::array<double, 4>& eur = bill.partsEur.back();
        eur.back() += account.networkEur / static_cast<double>(run.size());
        std::ranges::for_each(account.lines,
                              [&](const CostLine& line) { eur.at(static_cast<size_t>(line.billPart)) += line.eur[k]; });
    }
    std::ranges::transform(bill.partsEur, std::back_inserter(bill.totalEur), [](const auto& eur) { return sum(eur); });
    return bill;
}

/// The baseline's first, if it has the same months.
std::vector<std::pair<const char*, MonthlyBill>> billsOf(const Result& result) {
    std::vector<std::pair<const char*, MonthlyBill>> bills;
    if (result.steps.size() > 0) {
        bills.emplace_back("This design", monthlyBillOf(result));
    }
    if (const auto& base = result.baseline;
        base && result.isComplete() && base->axis.start == result.axis.start && base->axis.end() == result.axis.end()) {
        bills.emplace(bills.begin(), "Baseline", monthlyBillOf(*base));
    }
    return bills;
}

}  // namespace

std::string internal::allInPriceWords(const Scenario& scenario) {
    const auto [buy, sell] = allInPrices(scenario);
    const auto words = [](const std::vector<double>& prices) {
        const auto [least, most] = std::ranges::minmax(prices);
        return fmt::format("{} €{}", grouped(mean(prices), 3), most - least < tolerance::nothing ? "" : " on average");
    };
    InputBuilder builder(scenario);
    Inputs inputs;
    gridDevice().prepare(builder, inputs);
    const Tariff& tariff = inputs.tariff;
    const double yearlyEur = connectionEur(scenario) + tariff.fixedEurPerStep * 8760 / builder.run().stepHours();
    const double peakEur = scenario.number("tariff.peak_eur_per_kw_month");
    std::vector<std::string> more;
    if (yearlyEur != 0) {
        more.push_back(amount(yearlyEur, "€") + " a year");
    }
    if (peakEur > 0) {
        more.push_back(amount(peakEur, "€/kW") + " on each month's peak");
    }
    if (!tariff.demandPeriods.empty() ||
        (tariff.chargesPeaks() && (scenario.isSet("series.tariff") || scenario.isSet("tariff.peak_tier_eur_per_kw")))) {
        more.emplace_back("demand charges by time or tier");
    }
    if (tariff.monthly.hasTiers()) {
        more.emplace_back("what higher tiers add or take off");
    }
    return inCurrency(fmt::format("All in, a kWh bought costs {}, and one sold earns {}{}.{}", words(buy), words(sell),
                                  tariff.monthly.nets ? ", as far as it can be netted" : "",
                                  more.empty() ? "" : " On top of that: " + listed(more) + "."),
                      scenario);
}

Chart internal::allInPriceMap(const Scenario& scenario) {
    const std::vector<double> buy = allInPrices(scenario).front();
    const TimeAxis axis = scenario.timeAxis();
    HeatMap map{.unit = inCurrency("€/kWh", scenario),
                .xLabel = "Hour",
                .columns = 24,
                .values = std::vector<float>(12UL * 24)};
    std::vector<float> counts(map.values.size());
    for (size_t k = 0; k < axis.count; ++k) {
        const ClockTime time = axis.clockAt(k);
        const size_t cell = (11 - monthOf(time)) * 24 + static_cast<size_t>(hourOf(time));
        map.values[cell] += static_cast<float>(buy[k]);
        counts[cell] += 1;
    }
    std::ranges::transform(map.values, counts, map.values.begin(),
                           [](float total, float count) { return static_cast<float>(ratioOf(total, count)); });
    for (int month = 12; month >= 1; --month) {
        map.rowLabels.push_back(formatClock(newYear(2001) + std::chrono::days(30 * month - 15), "%b"));
    }
    for (int hour = 0; hour < 24; ++hour) {
        map.columnLabels.push_back(std::to_string(hour));
    }
    return {"price-map", "A kWh bought, all in", "", map};
}

Plot internal::monthlyBillBars(const Excerpt& run) {
    BarPlot plot{.unit = "€", .sideBySide = true};
    const auto bills = billsOf(run.result());
    for (const auto& [name, bill] : bills) {
        plot.categories = bill.months;
        plot.series.push_back({name, &bill == &bills.back().second ? Hue::Grid : Hue::Muted, bill.totalEur});
    }
    return plot;
}

Plot internal::monthlyBill(const Excerpt& run) {
    const auto bills = billsOf(run.result());
    DataTable table{{"Month", "Bought (€)", "Sold or netted (€)", "Demand (€)", "Other (€)", "Bill (€)"}};
    // A home's bill has cents.
    const int decimals = !bills.empty() && std::abs(mean(bills.front().second.totalEur)) < 1000 ? 2 : 0;
    const auto cell = [&](double eur) {
        return Cell{grouped(std::abs(eur) < (decimals > 0 ? 0.005 : 0.5) ? 0 : eur, decimals), eur};
    };
    for (const auto& [name, bill] : bills) {
        table.rows.push_back({{name}});
        for (size_t month = 0; month < bill.months.size(); ++month) {
            std::vector<Cell>& row = table.rows.emplace_back(1, Cell{bill.months[month]});
            std::ranges::transform(bill.partsEur[month], std::back_inserter(row), cell);
            row.push_back(cell(bill.totalEur[month]));
        }
        std::vector<Cell>& whole = table.rows.emplace_back(1, Cell{"In all"});
        for (size_t part = 0; part < bill.partsEur.front().size(); ++part) {
            whole.push_back(cell(std::accumulate(bill.partsEur.begin(), bill.partsEur.end(), 0.0,
                                                 [&](double eur, const auto& each) { return eur + each.at(part); })));
        }
        whole.push_back(cell(sum(bill.totalEur)));
    }
    return table;
}

std::vector<Page> GridDevice::pages() const {
    return {{look().id, look().title, pricesPreview}, {"tariff", "Tariff", pricesPreview}};
}

}  // namespace capp
