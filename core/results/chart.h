#pragma once

// Charts as plain data. A study says what to show, and ui/charts paints it for the screen, files and reports alike.

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "core/series/clock.h"

namespace capp {

/// What a colour stands for. The theme picks the colour, so a component looks the same everywhere.
enum class Hue {
    Load,
    Pv,
    Wind,
    Grid,
    Electrolyzer,
    Hydrogen,
    FuelCell,
    Battery,
    Heat,
    Driving,
    Alarm,
    Muted,
    Pale,
    First,
    Second,
    Third,
    Fourth,
    Fifth,
    Sixth,
    Generator,
    ElectricCar,
    Stationary
};

/// For the nth of several scenarios or designs.
Hue hueNumber(size_t index);

enum class Stroke {
    Line,
    Level,    ///< a line through values that belong to the end of their step
    Steps,    ///< each value holds for its step
    Filled,   ///< steps, filled down or up to zero
    Stacked,  ///< steps, filled from `low` up by the values
    Points,
    Band  ///< filled between `low` and the values
};

struct Trace {
    std::string name;
    Hue hue = Hue::Muted;
    Stroke stroke = Stroke::Line;
    std::vector<double> y{};
    std::vector<double> x{};  ///< rising, except for points; if empty, x0 + i·dx
    double x0 = 0;
    double dx = 1;
    std::vector<double> low{};
    std::vector<size_t> ids{};  ///< what each point stands for, if it can be picked
    bool faint = false;         ///< background: thin, and left out of comparisons

    /// Where the value is drawn.
    double topAt(size_t index) const { return y[index] + (stroke == Stroke::Stacked ? low[index] : 0); }
    double xAt(size_t index) const { return x.empty() ? x0 + dx * static_cast<double>(index) : x[index]; }
};

/// A dashed line across a plot.
struct Limit {
    std::string name;
    double value = 0;
};

struct Span {
    double low = 0;
    double high = 0;

    double width() const { return high - low; }
};

/// With a zone, x is seconds since 1970 and is labelled with that zone's clock.
struct LinePlot {
    std::string unit;
    std::string xLabel{};
    std::optional<Zone> zone{};
    std::optional<Span> xSpan{};
    std::vector<Trace> traces{};
    std::vector<Limit> limits{};
    bool fromZero = true;
};

struct BarSeries {
    std::string name;
    Hue hue = Hue::Muted;
    std::vector<double> values{};
};

/// The series are stacked from `base`, upwards or downwards by their sign, unless they stand side by side.
struct BarPlot {
    std::string unit{};
    std::string categoryLabel{};
    std::vector<std::string> categories{};
    std::vector<BarSeries> series{};
    bool horizontal = false;
    bool sideBySide = false;
    double base = 0;
};

struct Box {
    double least = 0;
    double lowerQuartile = 0;
    double median = 0;
    double upperQuartile = 0;
    double most = 0;
};

struct BoxPlot {
    std::string unit;
    std::string categoryLabel;
    std::vector<std::string> categories{};
    std::vector<Box> boxes{};
    Hue hue = Hue::Muted;
};

struct Swatch {
    std::string name;
    Hue hue = Hue::Muted;
};

struct HeatMap {
    std::string unit{};
    std::string xLabel{};
    std::string yLabel{};
    std::vector<std::string> rowLabels{};     ///< from the bottom
    std::vector<std::string> columnLabels{};  ///< if empty, the columns divide xSpan in the zone's time
    std::optional<Zone> zone{};
    Span xSpan{};
    size_t columns = 0;
    std::vector<float> values{};  ///< row after row; NaN is left blank
    Hue above = Hue::Grid;
    Hue below = Hue::Wind;
    std::vector<Swatch> classes{};  ///< if given, each value is an index into them

    std::vector<size_t> ids{};  ///< what each cell stands for, if it can be picked

    float at(size_t row, size_t column) const { return values[row * columns + column]; }
};

struct Sankey {
    struct Node {
        std::string name;
        Hue hue = Hue::Muted;
        size_t column = 0;
        std::string note{};
    };
    struct Link {
        size_t from = 0;
        size_t to = 0;
        double value = 0;
        Hue hue = Hue::Muted;
    };
    std::string unit;
    std::vector<Node> nodes{};  ///< within a column, from the top
    std::vector<Link> links{};

    size_t add(Node node);
    /// A flow of nothing is left out, and so is a node without flows.
    void link(size_t from, size_t to, double value, Hue hue);
};

/// Text stays text wherever it is exported; only a cell with a number becomes one.
struct Cell {
    std::string text;
    std::optional<double> number{};
    std::optional<Instant> time{};  ///< a workbook has it as a date, on the clock of the table's zone
};

/// With thousands separators and about three digits. NaN gives a dash.
Cell numberCell(double value);

struct DataTable {
    std::vector<std::string> headings{};
    std::vector<std::vector<Cell>> rows{};  ///< a row of one cell in a wider table heads a group
    bool canPick = false;                   ///< each row stands for a design
    std::optional<Zone> zone{};             ///< set if its first column holds times
};

using Plot = std::variant<LinePlot, BarPlot, BoxPlot, HeatMap, Sankey, DataTable>;

struct Chart {
    std::string id;
    std::string title;
    std::string subtitle;
    Plot plot;
    std::string caption{};  ///< what a report says before it
};

bool isTimePlot(const Plot& plot);
inline double secondsOf(Instant instant) {
    return static_cast<double>(instant.time_since_epoch().count());
}
Instant instantAt(double seconds);

}  // namespace capp
