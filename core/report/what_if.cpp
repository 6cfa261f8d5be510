#include "core/report/what_if.h"

#include <algorithm>

#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/systems/systems.h"

namespace capp {

std::vector<Parameter> whatIfInputsOf(const Scenario& scenario) {
    constexpr size_t mostSizes = 3;
    constexpr size_t mostInputs = 5;
    std::vector<Parameter> inputs;
    const auto offer = [&](std::string_view key, size_t most) {
        Parameter spec = parameter(key);
        const Value value = scenario.value(key);
        const auto* number = std::get_if<double>(&value);
        if (inputs.size() < most && number != nullptr && *number > 0 && whyNoEffect(scenario, spec).empty() &&
            std::ranges::count(inputs, key, &Parameter::key) == 0) {
            spec.sliderMax = spec.sliderMax > 0 ? spec.sliderMax : std::min(roundStep(2 * *number), spec.range.high);
            inputs.push_back(std::move(spec));
        }
    };
    const SystemKind& kind = systemOf(scenario);
    const bool hasOwnDevices = kind.sizesOf != nullptr;
    for (const std::string& key : hasOwnDevices
                                      ? kind.sizesOf(scenario)
                                      : std::vector<std::string>(kind.whatIfKeys.begin(), kind.whatIfKeys.end())) {
        offer(key, hasOwnDevices ? mostSizes : mostInputs);
    }
    // What is paid as it runs comes before the prices of equipment.
    std::vector<std::string> keys = sensitiveKeysOf(scenario);
    std::stable_partition(keys.begin(), keys.end(), [](const std::string& key) {
        return !key.starts_with("cost.") && !key.starts_with("economics.");
    });
    for (const std::string& key : keys) {
        if (containsAny(key, {"_eur", ".eur_", "price"})) {
            offer(key, mostInputs);
        }
    }
    return inputs;
}

}  // namespace capp
