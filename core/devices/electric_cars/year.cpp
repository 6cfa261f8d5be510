#include <algorithm>
#include <utility>

#include "core/devices/electric_cars/electric_cars.h"
#include "core/devices/electric_cars/year_by_stays.h"
#include "core/site/year_part.h"

namespace capp {
namespace {

/// The cars at home are one store and those away another. A car takes what it should from the one to the other, or pays
/// for what it lacks. For sizing, cars that charge at once are a load.
class ElectricCarsYear : public YearPart {
public:
    explicit ElectricCarsYear(YearBook& book)
        : spec_(&book.site().more.of<ElectricCars>()), steps_(book.inputs().axis.count + 1) {
        const FleetSchedule& schedule = book.inputs().more.of<ElectricDrivers>().schedule;
        for (size_t car = 0; car < spec_->count; ++car) {
            follow(car < schedule.cars() ? schedule.journeysOf(car) : std::span<const Journey>(),
                   book.site().stepHours);
        }
        homeKwh_ = static_cast<double>(spec_->count) * spec_->initialKwh;
    }

    void add(YearBook& book, YearStep& step) override {
        const ElectricCars& spec = *spec_;
        const auto total = [&](double Step::*field) {
            return static_cast<double>(step.count) * step.meanBy([&](size_t k) { return steps_[k].*field; });
        };
        const double parked = total(&Step::parked) / static_cast<double>(step.count);
        if (book.question().isForSizing && spec.charging == Charging::AtOnce) {
            const double kw = total(&Step::atOnceKw) / static_cast<double>(step.count);
            step.supplyKw -= kw;
            step.loadKw += kw;
            return;
        }
        LinearModel& model = book.model();
        const Expression inKw = book.upTo("ev_in", parked * spec.chargerKw);
        const Expression outKw = book.upTo("ev_out", spec.givesBack() ? parked * spec.chargerKw : 0);
        const Expression leftKwh = book.upTo("ev_left", total(&Step::leaving) * spec.batteryKwh);
        const Expression backKwh = book.upTo("ev_back", total(&Step::mostBackKwh));
        const Expression publicKwh = book.upTo("ev_public", total(&Step::tripKwh));
        const Expression missedKwh = book.upTo("ev_missed", total(&Step::wantedKwh));
        const double lastParked = steps_[step.first + step.count - 1].parked;
        const Expression homeBefore = std::exchange(homeKwh_, book.upTo("ev_home", lastParked * spec.batteryKwh));
        const Expression awayBefore = std::exchange(
            awayKwh_, book.upTo("ev_away", (static_cast<double>(spec.count) - lastParked) * spec.batteryKwh));
        model.require("ev_home", homeKwh_ == homeBefore + backKwh - leftKwh +
                                                 step.hours * (spec.efficiency * inKw - 1 / spec.efficiency * outKw));
        model.require("ev_away", awayKwh_ == awayBefore + leftKwh - backKwh + publicKwh - total(&Step::tripKwh));
        if (total(&Step::wantedKwh) > 0) {
            model.require("ev_ready", leftKwh + missedKwh >= total(&Step::wantedKwh));
        }
        model.charge(1, step.hours * spec.wearEurPerKwh * outKw + spec.publicEurPerKwh * publicKwh +
                            spec.missedEurPerKwh * missedKwh);
        book.tally("penalty_eur", spec.missedEurPerKwh, missedKwh);
        step.supplyKw += outKw - inKw;
        step.roomKw.add(step.balancing == Balancing::Grid ? 0 : 1, inKw);
    }

    void close(YearBook& book) override {
        book.settle(static_cast<double>(spec_->count) * spec_->initialKwh, homeKwh_ + awayKwh_,
                    book.stockPrices().eurPerKwh);
    }

private:
    struct Step {
        double parked = 0;
        double leaving = 0;
        double wantedKwh = 0;    ///< by those that leave
        double mostBackKwh = 0;  ///< with those that come home
        double tripKwh = 0;
        double atOnceKw = 0;
    };

    void follow(std::span<const Journey> journeys, double hours) {
        const ElectricCars& spec = *spec_;
        double levelKwh = spec.initialKwh;
        double mostKwh = spec.batteryKwh;
        bool wasParked = true;
        for (size_t k = 0, next = 0; k < steps_.size(); ++k) {
            Step& step = steps_[k];
            const size_t first = next;
            for (; next < journeys.size() && journeys[next].firstStep <= k; ++next) {
                step.tripKwh += journeys[next].fuelKg;
                levelKwh = std::max(levelKwh - journeys[next].fuelKg, 0.0);
                mostKwh = std::max(mostKwh - journeys[next].fuelKg, 0.0);
            }
            const bool parked = next == 0 || journeys[next - 1].endStep <= k;
            if (wasParked && !parked) {
                step.leaving += 1;
                step.wantedKwh += k > 0 ? spec.wantedKwh(journeys[first].absenceFuelKg) : 0;
            }
            if (parked) {
                const double kw = std::min(spec.chargerKw, (spec.batteryKwh - levelKwh) / spec.efficiency / hours);
                step.parked += 1;
                step.mostBackKwh += wasParked ? 0 : mostKwh;
                step.atOnceKw += kw;
                levelKwh += kw * spec.efficiency * hours;
                mostKwh = spec.batteryKwh;
            }
            wasParked = parked;
        }
    }

    const ElectricCars* spec_;
    std::vector<Step> steps_;
    Expression homeKwh_;
    Expression awayKwh_;
};

}  // namespace

std::unique_ptr<YearPart> ElectricCarsDevice::year(YearBook& book) const {
    if (book.site().more.of<ElectricCars>().count == 0) {
        return nullptr;
    }
    std::unique_ptr<YearPart> byStays = yearByStays(book);
    return byStays ? std::move(byStays) : std::make_unique<ElectricCarsYear>(book);
}

}  // namespace capp
