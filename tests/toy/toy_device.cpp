// Devices that the product does not know, in one file: a water wheel that gives up to its size, for 0.04 a kWh, and a
// third carrier, steam, with a boiler, a store and a laundry.
// It is a program of its own, since the list of devices lasts as long as the process.
#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/devices/devices.h"
#include "core/devices/parts/converter.h"
#include "core/devices/parts/store.h"
#include "core/experiments/conduct.h"
#include "core/neighbourhood/bound.h"
#include "core/project/project.h"
#include "core/report/compose.h"
#include "core/site/plan_part.h"
#include "core/site/plant_part.h"
#include "core/site/rule_part.h"
#include "core/site/year_part.h"
#include "core/systems/systems.h"
#include "tests/support/testing.h"

namespace capp::testing {

constexpr double wheelEurPerKwh = 0.04;

struct WheelSize {
    double kw = 0;
};
struct WheelSetPoint {
    double kw = 0;
};

class WheelPlant : public PlantPart {
    void take(PlantStep& step) override { kw_ = step.points.more.of<WheelSetPoint>().kw; }
    double supplyKw() const override { return kw_; }
    void move(PlantStep& step) override {
        step.record.costEur += step.hours * wheelEurPerKwh * kw_;
        step.report("wheel_kw", kw_);
    }
    double kw_ = 0;
};

class WheelPlan : public PlanPart {
public:
    explicit WheelPlan(double mostKw) : mostKw_(mostKw) {}
    void begin(const Situation& /*situation*/) override {}
    void add(PlanStep& step) override {
        const Variable kw = step.model.variable("wheel", 0, mostKw_);
        step.model.charge(step.hours * wheelEurPerKwh, kw);
        step.supplyKw += kw;
        first_ = step.k == 0 ? kw : first_;
    }
    void read(const Solution& solution, const Situation& /*situation*/, Plan& plan) const override {
        plan.first.more.of<WheelSetPoint>().kw = solution[first_];
    }

private:
    double mostKw_;
    Variable first_;
};

class WheelYear : public YearPart {
    void add(YearBook& book, YearStep& step) override {
        const Expression kw = book.upTo("wheel", book.size("wheel.max_kw", book.site().more.of<WheelSize>().kw));
        book.model().charge(step.hours * wheelEurPerKwh, kw);
        step.supplyKw += kw;
    }
};

class Wheel : public Device {
public:
    Wheel() : Device({.id = "wheel", .title = "Water wheel", .icon = "wind", .hue = Hue::Wind, .place = 25}) {}
    std::vector<Parameter> parameters() const override {
        return {{.key = "wheel.max_kw",
                 .label = "Power",
                 .unit = "kW",
                 .preset = 0.0,
                 .range = {0, 1000},
                 .help = "At most."}};
    }
    std::vector<CostRow> costs() const override { return {{"wheel", "Water wheel", "kW", 100, 100, 0, 25, "a guess"}}; }
    std::vector<Size> sizes(const Scenario& /*scenario*/) const override {
        return {{.key = "wheel.max_kw", .plannedAs = "wheel.max_kw"}};
    }
    void read(const Scenario& scenario, Neighbourhood& site) const override {
        site.more.of<WheelSize>().kw = scenario.number("wheel.max_kw");
    }
    std::unique_ptr<PlantPart> plant(const Neighbourhood& /*site*/) const override {
        return std::make_unique<WheelPlant>();
    }
    std::unique_ptr<PlanPart> plan(const PlanSetup& setup) const override {
        return std::make_unique<WheelPlan>(setup.site.more.of<WheelSize>().kw);
    }
    std::unique_ptr<YearPart> year(YearBook& /*book*/) const override { return std::make_unique<WheelYear>(); }
    std::vector<Flow> flows() const override {
        return {{.label = "Water wheel", .hue = Hue::Wind, .column = "wheel_kw"}};
    }
    std::vector<Purchase> purchases(const Scenario& scenario, const RunningHours& /*hours*/) const override {
        return {{.id = "wheel", .size = scenario.number("wheel.max_kw"), .existing = isExisting(scenario)}};
    }
    Account account(const Run& run) const override {
        return {.lines = {{"Water", Hue::Wind, scaled(run.values("wheel_kw"), run.stepHours() * wheelEurPerKwh)}}};
    }
};

Bus steam() {
    static const Bus bus = internal::addBus("steam", {.name = "Steam", .hue = Hue::Generator}, 5);
    return bus;
}

/// A device on the steam bus with one size, at 10 a unit of that.
class SteamDevice : public Device {
public:
    SteamDevice(const Look& look, const char* sizeKey, const char* unit) : Device(look), key_(sizeKey), unit_(unit) {}
    std::vector<Parameter> parameters() const override {
        return {{.key = key_, .label = "Size", .unit = unit_, .preset = 0.0, .range = {0, 1000}, .help = "At most."}};
    }
    std::vector<CostRow> costs() const override {
        return {{look().id.data(), look().title.data(), unit_, 10, 10, 0, 25, "a guess"}};
    }
    std::vector<Size> sizes(const Scenario& /*scenario*/) const override { return {{.key = key_, .plannedAs = key_}}; }
    void read(const Scenario& scenario, Neighbourhood& site) const override {
        site.more.of<Sizes>()[key_] = scenario.number(key_);
    }
    std::vector<Purchase> purchases(const Scenario& scenario, const RunningHours& /*hours*/) const override {
        return {{.id = std::string(look().id), .size = scenario.number(key_), .existing = isExisting(scenario)}};
    }

protected:
    double sizeIn(const Neighbourhood& site) const { return site.more.of<Sizes>().at(key_); }

private:
    struct Sizes : std::map<std::string, double> {};

