#pragma once

#include "core/devices/series_device.h"

namespace capp {

/// Wind turbines.
class WindDevice : public SeriesDevice {
public:
    WindDevice()
        : SeriesDevice({.id = "wind",
                        .title = "Wind",
                        .icon = "wind",
                        .hue = Hue::Wind,
                        .place = 10,
                        .upperRow = true,
                        .hasInstances = false},
                       "wind", &Inputs::windKw) {}

    std::vector<Parameter> parameters() const override;
    std::vector<CostRow> costs() const override;
    std::vector<Size> sizes(const Scenario& scenario) const override;
    std::map<std::string, double> firstSizes(const std::string& table, double meanKw) const override;
    std::vector<std::string> uncertainKeys(const Scenario& scenario) const override;
    std::vector<Flow> flows() const override;
    std::vector<Suggestion> suggestions(const Scenario& scenario, const FigureValues& figures) const override;
    std::vector<Page> pages() const override;

protected:
    std::vector<std::string> sizeKeys(const std::string& table) const override;
};

inline const Device& windDevice() {
    static const WindDevice device;
    return device;
}

}  // namespace capp
