#include "core/scenario/device_list.h"

#include "core/scenario/parameter_tables.h"

namespace capp {
namespace {

const internal::DeviceList*& providedList() {
    static const internal::DeviceList* list = nullptr;
    return list;
}

}  // namespace

internal::DeviceList::DeviceList() {
    providedList() = this;
}

const internal::DeviceList& internal::DeviceList::provided() {
    return *providedList();
}

std::vector<Parameter> deviceParameters() {
    return internal::DeviceList::provided().parameters();
}

void findDeviceConflicts(Conflicts& conflicts) {
    internal::DeviceList::provided().findConflicts(conflicts);
}

std::string titleOfTable(std::string_view table) {
    return internal::DeviceList::provided().titleOf(table);
}

}  // namespace capp
