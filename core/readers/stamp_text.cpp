#include "core/readers/stamp_text.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/common/text.h"
#include "core/readers/numbers.h"

namespace capp {
namespace {

namespace chrono = std::chrono;

class Scanner {
public:
    explicit Scanner(std::string_view text) : text_(text) {}

    bool atEnd() const { return text_.empty(); }
    std::string_view rest() const { return text_; }

    bool take(char c) {
        const bool found = text_.starts_with(c);
        text_.remove_prefix(found ? 1 : 0);
        return found;
    }

    void skip(std::string_view characters) {
        text_.remove_prefix(std::min(text_.find_first_not_of(characters), text_.size()));
    }

    size_t digitsAhead() const { return static_cast<size_t>(std::ranges::find_if_not(text_, isDigit) - text_.begin()); }

    /// Up to `most` digits; −1 if there are none.
    int number(size_t most) {
        const size_t length = std::min(digitsAhead(), most);
        int value = length == 0 ? -1 : 0;
        for (const char digit : text_.substr(0, length)) {
            value = 10 * value + (digit - '0');
        }
        text_.remove_prefix(length);
        return value;
    }

    std::string word() {
        const auto inWord = [](char c) { return isLetter(c) || static_cast<unsigned char>(c) >= 0x80; };
        const auto length = static_cast<size_t>(std::ranges::find_if_not(text_, inWord) - text_.begin());
        std::string found = lowered(text_.substr(0, length));
        text_.remove_prefix(length);
        return found;
    }

private:
    std::string_view text_;
};

/// From 1, or 0 if the word names no month in English, German or Dutch.
int monthNamed(std::string_view word) {
    static constexpr std::array<std::array<std::string_view, 3>, 12> names{{{"january", "januar", "januari"},
                                                                            {"february", "februar", "februari"},
                                                                            {"march", "märz", "maart"},
                                                                            {"april", "april", "april"},
                                                                            {"may", "mai", "mei"},
                                                                            {"june", "juni", "juni"},
                                                                            {"july", "juli", "juli"},
                                                                            {"august", "august", "augustus"},
                                                                            {"september", "september", "september"},
                                                                            {"october", "oktober", "oktober"},
                                                                            {"november", "november", "november"},
                                                                            {"december", "dezember", "december"}}};
    for (size_t month = 0; month < names.size() && word.size() >= 3; ++month) {
        if (std::ranges::any_of(names[month], [&](auto name) { return name.starts_with(word); })) {
            return static_cast<int>(month) + 1;
        }
    }
    return word == "mrt" || word == "mrz" ? 3 : 0;
}

struct DateField {
    int value = -1;
    size_t digits = 0;  ///< 0 for a month's name
};

DateField readDateField(Scanner& in) {
    const size_t digits = in.digitsAhead();
    if (digits == 0) {
        return {monthNamed(in.word()), 0};
    }
    return {digits <= 4 ? in.number(4) : -1, digits};
}

bool readDate(Scanner& in, WrittenStamp& stamp) {
    if (const size_t digits = in.digitsAhead(); digits >= 8) {
        stamp.year = in.number(4);
        stamp.month = in.number(2);
        stamp.day = in.number(2);
        return digits % 2 == 0 && stamp.year >= 1900 && stamp.year < 2200 && stamp.month <= 12 && stamp.day <= 31;
    }
    if (Scanner past = in; past.digitsAhead() == 0 && monthNamed(past.word()) == 0) {  // a weekday's name
        in = past;
        in.skip("., ");
    }
    std::array<DateField, 3> field;
    bool hasYear = true;
    for (DateField& each : field) {
        in.skip(&each == field.data() ? "" : "-/., ");
        // In "01/13 05:00" the third number is the hour.
        hasYear = &each != &field.back() || field[0].digits == 4 || in.digitsAhead() > 2 ||
                  !in.rest().substr(in.digitsAhead()).starts_with(':');
        each = hasYear ? readDateField(in) : DateField();
    }
    const bool yearFirst = field[0].digits == 4;
    const DateField& year = field[yearFirst ? 0 : 2];
    const bool monthFirst = yearFirst || field[0].digits == 0;
    stamp.year = !hasYear ? 0 : year.digits == 4 ? year.value : year.value + (year.value < 70 ? 2000 : 1900);
    stamp.month = field[yearFirst || !monthFirst ? 1 : 0].value;
    stamp.day = field[yearFirst ? 2 : monthFirst ? 1 : 0].value;
    stamp.orderIsOpen = !monthFirst && field[1].digits > 0;
    return (!hasYear || year.digits == 2 || (year.digits == 4 && year.value > 0)) && stamp.month > 0 && stamp.day > 0 &&
           stamp.month <= 31 && stamp.day <= 31;
}

bool readTime(Scanner& in, WrittenStamp& stamp) {
    const size_t digits = in.digitsAhead();
    int hour = in.number(digits == 3 ? 1 : 2);
    const auto nextField = [&] { return digits > 2 || in.take(':') || in.take('.') ? std::max(in.number(2), 0) : 0; };
    const int minute = nextField();
    int second = nextField();
    if (in.take('.')) {
        second += in.number(1) >= 5 ? 1 : 0;
        in.skip("0123456789");
    }
    Scanner past = in;
    past.skip(" \u202F");
    if (const std::string half = past.word(); half == "am" || half == "pm") {
        hour = hour % 12 + (half == "pm" ? 12 : 0);
        in = past;
    }
    stamp.time = Seconds(hour * 3600 + minute * 60 + second);
    return hour >= 0 && minute < 60 && second <= 60 && *stamp.time <= chrono::hours(24);
}

/// What may follow a time: an offset or a zone's letters, then nothing or the end of a range.
bool readEnding(Scanner& in, WrittenStamp& stamp, bool dashStartsRange) {
    const auto isAmong = [](const std::string& word, std::string_view list) {
        return containsAny(list, {" " + word + " "});
    };
    constexpr std::string_view rangeWords = " – — to until till til bis tot à ";
    in.skip(" (");
    const std::string letters = in.word();
    if (letters == "z" || letters == "utc" || letters == "gmt") {
        stamp.offset = Seconds(0);
    } else if (letters == "cet" || letters == "mez" || letters == "cest" || letters == "mesz") {
        stamp.offset = chrono::hours(letters.size() == 3 ? 1 : 2);
    } else if (!letters.empty() && !isAmong(letters, rangeWords) &&
               !isAmong(letters, " h uhr eet eest wet west bst est edt cst cdt mst mdt pst pdt aest aedt ")) {
        return false;
    }
    in.skip(" )");
    const auto startsRange = [&] { return in.rest().starts_with("- ") || isAmong(Scanner(in).word(), rangeWords); };
    if (isAmong(letters, rangeWords) || startsRange() || (dashStartsRange && in.rest().starts_with('-'))) {
        return true;
    }
    if (const bool west = in.take('-'); west || in.take('+')) {
        const int hours = in.number(2);
        in.take(':');
        stamp.offset = (west ? -1 : 1) * (chrono::hours(hours) + chrono::minutes(std::max(in.number(2), 0)));
        in.skip(" ");
        // "08:00-09:00" may also be a range, which only the other rows can tell.
        return hours >= 0 && hours <= (west ? 24 : 14) &&
               (in.atEnd() || startsRange() || in.take('/') || in.word() == "utc");
    }
    return in.atEnd() || in.take('/');
}

std::optional<double> eitherNumber(std::string_view text) {
    const auto value = parseLocalNumber(text, '.');
    return value ? value : parseLocalNumber(text, ',');
}

/// Spreadsheets keep a time as a fraction of a day, often to no more than five decimals.
Seconds fromDays(double days) {
    return chrono::minutes(std::llround(days * 24 * 60));
}

}  // namespace

std::optional<WrittenStamp> parseStamp(std::string_view text) {
    Scanner in(text);
    WrittenStamp stamp;
    if (!readDate(in, stamp)) {
        return std::nullopt;
    }
    in.skip("Tt:_, ");
    Scanner past = in;
    const bool saysClock = containsAny(" kl klo um om at ", {" " + past.word() + " "});
    if (saysClock) {
        in = past;
        in.skip(". ");
    }
    if ((in.digitsAhead() > 0 && !readTime(in, stamp)) || !readEnding(in, stamp, saysClock)) {
        return std::nullopt;
    }
    return stamp;
}

std::optional<WrittenStamp> parseSerialStamp(std::string_view text) {
    const double number = eitherNumber(text).value_or(0);
    const bool isUnix = number >= 1e8 && number < 6e12;
    if (!isUnix && (number < 10'000 || number > 100'000)) {
        return std::nullopt;
    }
    const ClockTime time = isUnix ? ClockTime(Seconds(std::llround(number < 1e11 ? number : number / 1000)))
                                  : *calendarDay(1899, 12, 30) + fromDays(number);
    const chrono::year_month_day date(dayOf(time));
    return WrittenStamp{.year = yearOf(time),
                        .month = static_cast<int>(monthOf(time)) + 1,
                        .day = static_cast<int>(static_cast<unsigned>(date.day())),
                        .time = time - dayOf(time),
                        .offset = isUnix ? std::optional(Seconds(0)) : std::nullopt};
}

bool addTimeOfDay(std::string_view text, WrittenStamp& stamp) {
    if (const auto fraction = eitherNumber(text);
        fraction && *fraction > 0 && *fraction < 1 && !text.starts_with("00")) {
        stamp.time = fromDays(*fraction);
        return true;
    }
    Scanner in(text);
    return readTime(in, stamp) && (in.rest().starts_with("\u00A0-") || readEnding(in, stamp, text.size() <= 11));
}

}  // namespace capp
