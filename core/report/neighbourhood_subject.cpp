#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/devices/devices.h"
#include "core/devices/heating/heating.h"
#include "core/neighbourhood/balances.h"
#include "core/neighbourhood/costing.h"
#include "core/neighbourhood/economics.h"
#include "core/neighbourhood/party_views.h"
#include "core/neighbourhood/verdict.h"
#include "core/report/captions.h"
#include "core/report/cash_flow.h"
#include "core/report/subject.h"
#include "core/systems/systems.h"

namespace capp {
namespace {

std::string nounOf(const Flow& flow) {
    return flow.noun.empty() ? "the " + lowered(flow.label) : std::string(flow.noun);
}

/// What is paid in each step.
std::vector<double> paidEur(const Result& result) {
    std::vector<double> paid(result.steps.size());
    for (const Account& account : accountsOf(Run(result))) {
        for (const CostLine& line : account.lines) {
            if (line.nature != CostLine::Nature::Penalty) {
                std::ranges::transform(paid, line.eur, paid.begin(), std::plus());
            }
        }
    }
    return paid;
}

/// The energy table as an account has it: what is supplied on the left, and what is used on the right.
DataTable sideBySide(const std::vector<internal::BusBalance>& balances) {
    DataTable table{{"Supplied", "", "", "Used", ""}};
    for (const internal::BusBalance& balance : balances) {
        table.rows.push_back({{std::string(balance.carrier.name)}});
        const size_t first = table.rows.size();
        table.rows.resize(first + std::max(balance.supplied.size(), balance.used.size()),
                          std::vector<Cell>(table.headings.size()));
        for (const auto& [entries, column] : {std::pair(&balance.supplied, size_t{0}), {&balance.used, 3}}) {
            for (size_t row = first; const auto& [label, value] : *entries) {
                table.rows[row][column] = {label};
                table.rows[row++][column + 1] = {fmt::format("{} {}", readable(value), balance.carrier.unit), value};
            }
        }
    }
    return table;
}

class NeighbourhoodSubject : public Subject {
public:
    explicit NeighbourhoodSubject(const Result& run) : Subject(run), money_(economicsOf(run)) {}

    std::string question() const override {
        const double homes = scenario().number("households.count");
        const std::string site = homes > 0 && !scenario().isSet("series.load") ? counted(homes, "home") : "the site";
        return fmt::format(
            "Can this design supply {}{} {}, what does that cost{}?", site,
            internal::isHeated(scenario()) ? " with power and heat" : "",
            scenario().flag("grid.connected")
                ? "through a grid connection of " + amount(scenario().number("grid.import_limit_kw"), "kW")
                : "without a grid",
            hasBaseline() ? ", and does it do better than the baseline" : "");
    }

    Finding verdict() const override { return conclusionsOf(result()).front(); }

    Chart keyFigures() const override {
        DataTable table{{"", "This design"}};
        if (hasBaseline()) {
            table.headings.insert(table.headings.end(), {"Baseline", "Difference"});
        }
        const auto add = [&](const char* label, const char* unit, double own, double other) {
            std::vector<Cell>& row = table.rows.emplace_back(
                figureRow(label, unit, hasBaseline() ? std::vector{own, other, own - other} : std::vector{own}));
            if (hasBaseline()) {
                row[3].text = row[1].text == row[2].text ? "none" : (own > other ? "+" : "") + row[3].text;
            }
        };
        add("Cost a year, with capital", "€", value("annual_cost_eur"), value("reference_cost_eur"));
        add("Capital at the start", "€", value("capital_eur"), value("reference_capital_eur"));
        add("CO₂ a year", "t", value("co2_kg") / 1000, value("reference_co2_kg") / 1000);
        if (scenario().flag("grid.connected")) {
            add("Peak import", "kW", value("peak_import_kw"), value("reference_peak_kw"));
        }
        add("Demand unserved in the run", "kWh", value("unserved_kwh"), money_.referenceUnservedKwh);
        if (internal::isHeated(scenario())) {
            const auto ofBaseline = [&](const char* column) {
                return result().baseline ? Run(*result().baseline).kwh(column) : std::nan("");
            };
            add("Heat unserved in the run", "kWh", value("heat_unserved_kwh"), ofBaseline("heat_unserved_kw"));
            add("Gas in the run", "kWh", value("gas_kwh"), ofBaseline("gas_kw"));
            add("Cost of heat", "€/kWh", value("heat_eur_per_kwh"), value("reference_heat_eur_per_kwh"));
        }
        return {"key-figures", hasBaseline() ? "Against the baseline" : "Key figures", "", table, returns()};
    }

