#include "core/devices/electric_cars/year_by_stays.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "core/devices/electric_cars/drivers.h"

namespace capp {
namespace {

/// Each stay takes some energy, and the power of all cars must bring it: none before the stay begins, and all before it
/// ends. Stays are cut at noon and at midnight, which leaves little time for energy to pass between them.
class StaysYear : public YearPart {
public:
    explicit StaysYear(YearBook& book) : spec_(&book.site().more.of<ElectricCars>()), steps_(book.inputs().axis.count) {
        for (size_t k = 1; k < steps_.size(); ++k) {
            const TimeAxis& axis = book.inputs().axis;
            steps_[k].cuts = (hourOf(axis.clockAt(k)) < 12) != (hourOf(axis.clockAt(k - 1)) < 12);
        }
        const FleetSchedule& schedule = book.inputs().more.of<ElectricDrivers>().schedule;
        for (size_t car = 0; car < spec_->count; ++car) {
            addCar(book, car < schedule.cars() ? schedule.journeysOf(car) : std::span<const Journey>());
        }
    }

    void add(YearBook& book, YearStep& step) override {
        LinearModel& model = book.model();
        const Step& cars = steps_[step.first];
        const Expression inKw = book.upTo("ev_in", cars.parked * spec_->chargerKw);
        const Expression inKwh = step.hours * spec_->efficiency * inKw;
        const Expression wasOpen = std::exchange(openKwh_, book.upTo("ev_open", cars.parked * spec_->batteryKwh));
        const Expression wasDone = std::exchange(doneKwh_, book.upTo("ev_done", cars.parked * spec_->batteryKwh));
        model.require("ev_open", openKwh_ == wasOpen + cars.begunKwh - inKwh);
        model.require("ev_done", doneKwh_ == wasDone + inKwh - cars.endedKwh);
        step.supplyKw -= inKw;
    }

    void close(YearBook& book) override {
        book.settle(static_cast<double>(spec_->count) * spec_->initialKwh, lastKwh_, book.stockPrices().eurPerKwh);
    }

private:
    struct Step {
        bool cuts = false;
        double parked = 0;
        Expression begunKwh;
        Expression endedKwh;  ///< with this step
    };

    void addCar(YearBook& book, std::span<const Journey> journeys) {
        Expression levelKwh = spec_->initialKwh;
        size_t home = 0;
        for (size_t j = 0; j < journeys.size() && journeys[j].firstStep < steps_.size();) {
            addStay(book, home, journeys[j].firstStep, spec_->wantedKwh(journeys[j].absenceFuelKg), levelKwh);
            double tripsKwh = 0;
            home = journeys[j].firstStep;
            for (; j < journeys.size() && journeys[j].firstStep <= std::min(home, steps_.size() - 1); ++j) {
                tripsKwh += journeys[j].fuelKg;
                home = std::max(home, journeys[j].endStep);
            }
            const Variable publicKwh =
                book.model().variable("ev_public", std::max(tripsKwh - spec_->batteryKwh, 0.0), tripsKwh);
            book.model().charge(spec_->publicEurPerKwh, publicKwh);
            levelKwh += publicKwh - tripsKwh;
        }
        addStay(book, home, steps_.size(), 0, levelKwh);
        lastKwh_ += levelKwh;
    }

    void addStay(YearBook& book, size_t first, size_t end, double wantedKwh, Expression& levelKwh) {
        const ElectricCars& spec = *spec_;
        const double stepKwh = spec.efficiency * spec.chargerKw * book.site().stepHours;
        for (size_t k = first; k < end; ++k) {
            steps_[k].parked += 1;
            if (k + 1 < end && !steps_[k + 1].cuts) {
                continue;
            }
            const double dueKwh = k + 1 == end ? wantedKwh : 0;
            const Expression missedKwh = book.upTo("ev_missed", dueKwh);
            const Expression gainKwh =
                book.upTo("ev_stay", std::min(stepKwh * static_cast<double>(k + 1 - first), spec.batteryKwh));
            const Expression before =
                std::exchange(levelKwh, dueKwh - missedKwh + book.upTo("ev_spare", spec.batteryKwh - dueKwh));
            book.model().require("ev_stay", levelKwh == before + gainKwh);
            book.model().charge(spec.missedEurPerKwh, missedKwh);
            book.tally("penalty_eur", spec.missedEurPerKwh, missedKwh);
            steps_[std::exchange(first, k + 1)].begunKwh += gainKwh;
            steps_[k].endedKwh += gainKwh;
        }
    }

    const ElectricCars* spec_;
    std::vector<Step> steps_;
    Expression openKwh_;  ///< that stays which have begun are still to get
    Expression doneKwh_;  ///< that stays which have not ended have got
    Expression lastKwh_;
};

}  // namespace

std::unique_ptr<YearPart> yearByStays(YearBook& book) {
    constexpr double mostCarDays = 20'000;
    const ElectricCars& spec = book.site().more.of<ElectricCars>();
    const double days = book.site().stepHours * static_cast<double>(book.inputs().axis.count) / 24;
    const bool suits = static_cast<double>(spec.count) * days <= mostCarDays && !spec.givesBack() &&
                       book.question().merged == 1 && !book.question().isForSizing;
    return suits ? std::make_unique<StaysYear>(book) : nullptr;
}

}  // namespace capp
