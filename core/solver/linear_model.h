#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/solver/expression.h"

namespace capp {

/// A linear or mixed-integer problem to minimise: a plain value with named rows and columns, apart from any solver.
class LinearModel {
public:
    struct Name {
        const char* word = "";
        int step = -1;
        int unit = -1;
        const char* owner = "";

        /// "car_power_t3_c12"
        std::string text() const;
    };
    struct Column {
        double lower;
        double upper;
        double cost;
        bool integer;
        Name name;
    };
    struct Row {
        double lower;
        double upper;
        Name name;
    };
    /// The rows' factors, row after row.
    struct Matrix {
        std::vector<int> starts{0};
        std::vector<int> columns;
        std::vector<double> factors;

        bool operator==(const Matrix&) const = default;
    };

    /// Empties the model but keeps its memory.
    void clear();
    /// The device, step and car that the names of what follows belong to.
    void nameAfter(const char* owner, size_t step, int unit = -1) {
        context_ = {"", static_cast<int>(step), unit < 0 ? instance_ : unit, owner};
    }
    /// Keeps the names of like devices apart; −1 for none.
    void turnTo(int instance) { instance_ = instance; }

    Variable variable(const char* name, double lower, double upper, bool integer = false) {
        Column& column = columns_.emplace_back();  // field by field, as in Expression::add
        column.lower = lower;
        column.upper = upper;
        column.integer = integer;
        column.name = context_;
        column.name.word = name;
        return {columns_.size() - 1};
    }
    /// Returns the row's index.
    size_t require(const char* name, const Constraint& constraint);
    void charge(double price, const Expression& amount) {
        for (const auto& [index, factor] : amount.terms()) {
            columns_[index].cost += price * factor;
        }
        fixedCost_ += price * amount.constant();
    }
    void setBounds(Variable variable, double lower, double upper);
    void setUpperSide(size_t row, double upper) { rows_[row].upper = upper; }

    const Column& column(Variable variable) const { return columns_[variable.index]; }
    std::span<const Column> columns() const { return columns_; }
    std::span<const Row> rows() const { return rows_; }
    const Matrix& matrix() const { return matrix_; }
    double fixedCost() const { return fixedCost_; }

    double costAt(std::span<const double> values) const;
    /// Whether the values keep every bound and row, to a tolerance. Integrality is not looked at.
    bool isFeasible(std::span<const double> values) const;
    /// No NaN, no crossed bounds and no number too large: a solver may abort the process on those.
    bool isWellFormed() const;

private:
    std::vector<Column> columns_;
    std::vector<Row> rows_;
    Matrix matrix_;
    double fixedCost_ = 0;
    Name context_;
    int instance_ = -1;
    std::vector<size_t> lastEntry_;  ///< where each column last stood in the matrix, to merge repeated terms
};

}  // namespace capp