    const char* key_;
    const char* unit_;
};

/// It takes 1.25 kWh of electricity for a kWh of steam.
class Boiler : public SteamDevice {
public:
    Boiler()
        : SteamDevice({.id = "boiler", .title = "Boiler", .icon = "generator", .place = 90}, "boiler.max_kw", "kW") {}
    std::unique_ptr<PlantPart> plant(const Neighbourhood& site) const override {
        return converterPlant(unitIn(site), site);
    }
    std::unique_ptr<PlanPart> plan(const PlanSetup& setup) const override {
        return converterPlan(unitIn(setup.site), setup.site);
    }
    std::unique_ptr<RulePart> rule(const Neighbourhood& site) const override { return converterRule(unitIn(site)); }
    std::unique_ptr<YearPart> year(YearBook& book) const override { return converterYear(unitIn(book.site()), book); }
    std::vector<Flow> flows() const override {
        return {{.label = "Boiler", .role = Flow::Role::Conversion, .supplies = false, .column = "boiler_in_kw"},
                {.label = "Boiler", .bus = steam(), .role = Flow::Role::Conversion, .column = "boiler_kw"}};
    }

private:
    internal::ConverterSpec unitIn(const Neighbourhood& site) const {
        return {.id = "boiler",
                .figures = {.maxKw = sizeIn(site), .fuelPerKwh = 1.25},
                .from = Bus::Electricity,
                .to = steam(),
                .slot = 2};
    }
};

/// It has no losses, and starts empty.
class Drum : public SteamDevice {
public:
    Drum()
        : SteamDevice({.id = "drum", .title = "Steam drum", .icon = "tank", .place = 91}, "drum.capacity_kwh", "kWh") {}
    std::unique_ptr<PlantPart> plant(const Neighbourhood& site) const override { return storePlant(storeIn(site)); }
    std::unique_ptr<PlanPart> plan(const PlanSetup& setup) const override {
        return storePlan(storeIn(setup.site), setup.site);
    }
    std::unique_ptr<RulePart> rule(const Neighbourhood& site) const override { return storeRule(storeIn(site)); }
    std::unique_ptr<YearPart> year(YearBook& book) const override { return storeYear(storeIn(book.site()), book); }
    std::vector<Flow> flows() const override {
        return {{.label = "Drum", .bus = steam(), .role = Flow::Role::Storage, .column = "drum_kw"},
                {.label = "Into the drum",
                 .bus = steam(),
                 .role = Flow::Role::Storage,
                 .supplies = false,
                 .column = "drum_kw",
                 .sign = -1}};
    }

private:
    internal::StoreSpec storeIn(const Neighbourhood& site) const {
        return {"drum", steam(), {.capacityKwh = sizeIn(site), .maxKw = sizeIn(site)}};
    }
};

/// It takes its steam in every step.
class Laundry : public SteamDevice {
public:
    Laundry()
        : SteamDevice({.id = "laundry", .title = "Laundry", .icon = "households", .place = 92}, "laundry.kw", "kW") {}
    std::unique_ptr<PlantPart> plant(const Neighbourhood& site) const override { return partIn(site); }
    std::unique_ptr<PlanPart> plan(const PlanSetup& setup) const override { return partIn(setup.site); }
    std::unique_ptr<RulePart> rule(const Neighbourhood& site) const override { return partIn(site); }
    std::unique_ptr<YearPart> year(YearBook& book) const override { return partIn(book.site()); }
    std::vector<Flow> flows() const override {
        return {{.label = "Laundry",
                 .bus = steam(),
                 .role = Flow::Role::Demand,
                 .supplies = false,
                 .column = "laundry_kw"}};
    }

private:
    struct Part : PlantPart, PlanPart, RulePart, YearPart {
        explicit Part(double itsKw) : kw(itsKw) {}
        double furtherKw(Bus /*bus*/) const override { return -kw; }
        void move(PlantStep& step) override { step.report("laundry_kw", kw); }
        void begin(const Situation& /*situation*/) override {}
        void add(PlanStep& step) override { step.give(steam(), kw, -1); }
        void read(const Solution& /*solution*/, const Situation& /*situation*/, Plan& /*plan*/) const override {}
        std::pair<Turn, double> rank(const Situation& /*now*/) const override { return {Turn::Demand, 0}; }
        void decide(RuleStep& step) override { step.give(steam(), -kw); }
        void add(YearBook& /*book*/, YearStep& step) override { step.give(steam(), kw, -1); }
        double kw;
    };

