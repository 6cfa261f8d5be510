#include "core/neighbourhood/previews.h"

#include <algorithm>

#include "core/common/numerics.h"
#include "core/devices/devices.h"
#include "core/devices/previews.h"
#include "core/neighbourhood/economics.h"
#include "core/site/forecast_errors.h"

namespace capp {
namespace {

using Charts = std::vector<Chart>;

Charts site(const Scenario& scenario) {
    InputBuilder inputs(scenario);
    const Weather& weather = inputs.weather();
    Charts charts;
    for (const auto& [series, title, unit, hue] : {std::tuple(&weather.windSpeed, "Mean wind speed", "m/s", Hue::Wind),
                                                   std::tuple(&weather.ghi, "Mean irradiance", "W/m²", Hue::Pv)}) {
        if (*series) {
            BarPlot plot{.unit = unit, .series = {{title, hue, monthlyMeans(**series)}}};
            for (int month = 1; month <= 12; ++month) {
                plot.categories.push_back(formatClock(*calendarDay(2001, month, 1), "%b"));
            }
            charts.push_back({"weather", title, charts.empty() ? originOf(inputs) : "", plot});
        }
    }
    return charts;
}

Charts costs(const Scenario& scenario) {
    BarPlot plot{.unit = inCurrency("k€", scenario), .series = {{"Capital", Hue::Load}}, .horizontal = true};
    for (const Equipment& item : equipmentOf(scenario, 0.0)) {
        if (item.capitalEur > 0) {
            plot.categories.emplace_back(item.label);
            plot.series[0].values.push_back(item.capitalEur / 1000);
        }
    }
    return {{"capital", inCurrency(amount(1000 * sum(plot.series[0].values), "€"), scenario) + " to build",
             "Point at a price to see its source.", plot}};
}

Charts control(const Scenario& scenario) {
    constexpr size_t shownSteps = 48;
    if (scenario.text("control.forecast") == "realistic") {
        const Inputs inputs = buildInputs(scenario);
        Trace errors{"Error", Hue::Load, Stroke::Filled};
        Trace margin{"Margin", Hue::Alarm, Stroke::Steps};
        for (size_t k = 0; k < std::min(inputs.axis.count, shownSteps); ++k) {
            errors.y.push_back(inputs.forecastErrorKw[k]);
            margin.y.push_back(inputs.more.of<ForecastErrors>().expected(inputs, k, k).marginKw);
        }
        return {{"errors", "The first forecast errors", "",
                 LinePlot{.unit = "kW", .xLabel = "Step", .traces = {errors, margin}}}};
    }
    std::vector<double> errors = InputBuilder(scenario).forecastErrorKw();
    errors.resize(std::min(errors.size(), shownSteps));
    const double bound =
        scenario.text("control.forecast") == "bounded" ? scenario.number("control.forecast_error_kw") : 0;
    return {{"errors", "The first forecast errors", "",
             LinePlot{.unit = "kW",
                      .xLabel = "Step",
                      .traces = {{"Error", Hue::Load, Stroke::Filled, errors}},
                      .limits = {{"Bound", bound}, {"", -bound}}}}};
}

}  // namespace

std::vector<Page> neighbourhoodPages() {
    std::vector<Page> pages;
    std::vector<Page> further{{"site", "Site", site}, {"control", "Control", control}};
    for (const Device* device : devicesByPlace()) {
        for (const Page& page : device->pages()) {
            (page.id == device->look().id ? pages : further).push_back(page);
        }
    }
    pages.insert(pages.end(), further.begin(), further.end());
    pages.push_back({"costs", "Costs", costs});
    pages.push_back({"limits", "Limits"});
    return pages;
}

}  // namespace capp
