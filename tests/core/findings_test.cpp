#include <QRegularExpression>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/site/neighbourhood.h"
#include "core/systems/systems.h"
#include "tests/support/random_scenario.h"
#include "tests/support/testing.h"

namespace capp::testing {

class FindingsTest : public QObject {
    Q_OBJECT

    /// Works each claim out again from the steps. A sentence that it does not know is a fault too.
    class Judge {
    public:
        explicit Judge(const Result& result)
            : result_(&result), scenario_(result.asRun()), figures_(figuresOf(result)) {}

        std::string faultIn(const std::string& finding) const {
            const auto all = claims();
            for (QString sentence : QString::fromStdString(finding).split(QRegularExpression("(?<=[.;]) "))) {
                const bool holds = std::ranges::any_of(all, [&](const Claim& claim) {
                    const auto match =
                        QRegularExpression(
                            QString(claim.pattern).replace("#", "([0-9,.]+(?:.[kMG]?Wh?|.kg|.t|.[kM]?€)?)"))
                            .match(sentence);
                    return match.hasMatch() && claim.holds && says(match, claim.amounts);
                });
                if (!holds &&
                    !circumstanceHolds(
                        sentence, finding.find("unserved") != std::string::npos ? "unserved_kw" : "curtailed_kw")) {
                    return sentence.toStdString();
                }
            }
            return {};
        }

    private:
        struct Claim {
            const char* pattern;  ///< # stands for an amount
            bool holds;
            std::vector<double> amounts{};
        };
        using Test = std::function<bool(size_t)>;

        /// To the digits that are printed.
        static bool says(const QRegularExpressionMatch& match, const std::vector<double>& amounts) {
            for (size_t i = 0; i < amounts.size(); ++i) {
                const QString text = match.captured(static_cast<int>(i) + 1);
                const QString digits = QRegularExpression("[0-9,]+(\\.[0-9]+)?").match(text).captured().remove(',');
                const double scale = text.contains('G') || text.contains("M€")                         ? 1e6
                                     : text.contains('M') || text.contains("k€") || text.endsWith('t') ? 1e3
                                                                                                       : 1;
                const double last = std::pow(
                    10.0, digits.contains('.') ? static_cast<double>(digits.indexOf('.') + 1 - digits.size()) : 0);
                if (std::abs(scale * digits.toDouble() - amounts[i]) > 0.51 * last * scale + 0.005 * amounts[i]) {
                    return false;
                }
            }
            return true;
        }

        double at(const char* column, size_t k) const { return result_->steps.at(column, k); }
        double key(const char* name) const { return scenario_.number(name); }
        double sumOf(const std::function<double(size_t)>& each) const {
            double total = 0;
            for (size_t k = 0; k < result_->steps.size(); ++k) {
                total += each(k);
            }
            return total;
        }
        double total(const char* column) const {
            return sumOf([&](size_t k) { return std::max(at(column, k), 0.0); });
        }
        double kwh(const char* column) const { return result_->axis.stepHours() * total(column); }
        double most(const char* column) const {
            double found = 0;
            sumOf([&](size_t k) { return found = std::max(found, at(column, k)); });
            return found;
        }
        double hours(const Test& holds) const {
            return result_->axis.stepHours() * sumOf([&](size_t k) { return holds(k) ? 1 : 0; });
        }
        double percent(const Test& holds) const {
            return 100 * hours(holds) / hours([](size_t) { return true; });
        }
        double tankShare(size_t k) const {
            return (at("tank_kg", k) - key("tank.min_kg")) / (key("tank.max_kg") - key("tank.min_kg"));
        }

