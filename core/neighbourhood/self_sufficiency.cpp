#include "core/neighbourhood/self_sufficiency.h"

#include <algorithm>
#include <functional>

#include "core/common/numerics.h"
#include "core/devices/devices.h"

namespace capp {

double selfSufficiencyPercent(const Run& run) {
    const StepTable& steps = run.result().steps;
    const auto flowOf = [&](Bus bus, Flow::Role role, bool supplies) {
        std::vector<double> total(run.size());
        for (const Flow& flow : flowsOn(bus)) {
            if (flow.role == role && flow.supplies == supplies) {
                std::ranges::transform(total, flow.over(steps), total.begin(), std::plus());
            }
        }
        return total;
    };
    const auto power = [&](Flow::Role role, bool supplies) { return flowOf(Bus::Electricity, role, supplies); };
    const std::vector<double> renewable = power(Flow::Role::Renewable, true);
    const std::vector<double> bought = power(Flow::Role::Outside, true);
    const std::vector<double> charged = power(Flow::Role::Storage, false);
    const std::vector<double> discharged = power(Flow::Role::Storage, true);
    const std::vector<double> converted = power(Flow::Role::Conversion, false);
    const std::vector<double> generated = power(Flow::Role::Conversion, true);
    const auto load = steps["load_kw"];
    const auto unserved = steps["unserved_kw"];
    const auto curtailed = steps["curtailed_kw"];
    double direct = 0;
    double ownCharged = 0;
    double ownConverted = 0;
    double fromStores = 0;
    double fromHydrogen = 0;
    for (size_t k = 0; k < run.size(); ++k) {
        const double own = renewable[k] - curtailed[k];
        const double taken = std::min(load[k] - unserved[k], own);
        const double ownShare = std::min((own - taken) / std::max(charged[k] + converted[k], tolerance::divisor), 1.0);
        const double homesShare = std::min(
            (load[k] - unserved[k] - taken) / std::max(bought[k] + discharged[k] + generated[k], tolerance::divisor),
            1.0);
        direct += taken;
        ownCharged += ownShare * charged[k];
        ownConverted += ownShare * converted[k];
        fromStores += homesShare * discharged[k];
        fromHydrogen += homesShare * generated[k];
    }
    const double madeKg = sum(flowOf(Bus::Hydrogen, Flow::Role::Conversion, true));
    const double otherKg = sum(flowOf(Bus::Hydrogen, Flow::Role::Outside, true)) + std::max(-storedGainKg(steps), 0.0);
    const auto share = [](double part, double whole) { return part / std::max(whole, tolerance::divisor); };
    return 100 * ratioOf(direct + fromStores * share(ownCharged, std::max(sum(charged), sum(discharged))) +
                             fromHydrogen * share(ownConverted, sum(converted)) * share(madeKg, madeKg + otherKg),
                         sum(load));
}

}  // namespace capp
