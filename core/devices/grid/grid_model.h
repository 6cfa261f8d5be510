#pragma once

#include <optional>

#include "core/site/error_sharing.h"

namespace capp {

/// What a plan may ask of the connection, once the forecast error has its room.
struct FlowRange {
    double lowKw;
    double highKw;
};

/// −export_limit + W ≤ p ≤ import_limit − W; if that is empty, the middle of the two limits.
FlowRange plannedFlowRange(const Neighbourhood& site, const Forecast& forecast);

inline FlowRange plannedFlowRange(const Neighbourhood& site, bool gridUp) {
    return plannedFlowRange(site, Forecast{.gridUp = gridUp});
}

struct GridStep {
    Expression flowKw;
    Expression shareKw;                  ///< W·σg
    std::optional<Variable> mayImport;   ///< p + W > 0
    std::optional<Variable> mustImport;  ///< p − W > 0
};

/// The planned flow p, charged at its worst case Ts·max(G(p − W), G(p + W)).
GridStep addGrid(LinearModel& model, const Neighbourhood& site, const Forecast& forecast, Prices prices, bool integer);

/// The same where the error is shared, so that W becomes W·σg.
GridStep addSharingGrid(LinearModel& model, const Neighbourhood& site, const Forecast& forecast, Prices prices,
                        bool integer, Pricing pricing);

/// For a sketch with shares: the flow is priced as forecast, and its share is all the import that is left.
GridStep addSketchedGrid(LinearModel& model, const Neighbourhood& site, Forecast forecast, Prices prices);

}  // namespace capp