        /// "84 % falls while the battery is empty": at least so much of the column does.
        bool circumstanceHolds(const QString& sentence, const char* column) const {
            const auto match = QRegularExpression("([0-9]+) % (?:falls )?while (.*)[.;]").match(sentence);
            const auto near = [&](const char* name, size_t k, double limit) {
                return std::abs(at(name, k) - limit) < 0.011;
            };
            const double marginKw = key("control.forecast_error_kw");
            const auto margin = [&](size_t k) {
                return result_->steps.has("margin_kw") ? at("margin_kw", k)
                                                       : neighbourhoodOf(scenario_).control.marginKw;
            };
            const std::map<QString, Test> tests{
                {"the grid is down",
                 [&](size_t k) { return scenario_.flag("grid.connected") && at("grid_up", k) == 0; }},
                {"import is at its limit", [&](size_t k) { return near("grid_kw", k, key("grid.import_limit_kw")); }},
                {"export is at its limit", [&](size_t k) { return near("grid_kw", k, -key("grid.export_limit_kw")); }},
                {"export is at its limit but for the room kept for forecast errors",
                 [&](size_t k) {
                     return -at("grid_kw", k) >
                            key("grid.export_limit_kw") - margin(k) - std::abs(at("forecast_error_kw", k)) - 0.011;
                 }},
                {"export would cost money", [&](size_t k) { return at("export_price", k) < 0; }},
                {"the tank is empty", [&](size_t k) { return key("tank.max_kg") > 0 && tankShare(k) < 0.012; }},
                {"the tank is full", [&](size_t k) { return key("tank.max_kg") > 0 && tankShare(k) > 0.988; }},
                {"the battery is empty",
                 [&](size_t k) { return key("battery.capacity_kwh") > 0 && near("battery_kwh", k, 0); }},
                {"the battery keeps its reserve for outages",
                 [&](size_t k) {
                     return at("battery_kwh", k) <
                            key("battery.reserve_fraction") * key("battery.capacity_kwh") + 0.011;
                 }},
                {"the generator is for standby only",
                 [&](size_t k) { return scenario_.flag("generator.standby_only") && at("grid_up", k) > 0; }},
                {"the battery is full",
                 [&](size_t k) { return at("battery_kwh", k) > 0.99 * key("battery.capacity_kwh"); }},
                {"the battery gives all its power",
                 [&](size_t k) { return near("battery_kw", k, key("battery.max_kw")); }},
                {"the battery charges at full power",
                 [&](size_t k) { return near("battery_kw", k, -key("battery.max_kw")); }},
                {"the electrolyzer is at full power",
                 [&](size_t k) {
                     return key("electrolyzer.max_kw") > 0 && near("electrolyzer_kw", k, key("electrolyzer.max_kw"));
                 }},
                {"the generator gives all its power",
                 [&](size_t k) { return near("generator_kw", k, key("generator.max_kw")); }},
                {"the generator runs at its least load",
                 [&](size_t k) {
                     return near("generator_kw", k, key("generator.min_fraction") * key("generator.max_kw"));
                 }},
                {"the demand is below the generator's least load",
                 [&](size_t k) { return at("load_kw", k) < key("generator.min_fraction") * key("generator.max_kw"); }},
                {"the fuel cell gives all its power",
                 [&](size_t k) { return near("stationary_fuel_cell_kw", k, key("stationary_fuel_cell.max_kw")); }},
                {"the fuel cell runs at its least load",
                 [&](size_t k) {
                     return near("stationary_fuel_cell_kw", k,
                                 key("stationary_fuel_cell.min_fraction") * key("stationary_fuel_cell.max_kw"));
                 }},
                {"the demand is below the fuel cell's least load",
                 [&](size_t k) {
                     return at("load_kw", k) <
                            key("stationary_fuel_cell.min_fraction") * key("stationary_fuel_cell.max_kw");
                 }},
                {"no electric car is at home", [&](size_t k) { return key("ev.cars") > 0 && at("ev_parked", k) == 0; }},
                {"the electric cars at home give all their power",
                 [&](size_t k) { return near("ev_kw", k, -at("ev_parked", k) * key("ev.charger_kw")); }},
                {"no fuel cell car is at home",
                 [&](size_t k) { return key("fleet.cars") > 0 && at("cars_parked", k) == 0; }},
                {"no discharge point is free",
                 [&](size_t k) { return at("cars_generating", k) == key("contracts.points"); }},
                {"every fuel cell car at home is generating",
                 [&](size_t k) { return at("cars_generating", k) == at("cars_parked", k); }},
                {"the fuel cell cars together hold no more than their drivers' reserves",
                 [&](size_t k) {
                     return at("fleet_kg", k) <=
                            sum(scenario_.list("fleet.reserve_kg", scenario_.count("fleet.cars"))) + 1e-6;
                 }},
                {"the plan trusts a forecast that is too low",
                 [&](size_t k) { return at("forecast_error_kw", k) > at("unserved_kw", k) - 1e-3; }},
                {"the forecast is too low by at least that much",
                 [&](size_t k) { return marginKw > 0 && at("forecast_error_kw", k) > at("unserved_kw", k) - 1e-3; }},
                {"the forecast error is larger than the bound that plans allow for",
                 [&](size_t k) { return at("forecast_error_kw", k) > margin(k) - 1e-3; }}};
            const auto test = tests.find(match.captured(2));
            return test != tests.end() &&
                   match.captured(1).toDouble() <= 0.01 + 100 * sumOf([&](size_t k) {
                                                              return test->second(k) ? at(column, k) : 0;
                                                          }) / total(column);
        }

