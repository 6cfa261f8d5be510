#include "core/readers/timeline.h"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/readers/stamps.h"

namespace capp {
namespace {

namespace chrono = std::chrono;

constexpr size_t maxIntervals = 20'000'000;

/// The standard time of today's rules, whatever they were in the nominal year.
Zone standardTime(const Zone& zone, int year) {
    return Zone(zone.standardOffset(std::max(year, 2014)));
}

Timeline bareYear(const Table& table, size_t count, const Zone& zone) {
    for (const bool leap : {false, true}) {
        const size_t days = leap ? 366 : 365;
        if (count > 0 && count % days == 0 && 24UL * 60 % (count / days) == 0) {
            Timeline line;
            line.zone = standardTime(zone, nominalYear(leap));
            line.start = line.zone.instantOf(newYear(nominalYear(leap)));
            line.step = chrono::minutes(24UL * 60 / (count / days));
            line.intervals = count;
            line.typical = true;
            line.notes.emplace_back("The rows have no dates, and were laid on a year from 1 January.");
            for (size_t i = 0; i < count; ++i) {
                line.slots.push_back({i, i, 1});
            }
            return line;
        }
    }
    throw table.error(fmt::format(
        "there are {} without dates, which is not one year: that takes 8,760 hours or 35,040 quarter hours (8,784 or "
        "35,136 in a leap year). Add a column of time stamps for any other length",
        counted(static_cast<double>(count), "value")));
}

struct Timed {
    Instant instant;
    size_t row;
};

class RowPlacer {
public:
    RowPlacer(const Table& table, const std::vector<size_t>& rows, Stamps stamps)
        : table_(&table), rows_(&rows), stamps_(std::move(stamps.rows)), countFromMidnight_(stamps.countFromMidnight) {
        line_.notes = std::move(stamps.notes);
        line_.typical = stamps.typical;
        newestFirst_ = stamps_.front().clock > stamps_.back().clock;
    }

    Timeline place(const Layout& layout, const ReadOptions& options, const Zone& localZone) {
        std::ranges::for_each(stamps_, [&](Stamp& stamp) { stamp.clock += layout.shift; });
        const Zone standard = standardTime(layout.zone.value_or(localZone), yearOf(stamps_.front().clock));
        chooseClock(Zone::named(options.zone), layout.isStandardTime ? standard : layout.zone, localZone);
        if (options.zone.empty() && !line_.typical && !countFromMidnight_ && !layout.followsClock &&
            (!layout.zone || layout.format == "table")) {
            allowForLoggers();
        }
        chooseStamp(options.stamp, countFromMidnight_ ? StampAt::Start : layout.stamp);
        std::vector<Timed> timed = onClock(Seconds(0));
        line_.step = finestStep(timed);
        if (line_.stamp == StampAt::End) {
            // An interval that ends as the clock changes is stamped on the new clock by some, and on the old by others.
            std::vector<Timed> onOldClock = onClock(line_.step);
            timed = irregularities(onOldClock) < irregularities(timed) ? onOldClock : timed;
        }
        dropRepeats(timed);
        fillSlots(timed);
        findLeapDays();
        return std::move(line_);
    }

private:
    void chooseClock(const std::optional<Zone>& asked, const std::optional<Zone>& ofFormat, const Zone& local) {
        line_.zone = asked.value_or(ofFormat.value_or(local));
        line_.hasOffsets = stamps_.front().offset.has_value();
        const int year = yearOf(stamps_.front().clock);
        if (line_.typical) {
            line_.zone = standardTime(line_.zone, year);
            return;
        }
        for (size_t i = 0; countFromMidnight_ && i < stamps_.size(); ++i) {
            stamps_[i].offset = line_.zone.offsetAt(line_.zone.instantOf(stamps_[i].day));
        }
    }

    /// A logger that ignores summer time has rows in the hour that the clock skips, and none twice.
    void allowForLoggers() {
        const Zone clock = line_.zone;
        const size_t onLocalClock = irregularities(onClock(Seconds(0)));
        line_.zone = Zone(clock.standardOffset(yearOf(stamps_.front().clock)));
        if (onLocalClock == 0 || stamps_.front().offset || irregularities(onClock(Seconds(0))) >= onLocalClock) {
            line_.zone = clock;
            return;
        }

        line_.warnings.push_back(fmt::format(
            "The stamps run straight through the clock changes of {}, so they were read as standard time ({}). Set the "
            "series' zone if they are on another clock.",
            clock.name(), line_.zone.name()));
    }

