#include "core/solver/mps.h"

#include <cmath>

#include <fmt/format.h>

namespace capp {
namespace {

std::string columnsSection(const LinearModel& model) {
    std::vector<std::string> entries(model.columns().size());
    const LinearModel::Matrix& matrix = model.matrix();
    for (size_t i = 0, entry = 0; i < model.rows().size(); ++i) {
        for (; entry < static_cast<size_t>(matrix.starts[i + 1]); ++entry) {
            const auto j = static_cast<size_t>(matrix.columns[entry]);
            entries[j] += fmt::format(" {} {} {}\n", model.columns()[j].name.text(), model.rows()[i].name.text(),
                                      matrix.factors[entry]);
        }
    }
    std::string text = "COLUMNS\n";
    for (size_t j = 0; j < entries.size(); ++j) {
        const LinearModel::Column& column = model.columns()[j];
        const std::string lines = fmt::format(" {} cost {}\n{}", column.name.text(), column.cost, entries[j]);
        text += column.integer ? fmt::format(" m 'MARKER' 'INTORG'\n{} m 'MARKER' 'INTEND'\n", lines) : lines;
    }
    // Solvers disagree on the sign of a constant in the objective row, and agree on a fixed column.
    return text + fmt::format(" fixed_cost cost {}\n", model.fixedCost());
}

}  // namespace

std::string toMps(const LinearModel& model) {
    std::string rows = "NAME capp FREE\nROWS\n N cost\n";
    std::string sides = "RHS\n";
    for (const LinearModel::Row& row : model.rows()) {
        const char sense = row.lower == row.upper ? 'E' : std::isinf(row.lower) ? 'L' : 'G';
        rows += fmt::format(" {} {}\n", sense, row.name.text());
        sides += fmt::format(" rhs {} {}\n", row.name.text(), sense == 'L' ? row.upper : row.lower);
    }
    std::string bounds = "BOUNDS\n FX b fixed_cost 1\n";
    for (const LinearModel::Column& column : model.columns()) {
        const std::string name = column.name.text();
        bounds += std::isinf(column.lower) ? fmt::format(" MI b {}\n", name)
                                           : fmt::format(" LO b {} {}\n", name, column.lower);
        bounds += std::isinf(column.upper) ? fmt::format(" PL b {}\n", name)
                                           : fmt::format(" UP b {} {}\n", name, column.upper);
    }
    return rows + columnsSection(model) + sides + bounds + "ENDATA\n";
}

}  // namespace capp