        std::vector<Claim> claims() const {
            const auto figure = [&](const char* name) { return figureValue(figures_, name); };
            const double savingEur = figure("reference_cost_eur") - figure("annual_cost_eur");
            const double costEur = std::abs(figure("annual_cost_eur"));
            const double lostKwh = kwh("unserved_kw");
            const double baseLostKwh =
                result_->baseline->axis.stepHours() * result_->baseline->steps.total("unserved_kw");
            const double controlEur = figure("control_saving_eur");
            const double ownEur = figure("equipment_saving_eur");
            const double boughtKg = total("delivered_kg") + total("road_kg");
            const double usedKg = total("trip_kg") + total("burnt_kg") + total("stationary_fuel_cell_kg") +
                                  total("sold_kg") + total("demand_met_kg");
            const double downLostKwh = result_->axis.stepHours() *
                                       sumOf([&](size_t k) { return (1 - at("grid_up", k)) * at("unserved_kw", k); });
            const bool hasMaker = key("electrolyzer.max_kw") > 0;
            const Test generatorRuns = [&](size_t k) { return at("generator_on", k) > 0; };
            const Test cellRuns = [&](size_t k) { return at("stationary_fuel_cell_on", k) > 0; };
            const double meanKw =
                (total("load_kw") + total("pv_kw") + total("wind_kw")) / static_cast<double>(result_->steps.size());
            // clang-format off
        return {
{"costs [−-]?# a year, # less than.*serves all", savingEur > 0 && lostKwh < 0.05, {costEur, savingEur}},
{"costs [−-]?# a year, # more than.*serves all", savingEur < 0 && lostKwh < 0.05, {costEur, -savingEur}},
{"costs [−-]?# a year, # less than.*leaves # unserved", savingEur > 0, {costEur, savingEur, lostKwh}},
{"costs [−-]?# a year, # more than.*leaves # unserved", savingEur < 0, {costEur, -savingEur, lostKwh}},
{"costs [−-]?# a year, the same as", std::abs(savingEur) < 1 + 0.001 * costEur, {costEur}},
{"alone would save #", controlEur > 0, {controlEur}},
{"alone would lose #", controlEur < 0, {-controlEur}},
{"The equipment saves #", ownEur > 0, {savingEur - controlEur}},
{"The equipment loses #", ownEur < 0, {controlEur - savingEur}},
{"since nothing is built", ownEur == 0},
{"It does not pay back[.]", std::isnan(figure("first_payback_years")) && ownEur < 0},
{"It does not pay back in cash", std::isnan(figure("first_payback_years")) && ownEur > 0},
{"It pays back in # years", true, {figure("first_payback_years")}},
{"It is ahead after # years, but falls behind", std::isnan(figure("payback_years")), {figure("first_payback_years")}},
{"stops paying", (ownEur != 0 ? ownEur : savingEur) > 0},
{"starts to pay", (ownEur != 0 ? ownEur : savingEur) < 0},
{"That backup counts for nothing", lostKwh < baseLostKwh},
{"What is not served is not paid for", lostKwh > baseLostKwh},
{"The # homes are billed as one meter", scenario_.flag("grid.connected"), {key("households.count")}},
{"With a meter each", total("pv_kw") + total("wind_kw") + total("fuel_cell_kw") + total("battery_kw") + total("generator_kw") + total("stationary_fuel_cell_kw") + total("ev_returned_kw") > 0},
{"CO₂ rises", figure("co2_kg") > figure("reference_co2_kg")},
{"The data for demand.* are synthetic", !scenario_.isSet("series.load")},
{"our estimate of Dutch network charges", !scenario_.isSet("tariff.peak_eur_per_kw_month")},
{"The demand charge is taken on|A meter that bills quarter hours", key("tariff.peak_eur_per_kw_month") > 0 && key("time.step_minutes") > 15},
{"So few homes peak|The run does not have those peaks", key("households.count") < 100},
{"The wind output has no losses", key("wind.rated_kw") > 150},
{"^# is dumped", true, {kwh("dumped_kw")}},
{"that is not critical is switched off", key("grid.critical_fraction") < 1},
{"^# of demand goes unserved, in .* and up to #", lostKwh > 0, {lostKwh, most("unserved_kw")}},
{"^# of wind and sun, # %, is curtailed", true, {kwh("curtailed_kw"), 100 * kwh("curtailed_kw") / (kwh("pv_kw") + kwh("wind_kw"))}},
{"uses more hydrogen than it makes: # is used and # made", usedKg > total("made_kg"), {usedKg, total("made_kg")}},
{"not made when it is needed: # is used and # made", usedKg <= total("made_kg"), {usedKg, total("made_kg")}},
{"^So # is bought", true, {boughtKg}},
{"^Drivers buy # of hydrogen on the road", true, {total("road_kg")}},
{"There is no electrolyzer", !hasMaker},
{"runs at full power # % of the time", hasMaker, {percent([&](size_t k) { return at("electrolyzer_kw", k) > key("electrolyzer.max_kw") - 0.01; })}},
{"A full tank limits production", hasMaker && hours([&](size_t k) { return tankShare(k) > 0.988; }) > 0},
{"The connection, not the electrolyzer", hasMaker && scenario_.flag("grid.connected")},
{"no power to spare|Control chooses to make less", hasMaker && percent([&](size_t k) { return at("electrolyzer_kw", k) < key("electrolyzer.max_kw"); }) >= 20},
{"error of up to # is far too large .* come to #", key("control.forecast_error_kw") > meanKw / 2, {key("control.forecast_error_kw"), meanKw}},
{"error of up to # is too small .* come to #", key("control.forecast_error_kw") < meanKw / 20, {key("control.forecast_error_kw"), meanKw}},
{"Realistic forecasts follow", scenario_.text("control.forecast") == "bounded"},
{"baseline needs a connection of #, where this design has #", true, {std::ranges::max(result_->baseline->steps["grid_kw"]), key("grid.import_limit_kw")}},
{"nothing to have it built", key("cost.reinforcement_eur") == 0},
{"The baseline takes no deliveries, and buys #", result_->baseline->steps.total("delivered_kg") == 0, {result_->baseline->steps.total("demand_unmet_kg")}},
{"The baseline leaves # unserved, and this design #", true, {baseLostKwh, lostKwh}},
{"# a year on the homes and [a-z]+ # on driving", std::abs(figure("homes_saving_eur") + figure("driving_saving_eur") - savingEur) < 1, {std::abs(figure("homes_saving_eur")), std::abs(figure("driving_saving_eur"))}},
{"No pump price changes whether it saves", std::isnan(figure("break_even_pump_eur_per_kg"))},
{"breaks even at a pump price of #", total("trip_kg") + total("demand_met_kg") + total("demand_unmet_kg") > 0, {figure("break_even_pump_eur_per_kg")}},
{"that is now #", true, {key("hydrogen.road_eur_per_kg")}},
{"The battery costs .* hardly used", kwh("battery_kw") < 0.2 * key("battery.capacity_kwh")},
{"Electric cars leave with # less", true, {total("ev_missed_kwh")}},
{"where they charge at once, it is #", true, {result_->baseline->steps.total("ev_missed_kwh")}},
{"Electric cars give back #, and at most #", true, {kwh("ev_returned_kw"), most("ev_returned_kw")}},
{"Their two-way chargers", scenario_.text("ev.charging") == "v2g"},
{"make only # in this run", hasMaker, {total("made_kg")}},
{"never draws more than # of its #", true, {most("electrolyzer_kw"), key("electrolyzer.max_kw")}},
{"delivers? # in this run, with at most # in use", true, {kwh("fuel_cell_kw"), most("cars_generating")}},
{"delivers? # in this run[.]", most("cars_generating") == 0, {0}},
{"Fuel cell cars supply # in .* at most # of the #", true, {kwh("fuel_cell_kw"), most("cars_generating"), key("fleet.cars")}},
{"The generator costs .* never runs", key("generator.max_kw") > 0 && hours(generatorRuns) == 0},
{"The generator supplies # in # hour", true, {kwh("generator_kw"), hours(generatorRuns)}},
{"The fuel cell costs .* never runs", key("stationary_fuel_cell.max_kw") > 0 && hours(cellRuns) == 0},
{"The fuel cell supplies # in # hour", true, {kwh("stationary_fuel_cell_kw"), hours(cellRuns)}},
{"The grid is down for .* all (critical )?load served", downLostKwh < 0.05},
{"The grid is down for .* sheds #", true, {downLostKwh}},
{"Trucks deliver #", true, {sumOf([&](size_t k) { return (1 - at("grid_up", k)) * at("delivered_kg", k); })}},
{"import never passes # of its #", true, {most("grid_kw"), key("grid.import_limit_kw")}},
{"^# of the outside demand", true, {total("demand_unmet_kg")}},
{"^# of hydrogen is sold", true, {total("sold_kg")}},
{"ends with # less hydrogen in store", true, {usedKg - total("made_kg") - boughtKg}},
{"The costs include .* to make that up", figure("stock_eur") > 0},
{"The tank is at its minimum for", hours([&](size_t k) { return !(tankShare(k) > 0.012); }) >= 24},
{"The tank is full for", hours([&](size_t k) { return !(tankShare(k) < 0.988); }) >= 24},
{"^The run covers|^Yearly figures|scaled", result_->years() < 1}};
            // clang-format on
        }