    std::vector<std::string> risks() const override {
        std::vector<std::string> all;
        const double percent = 100 * ratioOf(value("saving_eur"), value("annual_cost_eur"));
        if (percent >= 0.5 && percent < 25) {
            all.push_back(
                fmt::format("The saving is gone if this design's yearly cost turns out {:.0f} % higher and the "
                            "baseline's does not.",
                            percent));
        }
        return all;
    }

    std::vector<std::string> advice() const override {
        std::vector<std::string> all = Subject::advice();
        const double extraEur = -value("saving_eur");
        if (const double tonnes = (value("reference_co2_kg") - value("co2_kg")) / 1000; extraEur >= 1 && tonnes >= 1) {
            all.insert(
                all.begin(),
                fmt::format(
                    "Weigh the extra cost against the CO₂ that it avoids: as the design stands, that is {} a tonne.",
                    inUnit(extraEur / tonnes, "€")));
        }
        return all;
    }

    std::vector<PowerStream> streams() const override {
        // As in the diagram, wind and sun are curtailed in proportion.
        const std::vector<double> usedShare = Run(result()).each([](const Moment& at) {
            return at.step.curtailedKw > 0 ? std::max(1 - at.step.curtailedKw / std::max(at.step.pvKw + at.step.windKw,
                                                                                         tolerance::rounding),
                                                      0.0)
                                           : 1;
        });
        std::vector<PowerStream> all;
        for (const Flow& flow : flowsOn(Bus::Electricity)) {
            PowerStream& stream = all.emplace_back(
                PowerStream{std::string(flow.label), nounOf(flow), flow.supplies, flow.over(result().steps)});
            if (flow.role == Flow::Role::Renewable) {
                std::ranges::transform(stream.kw, usedShare, stream.kw.begin(), std::multiplies());
                stream.label += ", used";
            } else if (flow.column == "load_kw") {
                std::ranges::transform(stream.kw, values("unserved_kw"), stream.kw.begin(), std::minus());
                stream.noun = scenario().namedTables("load").empty() && scenario().number("households.count") > 0
                                  ? stream.noun
                                  : "the buildings";
            }
        }

        return all;
    }

    std::vector<double> needKw() const override {
        return Run(result()).each([](const Moment& at) { return at.step.residualKw() + at["heating_kw"]; });
    }

    std::string needWords() const override {
        return value("pv_kwh") + value("wind_kwh") > 0 ? "demand left after wind and sun" : "demand";
    }

    std::vector<std::string> operationViews() const override {
        return internal::isHeated(scenario()) ? std::vector<std::string>{"dispatch", "heat", "rooms"}
                                              : std::vector<std::string>{"dispatch"};
    }

    /// Of those that stay on the site, hydrogen lasts longest.
    std::optional<Store> store() const override {
        std::optional<Store> chosen;
        for (const Device* device : internal::devicesOf(scenario())) {
            const std::optional<Store> held = device->store(scenario());
            if (held && !held->travels &&
                (!chosen || std::ranges::count(device->flows(), Bus::Hydrogen, &Flow::bus) > 0) && view(held->view) &&
                standardDeviation(values(held->column)) > tolerance::slight) {
                chosen = held;
            }
        }
        return chosen;
    }

    void addEnergy(Section& section) const override {
        std::string text = tellStretch(whole());
        if (value("pv_kwh") + value("wind_kwh") > 0 && !std::isnan(value("self_sufficiency_percent"))) {
            text += fmt::format(" The site is {} self-sufficient.", shown("self_sufficiency_percent"));
        }
        if (const double boughtKg = value("delivered_kg") + value("road_kg"); value("made_kg") + boughtKg >= 0.5) {
            text += fmt::format(" It makes {} hydrogen, and buys {}.",
                                value("made_kg") < 0.05 ? "no" : shown("made_kg") + " of",
                                boughtKg < 0.05 ? "none" : amount(boughtKg, "kg"));
        }
        section.say(text);
        const std::string uses = shares(whole(), false);
        if (uses.empty()) {
            return;
        }
        const Excerpt run(result(), {});
        for (const Bus bus : internal::allBuses()) {
            const bool isElectric = bus == Bus::Electricity;
            // One source and one use make no picture.
            if (const Sankey part = internal::sankeyOf(run, {bus}); part.links.size() > 2) {
                section.show({{"sankey", fmt::format("{} flows", internal::carrierOf(bus).name), "", part,
                               isElectric ? "The electricity that is used goes to " + uses + "." : usesOf(bus)},
                              isElectric ? 230.0 : 170.0});
            }
        }
        Chart balance = view("balance").value();
        balance.caption = "Supply is above the line, and use below it. " + busiestBar(std::get<BarPlot>(balance.plot));
        section.show({std::move(balance), 210});
        Chart totals = view("energy-table", {}, "Totals for " + dates(whole()) + ".").value();
        totals.plot = sideBySide(internal::balancesOf(run));
        section.show({std::move(totals)});
    }

