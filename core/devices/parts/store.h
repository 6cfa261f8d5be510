#pragma once
// A store on any bus in kW, written once. On the electricity bus it also follows the forecast error.

#include <map>
#include <memory>

#include "core/site/plan_part.h"
#include "core/site/plant_part.h"
#include "core/site/rule_part.h"
#include "core/site/year_part.h"

namespace capp::internal {

/// A number in a State or in SetPoints: a field of its own, or else an entry of its bag.
template <typename Holder>
struct Slot {
    using Numbers = std::map<std::string_view, double>;

    std::string_view name;
    double Holder::*field = nullptr;

    double& in(Holder& holder) const {
        return field != nullptr ? holder.*field : holder.more.template of<Numbers>()[name];
    }
    double in(const Holder& holder) const {
        if (field != nullptr) {
            return holder.*field;
        }
        const Numbers& numbers = holder.more.template of<Numbers>();
        return numbers.contains(name) ? numbers.at(name) : 0;
    }
};

/// Its columns are `id`_kw, which is positive while it gives, `id`_kwh and `id`_eur. Its sizes are `id`.capacity_kwh
/// and `id`.max_kw.
struct StoreSpec {
    /// `name` must last.
    StoreSpec(const char* name, Bus on, const Battery& itsFigures);

    const char* id;
    Bus bus;
    Battery figures;
    Slot<State> kwh;
    Slot<SetPoints> kw;
    Slot<SetPoints> share;

    std::string_view column(std::string_view ending) const;
};

std::unique_ptr<PlantPart> storePlant(const StoreSpec& store);
std::unique_ptr<PlanPart> storePlan(const StoreSpec& store, const Neighbourhood& site);
/// For a further bus: it covers what lacks, and takes what is left over.
std::unique_ptr<RulePart> storeRule(const StoreSpec& store);
std::unique_ptr<YearPart> storeYear(const StoreSpec& store, YearBook& book);

}  // namespace capp::internal