        const Result* result_;
        Scenario scenario_;
        Figures figures_;
    };

    static constexpr std::uint64_t sites = 200;

private slots:
    static void everyClaimHoldsAndNoTwoContradict() {
        const std::vector<std::pair<std::string, std::string>> opposites{
            {"serves all load", "goes unserved"},
            {"The tank is full", "is oversized"},
            {"at its minimum", "is oversized"},
            {"There is no electrolyzer", "The electrolyzer"},
            {"import is at its limit", "connection is larger"},
            {"electrolyzer is at full power", "electrolyzer is larger"},
            {"generator gives all", "generator costs"},
            {"The connection, not the electrolyzer", "connection is larger"}};
        QStringList faults;
        for (std::uint64_t seed = 0; seed < sites; ++seed) {
            const Result result = simulate(randomSite(seed));
            const Judge judge(result);
            std::string all;
            for (const Finding& finding : findingsOf(result)) {
                all += finding.text;
                const bool isOfData = std::ranges::count(result.provenance.warnings, finding.text) > 0;
                if (const std::string fault = isOfData ? "" : judge.faultIn(finding.text); !fault.empty()) {
                    faults << QString::fromStdString(fmt::format("{}: {}", seed, fault));
                }
            }
            for (const auto& [one, other] : opposites) {
                if (all.find(one) != std::string::npos && all.find(other) != std::string::npos) {
                    faults << QString::fromStdString(fmt::format("{}: both '{}' and '{}'", seed, one, other));
                }
            }
        }
        QVERIFY2(faults.isEmpty(), qPrintable(faults.join('\n')));
    }

