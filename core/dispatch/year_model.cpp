#include "core/dispatch/year_model.h"

#include <algorithm>
#include <stdexcept>

#include "core/common/numerics.h"
#include "core/common/tolerance.h"
#include "core/site/state.h"
#include "core/solver/lp_solver.h"

namespace capp {
namespace {

/// What no car does better than, and none worse.
struct CarExtremes {
    double mostKw = tolerance::rounding;
    Car cheapest{
        .kgPerKwh = unlimited, .standbyKgPerH = unlimited, .costEurPerKwh = unlimited, .standbyEurPerH = unlimited};
    Car thirstiest{};
    double tanksKg = 0;

    explicit CarExtremes(const std::vector<Car>& cars) {
        for (const Car& car : cars) {
            mostKw = std::max(mostKw, car.maxKw);
            tanksKg += car.tankKg;
            for (double Car::*field :
                 {&Car::kgPerKwh, &Car::standbyKgPerH, &Car::costEurPerKwh, &Car::standbyEurPerH}) {
                cheapest.*field = std::min(cheapest.*field, car.*field);
                thirstiest.*field = std::max(thirstiest.*field, car.*field);
            }
        }
        cheapest = cars.empty() ? Car() : cheapest;
    }
};

/// The means of the inputs over some steps.
struct Block {
    double hours = 0;
    double loadKw = 0;
    double pvKw = 0;
    double windKw = 0;
    double importPrice = 0;
    double exportPrice = 0;
    double gridUp = 0;
    double parked = 0;
    double parkedKw = 0;
    double tripKg = 0;  ///< in all
};

class YearModel {
public:
    YearModel(const Neighbourhood& site, const FreeSizes& free)
        : site_(&site), cars_(site.cars), start_(initialState(site)) {
        const std::array<double, sizedCount> fixed{
            1, 1, site.electrolyzer.maxKw, site.tank.maxKg, site.grid.importLimitKw, site.battery.capacityKwh};
        for (size_t i = 0; i < sizedCount; ++i) {
            sizes_[i] =
                free[i] ? Expression(model_.variable("size", free[i]->least, free[i]->most)) : Expression(fixed[i]);
            model_.charge(free[i] ? free[i]->eurPerUnit : 0, sizes_[i]);
        }
        // A store whose size is free starts wherever it ends.
        const Tank& tank = site.tank;
        stockLimitKg_ = size(Sized::Tank) - (isFree(Sized::Tank) ? 0 : tank.minKg) + cars_.tanksKg;
        firstKg_ = stockKg_ = isFree(Sized::Tank) ? upTo("stock", stockLimitKg_)
                                                  : Expression(start_.tankKg - tank.minKg + start_.fleetKg());
        firstKwh_ = chargeKwh_ =
            isFree(Sized::Battery) ? upTo("charge", size(Sized::Battery)) : Expression(start_.batteryKwh);
    }

    void add(const Block& block) {
        const Grid& grid = site_->grid;
        const Expression renewableKw = block.pvKw * size(Sized::Pv) + block.windKw * size(Sized::Wind);
        const Expression importKw = upTo("import", block.gridUp * size(Sized::Connection));
        const Expression exportKw = upTo("export", block.gridUp * grid.exportLimitKw);
        const Expression curtailedKw = upTo("curtailed", renewableKw);
        const Expression electrolyzerKw = upTo("electrolyzer", size(Sized::Electrolyzer));
        const Expression unservedKw = upTo("unserved", unlimited);
        const Expression fuelCellKw = addHydrogen(block, electrolyzerKw);
        model_.require("power", renewableKw - curtailedKw + importKw + fuelCellKw + addBattery(block) + unservedKw ==
                                    block.loadKw + exportKw + electrolyzerKw);
        model_.charge(block.hours, block.importPrice * importKw - block.exportPrice * exportKw +
                                       grid.curtailmentEurPerKwh * curtailedKw + grid.unservedEurPerKwh * unservedKw +
                                       site_->electrolyzer.costEurPerKwh * electrolyzerKw);
        importKwh_.add(block.hours, importKw);
        exportKwh_.add(block.hours, exportKw);
        electrolyzerKwh_.add(block.hours, electrolyzerKw);
        fuelCellKwh_.add(block.hours, fuelCellKw);
        unservedKwh_.add(block.hours, unservedKw);
    }

    YearPlan solve(const StockPrices& prices, const StopFlag* stop) {
        const Expression lostKg = upTo("lost_hydrogen", unlimited);
        const Expression lostKwh = upTo("lost_charge", unlimited);
        model_.require("same_stock", stockKg_ + lostKg >= firstKg_);
        model_.require("same_charge", chargeKwh_ + lostKwh >= firstKwh_);
        model_.charge(1, prices.eurPerKg * lostKg + prices.eurPerKwh * lostKwh);
        Solution solution;
        LpSolver(stop).solveOnce(model_, solution);
        if (!solution.usable()) {
            throw std::runtime_error("the solver found no answer to the year's LP that passed the checks");
        }
        YearPlan plan{
            solution.cost,          solution[importKwh_],   solution[exportKwh_],        solution[electrolyzerKwh_],
            solution[fuelCellKwh_], solution[unservedKwh_], solution[boughtKg_ + lostKg]};
        std::ranges::transform(sizes_, plan.sizes.begin(), [&](const Expression& each) { return solution[each]; });
        return plan;
    }

private:
    const Expression& size(Sized which) const { return sizes_[static_cast<size_t>(which)]; }
    bool isFree(Sized which) const { return !size(which).terms().empty(); }

