#include "core/solver/linear_model.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

namespace capp {

std::string LinearModel::Name::text() const {
    return (*owner == '\0' ? "" : std::string(owner) + "_") + word + (step < 0 ? "" : fmt::format("_t{}", step)) +
           (unit < 0 ? "" : fmt::format("_c{}", unit + 1));
}

void LinearModel::clear() {
    columns_.clear();
    lastEntry_.clear();
    rows_.clear();
    matrix_.starts.resize(1);
    matrix_.columns.clear();
    matrix_.factors.clear();

    fixedCost_ = 0;
    context_ = {};
}

size_t LinearModel::require(const char* name, const Constraint& constraint) {
    const size_t rowStart = matrix_.columns.size();
    if (lastEntry_.size() < columns_.size()) {
        lastEntry_.resize(columns_.capacity());
    }
    for (const auto& [side, sign] : {std::pair(&constraint.left, 1.0), std::pair(&constraint.right, -1.0)}) {
        for (const auto& [index, factor] : side->terms()) {
            if (lastEntry_[index] > rowStart) {
                matrix_.factors[lastEntry_[index] - 1] += sign * factor;
            } else if (factor != 0) {
                matrix_.columns.push_back(static_cast<int>(index));
                matrix_.factors.push_back(sign * factor);
                lastEntry_[index] = matrix_.columns.size();
            }
        }
    }
    matrix_.starts.push_back(static_cast<int>(matrix_.columns.size()));
    const double constant = constraint.left.constant() - constraint.right.constant();
    rows_.push_back({constraint.lower - constant,
                     constraint.upper - constant,
                     {name, context_.step, context_.unit, context_.owner}});
    return rows_.size() - 1;
}

void LinearModel::setBounds(Variable variable, double lower, double upper) {
    columns_[variable.index].lower = lower;
    columns_[variable.index].upper = upper;
}

double LinearModel::costAt(std::span<const double> values) const {
    double total = fixedCost_;
    for (size_t j = 0; j < columns_.size(); ++j) {
        total += columns_[j].cost * values[j];
    }
    return total;
}

bool LinearModel::isFeasible(std::span<const double> values) const {
    const auto within = [](double lower, double value, double upper, double size) {
        constexpr double absoluteSlack = 5e-6;
        constexpr double relativeSlack = 1e-10;
        const double slack = absoluteSlack + relativeSlack * size;
        return value >= lower - slack && value <= upper + slack;
    };
    bool feasible = values.size() == columns_.size();
    for (size_t j = 0; feasible && j < columns_.size(); ++j) {
        feasible = within(columns_[j].lower, values[j], columns_[j].upper, std::abs(values[j]));
    }
    for (size_t i = 0, entry = 0; feasible && i < rows_.size(); ++i) {
        double activity = 0;
        double size = 0;
        for (; entry < static_cast<size_t>(matrix_.starts[i + 1]); ++entry) {
            const double term = matrix_.factors[entry] * values[static_cast<size_t>(matrix_.columns[entry])];
            activity += term;
            size += std::abs(term);
        }
        feasible = within(rows_[i].lower, activity, rows_[i].upper, size);
    }
    return feasible;
}

bool LinearModel::isWellFormed() const {
    constexpr double largest = 1e15;
    const auto isUsable = [](double number) { return std::abs(number) < largest; };
    const auto hasRoom = [](const auto& each) {
        return each.lower <= each.upper && largest > each.lower && each.upper > -largest;
    };
    return std::ranges::all_of(columns_, [&](const Column& each) { return hasRoom(each) && isUsable(each.cost); }) &&
           std::ranges::all_of(rows_, hasRoom) && std::ranges::all_of(matrix_.factors, isUsable);
}

}  // namespace capp
