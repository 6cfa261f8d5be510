#include "ui/charts/averaging.h"

#include <algorithm>
#include <cmath>
#include <span>

#include "core/common/numerics.h"

namespace capp {
namespace {

constexpr double daySeconds = 86'400;
constexpr double mostDaysInSteps = 45;
constexpr double mostDaysInDays = 400;

struct Means {
    Trace mean;
    Trace band;
};

/// Over periods of `length` seconds, one of which starts at `origin`.
Means meansOf(const Trace& trace, double origin, double length) {
    const double first = origin + length * std::floor((trace.x0 - origin) / length);
    const bool isStacked = trace.stroke == Stroke::Stacked;
    Means means{{.name = trace.name,
                 .hue = trace.hue,
                 .stroke = isStacked ? Stroke::Stacked : Stroke::Steps,
                 .x0 = first,
                 .dx = length,
                 .faint = trace.faint},
                {.name = "", .hue = trace.hue, .stroke = Stroke::Band, .x0 = first, .dx = length}};
    for (size_t from = 0; from < trace.y.size();) {
        const double endsAt = first + length * static_cast<double>(means.mean.y.size() + 1);
        const size_t end = std::min(static_cast<size_t>(std::ceil((endsAt - trace.x0) / trace.dx)), trace.y.size());
        const auto values = std::span(trace.y).subspan(from, end - from);
        means.mean.y.push_back(mean(values));
        if (isStacked) {
            means.mean.low.push_back(mean(std::span(trace.low).subspan(from, end - from)));
        } else {
            const auto [least, most] = std::ranges::minmax(values);
            means.band.low.push_back(least);
            means.band.y.push_back(most);
        }
        from = end;
    }
    return means;
}

/// How far a stack reaches, up and down, in any step of each period.
Trace extremesOf(const std::vector<Trace>& stack, double origin, double length) {
    Trace top{.name = "", .hue = Hue::Muted, .x0 = stack.front().x0, .dx = stack.front().dx};
    top.y.resize(stack.front().y.size());
    Trace bottom = top;
    for (const Trace& trace : stack) {
        for (size_t i = 0; trace.stroke == Stroke::Stacked && i < std::min(top.y.size(), trace.y.size()); ++i) {
            top.y[i] = std::max(top.y[i], trace.topAt(i));
            bottom.y[i] = std::min(bottom.y[i], trace.low[i]);
        }
    }
    Trace band = meansOf(top, origin, length).band;
    band.low = meansOf(bottom, origin, length).band.low;
    return band;
}

}  // namespace

Chart averaged(Chart chart) {
    auto* plot = std::get_if<LinePlot>(&chart.plot);
    if (plot == nullptr || !plot->zone || !plot->xSpan || plot->xSpan->width() <= mostDaysInSteps * daySeconds) {
        return chart;
    }
    // A stack has many edges, so it turns to weeks sooner.
    const bool isStack = std::ranges::count(plot->traces, Stroke::Stacked, &Trace::stroke) > 0;
    const bool byWeek = plot->xSpan->width() > (isStack ? mostDaysInDays / 2 : mostDaysInDays) * daySeconds;
    const double length = (byWeek ? 7 : 1) * daySeconds;
    const auto isDense = [&](const Trace& trace) {
        return trace.x.empty() && trace.dx < length && trace.stroke != Stroke::Band && trace.stroke != Stroke::Points;
    };
    if (plot->traces.empty() || !std::ranges::all_of(plot->traces, isDense)) {
        return chart;
    }
    // From a Monday's midnight, so that the means stay as they are while the view moves.
    const ClockDay day = dayOf(plot->zone->clockAt(instantAt(plot->xSpan->low)));
    const double origin = secondsOf(plot->zone->instantOf(day - (std::chrono::weekday(day) - std::chrono::Monday)));
    std::vector<Trace> traces;
    bool hasBand = false;
    for (const Trace& trace : plot->traces) {
        Means means = meansOf(trace, origin, length);
        traces.push_back(std::move(means.mean));
        if (!means.band.y.empty() && !trace.faint) {
            traces.push_back(std::move(means.band));
            hasBand = true;
        }
    }
    if (isStack) {
        traces.push_back(extremesOf(plot->traces, origin, length));
    }
    plot->traces = std::move(traces);
    chart.title += std::string(byWeek ? ": weekly" : ": daily") + (hasBand || isStack ? " mean and range" : " means");
    return chart;
}

}  // namespace capp