    static void theJudgeSeesAWrongAmountAndAnInventedCause() {
        const Result result =
            simulate(scenarioOf("time.days = 2\nfleet.cars = 0\ngrid.import_limit_kw = 0\ngenerator.max_kw = 1"));
        QCOMPARE(Judge(result).faultIn("The generator supplies 900 kWh in 2 hours."),
                 "The generator supplies 900 kWh in 2 hours.");
        QVERIFY(!Judge(result).faultIn("Of that, 50 % falls while the battery is empty.").empty());
    }

    // Both runs start from the same stores. Paying more to serve more load is no fault.
    static void moreOfSomethingFreeSeldomCostsMore() {
        const std::array<std::string, 4> free{"pv.peak_kw", "wind.rated_kw", "grid.import_limit_kw",
                                              "grid.export_limit_kw"};
        QStringList faults;
        // The other tests, which control was mended by, use the seeds before these.
        for (std::uint64_t seed = 10 * sites; seed < 11 * sites; ++seed) {
            const Scenario scenario =
                with(randomSite(seed), {"grid.curtailment_eur_per_kwh=0", "control.strategy=robust",
                                        "control.horizon_h=24", "control.forecast=perfect", "time.step_minutes=60",
                                        "time.days=4", "control.storage_values=learned"});
            const std::string& key = free.at(seed % free.size());
            const Result first = simulate(scenario);
            const Figures before = figuresOf(first);
            const Figures after =
                figuresOf(simulate(with(first.asRun(), {fmt::format("{}={}", key, 1.5 * scenario.number(key) + 5)})));
            const double paidEur = figureValue(before, "paid_cost_eur");
            const double riseEur = figureValue(after, "paid_cost_eur") - paidEur;
            const bool servesMore = figureValue(after, "unserved_kwh") < figureValue(before, "unserved_kwh") - 0.01;
            if (!servesMore && riseEur > 0.01 * std::abs(paidEur)) {
                faults << QString::fromStdString(
                    fmt::format("{}: {} adds {:.2f} to {:.2f}", seed, key, riseEur, paidEur));
            }
        }
        QVERIFY2(100 * static_cast<std::uint64_t>(faults.size()) <= 3 * sites, qPrintable(faults.join('\n')));
    }
};

CAPP_SUITE(FindingsTest);

}  // namespace capp::testing

#include "findings_test.moc"
