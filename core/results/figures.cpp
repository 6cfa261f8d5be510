#include "core/results/figures.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/common/tolerance.h"
#include "core/results/chart_data.h"

namespace capp {

std::string fullLabel(const Figure& figure) {
    const bool needsGroup = figure.group == "Hydrogen" || figure.group == "Running cost";
    return needsGroup ? figure.group + ": " + uncapitalised(figure.label) : figure.label;
}

Figures asKept(Figures figures, const Result& result) {
    for (Figure& figure : figures) {
        if (const auto kept = result.keptFigures.find(figure.key); kept != result.keptFigures.end()) {
            figure.value = kept->second;
        }
    }
    return figures;
}

const Figure* findFigure(const Figures& figures, std::string_view key) {
    const auto found = std::ranges::find(figures, key, &Figure::key);
    return found == figures.end() ? nullptr : &*found;
}

double figureValue(const Figures& figures, std::string_view key) {
    const Figure* found = findFigure(figures, key);
    if (found == nullptr) {
        throw std::out_of_range("the summary has no figure " + std::string(key));
    }
    return found->value;
}

std::string toJson(const Figures& figures) {
    std::string text;
    for (const Figure& figure : figures) {
        text += fmt::format("{}\n  \"{}\": ", text.empty() ? '{' : ',', figure.key);
        if (std::isfinite(figure.value)) {
            appendFixed(text, figure.value);
        } else {
            text += "null";
        }
    }
    return text + "\n}\n";
}

std::string amount(double value, std::string_view unit) {
    if (std::isnan(value)) {
        return "–";
    }
    struct Larger {
        std::string_view unit;
        std::string_view next;
        double from;
    };
    for (const Larger& larger : {Larger{"kWh", "MWh", 1e4},
                                 {"MWh", "GWh", 1e4},
                                 {"kW", "MW", 1e4},
                                 {"kg", "t", 1e5},
                                 {"€", "k€", 1e4},
                                 {"k€", "M€", 1e4}}) {
        if (unit == larger.unit && std::abs(value) >= larger.from) {
            value /= 1000;
            unit = larger.next;
        }
    }
    // Other currencies grow as euros do.
    const bool isCode = unit.size() == 3 && std::ranges::all_of(unit, [](char c) { return c >= 'A' && c <= 'Z'; });
    if (unit == "£" || unit == "$" || isCode) {
        const std::string euros = amount(value, "€");
        return euros.substr(0, euros.find("€")) + std::string(unit);
    }
    return fmt::format("{}{}{}", readable(value), unit.empty() ? "" : " ", unit);
}

StepRange strongestStretch(std::span<const double> values, size_t length) {
    length = std::clamp<size_t>(length, 1, std::max<size_t>(values.size(), 1));
    double total = 0;
    double best = -std::numeric_limits<double>::infinity();
    size_t firstEnd = length;
    size_t lastEnd = length;
    for (size_t k = 0; k < values.size(); ++k) {
        total += values[k] - (k >= length ? values[k - length] : 0);
        if (k + 1 >= length && total > best + tolerance::rounding) {
            best = total;
            firstEnd = lastEnd = k + 1;
        } else if (k == lastEnd && total > best - tolerance::rounding && lastEnd - firstEnd < length) {
            lastEnd = k + 1;  // of stretches that tie, the middle one has the event in its middle
        }
    }
    const size_t end = (firstEnd + lastEnd) / 2;
    return StepRange{end - length, end}.within(values.size());
}

}  // namespace capp
