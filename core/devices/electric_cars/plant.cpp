#include <algorithm>
#include <array>
#include <limits>
#include <utility>

#include <fmt/format.h>

#include "core/devices/electric_cars/electric_cars.h"
#include "core/site/plant_part.h"

namespace capp {
namespace {

class ElectricCarsPlant : public PlantPart {
public:
    explicit ElectricCarsPlant(const ElectricCars& spec) : spec_(&spec), cars_(spec.count) {}

    void take(PlantStep& step) override {
        const ElectricCarSetPoints& points = step.points.more.of<ElectricCarSetPoints>();
        const std::vector<double>& levels = step.state.more.of<ElectricCarLevels>().kwh;
        const FleetSchedule& schedule = step.inputs.more.of<ElectricDrivers>().schedule;
        if (points.kw.size() != cars_.size() || points.leastKw.size() != cars_.size()) {
            throw LimitBroken(
                fmt::format("there are set-points for {} of {} electric cars", points.kw.size(), cars_.size()));
        }
        supplyKw_ = 0;
        for (size_t i = 0; i < cars_.size(); ++i) {
            CarStep& car = cars_[i];
            car.tripKwh = car.absenceKwh = 0;
            if (step.k >= car.nextChange) {
                locate(car, i < schedule.cars() ? schedule.journeysOf(i) : std::span<const Journey>(), step.k);
            }
            const double chargerKw = car.parked ? spec_->chargerKw : 0;
            const double spareKw =
                spec_->givesBack() ? std::max(levels[i] - spec_->reserveKwh, 0.0) * spec_->efficiency / step.hours : 0;
            const double lowestKw = -std::min(chargerKw, spareKw);
            car.mostKw = std::min(chargerKw, (spec_->batteryKwh - levels[i]) / spec_->efficiency / step.hours);
            car.kw = within("an electric car's power", lowestKw, points.kw[i], car.mostKw);
            car.leastKw = std::clamp(points.leastKw[i], lowestKw, car.kw);
            supplyKw_ -= car.kw;
        }
        sharedKw_ = supplyKw_;
    }

    double supplyKw() const override { return supplyKw_; }

    void follow(const PlantStep& step, std::vector<Follower>& followers) override {
        followers.push_back({.balances = step.balancing != Balancing::Grid && spec_->charging != Charging::AtOnce,
                             .powerKw = &supplyKw_,
                             .roomKw = roomKw(step.wantsMore()),
                             .share = step.points.more.of<ElectricCarSetPoints>().share});
    }

    void giveWay(const PlantStep& /*step*/, Way way, double amount) override {
        if (way == Way::StopChargingCars) {  // first those that can wait
            amount -= cut(
                amount, [](const CarStep& car) { return car.kw - std::max(car.leastKw, 0.0); }, -1);
            cut(
                amount, [](const CarStep& car) { return car.kw; }, -1);
        } else if (way == Way::StopDischarging) {
            cut(
                amount, [](const CarStep& car) { return -car.kw; }, 1);
        }
    }

    void move(PlantStep& step) override {
        shareOut();
        ElectricCarLevels& levels = step.state.more.of<ElectricCarLevels>();
        std::vector<double>& rows = rowsIn(step.output).values;
        rows.clear();
        Totals total;
        for (size_t i = 0; i < cars_.size(); ++i) {
            const CarStep& car = cars_[i];
            double& kwh = levels.kwh[i];
            const double publicKwh = std::max(car.tripKwh - kwh, 0.0);
            total.missedKwh +=
                levels.wasParked[i] != 0 && !car.parked ? std::max(spec_->wantedKwh(car.absenceKwh) - kwh, 0.0) : 0;
            kwh = within("an electric car's charge", 0,
                         kwh + step.hours * (car.kw > 0 ? car.kw * spec_->efficiency : car.kw / spec_->efficiency) +
                             publicKwh - car.tripKwh,
                         spec_->batteryKwh);
            levels.wasParked[i] = car.parked ? 1 : 0;
            (car.kw > 0 ? total.chargingKw : total.returnedKw) += std::abs(car.kw);
            total.kwh += kwh;
            total.parked += car.parked ? 1 : 0;
            total.tripKwh += car.tripKwh;
            total.publicKwh += publicKwh;
            rows.insert(rows.end(), {car.parked ? 1.0 : 0.0, car.kw, car.tripKwh, publicKwh, kwh});
        }
        step.record.costEur +=
            step.hours * spec_->wearEurPerKwh * total.returnedKw + spec_->publicEurPerKwh * total.publicKwh;
        step.report("ev_kw", total.chargingKw - total.returnedKw);
        step.report("ev_kwh", total.kwh);
        step.report("ev_returned_kw", total.returnedKw);
        step.report("ev_parked", total.parked);
        step.report("ev_trip_kwh", total.tripKwh);
        step.report("ev_public_kwh", total.publicKwh);
        step.report("ev_missed_kwh", total.missedKwh);
    }

private:
    struct CarStep {
        size_t next = 0;        ///< its first journey that has not started
        size_t nextChange = 0;  ///< the step in which it next leaves or comes home
        bool parked = true;
        double tripKwh = 0;
        double absenceKwh = 0;
        double kw = 0;
        double leastKw = 0;
        double mostKw = 0;
    };

