#pragma once

#include <string>
#include <vector>

#include "core/scenario/parameters.h"

namespace capp {

class Conflicts;
class InputBuilder;
struct Inputs;
struct Neighbourhood;
struct State;

namespace internal {

/// What the folders before core/devices ask of all devices. That folder provides it before main() starts.
class DeviceList {
public:
    DeviceList(const DeviceList&) = delete;
    DeviceList& operator=(const DeviceList&) = delete;

    static const DeviceList& provided();

    virtual std::vector<Parameter> parameters() const = 0;
    virtual void findConflicts(Conflicts& conflicts) const = 0;
    virtual std::string titleOf(std::string_view table) const = 0;
    virtual void prepare(InputBuilder& builder, Inputs& inputs) const = 0;
    virtual void read(const Scenario& scenario, Neighbourhood& site) const = 0;
    virtual void start(const Neighbourhood& site, State& state) const = 0;

protected:
    /// It becomes the one that is provided.
    DeviceList();
    virtual ~DeviceList() = default;
};

}  // namespace internal
}  // namespace capp
