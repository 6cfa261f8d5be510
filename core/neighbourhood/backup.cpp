#include "core/neighbourhood/backup.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <vector>

#include "core/common/numerics.h"
#include "core/devices/devices.h"
#include "core/devices/grid/grid.h"

namespace capp::internal {
namespace {

/// The devices that can stand in for the grid, and the stores that they would start from.
class Standby {
public:
    explicit Standby(const Run& run)
        : hours_(run.stepHours()), tankKg_(run.values("tank_kg")), cushionKg_(run.site().tank.minKg) {
        for (const Device* device : internal::devicesOf(run.site())) {
            if (std::optional<Backup> backup = device->backup(run)) {
                sources_.push_back(std::move(*backup));
            }
        }
        // What lasts longest goes first.
        const auto rank = [](const Backup& each) { return each.kwh.empty() ? 0 : each.kgPerKwh > 0 ? 1 : 2; };
        std::stable_sort(sources_.begin(), sources_.end(),
                         [&](const Backup& a, const Backup& b) { return rank(a) < rank(b); });
        leftKwh_.resize(sources_.size());
    }

    /// With the stores as they were when that step began.
    void startAt(size_t step, bool gridUp) {
        const size_t before = step - std::min<size_t>(step, 1);
        leftKg_ = std::max(tankKg_[before] - cushionKg_, 0.0);
        gridUp_ = gridUp;
        std::ranges::transform(sources_, leftKwh_.begin(), [&](const Backup& each) {
            return std::max(
                (each.kwh.empty() ? unlimited : each.kwh[before]) - (gridUp && !isKeptWhole(each) ? each.keptKwh : 0),
                0.0);
        });
    }

    /// Covers what it can of the need in that step, and gives what is left. A surplus fills the stores.
    double cover(size_t step, double needKw) {
        for (size_t i = 0; i < sources_.size(); ++i) {
            const Backup& source = sources_[i];
            if (gridUp_ && isKeptWhole(source)) {
                continue;
            }
            const double roomKw = std::max(source.fullKwh - leftKwh_[i], 0.0) / source.efficiency / hours_;
            const double tankKwh = source.kgPerKwh > 0 ? leftKg_ / source.kgPerKwh : 0;
            // Fuel without end is burnt at full power, to spare and fill the stores.
            const double kw = source.kwh.empty()
                                  ? source.kw[step]
                                  : std::clamp(needKw, -std::min(source.kw[step], roomKw),
                                               std::min(source.kw[step], (leftKwh_[i] + tankKwh) / hours_));
            const double ownKwh = std::min(hours_ * kw * (kw < 0 ? source.efficiency : 1), leftKwh_[i]);
            leftKwh_[i] -= ownKwh;
            leftKg_ = std::max(leftKg_ - source.kgPerKwh * std::max(hours_ * kw - ownKwh, 0.0), 0.0);
            needKw -= kw;
        }
        return std::max(needKw, 0.0);
    }

    bool isSpent() const {
        const bool burns = std::ranges::any_of(sources_, [](const Backup& each) { return each.kgPerKwh > 0; });
        return sum(leftKwh_) + (burns ? leftKg_ : 0) < tolerance::slight;
    }

private:
    static bool isKeptWhole(const Backup& source) { return source.keptKwh == unlimited; }

    double hours_;
    std::vector<double> tankKg_;
    double cushionKg_;
    std::vector<Backup> sources_;
    std::vector<double> leftKwh_;
    double leftKg_ = 0;
    bool gridUp_ = false;
};

/// For outages that start all through the run, which wraps round. The shortest first.
std::vector<double> hoursCarried(const Run& run, Standby& standby) {
    constexpr double mostHours = 168;
    constexpr size_t mostStarts = 2000;
    const double critical = run.scenario().number("grid.critical_fraction");
    std::vector<double> needKw = run.values("load_kw");
    const StepTable& steps = run.result().steps;
    const std::array columns{steps["grid_up"], steps["pv_kw"], steps["wind_kw"]};
    for (size_t k = 0; k < needKw.size(); ++k) {
        needKw[k] = (columns[0][k] > 0 ? critical : 1) * needKw[k] - columns[1][k] - columns[2][k];
    }
    // A stride that shares no factor with a day's steps meets every time of day.
    size_t stride = 1 + run.size() / mostStarts;
    while (std::gcd(stride, static_cast<size_t>(std::lround(24 / run.stepHours()))) > 1) {
        ++stride;
    }
    std::vector<double> all;
    for (size_t start = 0; start < run.size(); start += stride) {
        standby.startAt(start, false);
        double hours = 0;
        for (size_t k = start; hours < mostHours; k = k + 1 < run.size() ? k + 1 : 0) {
            if (const double lackKw = standby.cover(k, needKw[k]); lackKw > tolerance::slight) {
                hours += standby.isSpent() ? run.stepHours() * (1 - lackKw / needKw[k]) : 0;
                break;
            }
            hours += run.stepHours();
        }
        all.push_back(std::min(hours, mostHours));
    }
    std::ranges::sort(all);
    return all;
}

/// The real peak may come in any step, and is taken to be lower by the root of the demand.
double connectionLackingKw(const Run& run, Standby& standby) {
    const double hiddenKw = run.result().provenance.fact(fact::hiddenPeakKw);
    const double peakKw = run.most("load_kw");
    if (!(hiddenKw > 0 && peakKw > 0)) {
        return 0;
    }
    return std::ranges::max(run.each([&](const Moment& at) {
        standby.startAt(at.k, true);
        const double realKw = at.step.residualKw() + hiddenKw * std::sqrt(std::max(at.step.loadKw, 0.0) / peakKw);
        return at.step.gridUp * standby.cover(at.k, realKw - importLimitKwAt(at));
    }));
}

}  // namespace

Figures backupFigures(const Run& run) {
    constexpr const char* group = "Backup";
    if (!run.site().grid.connected) {
        return {};
    }
    Standby standby(run);
    const std::vector<double> hours = hoursCarried(run, standby);
    return {
        {"backup_hours", group, "Backup in 95 % of outages", "h", quantile(hours, 0.05)},
        {"mean_backup_hours", group, "Backup on average", "h", mean(hours)},
        {"hidden_peak_kw", group, "Peak of a few homes above their profile", "kW",
         std::fmax(run.result().provenance.fact(fact::hiddenPeakKw), 0)},
        {"connection_lacking_kw", group, "Connection lacking for that peak", "kW", connectionLackingKw(run, standby)}};
}

}  // namespace capp::internal