    void addMoney(Section& section) const override {
        const Finance finance = financeOf(scenario());
        std::string text = fmt::format("{} Over {}, at a discount rate of {}, its net present cost is {}.",
                                       value("capital_eur") >= 0.5
                                           ? "The design takes " + shown("capital_eur") + " of capital at the start."
                                           : "The design takes no capital at the start.",
                                       counted(static_cast<double>(finance.years), "year"),
                                       amount(100 * finance.rate, "%"), shown("net_present_cost_eur"));
        for (const auto& [key, noun] : {std::pair("electricity_eur_per_kwh", "electricity"),
                                        {"hydrogen_eur_per_kg", "hydrogen"},
                                        {"heat_eur_per_kwh", "heat"}}) {
            text += value(key) > 0 ? fmt::format(" The levelised cost of {} is {}.", noun, shown(key)) : "";
        }
        section.say(text);
        section.show(costParts());
        if (std::ranges::any_of(money_.savings, [](double eur) { return std::abs(eur) >= 1; })) {
            section.show(
                {view("cash-flow", {},
                      "What the design saves or loses against the baseline in each year, before discounting. " +
                          returns())
                     .value(),
                 220});
        }
        if (internal::isFinanced(scenario()) && !money_.afterTax.years.empty()) {
            section.show(
                {view("after-tax", {}, inCurrency(internal::tellAfterTax(money_.afterTax), scenario())).value(), 220});
        }
        section.show({view("cost-lines", {},
                           fmt::format("Capital is paid off in equal parts, of {:.2f} % a year. What is bought again "
                                       "later, and the life that is left at the end, "
                                       "are discounted first. A price that varies is given as the mean that was paid.",
                                       finance.annuity(100)))
                          .value()});
        if (Chart items =
                view("equipment", {}, "Capital a year is the annuity of all purchases in the project's life.").value();
            !std::get<DataTable>(items.plot).rows.empty()) {
            section.show({std::move(items)});
        }
    }

    void addParties(Section& section) const override {
        const internal::Parties& parties = money_.parties;
        if (internal::hasSeveralParties(parties)) {
            section.say(inCurrency(internal::tellParties(parties), scenario()));
            section.say(inCurrency(internal::tellFairPrices(parties), scenario()), Paragraph::Style::Callout);
            section.show({view("party-table", {},
                               "A negative cost is an income. What the parties pay each other is included, and cancels "
                               "in the total.")
                              .value()});
            if (!parties.prices.empty()) {
                section.show(
                    {view("internal-prices", {},
                          "They move money between the parties, and change neither the total nor the operation.")
                         .value()});
            }
            section.show({view("party-cash-flows", {}, "Against the baseline, before discounting.").value(), 200});
        }
        if (const auto bill = view("bill-table", {},
                                   "All meters together. Other has the fixed charges and those on the connection.")) {
            section.show({*bill});
        }
    }

    std::optional<Chart> gains() const override {
        const internal::Parties& parties = money_.parties;
        return internal::hasSeveralParties(parties)
                   ? view("parties", {},
                          inCurrency(internal::tellParties(parties) + " " + internal::tellFairPrices(parties),
                                     scenario()))
                   : std::nullopt;
    }

    Bill bill() const override {
        std::vector<Trace> paid{{"This design", Hue::Grid, Stroke::Level, paidEur(result())}};
        if (const auto& baseline = result().baseline; baseline && baseline->axis.start == result().axis.start &&
                                                      baseline->axis.step == result().axis.step &&
                                                      baseline->steps.size() == whole().end && value("trip_kg") == 0) {
            paid.push_back({"Baseline", Hue::Muted, Stroke::Level, paidEur(*baseline)});
        }
        Bill both{costParts(), runningTotals("Running costs so far, without equipment", "€", paid)};
        if (hasBaseline()) {
            both.parts.chart.caption += fmt::format(" The baseline costs {}.", shown("reference_cost_eur"));
        }
        return both;
    }

    std::optional<CashFlow> cashFlow() const override {
        CashFlow flow = cashFlowOf(financeOf(scenario()), money_.equipment);
        for (size_t year = 0; year < money_.costs.size(); ++year) {
            flow.running[year] = money_.costs[year] - flow.purchases[year] - flow.upkeep[year];
            if (hasBaseline()) {
                flow.baseline.push_back(money_.costs[year] + money_.savings[year]);
            }
            if (std::abs(money_.controlSavingEur) > tolerance::slight) {
                flow.withoutEquipment.push_back(money_.costs[year] + money_.equipmentSavings[year]);
            }
        }
        if (internal::isFinanced(scenario())) {
            flow.afterTax = money_.afterTax;
        }
        return flow;
    }

