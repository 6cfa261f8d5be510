#pragma once

#include <limits>
#include <span>

#include <absl/container/inlined_vector.h>

namespace capp {

/// A column of a LinearModel.
struct Variable {
    size_t index = 0;
};

/// A constant plus multiples of variables. Short ones allocate nothing, since a run builds millions.
class Expression {
public:
    struct Term {
        size_t index;
        double factor;
    };

    // NOLINTBEGIN(google-explicit-constructor): so that a constraint reads like its equation
    Expression(double constant = 0) : constant_(constant) {}
    Expression(Variable variable);
    // NOLINTEND(google-explicit-constructor)

    Expression(const Expression& other);
    Expression& operator=(const Expression& other);
    ~Expression() = default;

    std::span<const Term> terms() const { return {terms_.data(), terms_.size()}; }
    double constant() const { return constant_; }

    Expression& add(double factor, const Expression& other);
    Expression& operator+=(const Expression& other) { return add(1, other); }
    Expression& operator-=(const Expression& other) { return add(-1, other); }

    double valueAt(std::span<const double> values) const {
        double total = constant_;
        for (const Term& term : terms_) {
            total += term.factor * values[term.index];
        }
        return total;
    }

private:
    absl::InlinedVector<Term, 16> terms_;
    double constant_ = 0;
};

Expression operator+(const Expression& left, const Expression& right);
Expression operator-(const Expression& left, const Expression& right);
Expression operator*(double factor, const Expression& expression);

/// lower ≤ left − right ≤ upper. It only refers to its sides, so it must be used in the statement that makes it.
struct Constraint {
    const Expression& left;
    const Expression& right;
    double lower;
    double upper;
};

inline Constraint operator<=(const Expression& left, const Expression& right) {
    return {left, right, -std::numeric_limits<double>::infinity(), 0};
}

inline Constraint operator>=(const Expression& left, const Expression& right) {
    return {left, right, 0, std::numeric_limits<double>::infinity()};
}

inline Constraint operator==(const Expression& left, const Expression& right) {
    return {left, right, 0, 0};
}

}  // namespace capp
