// A device that the product does not know, in one file: a water wheel that gives up to its size, for 0.04 a kWh.
// It is a program of its own, since the list of devices lasts as long as the process.
#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/devices/devices.h"
#include "core/experiments/conduct.h"
#include "core/neighbourhood/bound.h"
#include "core/project/project.h"
#include "core/site/plan_part.h"
#include "core/site/plant_part.h"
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

private slots:
    static void itIsPlannedSimulatedPricedAndBounded() {
        const Figures figures = figuresOf(simulate(site()));
        CHECK_NEAR(figureValue(figures, "running_eur"), 8760 * (6 * 0.1 + 4 * 0.04), 1e-3);
        CHECK_NEAR(figureValue(figures, "capital_eur"), 400, 1e-6);
        CHECK_NEAR(figureValue(boundFigures(site()), "cost_eur"), 24 * (6 * 0.1 + 4 * 0.04), 1e-6);
    }

    static void itIsSized() {
        Experiment experiment{.kind = "size", .base = site(), .vary = {"wheel.max_kw=0:30:1"}};
        WorkerPool pool(experiment.base, 1, nullptr, QCoreApplication::applicationFilePath().toStdString());
        conduct(experiment, &pool);
        const Outcome outcome = outcomeOf(experiment);
        QCOMPARE(
            designOf(site(), outcome.designs.at(outcome.best.value_or(outcome.designs.size()))).number("wheel.max_kw"),
            10.0);
    }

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
    capp::addDevice(wheel);
    const QCoreApplication application(argc, argv);
    if (QCoreApplication::arguments().value(1) == "worker") {
        capp::serveJobs(capp::StopFlag());
        return 0;
    }
    capp::testing::ToyDeviceTest test;
    return QTest::qExec(&test, argc, argv);
}

#include "toy_device.moc"
