#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>

#include "core/common/numerics.h"
#include "core/site/inputs.h"
#include "core/site/meters.h"
#include "core/site/state.h"
#include "core/solver/linear_model.h"
#include "core/solver/solution.h"

namespace capp {

/// A size that the year's LP may choose.
struct FreeSize {
    double least = 0;
    double most = 0;
    double eurPerUnit = 0;  ///< over the run
};

struct YearQuestion {
    /// By scenario key. PV and wind are multiples of their series in the inputs.
    std::map<std::string, FreeSize, std::less<>> free{};
    /// So many steps count as one: quicker, but then no longer a bound.
    size_t merged = 1;
    /// It keeps room for the forecast error and pays for running hours, as a real design must. That is no bound either.
    bool isForSizing = false;
};

using YearTotals = std::map<std::string, double, std::less<>>;

/// The LP over a whole run, while devices write it.
class YearBook {
public:
    /// All three must outlive it.
    YearBook(const Neighbourhood& site, const Inputs& inputs, const YearQuestion& question);

    const Neighbourhood& site() const { return *site_; }
    const Inputs& inputs() const { return *inputs_; }
    const YearQuestion& question() const { return *question_; }
    const StockPrices& stockPrices() const { return stockPrices_; }
    LinearModel& model() { return model_; }

    /// For a device's instance: its own site and inputs, and the table whose sizes the main table's keys then stand
    /// for.
    void turnTo(const Neighbourhood& site, const Inputs& inputs, std::string_view table = {}) {
        site_ = &site;
        inputs_ = &inputs;
        table_ = table;
    }

    bool isFree(std::string_view key) const { return sizes_.contains(ownKey(key)); }
    /// The variable of a free size, else the value given.
    Expression size(std::string_view key, double fixed) const {
        return isFree(key) ? Expression(sizes_.find(ownKey(key))->second) : fixed;
    }

    /// A variable from 0 to the limit, which takes a row only if that depends on other variables.
    Expression upTo(const char* name, const Expression& limit);
    /// By the bounds of its variables.
    double mostOf(const Expression& amount) const;

    /// Pays for as much as a store ends below its start, and returns that.
    Expression settle(const Expression& first, const Expression& last, double eurPerUnit);

    /// Adds to a total of the answer, under its key in a summary.
    void tally(std::string_view key, double factor, const Expression& amount);
    YearTotals totals(const Solution& solution) const;

    /// Hydrogen is one store. A device that holds some adds to it, before the tank's part is made.
    void addHydrogenStore(double mostKg, double startKg) {
        storeKg_ += mostKg;
        startKg_ += startKg;
    }
    double otherStoreKg() const { return storeKg_; }
    double otherStartKg() const { return startKg_; }

private:
    std::string ownKey(std::string_view key) const {
        return table_.empty() ? std::string(key) : std::string(table_).append(key.substr(key.rfind('.')));
    }

    const Neighbourhood* site_;
    std::string_view table_;
    const Inputs* inputs_;
    const YearQuestion* question_;
    StockPrices stockPrices_;
    LinearModel model_;
    std::map<std::string, Variable, std::less<>> sizes_;
    std::map<std::string, Expression, std::less<>> tallies_;
    double storeKg_ = 0;
    double startKg_ = 0;
};

/// A step of the year's LP, or several as one, with the buses.
struct YearStep {
    size_t first;
    size_t count;
    double hours;
    Balancing balancing;

    Expression supplyKw{};  ///< less use, the homes' too. It leaves out curtailment and unserved load
    Expression hydrogenKg{};
    Expression renewableKw{};
    Expression importKw{};
    Expression roomKw{};  ///< for the forecast error
    double loadKw = 0;
    double hiddenPeakKw = 0;  ///< by which the load's highest step passes its mean

    /// Like units that are either on or off, with what they supply.
    struct Units {
        Expression on;
        Expression supplyKw;
        double eachKw;
        double switchEur = 0;  ///< at least, for each that starts or stops
    };
    std::vector<Units> units{};
    Expression importLimitKw{};
    std::vector<Expression> furtherKw{};  ///< supply less use, by the places of the further buses
    Expression homesSupplyKw{};           ///< by the devices behind the homes' meters, if they have their own

    /// In kW, or in kg an hour. A use is negative. What is given to a bus that the site lacks is lost.
    void give(Bus bus, const Expression& rate, double sign = 1) {
        if (internal::isFurther(bus) && internal::placeOf(bus) >= furtherKw.size()) {
            return;
        }
        (bus == Bus::Electricity ? supplyKw
         : bus == Bus::Hydrogen  ? hydrogenKg
                                 : furtherKw[internal::placeOf(bus)])
            .add(bus == Bus::Hydrogen ? sign * hours : sign, rate);
    }

    double meanOf(const std::vector<double>& values) const { return mean(std::span(values).subspan(first, count)); }

    template <typename OfStep>
    double meanBy(const OfStep& valueIn) const {
        double total = 0;
        for (size_t k = first; k < first + count; ++k) {
            total += valueIn(k);
        }
        return total / static_cast<double>(count);
    }
};

/// A device in the year's LP. It must allow all that the plant can do, at no higher cost.
class YearPart : public internal::Metered {
public:
    YearPart() = default;
    virtual ~YearPart() = default;
    YearPart(const YearPart&) = delete;
    YearPart& operator=(const YearPart&) = delete;

    virtual void add(YearBook& book, YearStep& step) = 0;
    /// After every part has added to the step.
    virtual void join(YearBook& /*book*/, YearStep& /*step*/, const Expression& /*curtailedKw*/,
                      const Expression& /*unservedKw*/) {}
    /// After the last step.
    virtual void close(YearBook& /*book*/) {}
    /// For totals that are no sum of variables.
    virtual void report(const Solution& /*solution*/, YearTotals& /*totals*/) const {}
};

}  // namespace capp
