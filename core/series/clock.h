#pragma once

#include <chrono>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace capp {

using Seconds = std::chrono::seconds;
using Instant = std::chrono::sys_seconds;
/// What a clock on the wall shows; it takes a Zone to say when that is.
using ClockTime = std::chrono::local_seconds;
using ClockDay = std::chrono::local_days;

/// Nothing if the calendar has no such day.
std::optional<ClockDay> calendarDay(int year, int month, int day);
ClockDay newYear(int year);
ClockDay dayOf(ClockTime time);
int yearOf(ClockTime time);
/// 0 for January.
size_t monthOf(ClockTime time);
/// With its fraction, from 0 up to 24.
double hourOf(ClockTime time);
double inHours(Seconds duration);
Seconds fromHours(double hours);

/// As strftime, always in English: "%-d %b %Y".
std::string formatClock(ClockTime time, std::string_view pattern);

/// A time zone of the IANA database, or a fixed offset.
class Zone {
public:
    /// UTC.
    Zone();
    explicit Zone(Seconds fixedOffset);
    /// "Europe/Amsterdam", "UTC" or "UTC+01:00"; nothing for a name that is not known.
    static std::optional<Zone> named(std::string_view name);

    const std::string& name() const;
    Seconds offsetAt(Instant instant) const;
    /// The offset without summer time.
    Seconds standardOffset(int year) const;
    ClockTime clockAt(Instant instant) const;

    /// A clock time comes twice when the clock goes back, and not at all when it goes forward.
    struct Occurrences {
        Instant first;  ///< for a skipped time, as if the clock had not yet changed
        Instant last;
        bool skipped = false;
    };
    Occurrences occurrencesOf(ClockTime time) const;
    Instant instantOf(ClockTime time) const { return occurrencesOf(time).first; }

    /// ISO 8601 with the offset.
    std::string iso(Instant instant) const;

private:
    struct Rules;
    std::shared_ptr<const Rules> rules_;
};

/// Equal steps from a start, whatever the zone's clock does meanwhile.
struct TimeAxis {
    Instant start;
    Seconds step{3600};
    size_t count = 0;
    Zone zone;

    Instant at(size_t index) const { return start + step * static_cast<Seconds::rep>(index); }
    Instant end() const { return at(count); }
    ClockTime clockAt(size_t index) const { return zone.clockAt(at(index)); }
    double stepHours() const { return inHours(step); }
    /// How many steps, with their fraction, lie between the start and the instant.
    double position(Instant instant) const {
        return static_cast<double>((instant - start).count()) / static_cast<double>(step.count());
    }
};

}  // namespace capp
