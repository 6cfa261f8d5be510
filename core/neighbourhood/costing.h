#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/devices/device.h"
#include "core/devices/run.h"
#include "core/neighbourhood/economics.h"

namespace capp::internal {

/// Something that is paid in every year, as it comes to in the first.
struct Payment {
    enum class Heading { Running, Network, LostLoad };

    std::string label;
    double eur = 0;
    Basis basis{};
    std::vector<Rate> rates{};
    CostLine::Trend trend = CostLine::Trend::None;
    Bearer bearer = Bearer::Power;
    Heading heading = Heading::Running;
    Party payer = Party::Residents;
};

/// All that a run's annual cost is made of. It can be priced again at other prices, with the operation as it was.
class Costing {
public:
    explicit Costing(const Run& run);

    const Scenario& scenario() const { return scenario_; }
    const std::vector<Payment>& payments() const { return payments_; }
    /// As an annuity, with the rise of its price.
    double annualEur(const Payment& payment) const;
    /// In a year, what the subsidy on wind and sun is paid for.
    double renewableKwh() const { return renewableKwh_; }
    /// So many kg a year that drivers buy at the pump.
    void addPumpFuel(double kg);
    void add(Payment payment) { payments_.push_back(std::move(payment)); }

    /// What one party owns and pays. It gets the subsidy on so many kWh a year.
    Costing ofParty(Party party, double renewableKwh) const;

    /// The annual cost and its parts, without the split and the baseline.
    Economics priced() const;
    /// The inputs that it can be priced again for and that are not 0, with their values.
    std::map<std::string, double> inputs() const;
    /// With one of those so many times as large.
    Costing scaling(const std::string& key, double factor) const;

private:
    void addDevice(const Device& device, const Run& run);
    Scenario scenario_;
    std::vector<Purchase> purchases_;
    std::vector<Equipment> equipment_;  ///< those, priced
    std::vector<Party> owners_;         ///< of those
    std::vector<Payment> payments_;
    double renewableKwh_;
    double steeringEur_ = 0;
    double co2Kg_ = 0;
};

/// In a year, in kWh or kg. It leaves out conversions with a further bus.
double yearlyFlow(const Run& run, Bus bus, bool supplies, std::optional<Flow::Role> role = {});

/// The costings that a verdict is made of.
struct Costings {
    Costing design;
    std::optional<Costing> baseline{};
    /// The design as it would run with no new equipment. Unset where that is not known.
    std::optional<Costing> withoutEquipment{};
    std::shared_ptr<const Result> baselineRun{};  ///< as far as the design has run
};

/// A whole result that lacks its baselines gets them on the spot, if its data can still be read.
Costings costingsOf(const Run& run);

}  // namespace capp::internal