    std::unique_ptr<Part> partIn(const Neighbourhood& site) const {
        return sizeIn(site) > 0 ? std::make_unique<Part>(sizeIn(site)) : nullptr;
    }
};

class ToyDeviceTest : public QObject {
    Q_OBJECT

    /// 10 kW of demand for a day, at 0.10 a kWh.
    static Scenario site() {
        std::string csv = "time,load_kw\n";
        for (int hour = 0; hour < 24; ++hour) {
            csv += fmt::format("2014-01-01 {:02}:00,10\n", hour);
        }
        return scenarioOf(
            "time.days = 1\npv.peak_kw = 0\nwind.turbines = 0\nelectrolyzer.max_kw = 0\ntank.max_kg = 0\nfleet.cars = "
            "0\n"
            "grid = { import_price = 0.1, export_price = 0 }\ncontrol.forecast = 'perfect'\nseries.load = "
            "'a'\nwheel.max_kw = 4",
            {{"a", csv}});
    }

    /// The laundry takes 8 kW of steam, and the price is 0.10 for twelve hours and then 0.30. Both batteries are empty.
    static Scenario steamSite() {
        return with(site(),
                    {"wheel.max_kw=0", "laundry.kw=8", "boiler.max_kw=20", "drum.capacity_kwh=48", "pv.peak_kw=0",
                     R"(grid.import_price_by_time=[{ hours = "12-24", value = 0.3 }])", "battery.capacity_kwh=20",
                     "battery.north.capacity_kwh=10", "battery.round_trip_efficiency=1", "battery.initial_fraction=0",
                     "battery.cost_eur_per_kwh=0", "control.battery_value_eur_per_kwh=0", "control.horizon_steps=24"});
    }
    static constexpr double steadyEur = 20 * 12 * (0.1 + 0.3);
    static constexpr double shiftedEur = steadyEur - (1.25 * 48 + 30) * (0.3 - 0.1);

    static double sized(const Scenario& base, const std::string& key) {
        Experiment experiment{.kind = "size", .base = base, .vary = {key}};
        WorkerPool pool(experiment.base, 1, nullptr, QCoreApplication::applicationFilePath().toStdString());
        conduct(experiment, &pool);
        const Outcome outcome = outcomeOf(experiment);
        return designOf(base, outcome.designs.at(outcome.best.value_or(outcome.designs.size())))
            .number(key.substr(0, key.find('=')));
    }

private slots:
    static void steamAndTwoBatteriesArePlannedRuledAndBounded() {
        const Result planned = simulate(steamSite());
        CHECK_NEAR(planned.steps.total("cost_eur"), shiftedEur, 1e-4);
        CHECK_NEAR(planned.steps["drum_kwh"][11], 48, 1e-6);
        CHECK_NEAR(planned.steps["battery_north_kwh"][11], 10, 1e-6);
        CHECK_NEAR(figureValue(boundFigures(steamSite()), "cost_eur"), shiftedEur, 1e-4);
        const Result ruled = simulate(with(steamSite(), {"control.strategy=rules"}));
        CHECK_NEAR(ruled.steps.total("boiler_kw"), 24 * 8, 1e-6);
        CHECK_NEAR(ruled.steps.total("cost_eur"), steadyEur, 1e-4);
        for (const char* strategy : {"control.strategy=rules", "control.strategy=robust"}) {
            CHECK_NEAR(figureValue(figuresOf(simulate(with(steamSite(), {"boiler.max_kw=6", strategy}))),
                                   "steam_unserved_kwh"),
                       24 * 2, 1e-4);
        }
    }