    void chooseStamp(const std::string& asked, std::optional<StampAt> ofFormat) {
        if (!asked.empty() || ofFormat) {
            line_.stamp = asked.empty()       ? *ofFormat
                          : asked == "end"    ? StampAt::End
                          : asked == "middle" ? StampAt::Middle
                                              : StampAt::Start;
            return;
        }
        const Seconds step = finestStep(onClock(Seconds(0)));
        const auto [first, last] = std::ranges::minmax(stamps_, {}, &Stamp::clock);
        const Seconds afterMidnight = first.clock - dayOf(first.clock);
        const Seconds beforeMidnight = chrono::ceil<chrono::days>(last.clock) - last.clock;
        // Hours with offsets that start at 01:00 may well be a year of UTC on another clock.
        if ((!first.offset || step < chrono::hours(1)) && afterMidnight == step && beforeMidnight == Seconds(0)) {
            line_.stamp = StampAt::End;
        } else if (!first.offset && 2 * afterMidnight == step && 2 * beforeMidnight == step) {
            line_.stamp = StampAt::Middle;
        }
        if (line_.stamp != StampAt::Start) {
            line_.warnings.push_back(fmt::format(
                R"(The stamps run from {} to {}, so each was taken as the {} of its interval. Set stamp = "start" if not.)",
                formatClock(first.clock, "%H:%M"), formatClock(last.clock, "%H:%M"),
                line_.stamp == StampAt::End ? "end" : "middle"));
        }
    }

    /// The rows in order of time, each with the offset that held `lag` before its stamp. Of a clock time that comes
    /// twice, the first row is the earlier. Rows at a time that the clock skips are left out.
    std::vector<Timed> onClock(Seconds lag) const {
        std::vector<Timed> timed;
        timed.reserve(stamps_.size());
        std::set<ClockTime> seen;
        for (size_t n = 0; n < stamps_.size(); ++n) {
            const size_t i = newestFirst_ ? stamps_.size() - 1 - n : n;
            const Stamp& stamp = stamps_[i];
            if (stamp.offset) {
                timed.push_back({Instant(stamp.clock.time_since_epoch() - *stamp.offset), i});
            } else if (const auto found = line_.zone.occurrencesOf(stamp.clock - lag); !found.skipped) {
                const bool again = found.first != found.last && !seen.insert(stamp.clock).second;
                timed.push_back({(again ? found.last : found.first) + lag, i});
            }
        }
        if (!std::ranges::is_sorted(timed, {}, &Timed::instant)) {
            std::stable_sort(timed.begin(), timed.end(), [](auto& a, auto& b) { return a.instant < b.instant; });
        }
        return timed;
    }

    /// The rows left out, and the places where the distance between rows changes.
    size_t irregularities(const std::vector<Timed>& timed) const {
        size_t count = stamps_.size() - timed.size();
        for (size_t i = 2; i < timed.size(); ++i) {
            count += timed[i].instant - timed[i - 1].instant != timed[i - 1].instant - timed[i - 2].instant ? 1U : 0U;
        }
        return count;
    }

    /// The most common distance between rows, or a part of it that holds for a stretch of the file.
    Seconds finestStep(const std::vector<Timed>& timed) const {
        std::map<Seconds, size_t> counts;
        for (size_t i = 1; i < timed.size(); ++i) {
            const Seconds distance = timed[i].instant - timed[i - 1].instant;
            ++counts[distance >= chrono::seconds(55) ? Seconds(chrono::round<chrono::minutes>(distance)) : distance];
        }
        counts.erase(Seconds(0));
        if (counts.empty()) {
            throw table_->error("a series needs rows at two different times at least");
        }
        const Seconds common = std::ranges::max_element(counts, {}, [](auto& entry) { return entry.second; })->first;
        return std::ranges::find_if(counts,
                                    [&](auto& entry) {
                                        return entry.first == common ||
                                               (entry.second >= stretch && common % entry.first == Seconds(0));
                                    })
            ->first;
    }

    void dropRepeats(std::vector<Timed>& timed) {
        std::vector<bool> placed(stamps_.size());
        std::ranges::for_each(timed, [&](const Timed& each) { placed[each.row] = true; });
        for (size_t row = 0; row < placed.size(); ++row) {
            if (!placed[row]) {
                line_.skipped.push_back(row);
            }
        }
        std::vector<Timed> kept;
        for (const Timed& each : timed) {
            if (!kept.empty() && kept.back().instant == each.instant) {
                line_.repeats.emplace_back(kept.back().row, each.row);
            } else {
                kept.push_back(each);
            }
        }
        timed = std::move(kept);
    }

