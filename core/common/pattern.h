#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace re2 {
class RE2;
}  // namespace re2

namespace capp::internal {

/// A regular expression over bytes, in RE2's syntax. It takes linear time, whatever the text.
class Pattern {
public:
    /// The whole match and then its groups. One that took no part is empty.
    using Match = std::vector<std::string>;

    /// Throws std::logic_error for bad syntax.
    explicit Pattern(std::string_view expression);

    std::optional<Match> firstIn(std::string_view text) const;
    std::optional<Match> wholeOf(std::string_view text) const;
    std::vector<Match> allIn(std::string_view text) const;
    /// With each match replaced, where \1 stands for its first group.
    std::string replaced(std::string text, std::string_view by) const;

private:
    std::optional<Match> match(std::string_view text, size_t& from, bool isWhole) const;

    std::shared_ptr<const re2::RE2> compiled_;
};

}  // namespace capp::internal
