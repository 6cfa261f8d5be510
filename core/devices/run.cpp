#include "core/devices/run.h"

#include <algorithm>
#include <cmath>

#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/results/plots.h"

namespace capp {

Run::Run(const Result& result) : result_(&result), scenario_(result.asRun()), site_(neighbourhoodOf(scenario_)) {}

StockPrices Run::stockPrices() const {
    return capp::stockPrices(site_, result_->steps["import_price"]);
}

std::vector<double> Run::values(std::string_view column) const {
    return result_->steps.has(column) ? result_->steps.slice(column, {0, size()}) : std::vector<double>(size());
}

double Run::kwh(std::string_view column, double sign) const {
    return stepHours() * sum(positivePart(scaled(values(column), sign)));
}

double Run::most(std::string_view column) const {
    return std::ranges::max(values(column));
}

double Run::starts(std::string_view column) const {
    double count = 0;
    double before = 0;
    for (const double on : values(column)) {
        count += on > std::exchange(before, on) ? 1 : 0;
    }
    return count;
}

std::vector<double> Run::each(const Measure& measure) const {
    if (records_.empty()) {
        records_ = result_->steps.rows<StepRecord>();
    }
    std::vector<double> found(size());
    for (size_t k = 0; k < found.size(); ++k) {
        found[k] = measure({site_, records_[k], &result_->steps, k});
    }
    return found;
}

double Run::hoursOf(std::span<const double> values) const {
    return stepHours() *
           static_cast<double>(std::ranges::count_if(values, [](double value) { return value > tolerance::nothing; }));
}

Finding Run::finding(Finding::Tone tone, std::string text, std::span<const double> values, double days) const {
    return {tone, std::move(text), strongestStretch(values, static_cast<size_t>(24 * days / stepHours()))};
}

std::string durationWords(double hours) {
    return hours < 72 ? counted(hours, "hour") : counted(std::round(hours / 24), "day");
}

}  // namespace capp
