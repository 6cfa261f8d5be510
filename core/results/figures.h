#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/results/result.h"

namespace capp {

/// One number of a run's summary. It is NaN where it has no meaning, such as a payback that never comes.
struct Figure {
    std::string key;
    std::string group;
    std::string label;
    std::string unit;
    double value = 0;
};

using Figures = std::vector<Figure>;

/// A label that is clear outside its group: "Running cost: import".
std::string fullLabel(const Figure& figure);
/// With the values that a project kept with the result, in place of those just worked out.
Figures asKept(Figures figures, const Result& result);

/// Null if there is none with that key.
const Figure* findFigure(const Figures& figures, std::string_view key);
/// Throws std::out_of_range if there is none with that key.
double figureValue(const Figures& figures, std::string_view key);

/// An object with each key and its value, to six decimals, or null.
std::string toJson(const Figures& figures);

/// A field of a struct of totals, as a figure.
template <typename Totals>
struct FigureField {
    std::string_view key;
    std::string_view group;
    std::string_view label;
    std::string_view unit;
    double Totals::*field;
};

template <typename Totals>
void addFigures(Figures& figures, const Totals& totals, std::initializer_list<FigureField<Totals>> fields) {
    for (const FigureField<Totals>& each : fields) {
        figures.push_back({std::string(each.key), std::string(each.group), std::string(each.label),
                           std::string(each.unit), totals.*each.field});
    }
}

/// For people, with large amounts in the next unit: "27.4 MWh", "54.1 k€", "80 kW". A dash for NaN.
std::string amount(double value, std::string_view unit);

/// A key figure, shown in large type.
struct Headline {
    enum class Better { Lower, Higher };

    std::string label;
    double value = 0;
    std::string unit;
    std::string note{};
    Better better = Better::Lower;
};

/// A change to a scenario that is worth a run.
struct Suggestion {
    std::string text;                   ///< as an imperative, without a full stop
    std::vector<std::string> settings;  ///< as for `--set`
};

/// A sentence or two worked out from a result.
struct Finding {
    enum class Tone { Problem, Warning, Note };

    Tone tone = Tone::Note;
    std::string text;
    std::optional<StepRange> steps{};    ///< the days that it is about
    bool isVerdict = false;              ///< it comes before all others
    bool isTurningPoint = false;         ///< it says what the verdict turns on, and is shown beside that
    std::optional<Suggestion> remedy{};  ///< that the window offers in one click
};

/// The stretch of the given length in which the values add up to the most.
StepRange strongestStretch(std::span<const double> values, size_t length);

}  // namespace capp
