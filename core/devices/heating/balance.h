#pragma once

#include "core/devices/heating/group.h"

namespace capp::internal {

/// A group's heat in one step, for its plant and its rule. What the sources give beyond the demand goes into rooms and
/// store, and what they give less comes out of those or is unserved.
class HeatBalance {
public:
    HeatBalance() = default;
    /// The group must outlive it.
    HeatBalance(const HeatedGroup& group, const HeatLevels& levels, const HeatNeed& need, double hours);

    void set(const HeatSources& sources);
    HeatSources sources() const { return {need_.cop * pumpElectricKw_, heaterKw_, boilerKw_, recoveredKw_}; }
    double electricKw() const { return pumpElectricKw_ + heaterKw_; }
    double& pumpElectricKw() { return pumpElectricKw_; }
    const HeatNeed& need() const { return need_; }

    double givenKw() const { return need_.cop * pumpElectricKw_ + heaterKw_ + boilerKw_ + recoveredKw_; }
    double demandKw() const { return need_.withLossKw(*group_); }
    /// What must be given if rooms and store are emptied, and what can be if they are filled.
    double leastKw() const { return demandKw() + leastRoomsKw_ + leastStoreKw_; }
    double mostKw() const { return demandKw() + mostRoomsKw_ + mostStoreKw_; }
    /// How much less or more electricity the pump can take, with no heat unserved or left over.
    double pumpRoomKw(bool less) const;

    /// Turns sources up or down, in their order, until they give that much or can do no more.
    void raiseTo(double kw, bool boilerFirst = false);
    void lowerTo(double kw);
    void setBoilerFor(double kw);
    /// Takes up to so much less electricity, and turns to the boiler. Unless it sheds, it leaves no heat unserved.
    void cut(double electricKw, bool sheds);
    /// Takes more waste heat, as far as there is room, or less.
    void recover(double moreKw);

    struct Outcome {
        HeatLevels levels;
        double storedKw = 0;  ///< into rooms and store
        double unservedKw = 0;
    };
    /// The store takes what is wanted of it, as far as the rooms can make up the rest.
    Outcome settled(double wantedStoreKw) const;

private:
    void raiseBoilerTo(double kw) { setBoilerFor(std::max(kw, givenKw())); }

    const HeatedGroup* group_ = nullptr;
    HeatLevels kept_;
    HeatNeed need_;
    double hours_ = 1;
    double leastRoomsKw_ = 0;
    double mostRoomsKw_ = 0;
    double leastStoreKw_ = 0;
    double mostStoreKw_ = 0;
    double pumpElectricKw_ = 0;
    double heaterKw_ = 0;
    double boilerKw_ = 0;
    double recoveredKw_ = 0;
};

}  // namespace capp::internal