    /// A variable from 0 to the limit, which takes a row only if it depends on a free size.
    Expression upTo(const char* name, const Expression& limit) {
        const bool isFixed =
            std::ranges::all_of(limit.terms(), [](const Expression::Term& term) { return term.factor == 0; });
        if (isFixed && limit.constant() <= 0) {
            return 0;
        }
        const Variable variable = model_.variable(name, 0, isFixed ? limit.constant() : unlimited);
        if (!isFixed) {
            model_.require(name, variable <= limit);
        }
        return variable;
    }

    /// Tank and cars are one store. Cars that generate count as at full power; any others that are on only burn fuel.
    Expression addHydrogen(const Block& block, const Expression& electrolyzerKw) {
        const Car& car = cars_.cheapest;
        const Expression powerKw = upTo("fuel_cells", block.parkedKw);
        const Expression idle = upTo("idling", block.parked);
        const Expression on = 1 / cars_.mostKw * powerKw + idle;
        const Expression wastedKg =
            upTo("thirst", block.hours * ((cars_.thirstiest.kgPerKwh - car.kgPerKwh) * block.parkedKw +
                                          (cars_.thirstiest.standbyKgPerH - car.standbyKgPerH) * block.parked));
        const Expression deliveredKg = upTo("delivered", site_->hydrogen.delivery ? unlimited : 0);
        const Expression roadKg = upTo("road", block.tripKg);
        const Expression before = std::exchange(stockKg_, upTo("stock", stockLimitKg_));
        model_.require("hydrogen", stockKg_ == before + deliveredKg + roadKg - block.tripKg - wastedKg +
                                                   block.hours * (site_->electrolyzer.kgPerKwh * electrolyzerKw -
                                                                  car.kgPerKwh * powerKw - car.standbyKgPerH * on));
        model_.charge(block.hours, car.costEurPerKwh * powerKw + car.standbyEurPerH * on);
        model_.charge(1, site_->hydrogen.deliveredEurPerKg * deliveredKg + site_->hydrogen.roadEurPerKg * roadKg);
        boughtKg_ += deliveredKg + roadKg;
        return powerKw;
    }

    Expression addBattery(const Block& block) {
        const Battery& battery = site_->battery;
        if (!battery.exists()) {
            return 0;
        }
        const Expression mostKw = battery.maxKw / battery.capacityKwh * size(Sized::Battery);
        const Expression inKw = upTo("battery_in", mostKw);
        const Expression outKw = upTo("battery_out", mostKw);
        const Expression before = std::exchange(chargeKwh_, upTo("charge", size(Sized::Battery)));
        model_.require("battery", chargeKwh_ == before + block.hours * (battery.efficiency * inKw -
                                                                        1 / battery.efficiency * outKw));
        model_.charge(block.hours * battery.costEurPerKwh, outKw);
        return outKw - inKw;
    }

    const Neighbourhood* site_;
    CarExtremes cars_;
    State start_;
    LinearModel model_;
    std::array<Expression, sizedCount> sizes_;
    Expression stockLimitKg_, firstKg_, stockKg_, firstKwh_, chargeKwh_;
    Expression importKwh_, exportKwh_, electrolyzerKwh_, fuelCellKwh_, unservedKwh_, boughtKg_;
};

}  // namespace

YearPlan planYear(const Neighbourhood& site, const Inputs& inputs, const StopFlag* stop, const FreeSizes& free,
                  size_t merged) {
    YearModel model(site, free);
    FleetOutlook outlook(inputs.schedule, site.cars, 1);
    for (size_t first = 0; first < inputs.axis.count; first += merged) {
        const size_t count = std::min(merged, inputs.axis.count - first);
        const auto meanOf = [&](const std::vector<double>& values) {
            return mean(std::span(values).subspan(first, count));
        };
        const double share = 1 / static_cast<double>(count);
        Block block{site.stepHours / share, meanOf(inputs.loadKw),      meanOf(inputs.pvKw),
                    meanOf(inputs.windKw),  meanOf(inputs.importPrice), meanOf(inputs.exportPrice)};
        for (size_t k = first; k < first + count; ++k, outlook.advance()) {
            block.gridUp += inputs.grid[k] == GridState::Up ? share : 0;
            for (size_t i = 0; i < site.cars.size(); ++i) {
                const CarOutlook& car = outlook.at(0)[i];
                block.parked += car.parked ? share : 0;
                block.parkedKw += car.parked ? share * site.cars[i].maxKw : 0;
                block.tripKg += car.tripKg;
            }
        }
        model.add(block);
    }
    return model.solve(stockPrices(site, std::span(inputs.importPrice).first(inputs.axis.count)), stop);
}

}  // namespace capp
