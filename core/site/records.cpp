#include "core/site/records.h"

#include <array>

namespace capp {

std::span<const Column<StepRecord>> StepRecord::columns() {
    static constexpr auto all = std::to_array<Column<StepRecord>>({
        {"load_kw", &StepRecord::loadKw},
        {"pv_kw", &StepRecord::pvKw},
        {"wind_kw", &StepRecord::windKw},
        {"forecast_error_kw", &StepRecord::forecastErrorKw},
        {"import_price", &StepRecord::importPrice},
        {"export_price", &StepRecord::exportPrice},
        {"electrolyzer_on", &StepRecord::electrolyzerOn},
        {"electrolyzer_kw", &StepRecord::electrolyzerKw},
        {"fuel_cell_kw", &StepRecord::fuelCellKw},
        {"battery_kw", &StepRecord::batteryKw},
        {"grid_kw", &StepRecord::gridKw},
        {"curtailed_kw", &StepRecord::curtailedKw},
        {"unserved_kw", &StepRecord::unservedKw},
        {"cars_parked", &StepRecord::carsParked},
        {"cars_generating", &StepRecord::carsGenerating},
        {"tank_kg", &StepRecord::tankKg},
        {"fleet_kg", &StepRecord::fleetKg},
        {"battery_kwh", &StepRecord::batteryKwh},
        {"refill_kg", &StepRecord::refillKg},
        {"delivered_kg", &StepRecord::deliveredKg},
        {"trip_kg", &StepRecord::tripKg},
        {"road_kg", &StepRecord::roadKg},
        {"cost_eur", &StepRecord::costEur},
        {"made_kg", &StepRecord::madeKg},
        {"burnt_kg", &StepRecord::burntKg},
        {"car_starts", &StepRecord::carStarts},
        {"electrolyzer_eur", &StepRecord::electrolyzerEur},
        {"fuel_cell_eur", &StepRecord::fuelCellEur},
        {"battery_eur", &StepRecord::batteryEur},
        {"hydrogen_eur", &StepRecord::hydrogenEur},
        {"penalty_eur", &StepRecord::penaltyEur},
        {"fallback", &StepRecord::fallback},
        {"at_limit", &StepRecord::atLimit},
        {"grid_up", &StepRecord::gridUp},
    });
    return all;
}

}  // namespace capp
