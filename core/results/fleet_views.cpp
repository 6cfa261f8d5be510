#include "core/results/fleet_views.h"

#include <algorithm>

namespace capp {

BarPlot byCar(const Result& result, const std::string& name, const std::string& unit,
              const std::function<double(const CarHistory&)>& measure) {
    std::vector<double> values;
    std::ranges::transform(result.cars, std::back_inserter(values), measure);
    if (values.size() > 200) {
        return histogram(values, unit.empty() ? name : name + " (" + unit + ")", "number of cars", Hue::FuelCell);
    }
    BarPlot plot{.unit = unit, .categoryLabel = "Car", .series = {{name, Hue::FuelCell, values}}};
    for (size_t i = 0; i < values.size(); ++i) {
        plot.categories.push_back(std::to_string(i + 1));
    }
    return plot;
}

std::vector<View> driverViews(bool (*applies)(const Scenario&)) {
    constexpr auto half = View::Width::Half;
    const auto starts = [](const Excerpt& run) -> Plot {
        return byCar(run.result(), "Start-ups", "",
                     [](const CarHistory& car) { return static_cast<double>(car.starts()); });
    };
    const auto energy = [](const Excerpt& run) -> Plot {
        return byCar(run.result(), "Generated", "kWh", &CarHistory::generatedKwh);
    };
    const auto plugged = [](const Excerpt& run) -> Plot {
        return byCar(run.result(), "Plugged in", "h", &CarHistory::pluggedHours);
    };
    return {{"fleet-map", "Cars", "What each car does", [](const Excerpt& run) -> Plot { return fleetMap(run); },
             View::Width::Full, applies},
            {"start-ups", "Cars", "Start-ups per car", starts, half, applies, true},
            {"car-energy", "Cars", "Electricity per car", energy, half, applies, true},
            {"plug-in", "Cars", "Plug-in hours per car", plugged, half, applies, true}};
}

}  // namespace capp