    // Each is as large as the dear hours can use.
    static void theDrumAndTheSecondBatteryAreSized() {
        QCOMPARE(sized(steamSite(), "drum.capacity_kwh=0:192:24"), 12 * 8.0);
        QCOMPARE(sized(with(steamSite(), {"cost.battery_eur=50", "cost.inverter_eur=0"}),
                       "battery.north.capacity_kwh=0:320:40"),
                 12 * 20 - 1.25 * 48 - 20);
    }

    static void steamIsDrawnReportedSavedAndReopened() {
        const Scratch folder;
        saveProject({.entries = {{steamSite(), std::make_shared<const Result>(simulate(steamSite()))}}},
                    folder / "a.capp");
        const auto result = loadProject(folder / "a.capp").entries.at(0).result;
        QCOMPARE(result->scenario, steamSite());
        const std::vector<View> views = viewsOf(result->scenario);
        const Chart chart = chartOf(*std::ranges::find(views, "sankey", &View::id), *result);
        QCOMPARE(std::ranges::count(std::get<Sankey>(chart.plot).nodes, "Steam", &Sankey::Node::name), 1);
        const Diagram diagram = systemOf(result->scenario).diagram(result->scenario, result.get(), 11);
        QCOMPARE(diagram.pipes.size(), 2U);
        QCOMPARE(std::ranges::find(diagram.nodes, "battery.north", &Diagram::Node::page)->reading, "10 kWh");
        std::string cells;
        for (const Section& section : composeReport({result}, {}).sections) {
            for (const Block& block : section.blocks) {
                if (const auto* exhibit = std::get_if<Exhibit>(&block);
                    exhibit != nullptr && exhibit->table() != nullptr) {
                    for (const auto& row : exhibit->table()->rows) {
                        std::ranges::for_each(row, [&](const Cell& cell) { cells += cell.text + "|"; });
                    }
                }
            }
        }
        for (const char* part : {"|Laundry|192", "|Steam drum, capital|", "|Battery cells north, capital|"}) {
            CHECK_HAS(cells, part);
        }
    }
    static void itIsPlannedSimulatedPricedAndBounded() {
        const Figures figures = figuresOf(simulate(site()));
        CHECK_NEAR(figureValue(figures, "running_eur"), 8760 * (6 * 0.1 + 4 * 0.04), 1e-3);
        CHECK_NEAR(figureValue(figures, "capital_eur"), 400, 1e-6);
        CHECK_NEAR(figureValue(boundFigures(site()), "cost_eur"), 24 * (6 * 0.1 + 4 * 0.04), 1e-6);
    }

    static void itIsSized() { QCOMPARE(sized(site(), "wheel.max_kw=0:30:1"), 10.0); }

    static void itIsChartedSavedAndReopened() {
        const Scratch folder;
        saveProject({.entries = {{site(), std::make_shared<const Result>(simulate(site()))}}}, folder / "a.capp");
        const auto result = loadProject(folder / "a.capp").entries.at(0).result;
        QCOMPARE(result->steps.total("wheel_kw"), 24 * 4.0);
        const std::vector<View> views = viewsOf(result->scenario);
        const Chart chart = chartOf(*std::ranges::find(views, "balance", &View::id), *result);
        QCOMPARE(std::ranges::count(std::get<BarPlot>(chart.plot).series, "Water wheel", &BarSeries::name), 1);
        const Diagram diagram = systemOf(result->scenario).diagram(result->scenario, result.get(), 0);
        QCOMPARE(std::ranges::count(diagram.nodes, "Water wheel", &Diagram::Node::label), 1);
    }
};

}  // namespace capp::testing

int main(int argc, char** argv) {
    static const capp::testing::Wheel wheel;
    static const capp::testing::Boiler boiler;
    static const capp::testing::Drum drum;
    static const capp::testing::Laundry laundry;
    capp::testing::steam();
    for (const capp::Device* device : std::initializer_list<const capp::Device*>{&wheel, &boiler, &drum, &laundry}) {
        capp::addDevice(*device);
    }
    const QCoreApplication application(argc, argv);
    if (QCoreApplication::arguments().value(1) == "worker") {
        capp::serveJobs(capp::StopFlag());
        return 0;
    }
    capp::testing::ToyDeviceTest test;
    return QTest::qExec(&test, argc, argv);
}

#include "toy_device.moc"
