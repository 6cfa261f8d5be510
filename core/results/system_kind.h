#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "core/results/diagram.h"
#include "core/results/figures.h"
#include "core/results/plots.h"

namespace capp {

/// One chart or table of a result.
struct View {
    enum class Width { Half, Full };

    std::string_view id;
    std::string_view tab;
    std::string_view title;
    Plot (*plot)(const Excerpt&);
    Width width = Width::Half;
    bool (*applies)(const Scenario&) = nullptr;  ///< always, if null
    bool wholeRun = false;                       ///< it does not follow the zoom
};

/// A form of the window: the parameters that name it, and a look at what they give.
struct Page {
    std::string_view id;
    std::string_view title;
    std::vector<Chart> (*preview)(const Scenario&) = nullptr;  ///< throws InputError
};

/// Another way to run the same system.
struct Alternative {
    std::string name;
    std::vector<std::string> settings{};
    bool isBound = false;
    std::string remark{};  ///< what those that share it do, to follow their names
};

/// A kind of system: the value of a scenario's `study`. The command line, projects, the window, reports and experiments
/// know the kinds only through this, and through the keys that a scenario uses.
struct SystemKind {
    std::string_view id;
    std::vector<std::string_view> columns;
    /// Throws InputError before the first step, or Cancelled.
    Result (*simulate)(const Scenario&, const StepObserver&, const StopFlag*);
    Figures (*figures)(const Result&);
    std::vector<Headline> (*headlines)(const Result&);
    std::vector<Finding> (*findings)(const Result&);
    /// With the flows of a step, if there is a result.
    Diagram (*diagram)(const Scenario&, const Result*, size_t step);
    std::vector<View> views;
    std::vector<Page> pages;
    std::vector<std::string_view> whatIfKeys;     ///< the sliders of a presentation
    std::vector<std::string_view> sizingKeys;     ///< offered first to sweeps and sizing
    std::vector<std::string_view> sensitiveKeys;  ///< of the usual tornado chart
    std::string_view costKey;                     ///< the figure that sizing minimises
    std::vector<std::string_view> keyFigures;     ///< of a table of designs: the cost, then what usually limits it
    std::vector<Alternative> (*alternatives)(const Scenario&);
    std::vector<std::string_view> comparedFigures;  ///< for those; the first two are plotted
    /// Reads the scenario's data, and gives the warnings about it. Throws InputError.
    std::vector<std::string> (*checkInputs)(const Scenario&);

    bool keepsEveryCar = false;  ///< its results have a record of each
    /// For the columns that a stored result may lack without being run again.
    std::vector<Reading> columnDefaults{};
    /// Null, if `sizingKeys` and `sensitiveKeys` suit any scenario. Otherwise those that suit this one.
    std::vector<std::string> (*sizesOf)(const Scenario&) = nullptr;
    std::vector<std::string> (*sensitivitiesOf)(const Scenario&) = nullptr;
    /// Why a key changes nothing, as a clause, where a device knows of a reason; else empty. It may be null.
    std::string (*whyNoEffect)(const Scenario&, const Parameter&) = nullptr;
    /// Changes that might save money, given the figures of a run. Null if it gives no advice.
    std::vector<Suggestion> (*suggestions)(const Scenario&, const std::map<std::string, double>& figures) = nullptr;
};

}  // namespace capp
