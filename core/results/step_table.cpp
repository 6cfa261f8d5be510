#include "core/results/step_table.h"

#include <stdexcept>

#include "core/common/numerics.h"

namespace capp {

std::span<const double> StepTable::operator[](std::string_view name) const {
    const auto found = std::ranges::find(names_, name);
    if (found == names_.end()) {
        throw std::out_of_range("the result has no column " + std::string(name));
    }
    return columns_[static_cast<size_t>(found - names_.begin())];
}

double StepTable::total(std::string_view name, StepRange range) const {
    range = range.within(size());
    return has(name) ? sum((*this)[name].subspan(range.first, range.size())) : 0;
}

std::vector<double> StepTable::slice(std::string_view name, StepRange range) const {
    const auto values = (*this)[name].subspan(range.first, range.size());
    return {values.begin(), values.end()};
}

void StepTable::addColumn(std::string_view name, std::vector<double> values) {
    names_.emplace_back(name);
    columns_.push_back(std::move(values));
}

void StepTable::addTo(std::string_view name, std::span<const double> values) {
    if (!has(name)) {
        addColumn(name, std::vector<double>(size()));
    }
    std::vector<double>& column = columns_[static_cast<size_t>(std::ranges::find(names_, name) - names_.begin())];
    std::ranges::transform(column, values, column.begin(), std::plus());
}

}  // namespace capp
