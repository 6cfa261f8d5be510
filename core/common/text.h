#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace capp {

inline bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

inline bool isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/// Without the white space round it, no-break spaces included.
std::string_view trimmed(std::string_view text);
std::string lowered(std::string_view text);
bool containsAny(std::string_view text, std::initializer_list<std::string_view> parts);
std::string joined(const std::vector<std::string>& parts, std::string_view separator);
/// In quotes for a message, on one line and cut to a readable length.
std::string cited(std::string_view text);
/// The candidate that takes the fewest single-character edits to reach from the word.
std::string nearest(std::string_view word, const std::vector<std::string>& candidates);

/// A finite number with a decimal point, whatever the locale.
std::optional<double> parseNumber(std::string_view text);
/// For people: thousands separators and the given decimals, never "-0".
std::string grouped(double value, int decimals = 0);
/// For people: thousands separators and about three significant digits, but every digit before the point.
std::string readable(double value);
/// "a, b and c".
std::string listed(const std::vector<std::string>& parts);

/// With its first letter in the other case, unless it starts with an acronym.
std::string capitalised(std::string_view text);
std::string uncapitalised(std::string_view text);

/// A copy that lasts as long as the program, for tables that only refer to their words.
std::string_view interned(std::string_view text);

/// "1 day", "12 days".
std::string counted(double count, std::string_view noun);
/// "42 %, about 3 min left", going by the time taken so far.
std::string progressWords(double fraction, double elapsedSeconds);

}  // namespace capp
