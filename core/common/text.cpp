#include "core/common/text.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <mutex>
#include <numeric>
#include <set>

#include <absl/strings/ascii.h>
#include <fmt/format.h>

namespace capp {
namespace {

size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), size_t{0});
    for (const char letter : a) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= b.size(); ++j) {
            const size_t best = std::min({row[j] + 1, row[j - 1] + 1, diagonal + (letter == b[j - 1] ? 0 : 1)});
            diagonal = row[j];
            row[j] = best;
        }
    }
    return row.back();
}

}  // namespace

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view noBreakSpace = "\xC2\xA0";
    const auto blank = [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); };
    while (!text.empty() && (blank(text.front()) || text.starts_with(noBreakSpace))) {
        text.remove_prefix(blank(text.front()) ? 1 : noBreakSpace.size());
    }
    while (!text.empty() && (blank(text.back()) || text.ends_with(noBreakSpace))) {
        text.remove_suffix(blank(text.back()) ? 1 : noBreakSpace.size());
    }
    return text;
}

std::string lowered(std::string_view text) {
    std::string copy(text);
    absl::AsciiStrToLower(&copy);
    return copy;
}

bool containsAny(std::string_view text, std::initializer_list<std::string_view> parts) {
    return std::ranges::any_of(parts, [&](auto part) { return text.find(part) != std::string_view::npos; });
}

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
    return fmt::format("{}", fmt::join(parts, separator));
}

std::string cited(std::string_view text) {
    size_t length = std::min<size_t>(text.size(), 80);
    while (length > 0 && length < text.size() && (static_cast<unsigned char>(text[length]) & 0xC0U) == 0x80U) {
        --length;  // not in the middle of a UTF-8 character
    }
    std::string shown(text.substr(0, length));
    std::ranges::replace_if(
        shown, [](char c) { return static_cast<unsigned char>(c) < ' '; }, ' ');
    return fmt::format("\"{}{}\"", shown, length < text.size() ? "…" : "");
}

std::string nearest(std::string_view word, const std::vector<std::string>& candidates) {
    const std::string wanted = lowered(word.substr(0, 100));
    const auto best = std::ranges::min_element(
        candidates, {}, [&](const std::string& candidate) { return editDistance(wanted, lowered(candidate)); });
    return best == candidates.end() ? std::string() : *best;
}

std::optional<double> parseNumber(std::string_view text) {
    if (text.starts_with('+') && !text.starts_with("+-")) {
        text.remove_prefix(1);
    }
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value)) {
        return std::nullopt;
    }
    return value;
}

std::string grouped(double value, int decimals) {
    std::string text = fmt::format("{:.{}f}", std::abs(value), decimals);
    for (size_t at = std::min(text.find('.'), text.size()); at > 3; at -= 3) {
        text.insert(at - 3, 1, ',');
    }
    const bool isZero = text.find_first_not_of("0.") == std::string::npos;
    return value < 0 && !isZero ? "−" + text : text;
}

std::string readable(double value) {
    const double size = std::abs(value);
    const int decimals = size >= 100 ? 0 : size >= 10 ? 1 : size >= 1 ? 2 : 3;
    std::string text = grouped(value, decimals);
    if (decimals > 0) {
        text.erase(text.find_last_not_of('0') + 1);
    }
    if (text.ends_with('.')) {
        text.pop_back();
    }
    return text;
}

std::string listed(const std::vector<std::string>& parts) {
    return parts.size() < 2 ? joined(parts, "")
                            : joined({parts.begin(), parts.end() - 1}, ", ") + " and " + parts.back();
}

std::string capitalised(std::string_view text) {
    std::string result(text);
    if (!result.empty() && result[0] >= 'a' && result[0] <= 'z') {
        result[0] = static_cast<char>(result[0] - 'a' + 'A');
    }
    return result;
}

std::string uncapitalised(std::string_view text) {
    const bool isAcronym = text.size() > 1 && ((text[1] >= 'A' && text[1] <= 'Z') || text.substr(1).starts_with("₂"));
    return isAcronym || text.empty() ? std::string(text) : lowered(text.substr(0, 1)).append(text.substr(1));
}

std::string_view interned(std::string_view text) {
    static std::mutex guard;
    static std::set<std::string, std::less<>> texts;
    const std::scoped_lock lock(guard);
    return *texts.emplace(text).first;
}

std::string counted(double count, std::string_view noun) {
    const std::string number = readable(count);
    return fmt::format("{} {}{}", number, noun, number == "1" ? "" : "s");
}

std::string progressWords(double fraction, double elapsedSeconds) {
    if (fraction <= 0) {
        return "0 %";
    }
    const double left = elapsedSeconds * (1 - fraction) / fraction;
    const std::string time = left < 90     ? grouped(std::ceil(left)) + " s"
                             : left < 5400 ? grouped(left / 60) + " min"
                                           : grouped(left / 3600, 1) + " h";
    return fmt::format("{:.0f} %, about {} left", std::floor(100 * fraction), time);
}

}  // namespace capp
