#include "core/report/scenes.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/neighbourhood/cold_spell.h"
#include "core/report/calendar.h"
#include "core/report/subject.h"
#include "core/systems/systems.h"

namespace capp {
namespace {

using SharedResult = std::shared_ptr<const Result>;

constexpr double cutHours = 6;
/// Shown before and after an outage.
constexpr double hoursAround = 3;

size_t stepsOf(const Result& result, double hours) {
    return static_cast<size_t>(std::ceil(hours / result.axis.stepHours()));
}

StepRange widened(const Result& result, StepRange steps, double hours) {
    const size_t more = stepsOf(result, hours);
    return StepRange{steps.first - std::min(steps.first, more), steps.end + more}.within(result.steps.size());
}

class Storyteller {
public:
    explicit Storyteller(SharedResult result)
        : result_(std::move(result)), subject_(subjectOf(*result_)), calendar_(*subject_) {}

    std::vector<Scene> all() const {
        std::vector<Scene> scenes{ordinaryDay(), hardestEvening()};
        if (result_->steps.has("space_heat_kw")) {
            scenes.push_back(coldestDay());
        }
        if (const auto step = calendar_.greatestSurplusStep()) {
            scenes.push_back(surplus(*step));
        }
        if (canCutGrid(result_->scenario)) {
            scenes.push_back(ownOutage().value_or(awaitingCut(calendar_.hardestEveningStep())));
        }
        if (const auto level = subject_->store()) {
            scenes.push_back(store(*level));
        }
        scenes.push_back(bill());
        if (const std::optional<Chart> gains = subject_->gains()) {
            scenes.push_back({"parties", "Who pays and who gains", gains->caption, result_, subject_->whole(),
                              subject_->whole().end - 1, subject_->bill().throughTime, gains});
        }
        return scenes;
    }

    Scene stretch(StepRange steps) const {
        return operation("chosen", subject_->dates(steps), subject_->tellStretch(steps), steps,
                         calendar_.peakIn(steps));
    }

    Scene outage(StepRange down, const std::string& warning) const {
        const double hours = result_->axis.stepHours();
        const double unservedKwh = hours * result_->steps.total("unserved_kw", down);
        const std::string sources = subject_->shares(down, true);
        std::string caption = fmt::format("The grid fails at {}{}, for {}. ", subject_->timeOf(down.first), warning,
                                          counted(hours * static_cast<double>(down.size()), "hour"));
        if (sources.empty()) {
            caption +=
                unservedKwh < 0.05 ? "Nothing needs power meanwhile." : "Nothing takes over, and the lights go out.";
        } else if (unservedKwh < 0.05) {
            caption += "The lights stay on, with power from " + sources + ".";
        } else {
            caption +=
                fmt::format("Power comes from {}, but {} of the {} that is needed goes unserved.", sources,
                            amount(unservedKwh, "kWh"), amount(hours * result_->steps.total("load_kw", down), "kWh"));
        }
        if (const double kwh = hours * result_->steps.total("heat_unserved_kw", down); kwh >= 0.05) {
            caption += fmt::format(" The homes lose {} of heat, and cool to about {:.1f} °C.", amount(kwh, "kWh"),
                                   std::ranges::min(result_->steps.slice("room_c", down)));
        }
        if (const double kg = result_->steps.total("delivered_kg", down); kg >= 0.05) {
            caption += " Trucks deliver " + amount(kg, "kg") + " of hydrogen meanwhile.";
        }
        return operation("outage", "An outage", caption, widened(*result_, down, hoursAround), calendar_.peakIn(down));
    }

private:
    Scene operation(std::string id, std::string title, std::string caption, StepRange steps, size_t keyStep) const {
        return {std::move(id),
                std::move(title),
                std::move(caption),
                result_,
                steps,
                keyStep,
                subject_->view(subject_->operationViews().front(), steps).value()};
    }

    /// The step in which the most power is supplied.
    size_t busiestIn(StepRange steps) const {
        std::vector<double> kw(steps.size());
        for (const PowerStream& stream : subject_->streams()) {
            if (stream.supplies) {
                std::ranges::transform(kw, std::span(stream.kw).subspan(steps.first), kw.begin(), std::plus());
            }
        }
        return steps.first + static_cast<size_t>(std::ranges::max_element(kw) - kw.begin());
    }

    Scene ordinaryDay() const {
        const StepRange day = calendar_.typicalDays(1, false).value_or(subject_->whole());
        return operation("day", "An ordinary day", subject_->tellStretch(day), day, busiestIn(day));
    }

    Scene hardestEvening() const {
        const size_t step = calendar_.hardestEveningStep();
        const double hour = hourOf(result_->axis.clockAt(step));
        const bool isEvening = hour >= 17 && hour < 23;
        const std::string why = isEvening && !calendar_.hasShortage() && calendar_.days() > 1
                                    ? "No evening has a higher peak of " + subject_->needWords() + ". "
                                    : "";
        return operation("evening", isEvening ? "The hardest evening" : "The hardest hours",
                         why + subject_->tellMoment(step), widened(*result_, {step, step + 1}, 6), step);
    }

