#include "core/common/toml_depth.h"

#include <algorithm>
#include <string>

#include <fmt/format.h>

#include "core/common/errors.h"

namespace capp {
namespace {

/// The place of the last character of the string that starts here.
size_t endOfTomlString(std::string_view toml, size_t start) {
    const char quote = toml[start];
    const std::string triple(3, quote);
    const bool isLong = toml.substr(start).starts_with(triple);
    for (size_t i = start + (isLong ? triple.size() : 1); i < toml.size(); ++i) {
        if (toml[i] == '\\' && quote == '"') {
            ++i;
        } else if (isLong && toml.substr(i).starts_with(triple)) {
            return std::min(toml.find_first_not_of(quote, i), toml.size()) - 1;  // its text may end in quotes
        } else if (!isLong && (toml[i] == quote || toml[i] == '\n')) {
            return i;
        }
    }
    return toml.size();
}

}  // namespace

void checkTomlDepth(std::string_view toml, std::string_view fileName) {
    size_t parts = 1;
    size_t levels = 0;
    for (size_t i = 0; i < toml.size(); ++i) {
        const char c = toml[i];
        if (c == '"' || c == '\'') {
            i = endOfTomlString(toml, i);
        } else if (c == '#') {
            i = std::min(toml.find('\n', i), toml.size()) - 1;
        } else if (c == '.') {
            ++parts;
        } else if (c == '[' || c == '{') {
            ++levels;
        } else if ((c == ']' || c == '}') && levels > 0) {
            --levels;
        } else if (c == '\n' || c == '=' || c == ',' || c == '/') {  // no key has a slash, but a bare path has
            parts = 1;
        }
        if (parts > maxTomlDepth || levels > maxTomlDepth) {
            const std::string place = fileName.empty() ? ""
                                                       : fmt::format("{}, line {}: ", fileName,
                                                                     1 + std::ranges::count(toml.substr(0, i), '\n'));
            throw InputError(
                parts > maxTomlDepth
                    ? fmt::format("{}a key has more dotted parts than the limit of {}", place, maxTomlDepth)
                    : fmt::format("{}lists and tables are nested deeper than the limit of {}", place, maxTomlDepth));
        }
    }
}

}  // namespace capp
