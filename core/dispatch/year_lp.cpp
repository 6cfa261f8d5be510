#include "core/dispatch/year_lp.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "core/devices/devices.h"
#include "core/site/forecast_errors.h"
#include "core/site/judgement.h"
#include "core/site/plan_part.h"
#include "core/site/switching.h"
#include "core/solver/lp_solver.h"

namespace capp {
namespace {

Expression marginKw(const YearBook& book, const YearStep& step) {
    const ForecastErrors& errors = book.inputs().more.of<ForecastErrors>();
    const double typicalKw = book.site().control.marginKw;
    return errors.exist() && typicalKw > 0
               ? errors.marginOf(errors.load) * step.loadKw + errors.marginOfOutput() * step.renewableKw
               : typicalKw;
}

// Units of M kW, other sources s and the connection must cover the demand: M·on + s ≥ D, where D is what the connection
// leaves. With `on` whole, mixed-integer rounding gives r·on + s ≥ r·⌈D/M⌉, where r is what the last unit is needed
// for.
void requireWholeUnits(YearBook& book, const YearStep& step, const Expression& unservedKw) {
    const double lackingKw = -step.supplyKw.constant() - book.mostOf(step.importKw);
    for (const YearStep::Units& units : step.units) {
        const double count = std::ceil(lackingKw / units.eachKw - tolerance::nothing);
        const double lastKw = lackingKw - (count - 1) * units.eachKw;
        if (count < 1 || lastKw < tolerance::slight || lastKw > units.eachKw) {
            continue;
        }
        const Expression counted = units.supplyKw + step.importKw;
        Expression othersKw = unservedKw;
        for (const auto& [index, factor] : step.supplyKw.terms()) {
            if (factor > 0 && std::ranges::count(counted.terms(), index, &Expression::Term::index) == 0) {
                othersKw.add(factor, Variable{index});
            }
        }
        book.model().require("whole_units", lastKw * units.on + othersKw >= lastKw * count);
    }
}

/// Everything starts switched off.
void chargeStarts(YearBook& book, const YearStep& step, std::vector<Expression>& wereOn) {
    wereOn.resize(step.units.size());
    for (size_t i = 0; i < wereOn.size(); ++i) {
        const YearStep::Units& units = step.units[i];
        chargeSwitching(book.model(), units.switchEur, units.on, std::exchange(wereOn[i], units.on), unlimited);
    }
}

// The plant sheds load only with import at its limit L, and then no more than U = load − renewables − L. So it never
// sheds to spare a peak: import ≥ L·unserved/U.
Expression addUnserved(YearBook& book, const YearStep& step) {
    const double mostKw = std::max(book.mostOf(step.loadKw - step.renewableKw - step.importLimitKw), 0.0);
    const Expression unservedKw = book.upTo("unserved", mostKw + tolerance::limit);
    if (mostKw > tolerance::slight && step.importLimitKw.terms().empty() && step.importLimitKw.constant() > 0) {
        book.model().require(
            "shed_last", step.importKw >= step.importLimitKw.constant() / (mostKw + tolerance::slight) * unservedKw);
    }
    return unservedKw;
}

void closeBuses(YearBook& book, YearStep& step, std::span<const std::unique_ptr<YearPart>> parts) {
    const Grid& grid = book.site().grid;
    LinearModel& model = book.model();
    const Expression curtailedKw = book.upTo("curtailed", step.renewableKw);
    const Expression unservedKw = addUnserved(book, step);
    model.require("power", step.supplyKw - curtailedKw + unservedKw == 0);
    std::ranges::for_each(parts, [&](const auto& part) { part->join(book, step, curtailedKw, unservedKw); });
    const Expression penaltyEur =
        step.hours * (grid.curtailmentEurPerKwh * curtailedKw + grid.unservedEurPerKwh * unservedKw);
    model.charge(1, penaltyEur);
    book.tally("penalty_eur", 1, penaltyEur);
    book.tally("unserved_kwh", step.hours, unservedKw);
    for (const internal::FurtherBus& each : book.site().furtherBuses) {
        const Expression lackingKw = book.upTo("further_unserved", unlimited);
        model.require("further", step.furtherKw[internal::placeOf(each.bus)] + lackingKw >= 0);
        model.charge(step.hours * each.unservedEurPerKwh, lackingKw);
        book.tally("penalty_eur", step.hours * each.unservedEurPerKwh, lackingKw);
    }
    if (!book.question().isForSizing && step.count == 1) {
        requireWholeUnits(book, step, unservedKw);
    }
    Expression reserveKw = marginKw(book, step);
    reserveKw += step.hiddenPeakKw;
    if (book.question().isForSizing && book.mostOf(reserveKw) > 0) {
        const Expression lackingKw = book.upTo("no_room", reserveKw);
        model.require("reserve", step.roomKw + curtailedKw + lackingKw >= reserveKw);
        model.charge(internal::judged::meanShortfallOfBound * step.hours * grid.unservedEurPerKwh, lackingKw);
    }
}

}  // namespace

YearTotals solveYear(const Neighbourhood& site, const Inputs& inputs, const YearQuestion& question,
                     const StopFlag* stop) {
    YearBook book(site, inputs, question);
    const auto parts = partsOf(&Device::year, book);
    std::vector<Expression> wereOn;
    for (size_t first = 0; first < inputs.axis.count; first += question.merged) {
        const size_t count = std::min(question.merged, inputs.axis.count - first);
        YearStep step{.first = first,
                      .count = count,
                      .hours = site.stepHours * static_cast<double>(count),
                      .balancing = site.balancingWhen(inputs.grid[first] == GridState::Up),
                      .furtherKw = std::vector<Expression>(site.busPlaces())};
        std::ranges::for_each(parts,
                              [&](const auto& part) { internal::meter(*part, step, [&] { part->add(book, step); }); });
        closeBuses(book, step, parts);
        if (!question.isForSizing && question.merged == 1) {
            chargeStarts(book, step, wereOn);
        }
    }
    std::ranges::for_each(parts, [&](const auto& part) { part->close(book); });
    Solution solution;
    LpSolver(stop).solveOnce(book.model(), solution);
    if (!solution.usable()) {
        throw std::runtime_error("the solver found no answer to the year's LP that passed the checks");
    }
    YearTotals totals = book.totals(solution);
    std::ranges::for_each(parts, [&](const auto& part) { part->report(solution, totals); });
    totals["cost_eur"] = solution.cost;
    return totals;
}

}  // namespace capp
