#include "core/control/grid_model.h"

#include <algorithm>

namespace capp {

FlowRange plannedFlowRange(const Neighbourhood& site) {
    const double low = -site.grid.exportLimitKw + site.control.marginKw;
    const double high = site.grid.importLimitKw - site.control.marginKw;
    return low <= high ? FlowRange{low, high} : FlowRange{(low + high) / 2, (low + high) / 2};
}

// The worst case is piecewise linear in p. Below −W it has the export price's slope and above W the import price's.
// Between them it is the higher of export·(p − W) and import·(p + W), so the lower slope and then the higher. The
// flow is a sum of these stretches, each a bounded variable, and needs no row while the slopes rise.
GridStep addGrid(LinearModel& model, const Neighbourhood& site, const Forecast& forecast, Prices prices, bool integer) {
    const double margin = site.control.marginKw;
    const double buy = forecast.importPrice;
    const double sell = forecast.exportPrice;
    const auto [low, high] = plannedFlowRange(site);
    const auto paid = [&](double kw) { return kw * (kw > 0 ? buy : sell); };
    const double kink = buy == sell ? 0 : std::clamp(margin * (buy + sell) / (sell - buy), -margin, margin);

    GridStep step{low, {}, {}};
    model.charge(site.stepHours, std::max(paid(low - margin), paid(low + margin)));
    double reached = low;
    const auto stretch = [&, top = high](const char* name, double until, double price) {
        const double end = std::clamp(until, reached, top);
        const Variable kw = model.variable(name, 0, end - reached);
        model.charge(site.stepHours * price, kw);
        step.flowKw += kw;
        reached = end;
        return kw;
    };
    if (prices == Prices::Convex) {
        stretch("grid_low", kink, sell);
        stretch("grid_high", high, buy);
        return step;
    }
    const Variable exporting = stretch("grid_export", -margin, sell);
    const double exportEnd = reached;
    const Variable lower = stretch("grid_low", kink, std::min(buy, sell));
    const Variable upper = stretch("grid_high", margin, std::max(buy, sell));
    const double importStart = reached;
    const Variable importing = stretch("grid_import", high, buy);

    // A stretch opens only when the one before it is used up.
    const Variable may = model.variable("may_import", 0, 1, integer && buy < sell);
    const Variable must = model.variable("must_import", 0, 1, integer && buy < sell);
    model.require("export_first", exporting >= (exportEnd - low) * may);
    model.require("middle_opens", lower + upper <= (importStart - exportEnd) * may);
    model.require("middle_first", lower + upper >= (importStart - exportEnd) * must);
    model.require("import_opens", importing <= (high - importStart) * must);
    model.require("import_order", must <= may);
    if (buy < sell) {
        step.mayImport = may;
        step.mustImport = must;
    }
    return step;
}

}  // namespace capp
