// Home Assistant's history has a row whenever a sensor's state changes.
#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/readers/counters.h"
#include "core/readers/formats/unfolding.h"
#include "core/readers/stamps.h"

namespace capp {
namespace {

constexpr std::chrono::minutes historyStep(15);
constexpr size_t mostHistoryRows = 4'000'000;

using States = std::map<Instant, double>;

/// A counter's reading at that time, which lies within the states.
double readingAt(const States& states, Instant time) {
    const auto next = states.upper_bound(time);
    const auto last = std::prev(next);
    if (next->second < last->second) {
        return last->second;
    }
    return std::lerp(last->second, next->second, inHours(time - last->first) / inHours(next->first - last->first));
}

/// Over the step from that time. A state holds until the next.
double heldMeanFrom(const States& states, Instant time) {
    double mean = 0;
    for (auto state = std::prev(states.upper_bound(time)); state != states.end() && state->first < time + historyStep;
         ++state) {
        const Instant until = std::next(state) == states.end()
                                  ? time + historyStep
                                  : std::min<Instant>(std::next(state)->first, time + historyStep);
        mean += state->second * inHours(until - std::max(state->first, time)) / inHours(historyStep);
    }
    return mean;
}

}  // namespace

std::optional<Table> evenedHistory(const Table& table) {
    if (table.rows() < 2 || table.rowText(0) != "entity_id state last_changed") {
        return std::nullopt;
    }
    std::vector<size_t> rows(table.rows() - 1);
    std::iota(rows.begin(), rows.end(), 1);
    const Stamps stamps = readStamps(table, rows, {.date = 2}, "");
    if (std::ranges::all_of(stamps.rows, [](const Stamp& stamp) {
            return stamp.clock.time_since_epoch() % std::chrono::minutes(5) == Seconds(0);
        })) {
        return std::nullopt;
    }
    std::map<std::string_view, States> sensors;
    for (const size_t row : rows) {
        const Stamp& stamp = stamps.rows[row - 1];
        sensors[table.cell(row, 0)][Instant(stamp.clock.time_since_epoch() - stamp.offset.value_or(Seconds(0)))] =
            parseNumber(table.cell(row, 1)).value_or(missing);
    }
    Table even(table.name(), ',');
    even.addNote("The states were laid on quarter hours: a counter by its readings, and any other by its mean.");
    const auto addRow = [&](std::initializer_list<std::string_view> cells) {
        std::ranges::for_each(cells, [&](std::string_view cell) { even.addCell(cell); });
        even.endRow(even.rows() + 1);
    };
    addRow({"Start (UTC)", "Entity", "State"});
    for (auto& [name, states] : sensors) {
        std::vector<double> values;
        std::ranges::transform(states, std::back_inserter(values), &States::value_type::second);
        const bool counts = neverFalls(values);
        std::erase_if(states, [&](const auto& state) { return counts && std::isnan(state.second); });
        const Instant first = states.begin()->first;
        for (Instant time = first + (historyStep - first.time_since_epoch() % historyStep) % historyStep;
             time < states.rbegin()->first; time += historyStep) {
            const double value = counts ? readingAt(states, time) : heldMeanFrom(states, time);
            addRow({Zone().iso(time), name, std::isnan(value) ? "" : fmt::format("{:.12e}", value)});
            if (even.rows() > mostHistoryRows) {
                throw table.error(
                    fmt::format("the history is longer than the limit of {} quarter hours", grouped(mostHistoryRows)));
            }
        }
    }
    return even;
}

}  // namespace capp