    std::vector<BarSeries> amounts() const override {
        std::vector<BarSeries> all;
        for (const Bus bus : internal::allBuses()) {
            const internal::Carrier& carrier = internal::carrierOf(bus);
            for (const Flow& flow : bus == Bus::Electricity ? std::vector<Flow>() : flowsOn(bus)) {
                all.push_back(
                    {.name = fmt::format("{} {}: {} ({})", carrier.name, flow.supplies ? "in" : "out",
                                         lowered(flow.label), carrier.unit),
                     .values = scaled(flow.over(result().steps), carrier.isRate ? result().axis.stepHours() : 1)});
            }
        }
        all.push_back({.name = "Running costs (€)", .values = paidEur(result())});
        return all;
    }

    std::vector<std::string> assumedKeys() const override {
        std::vector<std::string> keys{"economics.project_years", "economics.discount_percent", "economics.baseline",
                                      "control.strategy", "control.forecast"};
        if (scenario().flag("grid.connected")) {
            keys.insert(keys.end(), {"grid.import_price", "grid.export_price", "tariff.vat_percent",
                                     "economics.grid_co2_g_per_kwh"});
        }
        if (internal::isHeated(scenario())) {
            keys.insert(keys.end(), {"heating.space_kwh", "heating.hot_water_kwh", "heating.heated_today",
                                     "heating.years_left", "heating.control", "heating.band_k"});
        }
        // Every price that is paid, by the design or by its baseline.
        const internal::Costings costings = internal::costingsOf(Run(result()));
        for (const internal::Costing& costing : {costings.design, costings.baseline.value_or(costings.design)}) {
            for (const auto& [key, value] : costing.inputs()) {
                if (parameter(key).unit.starts_with("€")) {
                    keys.push_back(key);
                }
            }
        }
        for (const Device* device : internal::devicesByPlace(scenario())) {
            for (const Parameter& spec : device->exists(scenario()) ? device->parameters() : std::vector<Parameter>()) {
                const bool isAmount = spec.isNumeric() && spec.unit.starts_with("€") && spec.deviceName() != "*";
                if (isAmount && !spec.steers && scenario().value(spec.key) != Value(0.0)) {
                    keys.emplace_back(spec.key);
                }
            }
        }
        return keys;
    }

private:
    bool hasBaseline() const { return !money_.baselineName.empty(); }

    std::string returns() const {
        if (!hasBaseline()) {
            return {};
        }
        const bool invests = value("equipment_capital_eur") > 0 && value("irr_percent") > 0;
        if (internal::isWorthTelling(value("control_saving_eur"), value("annual_cost_eur"))) {
            return fmt::format("The net present value is {}. The equipment's part of that is {}{}.", shown("npv_eur"),
                               shown("equipment_npv_eur"),
                               invests ? ", and its rate of return " + shown("irr_percent") : "");
        }
        return fmt::format("The net present value is {}{}.", shown("npv_eur"),
                           invests ? ", and the rate of return " + shown("irr_percent") : "");
    }

    std::string usesOf(Bus bus) const {
        const internal::Carrier& carrier = internal::carrierOf(bus);
        std::vector<std::string> uses;
        for (const Flow& flow : flowsOn(bus)) {
            if (const double total = flow.total(result().steps, result().axis.stepHours());
                !flow.supplies && total >= 0.05) {
                const std::string noun = flow.role == Flow::Role::Conversion ? "generating in " + nounOf(flow)
                                         : flow.noun.empty()                 ? lowered(flow.label)
                                                                             : std::string(flow.noun);
                uses.push_back(fmt::format("{} ({})", noun, amount(total, carrier.unit)));
            }
        }
        return (uses.empty() ? fmt::format("No {} is used.", lowered(carrier.name))
                             : fmt::format("{} goes to {}.", carrier.name, listed(uses))) +
               (carrier.kwhPerUnit == 1 ? "" : " Widths go by its higher heating value.");
    }

    static std::string busiestBar(BarPlot plot) {
        for (BarSeries& series : plot.series) {
            series.values = positivePart(series.values);
        }
        return captionOf({"", "Supply", "", plot});
    }

    Economics money_;
};

}  // namespace

std::unique_ptr<Subject> neighbourhoodSubject(const Result& result) {
    return std::make_unique<NeighbourhoodSubject>(result);
}

}  // namespace capp
