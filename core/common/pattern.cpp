#include "core/common/pattern.h"

#include <stdexcept>

#include <re2/re2.h>

namespace capp::internal {

Pattern::Pattern(std::string_view expression) : compiled_(std::make_shared<RE2>(std::string(expression), RE2::Latin1)) {
    if (!compiled_->ok()) {
        throw std::logic_error("bad pattern: " + compiled_->error());
    }
}

std::optional<Pattern::Match> Pattern::match(std::string_view text, size_t& from, bool isWhole) const {
    const int count = compiled_->NumberOfCapturingGroups() + 1;
    std::vector<re2::StringPiece> groups(static_cast<size_t>(count));
    if (from > text.size() || !compiled_->Match({text.data(), text.size()}, from, text.size(),
                                                isWhole ? RE2::ANCHOR_BOTH : RE2::UNANCHORED, groups.data(), count)) {
        return std::nullopt;
    }
    from = static_cast<size_t>(groups[0].data() - text.data()) + std::max<size_t>(groups[0].size(), 1);
    return Match(groups.begin(), groups.end());
}

std::optional<Pattern::Match> Pattern::firstIn(std::string_view text) const {
    size_t from = 0;
    return match(text, from, false);
}

std::optional<Pattern::Match> Pattern::wholeOf(std::string_view text) const {
    size_t from = 0;
    return match(text, from, true);
}

std::vector<Pattern::Match> Pattern::allIn(std::string_view text) const {
    std::vector<Match> all;
    for (size_t from = 0; auto found = match(text, from, false);) {
        all.push_back(std::move(*found));
    }
    return all;
}

std::string Pattern::replaced(std::string text, std::string_view by) const {
    RE2::GlobalReplace(&text, *compiled_, {by.data(), by.size()});
    return text;
}

}  // namespace capp::internal