    size_t intervalOf(const Timed& each, Instant first) const {
        // Loggers are a few seconds late, and days that follow the clock are an hour short or long.
        const Seconds slack = line_.step >= chrono::days(1) ? chrono::hours(1) : line_.step / 10;
        const auto index = (each.instant - first + line_.step / 2) / line_.step;
        if (chrono::abs(each.instant - first - index * line_.step) > slack) {
            throw table_->error((*rows_)[each.row],
                                fmt::format("{} does not fit the file's steps of {}",
                                            formatClock(stamps_[each.row].clock, "%Y-%m-%d %H:%M:%S"),
                                            counted(inHours(line_.step) * 60, "minute")));
        }
        if (static_cast<size_t>(index) >= std::min(maxIntervals, 100'000 + 100 * stamps_.size())) {
            throw table_->error((*rows_)[each.row],
                                fmt::format("{} lies too far from the file's first stamp",
                                            formatClock(stamps_[each.row].clock, "%Y-%m-%d %H:%M")));
        }
        return static_cast<size_t>(index);
    }

    void fillSlots(const std::vector<Timed>& timed) {
        auto& slots = line_.slots;
        for (const Timed& each : timed) {
            const size_t first = intervalOf(each, timed.front().instant);
            if (!slots.empty() && slots.back().first == first) {
                line_.repeats.emplace_back(slots.back().row, each.row);
            } else {
                slots.push_back({each.row, first, 1});
            }
        }
        const size_t lead = line_.stamp == StampAt::Middle ? 0 : widenStretches();
        const Instant first = timed.front().instant;
        line_.start = (line_.step >= chrono::minutes(1) ? Instant(chrono::round<chrono::minutes>(first)) : first) -
                      line_.step * static_cast<int>(line_.stamp) / 2 - line_.step * static_cast<Seconds::rep>(lead);
        line_.intervals = slots.back().first + slots.back().count;
    }

    /// Markets went from hours to quarter hours, and loggers thin out old data: a long stretch at one wider spacing has
    /// wider intervals. Returns the intervals that this adds before the first stamp.
    size_t widenStretches() {
        auto& slots = line_.slots;
        const bool endStamps = line_.stamp == StampAt::End;
        const auto spacing = [&](size_t i) { return slots[i + 1].first - slots[i].first; };
        for (size_t from = 0, to = 0; from + 1 < slots.size(); from = to) {
            while (to + 1 < slots.size() && spacing(to) == spacing(from)) {
                ++to;
            }
            const size_t first = endStamps && from > 0 ? from + 1 : from;
            const size_t end = endStamps || to + 1 == slots.size() ? to + 1 : to;
            for (size_t i = first; to - from >= stretch && i < end; ++i) {
                slots[i].count = spacing(from);
            }
        }
        const size_t lead = endStamps ? slots.front().count - 1 : 0;
        for (Timeline::Slot& slot : slots) {
            slot.first = endStamps ? slot.first + lead + 1 - slot.count : slot.first;
        }
        return lead;
    }

    void findLeapDays() {
        for (size_t i = 1; i < line_.slots.size(); ++i) {
            const size_t first = line_.slots[i - 1].first + line_.slots[i - 1].count;
            const Gap gap{first, line_.slots[i].first - first};
            const auto isLeapDay = [&] {
                return formatClock(line_.zone.clockAt(line_.start + line_.step * static_cast<Seconds::rep>(first) +
                                                      chrono::hours(12)),
                                   "%m-%d") == "02-29";
            };
            if (line_.step * static_cast<Seconds::rep>(gap.count) == chrono::days(1) && isLeapDay()) {
                line_.leapDays.push_back(gap);
            }
        }
    }

    /// So many like distances between rows are a resolution, and not an accident.
    static constexpr size_t stretch = 20;

    const Table* table_;
    const std::vector<size_t>* rows_;
    std::vector<Stamp> stamps_;
    bool countFromMidnight_;
    bool newestFirst_ = false;
    Timeline line_;
};

}  // namespace

Timeline placeRows(const Table& table, const std::vector<size_t>& rows, const Layout& layout,
                   const ReadOptions& options, const Zone& localZone) {
    if (!layout.time.any()) {
        return bareYear(table, rows.size(), Zone::named(options.zone).value_or(localZone));
    }
    return RowPlacer(table, rows,
                     readStamps(table, rows, layout.time, options.dates.empty() ? layout.dates : options.dates))
        .place(layout, options, localZone);
}

}  // namespace capp
