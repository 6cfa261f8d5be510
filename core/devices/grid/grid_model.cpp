#include "core/devices/grid/grid_model.h"

#include <algorithm>
#include <array>

namespace capp {

FlowRange plannedFlowRange(const Neighbourhood& site, const Forecast& forecast) {
    if (!forecast.gridUp) {
        return {0, 0};
    }
    if (forecast.marginKw) {  // more wind and sun than forecast can always be curtailed
        const double low = -forecast.mostExportKw(site);
        return {low, std::max(forecast.mostImportKw(site) - *forecast.marginKw, low)};
    }
    const double low = -forecast.mostExportKw(site) + forecast.margin(site);
    const double high = forecast.mostImportKw(site) - forecast.margin(site);
    return low <= high ? FlowRange{low, high} : FlowRange{(low + high) / 2, (low + high) / 2};
}

// The worst case is piecewise linear in p. Below −W it has the export price's slope and above W the import price's.
// Between them it is the higher of export·(p − W) and import·(p + W), so the lower slope and then the higher. The
// flow is a sum of these stretches, each a bounded variable, and needs no row while the slopes rise.
GridStep addGrid(LinearModel& model, const Neighbourhood& site, const Forecast& forecast, Prices prices, bool integer) {
    const double margin = forecast.margin(site);
    const double buy = forecast.importPrice;
    const double sell = forecast.exportPrice;
    const auto [low, high] = plannedFlowRange(site, forecast);
    const auto paid = [&](double kw) { return kw * (kw > 0 ? buy : sell); };
    const double kink = buy == sell ? 0 : std::clamp(margin * (buy + sell) / (sell - buy), -margin, margin);

    GridStep step{low, {}, {}, {}};
    model.charge(forecast.hours(site), std::max(paid(low - margin), paid(low + margin)));
    double reached = low;
    const auto stretch = [&, top = high](const char* name, double until, double price) {
        const double end = std::clamp(until, reached, top);
        const Variable kw = model.variable(name, 0, end - reached);
        model.charge(forecast.hours(site) * price, kw);
        step.flowKw += kw;
        reached = end;
        return kw;
    };
    if (prices == Prices::Convex) {
        stretch("low", kink, sell);
        stretch("high", high, buy);
        return step;
    }
    const Variable exporting = stretch("export", -margin, sell);
    const double exportEnd = reached;
    const Variable lower = stretch("low", kink, std::min(buy, sell));
    const Variable upper = stretch("high", margin, std::max(buy, sell));
    const double importStart = reached;
    const Variable importing = stretch("import", high, buy);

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

GridStep addSketchedGrid(LinearModel& model, const Neighbourhood& site, Forecast forecast, Prices prices) {
    if (!site.grid.connected) {
        return {};
    }
    forecast.marginKw = 0;
    GridStep step = addGrid(model, site, forecast, prices, false);
    step.shareKw = forecast.mostImportKw(site) - step.flowKw;
    return step;
}

// The flow's two ends, p + W·σg and p − W·σg, are each an import less an export within the limits.
GridStep addSharingGrid(LinearModel& model, const Neighbourhood& site, const Forecast& forecast, Prices prices,
                        bool integer, Pricing pricing) {
    GridStep step;
    if (!site.grid.connected) {
        return step;
    }
    const Grid& grid = site.grid;

    const bool needsBinaries = forecast.importPrice < forecast.exportPrice;
    const Expression worst =
        pricing == Pricing::WorstCase ? Expression(model.variable("worst", -unlimited, unlimited)) : Expression();
    const auto end = [&](const std::array<const char*, 3>& names, std::optional<Variable>& imports) {
        const Variable in = model.variable(names[0], 0, forecast.mostImportKw(site));
        const Variable out = model.variable(names[1], 0, forecast.mostExportKw(site));
        if (prices == Prices::ExportMayEarnMore) {
            const Variable side = model.variable(names[2], 0, 1, integer && needsBinaries);
            model.require(names[0], in <= grid.importLimitKw * side);
            model.require(names[1], out <= grid.exportLimitKw * (1 - side));
            imports = needsBinaries ? std::optional(side) : std::nullopt;
        }
        const Expression paid = forecast.importPrice * in - forecast.exportPrice * out;
        if (pricing == Pricing::WorstCase) {
            model.require(names[2], worst >= paid);
        }
        model.charge(forecast.hours(site) / 2, pricing == Pricing::WorstCase ? worst : paid);
        return in - out;
    };
    const Expression highKw = end({"high_in", "high_out", "may_import"}, step.mayImport);
    const Expression lowKw = end({"low_in", "low_out", "must_import"}, step.mustImport);
    model.require("order", highKw >= lowKw);
    step.flowKw = 0.5 * (highKw + lowKw);
    step.shareKw = 0.5 * (highKw - lowKw);
    return step;
}

}  // namespace capp
