#include "core/simulation/hydrogen_values.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

namespace capp {
namespace {

constexpr size_t levels = StorageValues::levels;
using Row = std::array<double, levels>;

class Recursion {
public:
    Recursion(const HydrogenResponse& response, double capacityKg, size_t stageDays)
        : response_(&response),
          levelsPerKg_((levels - 1) / std::max(capacityKg, tolerance::slight)),
          emptyLevel_(std::min(std::ceil(response.heldKg * levelsPerKg_), levels - 2.0)),
          stageDays_(stageDays),
          days_(response.netKg.size()),
          rows_((days_ + stageDays - 1) / stageDays + 1) {}

    /// From the values at the run's end.
    void goBack(const Row& last) {
        rows_.back() = last;
        const size_t samples = std::min(2 * seasonDays + 1, days_);
        for (size_t stage = rows_.size() - 1; stage-- > 0;) {
            const size_t first = stage * stageDays_;
            const auto length = static_cast<double>(std::min(stageDays_, days_ - first));
            Row row{};
            for (size_t sample = 0; sample < samples; ++sample) {
                const size_t day = (first + stageDays_ / 2 + sample + days_ - samples / 2) % days_;
                for (size_t level = 0; level < levels; ++level) {
                    row[level] += balance(rows_[stage + 1], static_cast<double>(level), response_->netKg[day], length) /
                                  static_cast<double>(samples);
                }
            }
            // What a stage could make comes too late for a store that is short already.
            std::fill_n(row.begin(), static_cast<size_t>(emptyLevel_), response_->eurPerKg.back());
            rows_[stage] = row;
        }
    }

    /// The level at which the run would end, in kg.
    double goForward(double startKg) const {
        double level = startKg * levelsPerKg_;
        const std::vector<double>& values = response_->eurPerKg;
        for (size_t day = 0; day < days_; ++day) {
            const std::vector<double>& netKg = response_->netKg[day];
            const double value = balance(rows_[day / stageDays_], level, netKg, 1);
            const auto above =
                static_cast<size_t>(std::upper_bound(values.begin() + 1, values.end() - 1, value) - values.begin());
            const double share = (value - values[above - 1]) / (values[above] - values[above - 1]);
            level = std::clamp(level + levelsPerKg_ * std::lerp(netKg[above - 1], netKg[above], share), emptyLevel_,
                               levels - 1.0);
        }
        return level / levelsPerKg_;
    }

    /// Stock below the start must be bought back, and stock above it earns nothing.
    Row settling(double startKg) const {
        Row row{};
        for (size_t level = 0; level < levels; ++level) {
            row[level] = response_->eurPerKg.back() *
                         std::clamp(startKg * levelsPerKg_ - static_cast<double>(level) + 0.5, 0.0, 1.0);
        }
        return row;
    }

    const std::vector<Row>& rows() const { return rows_; }

private:
    double valueAt(const Row& row, double level) const {
        if (level >= levels - 1) {  // one level further, it is worth nothing
            return row.back() * std::max(levels - level, 0.0);
        }
        if (level <= emptyLevel_) {  // and here as much as a delivery
            return std::lerp(row[static_cast<size_t>(emptyLevel_)], response_->eurPerKg.back(),
                             std::min(emptyLevel_ - level, 1.0));
        }
        const auto below = static_cast<size_t>(level);
        return row[below] + (level - static_cast<double>(below)) * (row[below + 1] - row[below]);
    }

    /// The v at which v = next(level + days·q(v)).
    double balance(const Row& next, double level, const std::vector<double>& netKg, double days) const {
        const std::vector<double>& values = response_->eurPerKg;
        const auto excess = [&](size_t i) { return valueAt(next, level + days * levelsPerKg_ * netKg[i]) - values[i]; };
        size_t low = 0;
        size_t high = values.size() - 1;
        while (high - low > 1) {
            (excess((low + high) / 2) > 0 ? low : high) = (low + high) / 2;
        }
        const double above = excess(low);
        const double below = excess(high);
        return above <= 0   ? values[low]
               : below >= 0 ? values[high]
                            : values[low] + (values[high] - values[low]) * above / (above - below);
    }

    const HydrogenResponse* response_;
    double levelsPerKg_;
    double emptyLevel_;
    size_t stageDays_;
    size_t days_;
    std::vector<Row> rows_;
};

}  // namespace

std::vector<double> hydrogenValues(const HydrogenResponse& response, double capacityKg, size_t stageDays,
                                   double startKg) {
    Recursion recursion(response, capacityKg, stageDays);
    recursion.goBack(recursion.settling(startKg));
    std::vector<double> values;
    for (const Row& row : recursion.rows()) {
        values.insert(values.end(), row.begin(), row.end());
    }
    return values;
}

double steadyLevelKg(const HydrogenResponse& response, double capacityKg, size_t stageDays) {
    constexpr int rounds = 3;
    Recursion recursion(response, capacityKg, stageDays);
    double levelKg = capacityKg / 2;
    Row last = recursion.settling(levelKg);
    for (int round = 0; round < rounds; ++round) {
        recursion.goBack(last);
        last = recursion.rows().front();
    }
    for (int round = 0; round < rounds; ++round) {
        levelKg = std::min(recursion.goForward(levelKg), capacityKg);
    }
    // One that starts at the brim could not make up for a poor last day.
    for (const std::vector<double>& day : response.netKg) {
        levelKg = std::min(levelKg, std::max(capacityKg + day[day.size() / 2], capacityKg / 2));
    }
    return levelKg;
}

}  // namespace capp
