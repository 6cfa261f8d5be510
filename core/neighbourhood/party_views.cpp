#include "core/neighbourhood/party_views.h"

#include <algorithm>
#include <array>
#include <numeric>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/common/text.h"

namespace capp::internal {
namespace {

struct PartyLook {
    const char* stem;
    const char* name;
    Hue hue;
};
constexpr std::array<PartyLook, 4> partyLooks{{{"residents", "Residents", Hue::Load},
                                               {"operator", "Operator", Hue::Wind},
                                               {"drivers", "Drivers", Hue::FuelCell},
                                               {"grid_operator", "Grid operator", Hue::Grid}}};

const PartyLook& lookOf(const PartyAccount& account) {
    return partyLooks.at(static_cast<size_t>(account.party));
}

std::vector<PartyAccount> takingPart(const Parties& parties) {
    std::vector<PartyAccount> all = parties.accounts;
    std::erase_if(all, [](const PartyAccount& each) { return !each.takesPart(); });
    return all;
}

/// To the euro, without the dust that rounding leaves.
Cell wholeEuros(double eur) {
    return {grouped(std::abs(eur) < 0.5 ? 0 : eur), eur};
}

std::string priceIn(const InternalPrice& price, double value) {
    return grouped(std::abs(value) < 0.0005 ? 0 : value, price.key.ends_with("_kg") ? 2 : 3);
}

std::string rangeOf(const InternalPrice& price) {
    const double least = price.most >= 0 ? std::max(price.least, 0.0) : price.least;
    return fmt::format("{} to {} {}", priceIn(price, least), priceIn(price, price.most), parameter(price.key).unit);
}

Plot savingBars(const Excerpt& run) {
    BarPlot plot{.unit = "€ a year", .series = {{"Gains", Hue::Wind}, {"Loses", Hue::Alarm}}, .horizontal = true};
    for (const PartyAccount& account : takingPart(economicsOf(run.result()).parties)) {
        const double eur = std::abs(account.savingEur()) < 0.5 ? 0 : account.savingEur();
        plot.categories.emplace_back(lookOf(account).name);
        plot.series[0].values.push_back(std::max(eur, 0.0));
        plot.series[1].values.push_back(std::min(eur, 0.0));
    }
    return plot;
}

Plot partyCashFlows(const Excerpt& run) {
    LinePlot plot{.unit = "k€", .xLabel = "Year"};
    for (const PartyAccount& account : takingPart(economicsOf(run.result()).parties)) {
        std::vector<double> total = scaled(account.savings, 0.001);
        std::partial_sum(total.begin(), total.end(), total.begin());
        plot.traces.push_back({lookOf(account).name, lookOf(account).hue, Stroke::Line, total});
    }
    return plot;
}

Plot partyTable(const Excerpt& run) {
    const Parties parties = economicsOf(run.result()).parties;
    DataTable table{{"Party", "Capital (€)", "A year before (€)", "A year after (€)", "Saving (€)"}};
    const auto add = [&](const char* name, Cell capital, double beforeEur, double afterEur) {
        table.rows.push_back({{name},
                              std::move(capital),
                              wholeEuros(beforeEur),
                              wholeEuros(afterEur),
                              wholeEuros(beforeEur - afterEur)});
    };
    PartyAccount all;
    for (const PartyAccount& account : takingPart(parties)) {
        add(lookOf(account).name, wholeEuros(account.capitalEur), account.beforeEur, account.afterEur);
        all = {.capitalEur = all.capitalEur + account.capitalEur,
               .beforeEur = all.beforeEur + account.beforeEur,
               .afterEur = all.afterEur + account.afterEur};
    }
    if (table.rows.size() > 1) {
        add("All together", wholeEuros(all.capitalEur), all.beforeEur, all.afterEur);
    }
    if (!std::isnan(parties.homeBeforeEur)) {
        add("The mean home", {""}, parties.homeBeforeEur, parties.homeAfterEur);
    }
    return table;
}

Plot priceTable(const Excerpt& run) {
    DataTable table{{"Price", "Now", "Traded a year", "Nobody on the site loses at"}};
    for (const InternalPrice& price : economicsOf(run.result()).parties.prices) {
        const Parameter& spec = parameter(price.key);
        table.rows.push_back(
            {{std::string(spec.label)},
             {inCurrency(fmt::format("{} {}", priceIn(price, price.value), spec.unit), run.scenario())},
             {amount(price.amount, spec.unit.substr(spec.unit.find('/') + 1))},
             {inCurrency(
                 price.shortEur > 0 ? "no value: " + amount(price.shortEur, "€") + " a year short" : rangeOf(price),
                 run.scenario())}});
    }
    return table;
}

Plot afterTaxFlow(const Excerpt& run) {
    std::vector<double> flow;
    std::ranges::transform(economicsOf(run.result()).afterTax.years, std::back_inserter(flow),
                           [](const AfterTax::Year& year) { return year.flowEur / 1000; });
    std::vector<double> total = flow;
    std::partial_sum(total.begin(), total.end(), total.begin());
    return LinePlot{
        .unit = "k€",
        .xLabel = "Year, in money of the day",
        .traces = {{.name = "In the year", .hue = Hue::Grid, .stroke = Stroke::Filled, .y = flow, .x0 = -0.5},
                   {"Running total", Hue::FuelCell, Stroke::Line, total}}};
}

}  // namespace

Figures partyFigures(const Economics& money) {
    const std::string group = "Who gains, in a year";
    Figures all;
    for (size_t i = 0; i < partyLooks.size(); ++i) {
        all.push_back({fmt::format("{}_saving_eur", partyLooks.at(i).stem), group,
                       fmt::format("Saving for the {}", lowered(partyLooks.at(i).name)), "€",
                       money.parties.savingOf(static_cast<Party>(i))});
    }
    const std::string owner = "After loan and tax";
    all.insert(all.end(),
               {{"reference_home_cost_eur", group, "A home's cost before", "€", money.parties.homeBeforeEur},
                {"home_cost_eur", group, "A home's cost after", "€", money.parties.homeAfterEur},
                {"driver_paid_eur", group, "Paid for each car that gives power", "€", money.parties.driverPaidEur},
                {"after_tax_npv_eur", owner, "Net present value after tax", "€", money.afterTax.npvEur},
                {"equity_irr_percent", owner, "Return on equity", "%", money.afterTax.equityReturnPercent},
                {"least_debt_cover", owner, "Least debt cover", "", money.afterTax.leastDebtCover}});
    return all;
}

std::vector<View> partyViews() {
    constexpr auto half = View::Width::Half;
    constexpr auto full = View::Width::Full;
    return {{"parties", "Who pays", "Who gains and who loses", savingBars, half, nullptr, true},
            {"party-cash-flows", "Who pays", "Each party's saving so far", partyCashFlows, half, nullptr, true},
            {"party-table", "Who pays", "Each party's yearly cost, with capital", partyTable, full, nullptr, true},
            {"internal-prices", "Who pays", "Prices between the parties", priceTable, full, nullptr, true},
            {"after-tax", "Costs", "Cash flow after loan and tax", afterTaxFlow, full, isFinanced, true}};
}

bool hasSeveralParties(const Parties& parties) {
    return takingPart(parties).size() > 1;
}

std::string tellParties(const Parties& parties) {
    std::vector<std::string> each;
    for (const PartyAccount& account : takingPart(parties)) {
        const double eur = account.savingEur();
        const char* verbEnd = account.party == Party::Operator || account.party == Party::GridOperator ? "s" : "";
        each.push_back(fmt::format("the {} {}", lowered(lookOf(account).name),
                                   std::abs(eur) < 0.5 ? fmt::format("break{} even", verbEnd)
                                                       : fmt::format("{}{} {}", eur > 0 ? "gain" : "lose", verbEnd,
                                                                     amount(std::abs(eur), "€"))));
    }
    std::string text = "In a year, after capital, " + listed(each) + ".";
    if (!std::isnan(parties.homeBeforeEur)) {
        text += fmt::format(" The mean home pays {} € a year, against {} € without the project.",
                            grouped(parties.homeAfterEur), grouped(parties.homeBeforeEur));
    }
    if (parties.driverPaidEur >= 0.5) {
        text += fmt::format(
            " A driver is paid {} € a year for the car's power, and {} of that makes up for wear.",
            grouped(parties.driverPaidEur),
            parties.driverPaidEur - parties.driverWearEur < 0.5 ? "all" : grouped(parties.driverWearEur) + " €");
    }
    return text;
}

std::string tellFairPrices(const Parties& parties) {
    const double siteEur =
        parties.savingOf(Party::Residents) + parties.savingOf(Party::Operator) + parties.savingOf(Party::Drivers);
    std::vector<std::string> ranges;
    for (const InternalPrice& price : parties.prices) {
        if (price.shortEur == 0) {
            ranges.push_back(fmt::format("the {} is {}", uncapitalised(parameter(price.key).label), rangeOf(price)));
        }
    }
    const bool hasLoser = std::ranges::any_of(parties.accounts, [](const PartyAccount& each) {
        return each.party != Party::GridOperator && each.savingEur() <= -0.5;
    });
    std::string text =
        siteEur <= -0.5
            ? fmt::format("No internal price spares everybody a loss: together, those on the site are {} a year short.",
                          amount(-siteEur, "€"))
        : !ranges.empty() ? fmt::format("Nobody on the site loses if {}{}.", joined(ranges, ", or "),
                                        parties.prices.size() > 1 ? ", with the other prices as they are" : "")
        : hasLoser
            ? fmt::format(
                  "Together, those on the site gain {} a year, but no one price shares that so that nobody loses.",
                  amount(siteEur, "€"))
            : "Nobody on the site loses.";
    if (const double eur = parties.savingOf(Party::GridOperator); std::abs(eur) >= 0.5) {
        text += fmt::format(" No internal price reaches the grid operator, who {} {} a year on reinforcement.",
                            eur > 0 ? "saves" : "spends", amount(std::abs(eur), "€"));
    }
    return text;
}

std::string tellAfterTax(const AfterTax& money) {
    std::string text = fmt::format(
        "For one owner who pays for all new equipment and keeps all that it saves, the net present value after loan "
        "and tax is {}",
        amount(money.npvEur, "€"));
    text += std::isnan(money.equityReturnPercent) ? "."
                                                  : fmt::format(", and the return on equity {}, in money of the day.",
                                                                amount(money.equityReturnPercent, "%"));
    if (!std::isnan(money.leastDebtCover)) {
        const auto worst = std::ranges::find(money.years, money.leastDebtCover, &AfterTax::Year::debtCover);
        text += fmt::format(" The debt cover is least in year {}, at {:.2f}{}.", worst - money.years.begin(),
                            money.leastDebtCover,
                            money.leastDebtCover < 1 ? ", so that year's saving does not pay the loan" : "");
    }
    return text;
}

}  // namespace capp::internal
