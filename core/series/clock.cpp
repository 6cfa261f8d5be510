#include "core/series/clock.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>

#include <absl/strings/str_replace.h>
#include <absl/time/time.h>
#include <fmt/format.h>

#include "core/common/pattern.h"
#include "core/common/text.h"

namespace capp {

namespace chrono = std::chrono;

struct Zone::Rules {
    absl::TimeZone zone;
    std::string name;
};

namespace {

absl::Time toAbsl(Instant instant) {
    return absl::FromUnixSeconds(instant.time_since_epoch().count());
}

Instant fromAbsl(absl::Time time) {
    return Instant(Seconds(absl::ToUnixSeconds(time)));
}

std::string offsetName(Seconds offset) {
    const auto minutes = std::abs(offset.count()) / 60;
    return minutes == 0 ? "UTC"
                        : fmt::format("UTC{}{:02}:{:02}", offset.count() < 0 ? '-' : '+', minutes / 60, minutes % 60);
}

}  // namespace

std::optional<ClockDay> calendarDay(int year, int month, int day) {
    if (year < 1 || year > 9999 || month < 1 || month > 12 || day < 1 || day > 31) {
        return std::nullopt;
    }
    const chrono::year_month_day date = chrono::year(year) / month / day;
    return date.ok() ? std::optional(ClockDay(date)) : std::nullopt;
}

ClockDay newYear(int year) {
    return ClockDay(chrono::year(year) / 1 / 1);
}

ClockDay dayOf(ClockTime time) {
    return chrono::floor<chrono::days>(time);
}

int yearOf(ClockTime time) {
    return static_cast<int>(chrono::year_month_day(dayOf(time)).year());
}

size_t monthOf(ClockTime time) {
    return static_cast<unsigned>(chrono::year_month_day(dayOf(time)).month()) - 1;
}

double hourOf(ClockTime time) {
    return inHours(time - dayOf(time));
}

double inHours(Seconds duration) {
    return static_cast<double>(duration.count()) / 3600;
}

Seconds fromHours(double hours) {
    return Seconds(std::llround(hours * 3600));
}

std::string formatClock(ClockTime time, std::string_view pattern) {
    // The C library would name days and months in the user's language, so those are filled in here.
    static const std::array<std::string, 12> months{"January",   "February", "March",    "April",
                                                    "May",       "June",     "July",     "August",
                                                    "September", "October",  "November", "December"};
    static const std::array<std::string, 7> weekdays{"Sunday",   "Monday", "Tuesday", "Wednesday",
                                                     "Thursday", "Friday", "Saturday"};
    const std::string& month = months[monthOf(time)];
    const std::string& weekday = weekdays[chrono::weekday(dayOf(time)).c_encoding()];
    const auto day = static_cast<unsigned>(chrono::year_month_day(dayOf(time)).day());
    const std::string english = absl::StrReplaceAll(std::string(pattern), {{"%B", month},
                                                                           {"%b", month.substr(0, 3)},
                                                                           {"%A", weekday},
                                                                           {"%a", weekday.substr(0, 3)},
                                                                           {"%-d", std::to_string(day)}});
    return absl::FormatTime(english, toAbsl(Instant(time.time_since_epoch())), absl::UTCTimeZone());
}

Zone::Zone() : Zone(Seconds(0)) {}

Zone::Zone(Seconds fixedOffset)
    : rules_(std::make_shared<Rules>(
          Rules{absl::FixedTimeZone(static_cast<int>(fixedOffset.count())), offsetName(fixedOffset)})) {}

std::optional<Zone> Zone::named(std::string_view name) {
    static const internal::Pattern fixed(R"((?:utc|gmt)(?:([+-])(0?\d|1[0-4])(?::?([0-5]\d))?)?)");
    const std::string lower = lowered(name.substr(0, 40));
    if (const auto match = fixed.wholeOf(lower)) {
        const double hours = parseNumber(match->at(2)).value_or(0) + parseNumber(match->at(3)).value_or(0) / 60;
        return Zone(fromHours(match->at(1) == "-" ? -hours : hours));
    }
    // The loader also takes paths and "localtime", which would mean something else on another machine.
    const bool isName = !name.empty() && name[0] >= 'A' && name[0] <= 'Z' && !containsAny(name, {".", ":"});
    Rules rules{{}, std::string(name)};
    if (!isName || !absl::LoadTimeZone(rules.name, &rules.zone)) {
        return std::nullopt;
    }
    Zone zone;
    zone.rules_ = std::make_shared<Rules>(std::move(rules));
    return zone;
}

const std::string& Zone::name() const {
    return rules_->name;
}

Seconds Zone::offsetAt(Instant instant) const {
    return Seconds(rules_->zone.At(toAbsl(instant)).offset);
}

Seconds Zone::standardOffset(int year) const {
    const Instant january(newYear(year).time_since_epoch());
    return std::min(offsetAt(january), offsetAt(january + chrono::days(182)));
}

ClockTime Zone::clockAt(Instant instant) const {
    return ClockTime(instant.time_since_epoch() + offsetAt(instant));
}

Zone::Occurrences Zone::occurrencesOf(ClockTime time) const {
    const auto found = rules_->zone.At(absl::CivilSecond(1970) + time.time_since_epoch().count());
    const bool skipped = found.kind == absl::TimeZone::TimeInfo::SKIPPED;
    return {fromAbsl(found.pre), fromAbsl(skipped ? found.pre : found.post), skipped};
}

std::string Zone::iso(Instant instant) const {
    return absl::FormatTime("%Y-%m-%dT%H:%M:%S%Ez", toAbsl(instant), rules_->zone);
}

}  // namespace capp
