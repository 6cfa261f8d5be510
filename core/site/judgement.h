#pragma once
// The numbers in plans and rules that are our judgement, and follow from no input. In each group they stand in their
// order of priority, which a test holds them to.

#include <cstddef>

namespace capp::internal::judged {

// What a plan gives up last, as shares of the price of unserved load. A shortfall in the coming step counts 1.
/// What lacks later may yet be found, as when an outage ends, so the homes are served now.
inline constexpr double laterShortfall = 0.99;
/// On the mean, an error that nobody takes sheds less than a planned shortfall does.
inline constexpr double untakenError = 0.5;
/// Less than an untaken error, or a store would refuse today's errors to be ready for tomorrow's.
inline constexpr double lackingReserve = 0.25;
/// Cars that charge at once are cut back only to save the homes.
inline constexpr double cutCharging = 0.25;

/// What heat in store is worth at a plan's end, as a share of the cheapest heat in it: free heat is kept, and none is
/// bought for that.
inline constexpr double storedHeat = 0.5;

// Hydrogen, as multiples of its price.
/// A demand that must be met comes before any sale, whatever that earns.
inline constexpr double demandOverSale = 1.01;
/// It is met now rather than later, or a stock too small for the horizon would be kept for its last steps for ever.
inline constexpr double laterDemand = 0.995;
/// The most that stock is worth, so that it is used before any is bought.
inline constexpr double stock = 0.98;

// Ties, in € for a kWh or a kg. Without them the simplex would choose, and an input that is of no use could change the
// run.
/// A stock too small for all trips goes to the first of them.
inline constexpr double firstTripEur = 0.1;
/// A least load is dumped only once all else is curtailed.
inline constexpr double dumpingEur = 0.01;
/// A surplus that is only forecast may not come, so stores fill from the first.
inline constexpr double earlyCurtailingEur = 1e-3;
/// The unit of the next ones, for each hour.
inline constexpr double tieEur = 1e-5;
/// Less than the 15 kWh that a kg gives, so a battery is kept for last.
inline constexpr double fullTank = 11;
/// Less than the tank, from which any car can have it.
inline constexpr double fullFuelCellCars = 8;
/// What can as well be bought later is, since it may turn out not to be needed.
inline constexpr double earlyImport = 2;
inline constexpr double fullBattery = 1;
/// After a battery, which can still pass it on.
inline constexpr double fullElectricCars = 0.7;

// How far ahead, and how warily.
/// A gain of no more than this is not worth a further solve, nor a start of no more a sketch's attention.
inline constexpr double cheapStartEur = 0.25;
/// For each of these that a start costs beyond that, it is followed one step further. A sketch that hides a dear start
/// makes a plan put it off for ever, so the reach grows quickly.
inline constexpr double startEurPerStep = 0.01;
/// Only a plan's first step is carried out. One more in detail makes it prepare for the next.
inline constexpr size_t detailedSteps = 2;
/// Later turns of a car leave time enough to refill it.
inline constexpr size_t draftedSteps = 12;
/// So long beyond the plan, the order in which electric cars leave no longer matters.
inline constexpr double leavingOrderHours = 48;
/// Power from stored fuel is firm as far as that fuel would keep it up for so long.
inline constexpr double firmHours = 12;
/// A realistic margin is that of a step about to begin. A reserve, and an island, allow so many for each later step.
inline constexpr double laterMargins = 2;
/// Lots are ordered when what is left would not last so many times as long as a delivery takes.
inline constexpr double lotSafety = 1.5;
/// The rules keep so many times what the connection has lately lacked in a day.
inline constexpr double ruleReserve = 1.25;

// What rules and learning look back on, from the shortest to the longest.
/// What the first step of a run counts for in a mean, so that it does not stand for a whole day.
inline constexpr double firstMemoryHours = 12;
/// The rules' mean price and mean demand.
inline constexpr double ruleMemoryHours = 24;
/// The mean use of hydrogen, by which lots are ordered.
inline constexpr double lotMemoryHours = 48;
/// Storage values are learned for stages of so many days.
inline constexpr size_t stageDays = 2;
/// The rules keep a reserve for the worst of so many days.
inline constexpr size_t reserveDays = 7;

// In the LP that starts a search for sizes.
/// What a kW of error without room counts for, beside a kW unserved: the mean of an error's positive part.
inline constexpr double meanShortfallOfBound = 0.25;
/// A store's room for the error counts as far as it could be kept up for so long.
inline constexpr double storeRoomHours = 2;
/// A design must heat its homes, so what lacks costs so many times its penalty.
inline constexpr double lackingHeat = 100;

}  // namespace capp::internal::judged
