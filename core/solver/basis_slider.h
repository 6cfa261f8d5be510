#pragma once

#include <span>
#include <vector>

#include "core/solver/linear_model.h"

namespace capp {

/// Moves a simplex basis on by one step of a plan, so that each step starts from the basis of the one after it.
class BasisSlider {
public:
    /// `status` is Clp's, of the columns and then of the rows.
    void slide(const LinearModel& next, std::span<unsigned char> status);

private:
    void mend(const LinearModel& model, std::span<unsigned char> status);
    bool match(const LinearModel::Matrix& matrix, size_t row, size_t search);

    std::vector<size_t> successors_;  ///< of each column, and then of each row
    std::vector<size_t> rowOf_;       ///< for each column, the row in which it is basic
    std::vector<size_t> seenIn_;      ///< and the last search that passed it
};

}  // namespace capp