    struct Totals {
        double chargingKw = 0;
        double returnedKw = 0;
        double kwh = 0;
        double parked = 0;
        double tripKwh = 0;
        double publicKwh = 0;
        double missedKwh = 0;
    };

    static void locate(CarStep& car, std::span<const Journey> journeys, size_t k) {
        for (; car.next < journeys.size() && journeys[car.next].firstStep <= k; ++car.next) {
            if (const Journey& journey = journeys[car.next]; journey.firstStep == k) {
                car.tripKwh += journey.fuelKg;
                car.absenceKwh = std::max(car.absenceKwh, journey.absenceFuelKg);
            }
        }
        car.parked = car.next == 0 || journeys[car.next - 1].endStep <= k;
        car.nextChange = car.next < journeys.size() ? journeys[car.next].firstStep : std::numeric_limits<size_t>::max();
        car.nextChange = car.parked ? car.nextChange : std::min(car.nextChange, journeys[car.next - 1].endStep);
    }

    static UnitRows& rowsIn(PlantOutput& output) {
        static constexpr auto columns =
            std::to_array<std::string_view>({"parked", "power_kw", "trip_kwh", "public_kwh", "energy_kwh"});
        const std::string_view file = electricCarsDevice().look().unitFile;
        const auto found = std::ranges::find(output.units, file, &UnitRows::file);
        return found != output.units.end()
                   ? *found
                   : output.units.emplace_back(UnitRows{.file = file, .columns = columns, .flags = 1});
    }

    double roomKw(bool toSupplyMore) const {
        double kw = 0;
        std::ranges::for_each(
            cars_, [&](const CarStep& car) { kw += toSupplyMore ? car.kw - car.leastKw : car.mostKw - car.kw; });
        return kw;
    }

    /// Gives the error that the fleet has followed to the single cars, by their room.
    void shareOut() {
        if (const double moreKw = supplyKw_ - std::exchange(sharedKw_, supplyKw_); moreKw != 0) {
            const double part = std::min(std::abs(moreKw) / std::max(roomKw(moreKw > 0), tolerance::divisor), 1.0);
            std::ranges::for_each(
                cars_, [&](CarStep& car) { car.kw = std::lerp(car.kw, moreKw > 0 ? car.leastKw : car.mostKw, part); });
        }
    }

    /// Moves each car by the same part of what it can spare, up to the amount in all, which it returns.
    double cut(double amountKw, double (*spareKw)(const CarStep&), double sign) {
        shareOut();
        double allKw = 0;
        std::ranges::for_each(cars_, [&](const CarStep& car) { allKw += std::max(spareKw(car), 0.0); });
        const double takenKw = std::min(amountKw, allKw);
        std::ranges::for_each(cars_, [&](CarStep& car) {
            car.kw += sign * std::max(spareKw(car), 0.0) * takenKw / std::max(allKw, tolerance::divisor);
        });
        sharedKw_ = supplyKw_ -= sign * takenKw;
        return takenKw;
    }

    const ElectricCars* spec_;
    std::vector<CarStep> cars_;
    double supplyKw_ = 0;
    double sharedKw_ = 0;  ///< as much of that as the single cars have been given
};

}  // namespace

std::unique_ptr<PlantPart> ElectricCarsDevice::plant(const Neighbourhood& site) const {
    const ElectricCars& spec = site.more.of<ElectricCars>();
    return spec.count > 0 ? std::make_unique<ElectricCarsPlant>(spec) : nullptr;
}

}  // namespace capp
