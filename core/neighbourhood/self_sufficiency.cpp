#include "core/neighbourhood/self_sufficiency.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <vector>

#include "core/common/numerics.h"
#include "core/devices/devices.h"

namespace capp {
namespace {

/// What takes electricity, and may give some back.
enum Taker : size_t { Buildings, Batteries, ElectricCars, HydrogenChain, Takers };

/// Sums over the run, in kW a step.
struct Intake {
    double all = 0;
    double own = 0;                     ///< straight from wind and sun
    std::array<double, Takers> from{};  ///< what the takers gave back to it
    double givenBack = 0;
};

double partOf(double part, double whole) {
    return std::min(part / std::max(whole, tolerance::divisor), 1.0);
}

// In each step the buildings take wind and sun first, and the others share the rest. What then lacks comes from all
// other sources alike.
std::array<Intake, Takers> intakesOf(const Run& run) {
    const std::vector<double> none(run.size());
    std::array<std::vector<double>, Takers> taken{scaled(run.values("unserved_kw"), -1), none, none, none};
    std::array<std::vector<double>, Takers> given{none, none, none, none};
    std::vector<double> own = scaled(run.values("curtailed_kw"), -1);
    std::vector<double> others = none;
    for (const Flow& flow : flowsOn(Bus::Electricity)) {
        const auto addTo = [&](std::vector<double>& total) {
            std::ranges::transform(total, flow.over(run.result().steps), total.begin(), std::plus());
        };
        if (flow.supplies) {
            addTo(flow.role == Flow::Role::Renewable ? own : others);
        }
        if (flow.role == Flow::Role::Storage) {
            const std::optional<Store> store = internal::deviceCalled(flow.device)->store(run.scenario());
            addTo((flow.supplies ? given : taken)[store && store->travels ? ElectricCars : Batteries]);
        } else if (flow.otherBus == Bus::Hydrogen) {
            addTo((flow.supplies ? given : taken)[HydrogenChain]);
        } else if (!flow.supplies && flow.role != Flow::Role::Outside) {
            addTo(taken[Buildings]);
        }
    }
    std::array<Intake, Takers> intakes{};
    for (size_t k = 0; k < run.size(); ++k) {
        const double directKw = std::min(taken[Buildings][k], own[k]);
        const double restShare =
            partOf(own[k] - directKw, taken[Batteries][k] + taken[ElectricCars][k] + taken[HydrogenChain][k]);
        for (size_t to = 0; to < Takers; ++to) {
            const double ownKw = to == Buildings ? directKw : restShare * taken[to][k];
            intakes[to].all += taken[to][k];
            intakes[to].own += ownKw;
            intakes[to].givenBack += given[to][k];
            for (size_t from = 0; from < Takers; ++from) {
                intakes[to].from[from] += partOf(taken[to][k] - ownKw, others[k]) * given[from][k];
            }
        }
    }
    return intakes;
}

}  // namespace

double selfSufficiencyPercent(const Run& run) {
    const auto hydrogenKg = [&](Flow::Role role, bool supplies) {
        double kg = 0;
        for (const Flow& flow : flowsOn(Bus::Hydrogen)) {
            kg += flow.role == role && flow.supplies == supplies ? flow.total(run.result().steps, 1) : 0;
        }
        return kg;
    };
    const std::array<Intake, Takers> intakes = intakesOf(run);
    const double madeKg = hydrogenKg(Flow::Role::Conversion, true);
    const double otherKg = hydrogenKg(Flow::Role::Outside, true) + std::max(-storedGainKg(run.result().steps), 0.0);
    const double publicKw = run.total("ev_public_kwh") / run.stepHours();
    // The share of own wind and sun in what each holds. They feed each other, so it takes a few passes.
    std::array<double, Takers> shares{};
    constexpr int passes = 4;
    for (int pass = 0; pass < passes; ++pass) {
        for (const Taker taker : {Batteries, ElectricCars, HydrogenChain, Buildings}) {
            const Intake& in = intakes[taker];
            const double ownKw = std::inner_product(shares.begin(), shares.end(), in.from.begin(), in.own);
            shares[taker] =
                taker == HydrogenChain
                    ? partOf(ownKw, in.all) * partOf(madeKg, madeKg + otherKg)
                    : partOf(ownKw, std::max(in.all + (taker == ElectricCars ? publicKw : 0), in.givenBack));
        }
    }
    const double kwPerKg = hydrogenKwhPerKg / run.stepHours();
    const double drivenKw = std::max(intakes[ElectricCars].all + publicKw - intakes[ElectricCars].givenBack, 0.0);
    const double gasKw = kwPerKg * (hydrogenKg(Flow::Role::Demand, false) + hydrogenKg(Flow::Role::Outside, false));
    return 100 * ratioOf(shares[Buildings] * intakes[Buildings].all + shares[ElectricCars] * drivenKw +
                             shares[HydrogenChain] * gasKw,
                         intakes[Buildings].all + run.total("unserved_kw") + run.total("gas_kw") + drivenKw + gasKw +
                             kwPerKg * run.total("demand_unmet_kg"));
}

}  // namespace capp
