#pragma once

#include <algorithm>
#include <vector>

#include "core/site/judgement.h"
#include "core/site/plan.h"
#include "core/solver/linear_model.h"

namespace capp {

/// How a plan prices what depends on the forecast error. Its limits hold for the worst error either way.
enum class Pricing {
    WorstCase,  ///< the model's min-max cost
    Mean        ///< the error averages out; prices then stay out of the matrix, which the solver can keep
};

/// What a kW of error that nobody takes counts for in mean pricing, beside a kW of planned shortfall.
inline constexpr double meanUntakenWeight = internal::judged::untakenError;

/// How one device follows the errors in one step, as the kW more that it supplies when an error is at its bound W.
struct Response {
    Expression shareKw;  ///< W·σ
    Expression swingKw;  ///< the furthest that its power can lie from its set-point: W·(σ + |L|)
    Expression driftKw;  ///< what this step adds to the furthest that its energy can have strayed, per hour
};

/// A store's level between the lowest and the highest that errors can bring it to. Without sharing they are one.
struct Level {
    Expression low;
    Expression high;

    Expression middle() const { return 0.5 * (low + high); }
};

/// The shares σ and feedback gains L of a plan, in compact form: every limit is linear in the errors, so its worst case
/// is a sum of absolute values, and no corner of the box is listed.
class ErrorSharing {
public:
    /// How a device follows the error.
    enum class Role {
        Car,  ///< also where only cars balance
        Plain,
        Absorber  ///< it takes up the others' feedback gains, whoever balances
    };
    /// The roles, by the devices that programs know them by.
    enum class Device { Car, Battery, Electrolyzer };

    ErrorSharing(const Neighbourhood& site, Pricing pricing) : site_(&site), pricing_(pricing) {}

    void begin(std::span<const Forecast> horizon);
    /// Whether this plan has shares at all. If not, every response is nothing.
    bool isActive() const { return active_; }
    Pricing pricing() const { return pricing_; }
    /// What a kWh costs that the plan has no room for: by default, that of unserved load.
    double shortfallEurPerKwh() const { return shortfallEurPerKwh_; }
    void allowShortfall(double eurPerKwh) { shortfallEurPerKwh_ = std::min(shortfallEurPerKwh_, eurPerKwh); }

    /// From the step in hand on, the plan is a sketch: it keeps one reserve for more demand than forecast, and no
    /// longer follows how far errors can move the stores.
    void sketch() { isSketch_ = true; }
    bool isSketch() const { return isSketch_; }
    /// Whether such a device takes a share of the error in the step in hand.
    bool balances(Role role) const;
    /// In a sketch: the device could supply so much more.
    void addRoom(Role role, const Expression& kw) { sharesKw_.add(balances(role) ? 1 : 0, kw); }

    /// A device in the step in hand. `eurPerKwh` is what each kWh more from it costs, the value of its store included.
    Response respond(LinearModel& model, Role role, const Response& before, double eurPerKwh);
    Response respond(LinearModel& model, Device device, const Response& before, double eurPerKwh) {
        return respond(model, static_cast<Role>(device), before, eurPerKwh);
    }
    /// low' = low + change − drift and high' = high + change + drift, both within the bounds. Its gain is worth
    /// `eurPerUnit`.
    Level store(LinearModel& model, const Level& before, const Expression& change, const Expression& drift,
                double least, double most, double eurPerUnit) const;
    /// Ends the step in hand. Returns the part of the error that nobody takes.
    Expression closeStep(LinearModel& model, const Expression& gridShareKw);

private:
    /// That the step in hand must have room for.
    double marginKw() const;
    void chargeWorstCase(LinearModel& model, const char* name, const Expression& eurPerHour) const;

    const Neighbourhood* site_;
    Pricing pricing_;
    bool active_ = false;
    double shortfallEurPerKwh_ = 0;
    std::span<const Forecast> rest_;  ///< the step in hand and those after it
    bool isFirst_ = true;
    bool isSketch_ = false;
    Expression sharesKw_;
    Expression gainsKw_;
    Expression exposureNow_;     ///< the cost of this step's error at its bound
    Expression exposureBefore_;  ///< and of the last step's, which feedback still changes
};

}  // namespace capp
