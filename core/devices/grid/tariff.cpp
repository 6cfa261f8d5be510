// The connection's terms, laid on the run's steps.
#include <algorithm>

#include "core/devices/grid/grid.h"
#include "core/profiles/input_builder.h"
#include "core/results/plots.h"

namespace capp {
namespace {

/// Each pays the share of its length that lies in the run.
std::vector<Tariff::Month> monthsOf(const TimeAxis& run, double eurPerKwMonth) {
    namespace chrono = std::chrono;
    std::vector<Tariff::Month> months;
    const chrono::year_month_day first(dayOf(run.clockAt(0)));
    const auto startOf = [&](chrono::year_month month) { return run.zone.instantOf(ClockDay(month / 1)); };
    for (chrono::year_month month = first.year() / first.month(); startOf(month) < run.end();
         month += chrono::months(1)) {
        const Instant from = startOf(month);
        const Instant to = startOf(month + chrono::months(1));
        const double share = inHours(std::min(to, run.end()) - std::max(from, run.start)) / inHours(to - from);
        months.push_back({.endStep = std::min(static_cast<size_t>(std::ceil(run.position(to))), run.count),
                          .eurPerKw = share * eurPerKwMonth});
    }
    return months;
}

}  // namespace

void GridDevice::prepare(InputBuilder& builder, Inputs& inputs) const {
    const Scenario& scenario = builder.scenario();
    if (!exists(scenario)) {
        return;
    }
    Tariff& tariff = inputs.tariff;
    const std::vector<double> charges = scenario.list("tariff.charges_eur_per_kwh", 24);
    if (const std::vector<TimeRule> rules = scenario.timetable("tariff.charges_by_time");
        anyNonZero(charges) || !rules.empty()) {
        tariff.chargesEurPerKwh = valuesOn(builder.withHorizon(), charges, rules);
    }
    tariff.vat = scenario.number("tariff.vat_percent") / 100;
    tariff.exportFeeEurPerKwh = scenario.number("tariff.export_fee_eur_per_kwh");
    tariff.fixedEurPerStep = scenario.number("tariff.fixed_eur_per_year") * builder.run().stepHours() / 8760;
    if (const double eur = scenario.number("tariff.peak_eur_per_kw_month"); eur > 0) {
        tariff.months = monthsOf(builder.run(), eur);
    }
    const auto limits = [&](const std::string& stem) {
        const std::vector<TimeRule> rules = scenario.timetable(stem + "_by_time");
        const double sizeKw = scenario.number(stem + "_kw");
        if (std::ranges::any_of(rules, [&](const TimeRule& rule) { return rule.value > sizeKw; })) {
            builder.files().warn(stem + "_by_time has a value above " + stem + "_kw, which is the most at any time.");
        }
        return rules.empty() ? std::vector<double>()
                             : valuesOn(builder.withHorizon(), std::vector(24, unlimited), rules, OverStep::Least);
    };
    tariff.importLimitsKw = limits("grid.import_limit");
    tariff.exportLimitsKw = limits("grid.export_limit");
}

}  // namespace capp
