#pragma once

#include "core/devices/series_device.h"

namespace capp {

/// The homes, and other consumers.
class LoadDevice : public SeriesDevice {
public:
    LoadDevice()
        : SeriesDevice({.id = "households",
                        .title = "Homes",
                        .icon = "households",
                        .hue = Hue::Load,
                        .place = 30,
                        .upperRow = true,
                        .isBought = false,
                        .hasInstances = false,
                        .usualOwner = Party::Residents},
                       "load", &Inputs::loadKw) {}

    std::vector<Parameter> parameters() const override;
    void findConflicts(Conflicts& conflicts) const override;
    std::vector<Size> sizes(const Scenario& scenario) const override;
    std::map<std::string, double> firstSizes(const std::string& table, double meanKw) const override;
    std::vector<std::string> uncertainKeys(const Scenario& scenario) const override;
    void prepare(InputBuilder& builder, Inputs& inputs) const override;

    std::vector<Flow> flows() const override;
    std::vector<Page> pages() const override;

protected:
    std::vector<std::string> sizeKeys(const std::string& table) const override;
};

inline const Device& loadDevice() {
    static const LoadDevice device;
    return device;
}

}  // namespace capp
