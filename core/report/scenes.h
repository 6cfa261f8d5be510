#pragma once
// The story of a run as plain data, for the presentation and its slides.

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/results/chart.h"
#include "core/results/result.h"

namespace capp {

struct Scene {
    std::string id;
    std::string title;
    std::string caption;
    std::shared_ptr<const Result> result;
    StepRange steps;
    size_t keyStep = 0;  ///< the moment that a slide shows
    Chart timeChart;
    std::optional<Chart> picture{};  ///< in place of the diagram
    bool awaitsCut = false;          ///< it stands in for what cutScene() gives for its key step
};

/// Those that the run has something for: an ordinary day, the hardest evening, the coldest day, a surplus, an outage,
/// the store, the bill and who gains. The result must have a step.
std::vector<Scene> scenesOf(const std::shared_ptr<const Result>& result);

/// Of any steps that the run has.
Scene sceneOf(const std::shared_ptr<const Result>& result, StepRange steps);

/// Whether it has a grid, and a model of that failing.
bool canCutGrid(const Scenario& scenario);

/// Runs the scenario again, with the grid failing without warning at that step, for six hours. It solves, and throws
/// InputError or Cancelled.
Scene cutScene(const Result& result, size_t step, const StopFlag* stop = nullptr);

/// The scenes, with any that awaits a cut worked out. It throws as cutScene() does.
std::vector<Scene> finishedScenesOf(const std::shared_ptr<const Result>& result, const StopFlag* stop = nullptr);

}  // namespace capp
