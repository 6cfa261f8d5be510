// Out of line, since the compiler stops inlining the list's own functions in a unit as large as that of the devices.
#include "core/solver/expression.h"

namespace capp {

[[gnu::flatten]] Expression::Expression(Variable variable) {
    terms_.push_back({variable.index, 1});
}

// InlinedVector's own copy takes its whole buffer, however few terms are in it.
[[gnu::flatten]] Expression::Expression(const Expression& other) {
    add(1, other);
}

[[gnu::flatten]] Expression& Expression::operator=(const Expression& other) {
    if (this != &other) {
        terms_.erase(terms_.begin(), terms_.end());
        constant_ = 0;
        add(1, other);
    }
    return *this;
}

[[gnu::flatten]] Expression& Expression::add(double factor, const Expression& other) {
    for (const Term& term : other.terms_) {
        Term& added = terms_.emplace_back();  // field by field: a copy of the pair would stall on its own stores
        added.index = term.index;
        added.factor = factor * term.factor;
    }
    constant_ += factor * other.constant_;
    return *this;
}

[[gnu::flatten]] Expression operator+(const Expression& left, const Expression& right) {
    Expression total = left;
    total += right;
    return total;
}

[[gnu::flatten]] Expression operator-(const Expression& left, const Expression& right) {
    Expression difference = left;
    difference -= right;
    return difference;
}

[[gnu::flatten]] Expression operator*(double factor, const Expression& expression) {
    Expression product;
    product.add(factor, expression);
    return product;
}

}  // namespace capp