    Scene coldestDay() const {
        const auto spaceKw = result_->steps["space_heat_kw"];
        const auto step = static_cast<size_t>(std::ranges::max_element(spaceKw) - spaceKw.begin());
        const StepRange day = calendar_.dayWith(step);
        const auto kwh = [&](const char* column) {
            return result_->axis.stepHours() * result_->steps.total(column, day);
        };
        std::string caption = fmt::format(
            "On {} the homes need {} of heat, which takes {} of electricity and {} gas.", subject_->dates(day),
            amount(kwh("space_heat_kw") + kwh("hot_water_kw"), "kWh"), amount(kwh("heating_kw"), "kWh"),
            kwh("gas_kw") < 0.05 ? "no" : amount(kwh("gas_kw"), "kWh") + " of");
        for (const Finding& each : internal::coldSpellFindings(*result_)) {
            caption += " " + each.text;
        }
        return {"cold", "The coldest day", caption, result_, day, step, subject_->view("heat", day).value()};
    }

    Scene surplus(size_t step) const {
        return operation("surplus", calendar_.isSummer(step) ? "A summer surplus" : "A surplus",
                         "The site makes more power than its demand takes. " + subject_->tellMoment(step),
                         calendar_.dayWith(step), step);
    }

    /// The first that the scenario has of its own.
    std::optional<Scene> ownOutage() const {
        const auto up = result_->steps["grid_up"];
        const auto first = std::ranges::find(up, 0.0);
        if (first == up.end()) {
            return {};
        }
        const auto end = std::find_if(first, up.end(), [](double each) { return each != 0; });
        return outage({static_cast<size_t>(first - up.begin()), static_cast<size_t>(end - up.begin())}, "");
    }

    Scene awaitingCut(size_t peak) const {
        const size_t step = peak - std::min(peak, stepsOf(*result_, 1));
        Scene scene = operation("outage", "An outage", "What if the grid fails at " + subject_->timeOf(step) + "?",
                                widened(*result_, {step, step + stepsOf(*result_, cutHours)}, hoursAround), step);
        scene.awaitsCut = true;
        return scene;
    }

    Scene store(const Store& level) const {
        const auto held = result_->steps[level.column];
        return {
            "store",
            fmt::format("The {} through the {}", level.noun, std::abs(result_->years() - 1) < 0.05 ? "year" : "run"),
            subject_->tellStore(level),
            result_,
            subject_->whole(),
            static_cast<size_t>(std::ranges::max_element(held) - held.begin()),
            subject_->view(level.view).value()};
    }

    Scene bill() const {
        const Bill both = subject_->bill();
        const bool isScaled = result_->years() < 0.95 && !std::isnan(subject_->value("annual_cost_eur"));
        return {"bill",
                "The bill",
                both.parts.chart.caption +
                    (isScaled ? " That is scaled up from " + counted(365 * result_->years(), "day") + "." : ""),
                result_,
                subject_->whole(),
                subject_->whole().end - 1,
                both.throughTime,
                both.parts.chart};
    }

    SharedResult result_;
    std::unique_ptr<Subject> subject_;
    Calendar calendar_;
};

}  // namespace

std::vector<Scene> scenesOf(const std::shared_ptr<const Result>& result) {
    return Storyteller(result).all();
}

Scene sceneOf(const std::shared_ptr<const Result>& result, StepRange steps) {
    return Storyteller(result).stretch(steps);
}

bool canCutGrid(const Scenario& scenario) {
    return scenario.uses("grid.outages") && scenario.flag("grid.connected");
}

Scene cutScene(const Result& result, size_t step, const StopFlag* stop) {
    Scenario scenario = result.scenario;
    const Value listedBefore = scenario.value("grid.outages");
    const auto* before = std::get_if<std::vector<Outage>>(&listedBefore);
    std::vector<Outage> outages = before != nullptr ? *before : std::vector<Outage>();
    const StepRange down = StepRange{step, step + stepsOf(result, cutHours)}.within(result.axis.count);
    outages.push_back({result.axis.clockAt(step), static_cast<double>(down.size()) * result.axis.stepHours()});
    scenario.set("grid.outages", outages);

    // The rest of the run is of no interest, so it is broken off.
    const size_t wanted = std::min(down.end + stepsOf(result, hoursAround), result.axis.count);
    SharedResult cut;
    const auto keep = [&](const Result& sofar, std::span<const CarRecord> /*cars*/) {
        if (sofar.steps.size() == wanted) {
            cut = std::make_shared<Result>(sofar);
            throw Cancelled();
        }
    };
    try {
        cut = std::make_shared<Result>(simulate(scenario, keep, stop));
    } catch (const Cancelled&) {
        if (!cut) {
            throw;
        }
    }
    return Storyteller(cut).outage(down, " without warning");
}

std::vector<Scene> finishedScenesOf(const std::shared_ptr<const Result>& result, const StopFlag* stop) {
    std::vector<Scene> scenes = scenesOf(result);
    for (Scene& scene : scenes) {
        if (scene.awaitsCut) {
            scene = cutScene(*result, scene.keyStep, stop);
        }
    }
    return scenes;
}

}  // namespace capp
