#include "core/solver/basis_slider.h"

#include <limits>
#include <map>
#include <string_view>
#include <tuple>
#include <utility>

#include <ClpSimplex.hpp>

namespace capp {
namespace {

constexpr size_t notBasic = std::numeric_limits<size_t>::max();
constexpr size_t withoutRow = notBasic - 1;

bool isBasic(unsigned char status) {
    constexpr unsigned statusBits = 7;
    return (status & statusBits) == ClpSimplex::basic;
}

/// For each column or row, the one of the same name a step later, or itself if there is none.
template <typename Item>
void addSuccessors(std::span<const Item> items, std::vector<size_t>& successors) {
    using Key = std::tuple<std::string_view, std::string_view, int, int>;
    const auto keyOf = [](const LinearModel::Name& name, int later) {
        return Key(name.owner, name.word, name.unit, name.step + later);
    };
    const size_t first = successors.size();
    std::multimap<Key, size_t> open;
    for (size_t i = 0; i < items.size(); ++i) {
        open.emplace(keyOf(items[i].name, 0), first + i);
    }
    for (size_t i = 0; i < items.size(); ++i) {
        const auto found = open.lower_bound(keyOf(items[i].name, 1));
        const bool isThere = found != open.end() && found->first == keyOf(items[i].name, 1);
        successors.push_back(isThere ? open.extract(found).mapped() : first + i);
    }
}

}  // namespace

void BasisSlider::slide(const LinearModel& next, std::span<unsigned char> status) {
    if (successors_.size() != status.size()) {
        successors_.clear();
        addSuccessors(next.columns(), successors_);
        addSuccessors(next.rows(), successors_);
    }
    for (size_t i = 0; i < successors_.size(); ++i) {
        status[i] = status[successors_[i]];
    }
    mend(next, status);
}

// Where a plan's steps differ, too many or too few variables have become basic. Clp would find that out by factorising
// three times. Here each row is paired with a basic column of its own, or else takes its slack.
void BasisSlider::mend(const LinearModel& model, std::span<unsigned char> status) {
    const size_t columns = model.columns().size();
    rowOf_.resize(columns);
    seenIn_.assign(columns, notBasic);
    for (size_t j = 0; j < columns; ++j) {
        rowOf_[j] = isBasic(status[j]) ? withoutRow : notBasic;
    }
    for (size_t i = 0; i < model.rows().size(); ++i) {
        if (!isBasic(status[columns + i]) && !match(model.matrix(), i, i)) {
            status[columns + i] = ClpSimplex::basic;
        }
    }
    for (size_t j = 0; j < columns; ++j) {
        if (rowOf_[j] == withoutRow) {
            status[j] = ClpSimplex::atLowerBound;
        }
    }
}

// By a free column, or by one whose row can take another.
bool BasisSlider::match(const LinearModel::Matrix& matrix, size_t row, size_t search) {
    const auto columns = std::span(matrix.columns)
                             .subspan(static_cast<size_t>(matrix.starts[row]),
                                      static_cast<size_t>(matrix.starts[row + 1] - matrix.starts[row]));
    for (const int column : columns) {
        if (size_t& held = rowOf_[static_cast<size_t>(column)]; held == withoutRow) {
            held = row;
            return true;
        }
    }
    for (const int column : columns) {
        const auto j = static_cast<size_t>(column);
        if (rowOf_[j] != notBasic && std::exchange(seenIn_[j], search) != search && match(matrix, rowOf_[j], search)) {
            rowOf_[j] = row;
            return true;
        }
    }
    return false;
}

}  // namespace capp
