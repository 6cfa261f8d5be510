#pragma once
// The heat that homes need and the COP of their heat pumps, after Ruhnau, Hirth and Praktiknjo. docs/heating.md has the
// equations.

#include <array>
#include <span>
#include <vector>

namespace capp::internal {

/// How a kind of building spreads its year's heat over days and hours.
class HeatProfile {
public:
    explicit HeatProfile(bool isFlats);

    /// A day's space heat and hot water, by its felt temperature. For houses they add up to 1 at 8 °C.
    double spaceDay(double feltC) const;
    double waterDay(double feltC) const;
    /// A clock hour's power over the day's mean.
    double spaceHour(double feltC, size_t hour) const;
    double waterHour(size_t hour) const { return waterDay_[hour]; }

private:
    std::vector<double> coefficients_;
    std::array<std::vector<double>, 3> spaceDays_;
    std::vector<double> waterDay_;
};

struct HeatPumpKind {
    bool usesGround = false;
    bool heatsFloors = false;
    double fieldFactor = 1;  ///< the share of a data sheet's COP that is reached in homes
};

/// For a mix in which hot water has that share of the heat.
double copOf(const HeatPumpKind& pump, double airC, double groundC, double waterShare);

}  // namespace capp::internal
