#include <algorithm>

#include "core/devices/fuel_cell_cars/fuel_cell_cars.h"
#include "core/site/year_part.h"

namespace capp {
namespace {

/// Cars that generate count as the best of them at full power; any others that are on only burn fuel.
class FleetYear : public YearPart {
public:
    explicit FleetYear(YearBook& book)
        : cars_(&book.site().cars), outlook_(book.inputs().schedule, book.site().cars, 1), best_(cars_->front()) {
        for (const Car& car : *cars_) {
            best_.maxKw = std::max({best_.maxKw, car.maxKw, tolerance::rounding});
            book.addHydrogenStore(car.tankKg, car.initialKg);
            for (double Car::*field :
                 {&Car::kgPerKwh, &Car::standbyKgPerH, &Car::costEurPerKwh, &Car::standbyEurPerH, &Car::switchEur}) {
                best_.*field = std::min(best_.*field, car.*field);
                thirstiest_.*field = std::max(thirstiest_.*field, car.*field);
            }
        }
    }

    void add(YearBook& book, YearStep& step) override {
        const auto [parked, parkedKw, tripKg] = survey(step.count, book.site().more.of<DischargePoints>().count);
        const Expression powerKw = book.upTo("fuel_cells", parkedKw);
        const Expression on = 1 / best_.maxKw * powerKw + book.upTo("idling", parked);
        const Expression wastedKg =
            book.upTo("thirst", step.hours * ((thirstiest_.kgPerKwh - best_.kgPerKwh) * parkedKw +
                                              (thirstiest_.standbyKgPerH - best_.standbyKgPerH) * parked));
        const Expression roadKg = book.upTo("road", tripKg);
        step.supplyKw += powerKw;
        step.give(internal::wasteHeatBus, powerKw, book.site().more.of<internal::FleetHeat>().perKwh);
        step.hydrogenKg +=
            roadKg - tripKg - wastedKg - step.hours * (best_.kgPerKwh * powerKw + best_.standbyKgPerH * on);
        step.roomKw.add(step.balancing == Balancing::Grid ? 0 : 1, best_.maxKw * on - powerKw);
        step.units.push_back({on, powerKw, best_.maxKw, best_.switchEur});
        book.model().charge(step.hours, best_.costEurPerKwh * powerKw + best_.standbyEurPerH * on);
        book.model().charge(book.site().hydrogen.roadEurPerKg, roadKg);
        book.tally("fuel_cell_kwh", step.hours, powerKw);
        book.tally("bought_kg", 1, roadKg);
    }

private:
    struct Survey {
        double parked = 0;
        double parkedKw = 0;
        double tripKg = 0;  ///< in all
    };

    Survey survey(size_t steps, double points) {
        Survey found;
        const double share = 1 / static_cast<double>(steps);
        for (size_t k = 0; k < steps; ++k, outlook_.advance()) {
            for (const CarOutlook& car : outlook_.at(0)) {
                found.parked += car.parked ? share : 0;
                found.parkedKw += share * car.mostKw;
                found.tripKg += car.tripKg;
            }
        }
        found.parked = std::min(found.parked, points);
        found.parkedKw = std::min(found.parkedKw, found.parked * best_.maxKw);
        return found;
    }

    const std::vector<Car>* cars_;
    FleetOutlook outlook_;
    Car best_;
    Car thirstiest_;
};

}  // namespace

std::unique_ptr<YearPart> FuelCellCarsDevice::year(YearBook& book) const {
    return book.site().cars.empty() ? nullptr : std::make_unique<FleetYear>(book);
}

}  // namespace capp
