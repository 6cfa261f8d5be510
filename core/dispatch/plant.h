#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/results/result.h"
#include "core/site/plant_part.h"

namespace capp {

/// The real neighbourhood: the devices' parts, and the buses that join them. It shares no code with the
/// controllers, so that it checks them.
class Plant {
public:
    /// The site must outlive the plant.
    explicit Plant(const Neighbourhood& site);
    /// A copy has the same state, and has not yet taken a step.
    Plant(const Plant& other) : Plant(*other.site_) { state_ = other.state_; }
    Plant& operator=(const Plant& other) { return *this = Plant(other); }
    Plant(Plant&&) = default;
    Plant& operator=(Plant&&) = default;
    ~Plant() = default;

    /// Applies the set-points to the real values of step k. Throws LimitBroken.
    StepRecord apply(const Inputs& inputs, size_t k, std::span<const CarOutlook> outlook, const SetPoints& points);

    const State& state() const { return state_; }

    /// In the last step.
    std::span<const CarRecord> cars() const { return output_.cars; }
    PlantOutput& output() { return output_; }

private:
    void sumBuses(PlantStep& step) const;
    void follow(PlantStep& step, double errorKw, bool byRoom);
    /// Gives whether anything did.
    void storeCurtailed(PlantStep& step) const;
    void holdPeak(PlantStep& step);
    bool giveWay(PlantStep& step, const internal::BusLimits& limits, bool isShort) const;
    void balance(PlantStep& step, Way lastResort) const;

    const Neighbourhood* site_;
    State state_;
    std::vector<std::unique_ptr<PlantPart>> parts_;
    std::vector<internal::BusLimits> buses_;
    std::vector<double> furtherKw_;
    std::vector<Follower> followers_;
    PlantOutput output_;
};

}  // namespace capp
