#pragma once

#include "core/devices/series_device.h"

namespace capp {

/// Solar panels.
class PvDevice : public SeriesDevice {
public:
    PvDevice()
        : SeriesDevice({.id = "pv",
                        .title = "Solar",
                        .icon = "pv",
                        .hue = Hue::Pv,
                        .place = 20,
                        .upperRow = true,
                        .hasInstances = false},
                       "pv", &Inputs::pvKw) {}

    std::vector<Parameter> parameters() const override;
    std::vector<CostRow> costs() const override;
    std::vector<Size> sizes(const Scenario& scenario) const override;
    std::map<std::string, double> firstSizes(const std::string& table, double meanKw) const override;
    std::vector<std::string> uncertainKeys(const Scenario& scenario) const override;
    std::vector<Flow> flows() const override;
    Figures figures(const Run& run) const override;
    std::vector<Suggestion> suggestions(const Scenario& scenario, const FigureValues& figures) const override;
    std::vector<Page> pages() const override;

protected:
    std::vector<std::string> sizeKeys(const std::string& table) const override;
};

inline const Device& pvDevice() {
    static const PvDevice device;
    return device;
}

}  // namespace capp
