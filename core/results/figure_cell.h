#pragma once

#include <cmath>

#include "core/results/chart.h"
#include "core/results/figures.h"

namespace capp {

/// The value of one of a run's figures. More capital than the baseline's that does not come back pays back "never".
inline Cell figureCell(const Figure& figure, const Figures& all) {
    const Figure* capital = findFigure(all, "capital_eur");
    const Figure* baseline = findFigure(all, "reference_capital_eur");
    const Figure* own = findFigure(all, "equipment_capital_eur");
    // A result that an earlier version saved does not know the equipment's own capital.
    const bool invests = own != nullptr && !std::isnan(own->value)
                             ? own->value > 0
                             : figure.key != "first_payback_years" && capital != nullptr && baseline != nullptr &&
                                   capital->value > baseline->value;
    return std::isnan(figure.value) && figure.key.ends_with("payback_years") && invests ? Cell{"never"}
                                                                                        : numberCell(figure.value);
}

}  // namespace capp
