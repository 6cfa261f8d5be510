#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/report/subject.h"
#include "core/systems/systems.h"

namespace capp {
namespace {

/// Its baseline is the same building under a thermostat, which takes no solver.
class HeatSubject : public Subject {
public:
    explicit HeatSubject(const Result& run) : Subject(run) {
        if (scenario().text("heat.setup") != "thermostat" && run.isComplete()) {
            Scenario plain = run.scenario;
            plain.set("heat.setup", std::string("thermostat"));
            thermostat_ = simulate(plain);
            thermostatFigures_ = systemOf(plain).figures(*thermostat_);
        }
    }

    std::string question() const override {
        return fmt::format("Can this building be kept comfortable with {}, and what does its electricity cost{}?",
                           hasFuelCell() ? "radiators, an electrolyzer and a fuel cell that follow the price"
                           : scenario().text("heat.setup") == "thermostat" ? "radiators on a thermostat"
                                                                           : "radiators that follow the price",
                           thermostat_ ? " beside a plain thermostat" : "");
    }

    Finding verdict() const override {
        const bool isComfortable = value("discomfort_kh") <= 0.25;
        return {
            .tone = isComfortable ? Finding::Tone::Note : Finding::Tone::Warning,
            .text = tellCost() + (value("discomfort_kh") < 0.005 ? " The room keeps to its comfort band."
                                  : isComfortable
                                      ? " The room keeps to its comfort band, but for " + shown("discomfort_kh") + "."
                                      : " The room is outside its comfort band by " + shown("discomfort_kh") + ".")};
    }

    Chart keyFigures() const override {
        DataTable table{{"", "This design"}};
        if (thermostat_) {
            table.headings.emplace_back("Thermostat");
        }
        for (const auto& [key, label, unit] :
             {std::tuple("cost_eur", "Electricity cost", "€"),
              {"settled_cost_eur", "With the room and the tank brought back to their start", "€"},
              {"net_kwh", "Net electricity", "kWh"},
              {"discomfort_kh", "Outside the comfort band", "K·h"}}) {
            table.rows.push_back(figureRow(
                label, unit,
                thermostat_ ? std::vector{value(key), figureValue(thermostatFigures_, key)} : std::vector{value(key)}));
        }
        return {"key-figures", thermostat_ ? "Against the baseline" : "Key figures", "", table,
                "For " + length() + "."};
    }

    std::vector<std::string> risks() const override {
        return {"The costs are for " + length() +
                " of electricity only. They leave out the equipment, and are no guide to a year."};
    }

    std::vector<std::string> advice() const override {
        if (!thermostat_) {
            return {"Try other prices and weather before deciding."};
        }
        const double savingEur = figureValue(thermostatFigures_, "settled_cost_eur") - value("settled_cost_eur");
        return {savingEur > 0 ? fmt::format("Weigh the saving, {} in {} with the end levels made good, against the "
                                            "price of the equipment and its control.",
                                            inUnit(savingEur, "€"), length())
                              : "At these prices, a thermostat costs no more once the end levels are made good."};
    }

    std::vector<PowerStream> streams() const override {
        return {{"Import", "the grid", true, positivePart(values("net_kw"))},
                {"Fuel cell", "the fuel cell", true, values("fuel_cell_kw")},
                {"Radiators", "the radiators", false, values("radiator_kw")},
                {"Electrolyzer", "the electrolyzer", false, values("electrolyzer_kw")},
                {"Compressors", "the compressors", false, values("compressor_kw")},
                {"Export", "the grid", false, positivePart(scaled(values("net_kw"), -1))}};
    }

    std::vector<double> needKw() const override { return values("net_kw"); }
    std::string needWords() const override { return "power from the grid"; }
    std::vector<std::string> operationViews() const override { return {"net-power", "price", "room"}; }

    std::string tellStretch(StepRange steps) const override {
        const auto [coldest, warmest] = std::ranges::minmax(result().steps.slice("room_c", steps));
        const std::string uses = shares(steps, false);
        return fmt::format("{} The room stays between {} and {}.",
                           uses.empty() ? "No electricity is used."
                                        : fmt::format("Electricity goes to {}, and costs {} in all.", uses,
                                                      inUnit(result().steps.total("cost_eur", steps), "€")),
                           amount(coldest, "°C"), amount(warmest, "°C"));
    }

    std::string tellMoment(size_t step) const override {
        return fmt::format("{} The price is {}, and the room is at {}.", Subject::tellMoment(step),
                           inUnit(result().steps.at("price", step), "€/kWh"),
                           amount(result().steps.at("room_c", step), "°C"));
    }

    std::optional<Store> store() const override {
        return hasFuelCell() ? std::optional(Store{"pressure", "tank", "tank_bar", "bar"}) : std::nullopt;
    }

    void addEnergy(Section& section) const override {
        section.say(
            fmt::format("The building loses {} of heat, and the sun gives it {}. Its net use of electricity is {}.",
                        shown("loss_kwh"), shown("sun_kwh"), shown("net_kwh")));
        section.show({view("heat-sources", {},
                           "The radiators give " + shown("radiator_kwh") +
                               (hasFuelCell() ? fmt::format(", the electrolyzer {} and the fuel cell {}.",
                                                            shown("electrolyzer_heat_kwh"), shown("fuel_cell_heat_kwh"))
                                              : "."))
                          .value()});
        if (const auto devices = view("devices", {},
                                      fmt::format("The electrolyzer takes {}, and the fuel cell gives back {}.",
                                                  shown("electrolyzer_kwh"), shown("fuel_cell_kwh")))) {
            section.show({*devices, 200});
        }
    }

    void addMoney(Section& section) const override {
        section.say(
            fmt::format("The mean price is {}. The equipment is not priced.", inUnit(mean(values("price")), "€/kWh")));
        Chart paid = bill().throughTime;
        paid.caption = tellCost();
        section.show({std::move(paid)});
    }

    Bill bill() const override {
        std::vector<Trace> paid{{"This design", Hue::Grid, Stroke::Level, values("cost_eur")}};
        if (thermostat_) {
            paid.push_back({"Thermostat", Hue::Muted, Stroke::Level, thermostat_->steps.slice("cost_eur", whole())});
        }
        return {{view("cost", {}, tellCost()).value()}, runningTotals("Paid so far", "€", paid)};
    }

    std::vector<BarSeries> amounts() const override {
        return {{.name = "Electricity cost (€)", .values = values("cost_eur")}};
    }

    std::vector<std::string> assumedKeys() const override {
        return {"heat.setup", "heat.price", "building.comfort_c", "heat.radiator_kw"};
    }

private:
    bool hasFuelCell() const { return scenario().text("heat.setup") == "fuel-cell"; }
    std::string length() const { return counted(8760 * result().years(), "hour"); }

    std::string tellCost() const {
        return fmt::format(
            "Electricity costs {} over {}{}.", shown("cost_eur"), length(),
            thermostat_ ? ", against " + inUnit(figureValue(thermostatFigures_, "cost_eur"), "€") + " with a thermostat"
                        : "");
    }

    std::optional<Result> thermostat_;
    Figures thermostatFigures_;
};

}  // namespace

std::unique_ptr<Subject> heatSubject(const Result& result) {
    return std::make_unique<HeatSubject>(result);
}

}  // namespace capp
