#include "core/city/record.h"

#include <array>

namespace capp {

std::span<const Column<CityStep>> CityStep::columns() {
    static constexpr auto all = std::to_array<Column<CityStep>>({
        {"load_kw", &CityStep::loadKw},
        {"homes_kw", &CityStep::homesKw},
        {"services_kw", &CityStep::servicesKw},
        {"pv_kw", &CityStep::pvKw},
        {"fuel_cell_kw", &CityStep::fuelCellKw},
        {"electrolyzer_kw", &CityStep::electrolyzerKw},
        {"unserved_kw", &CityStep::unservedKw},
        {"wind_kw", &CityStep::windKw},
        {"curtailed_kw", &CityStep::curtailedKw},
        {"solar_kg", &CityStep::solarKg},
        {"wind_kg", &CityStep::windKg},
        {"bought_kg", &CityStep::boughtKg},
        {"trip_kg", &CityStep::tripKg},
        {"other_vehicles_kg", &CityStep::othersKg},
        {"burnt_kg", &CityStep::burntKg},
        {"dispensed_kg", &CityStep::dispensedKg},
        {"to_cavern_kg", &CityStep::toCavernKg},
        {"from_cavern_kg", &CityStep::fromCavernKg},
        {"station_kg", &CityStep::stationKg},
        {"cavern_kg", &CityStep::cavernKg},
        {"fleet_kg", &CityStep::fleetKg},
        {"cars_parked", &CityStep::carsParked},
        {"cars_plugged", &CityStep::carsPlugged},
        {"cars_generating", &CityStep::carsGenerating},
        {"car_starts", &CityStep::carStarts},
        {"weighted_cost", &CityStep::weightedCost},
        {"fallback", &CityStep::fallback},
        {"wind_size_kw", &CityStep::windSizeKw},
        {"station_size_kg", &CityStep::stationSizeKg},
        {"cavern_size_kg", &CityStep::cavernSizeKg},
    });
    return all;
}

}  // namespace capp
