#include <algorithm>

#include "core/devices/fuel_cell_cars/fuel_cell_cars.h"
#include "core/fleet/vehicles.h"
#include "core/site/plant_part.h"

namespace capp {
namespace {

class FleetPlant : public PlantPart {
public:
    explicit FleetPlant(const Neighbourhood& site)
        : site_(&site),
          vehicles_(site.cars, site.stepHours),
          hasDemands_(std::ranges::any_of(site.cars, [](const Car& car) { return car.readyKg > 0; })) {}

    void take(PlantStep& step) override {
        vehicles_.take(step.state.cars, step.cars, step.points.cars);
        running_.clear();
        refillKg_ = 0;
        for (CarRecord& car : vehicles_.records()) {
            refillKg_ += car.refillKg;
            if (car.on) {
                running_.push_back(&car);
            }
        }
    }

    double supplyKw() const override {
        double kw = 0;
        std::ranges::for_each(running_, [&](const CarRecord* car) { kw += car->powerKw; });
        return kw;
    }

    double hydrogenKg() const override { return -refillKg_; }

    double furtherKw(Bus bus) const override {
        return bus == internal::wasteHeatBus ? site_->more.of<internal::FleetHeat>().perKwh * supplyKw() : 0;
    }

    void follow(const PlantStep& step, std::vector<Follower>& followers) override {
        for (size_t i = 0; i < site_->cars.size(); ++i) {
            const Car& spec = site_->cars[i];
            CarRecord& car = vehicles_.records()[i];
            if (car.on || step.points.cars[i].share != 0) {
                const double fuelKw =
                    (step.state.cars[i].fuelKg - spec.burnKg(car.powerKw, step.hours) - step.cars[i].floorKg) /
                    (step.hours * spec.kgPerKwh);
                followers.push_back(
                    {.balances = car.on && step.balancing != Balancing::Grid,
                     .powerKw = &car.powerKw,
                     .roomKw = step.wantsMore() ? std::min(step.cars[i].mostKw - car.powerKw, fuelKw) : car.powerKw,
                     .share = step.points.cars[i].share,
                     .takenKw = &car.balancingKw});
            }
        }
    }

    void giveWay(const PlantStep& /*step*/, Way way, double amount) override {
        if (const double kw = way == Way::TurnDown ? supplyKw() : 0; kw > 0) {
            std::ranges::for_each(running_, [&](CarRecord* car) { car->powerKw *= 1 - std::min(amount, kw) / kw; });
        } else if (way == Way::RefillLess && refillKg_ > 0) {
            const double kept = 1 - std::min(amount, refillKg_) / refillKg_;
            std::ranges::for_each(vehicles_.records(), [&](CarRecord& car) { car.refillKg *= kept; });
            refillKg_ *= kept;
        }
    }

    void move(PlantStep& step) override {
        const FleetTotals fleet = vehicles_.move(step.state.cars);
        const double roadEur = site_->hydrogen.roadEurPerKg * fleet.roadKg;
        StepRecord& record = step.record;
        record.fuelCellKw = fleet.powerKw;
        record.carsParked = fleet.parked;
        record.carsGenerating = fleet.generating;
        record.carStarts = fleet.starts;
        record.fleetKg = fleet.fuelKg;
        record.refillKg = fleet.refillKg;
        record.tripKg = fleet.tripKg;
        record.roadKg = fleet.roadKg;
        record.burntKg = fleet.burntKg;
        record.fuelCellEur = fleet.wearEur;
        record.hydrogenEur += roadEur;
        record.costEur += fleet.wearEur + roadEur;
        if (hasDemands_) {
            step.report("fleet_lacking_kg", fleet.lackingKg);
        }
        step.output.cars = vehicles_.records();
    }

private:
    const Neighbourhood* site_;
    Vehicles vehicles_;
    bool hasDemands_;
    std::vector<CarRecord*> running_;
    double refillKg_ = 0;
};

}  // namespace

std::unique_ptr<PlantPart> FuelCellCarsDevice::plant(const Neighbourhood& site) const {
    return site.cars.empty() ? nullptr : std::make_unique<FleetPlant>(site);
}

}  // namespace capp
