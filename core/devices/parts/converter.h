#pragma once
// A unit that turns a fuel into power on a bus, written once. On the electricity bus it also follows the forecast
// error.

#include <array>
#include <map>
#include <memory>
#include <optional>

#include "core/site/plan_part.h"
#include "core/site/plant_part.h"
#include "core/site/rule_part.h"
#include "core/site/year_part.h"

namespace capp {

struct Genset {
    double maxKw = 0;
    double minKw = 0;
    double fuelPerKwh = 0;
    double idleFuelPerH = 0;
    double eurPerLitre = 0;  ///< 0 for hydrogen, which the tank accounts for
    double upkeepEurPerH = 0;
    double switchEur = 0;
    double lifeEurPerH = 0;  ///< its price over its running hours. Plans see it, and the economics pay it as capital
    bool isStandby = false;
    double heatPerKwh = 0;  ///< that can be recovered

    bool mayRun(bool gridUp) const { return !isStandby || !gridUp; }

    /// While it is on.
    double fuelPerH(double kw) const { return fuelPerKwh * kw + idleFuelPerH; }
};

struct GensetSetPoint {
    bool on = false;
    double kw = 0;
    double share = 0;
};

// Parts of the site, the state and the set-points, with a slot for each fuel.
struct Gensets : std::array<Genset, 2> {};
struct GensetsOn : std::array<bool, 2> {};
struct GensetSetPoints : std::array<GensetSetPoint, 2> {};

namespace internal {

/// Its columns are `id`_on, `id`_kw, `id`_`fuel` and `id`_eur, and its size is `id`.max_kw. Its power is that which it
/// gives.
struct ConverterSpec {
    const char* id = "";
    Genset figures;
    std::optional<Bus> from;  ///< unset for a fuel that is bought
    Bus to = Bus::Electricity;
    std::string_view fuel = "in_kw";  ///< in kW from such a bus, else as an amount in a step
    size_t slot = 0;  ///< 0 and 1 are the generator's and the fuel cell's; any other unit takes a number of its own

    std::string_view column(std::string_view ending) const;
    bool burnsHydrogen() const { return from == Bus::Hydrogen; }
    bool isElectric() const { return to == Bus::Electricity; }

    /// Its entry of a State's or of SetPoints' bag.
    template <typename Pair>
    typename Pair::value_type& in(Bag& bag) const {
        return slot < 2 ? bag.of<Pair>().at(slot) : bag.of<std::map<size_t, Pair>>()[slot].front();
    }
    template <typename Pair>
    typename Pair::value_type in(const Bag& bag) const {
        if (slot < 2) {
            return bag.of<Pair>().at(slot);
        }
        const auto& further = bag.of<std::map<size_t, Pair>>();
        return further.contains(slot) ? further.at(slot).front() : typename Pair::value_type();
    }
};

// Each is null for a unit without a size.
std::unique_ptr<PlantPart> converterPlant(const ConverterSpec& unit, const Neighbourhood& site);
std::unique_ptr<PlanPart> converterPlan(const ConverterSpec& unit, const Neighbourhood& site);
std::unique_ptr<RulePart> converterRule(const ConverterSpec& unit);
std::unique_ptr<YearPart> converterYear(const ConverterSpec& unit, YearBook& book);

}  // namespace internal
}  // namespace capp
