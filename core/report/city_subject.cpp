#include <algorithm>

#include <fmt/format.h>

#include "core/city/accounts.h"
#include "core/common/text.h"
#include "core/report/cash_flow.h"
#include "core/report/subject.h"
#include "core/results/plots.h"

namespace capp {
namespace {

class CitySubject : public Subject {
public:
    using Subject::Subject;

    std::string question() const override {
        return fmt::format(
            "Can a district of {} and their services run without a grid, on sun, wind and the fuel cells of {}, and "
            "what does that cost?",
            counted(scenario().number("households.count"), "home"), counted(scenario().number("fleet.cars"), "car"));
    }

    Finding verdict() const override {
        return {.tone = isServed() ? Finding::Tone::Note : Finding::Tone::Problem,
                .text = fmt::format(
                    "This district costs {} a year, and {}. Its electricity comes to {} and its hydrogen to {}.",
                    shown("annual_cost_eur"),
                    isServed() ? "serves all load" : "leaves " + shown("unserved_kwh") + " unserved",
                    shown("electricity_eur_per_kwh"), shown("hydrogen_eur_per_kg"))};
    }

    Chart keyFigures() const override {
        const DataTable table{{"", "This design"},
                              {figureRow("Cost a year", "€", {value("annual_cost_eur")}),
                               figureRow("Of which capital", "€", {value("annual_capital_eur")}),
                               figureRow("Electricity from parked cars in the run", "kWh", {value("fuel_cell_kwh")}),
                               figureRow("Most cars generating at once", "", {value("peak_cars")}),
                               figureRow("Demand unserved in the run", "kWh", {value("unserved_kwh")})}};
        return {"key-figures", "Key figures", "", table, "A city district has no baseline to be set against."};
    }

    std::vector<std::string> risks() const override {
        if (value("peak_cars") == 0) {
            return {};
        }
        return {fmt::format("The supply depends on drivers: at the peak, {} must be parked, plugged in and generating.",
                            counted(value("peak_cars"), "car"))};
    }

    std::string adviceOnShortage() const override {
        return "Have more cars parked and plugged in at the peak: as it stands, the district is not fully served.";
    }

    std::vector<PowerStream> streams() const override {
        return {{"Solar", "solar", true, values("pv_kw")},
                {"Fuel cell cars", "parked cars", true, values("fuel_cell_kw")},
                {"Buildings", "the buildings", false, loadLess("unserved_kw")},
                {"Solar into hydrogen", "the electrolyzer", false, values("electrolyzer_kw")}};
    }

    std::vector<double> needKw() const override { return loadLess("pv_kw"); }
    std::string needWords() const override { return "demand left after solar power"; }
    std::vector<std::string> operationViews() const override { return {"power"}; }
    std::optional<Store> store() const override { return Store{"hydrogen", "cavern", "cavern_kg", "t", 1e-3}; }

    void addEnergy(Section& section) const override {
        section.say(tellStretch(whole()));
        section.show({view("sankey", {},
                           fmt::format("The cars turn {} of hydrogen into {} of electricity.", shown("burnt_kg"),
                                       shown("fuel_cell_kwh")))
                          .value(),
                      280});
        section.show({view("hydrogen-balance", {},
                           fmt::format("What is made is above the line: {} from wind and {} from solar. Below it, "
                                       "driving takes {} and generating {}.",
                                       shown("wind_kg"), shown("solar_kg"),
                                       amount(value("trip_kg") + value("other_vehicles_kg"), "kg"), shown("burnt_kg")))
                          .value()});
    }

    void addMoney(Section& section) const override {
        section.say(
            fmt::format("Of the yearly cost, {} is the annuity of the capital, at a discount rate of {}. The rest is "
                        "upkeep and running.",
                        shown("annual_capital_eur"), amount(scenario().number("economics.discount_percent"), "%")));
        section.show(costParts(1000));
        section.show(
            {view("equipment", {}, "Capital a year is the annuity of all purchases in the project's life.").value()});
    }

    Bill bill() const override {
        return {costParts(1000),
                runningTotals(
                    "Electricity supplied so far", "MWh",
                    {{"To the buildings", Hue::Load, Stroke::Level, scaled(loadLess("unserved_kw"), 1e-3)},
                     {"Of which by parked cars", Hue::FuelCell, Stroke::Level, scaled(values("fuel_cell_kw"), 1e-3)}})};
    }

    std::optional<CashFlow> cashFlow() const override {
        std::vector<Equipment> equipment;
        double runningEur = 0;
        for (const Subsystem& part : subsystemsOf(result())) {
            std::ranges::copy(part.equipment, std::back_inserter(equipment));
            runningEur += part.runningEur;
        }
        CashFlow flow = cashFlowOf(financeOf(scenario()), equipment);
        flow.running = flow.finance.yearly(runningEur);
        return flow;
    }

    std::vector<BarSeries> amounts() const override {
        return {{.name = "Wind into hydrogen (kWh)", .values = values("wind_kw")},
                {.name = "Hydrogen from wind (kg)", .values = values("wind_kg")},
                {.name = "Hydrogen from solar (kg)", .values = values("solar_kg")},
                {.name = "Hydrogen bought (kg)", .values = values("bought_kg")},
                {.name = "Hydrogen for generating (kg)", .values = values("burnt_kg")},
                {.name = "Hydrogen for cars (kg)", .values = values("trip_kg")},
                {.name = "Hydrogen for other vehicles (kg)", .values = values("other_vehicles_kg")}};
    }

    std::vector<std::string> assumedKeys() const override {
        return {"economics.project_years", "economics.discount_percent", "city.dispatch", "city.services_mwh",
                "city.station_days"};
    }

private:
    bool isServed() const { return value("unserved_kwh") <= 0.05; }

    std::vector<double> loadLess(std::string_view column) const {
        std::vector<double> kw = values("load_kw");
        std::ranges::transform(kw, result().steps[column], kw.begin(), std::minus());
        return kw;
    }
};

}  // namespace

std::unique_ptr<Subject> citySubject(const Result& result) {
    return std::make_unique<CitySubject>(result);
}

}  // namespace capp
