#include "core/devices/flow.h"

#include "core/common/numerics.h"
#include "core/results/plots.h"

namespace capp {

std::vector<double> Flow::over(const StepTable& steps, StepRange range) const {
    range = range.within(steps.size());
    return steps.has(column) ? positivePart(scaled(steps.slice(column, range), sign))
                             : std::vector<double>(range.size());
}

double Flow::total(const StepTable& steps, double stepHours, StepRange range) const {
    return sum(over(steps, range)) * (bus == Bus::Electricity ? stepHours : 1);
}

CostLine internal::pricedLine(CostLine line, const Scenario& scenario, std::string key, std::vector<double> amounts,
                              std::string_view unit) {
    line.basis = {sum(amounts), unit};
    line.eur = scaled(std::move(amounts), (line.nature == CostLine::Nature::Income ? -1 : 1) * scenario.number(key));
    line.rates = {{std::move(key), sum(line.eur)}};
    return line;
}

}  // namespace capp
