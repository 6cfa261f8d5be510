#include "core/devices/fuel_cell_cars/crew.h"

#include <algorithm>
#include <tuple>

#include "core/common/tolerance.h"

namespace capp {

void rank(std::span<Candidate> candidates, size_t count, double shareKw, Turns turns, const Neighbourhood& site) {
    const auto key = [&](const Candidate& each) {
        const Car& car = site.cars[each.car];
        const double kw = std::min(each.mostKw, shareKw);
        const double lackingKg = car.burnKg(kw, site.stepHours) - each.spareKg;
        return std::tuple(-kw, turns == Turns::FullestFirst ? lackingKg : std::max(lackingKg, tolerance::rounding),
                          !each.running, !each.staysParked, each.starts, each.car);
    };
    std::partial_sort(candidates.begin(),
                      candidates.begin() + static_cast<std::ptrdiff_t>(std::min(count, candidates.size())),
                      candidates.end(), [&](const Candidate& a, const Candidate& b) { return key(a) < key(b); });
}

PowerRange rangeOf(std::span<const Candidate> crew) {
    PowerRange range;
    for (const Candidate& member : crew) {
        range.leastKw += member.leastKw;
        range.mostKw += member.mostKw;
        range.peakKw += member.peakKw;
    }
    return range;
}

double shareOf(const Candidate& member, const PowerRange& crew, double totalKw) {
    const double width = crew.mostKw - crew.leastKw;
    return std::lerp(member.leastKw, member.mostKw,
                     width > 0 ? std::clamp((totalKw - crew.leastKw) / width, 0.0, 1.0) : 0);
}

}  // namespace capp
