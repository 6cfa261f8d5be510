#include "core/common/printable.h"

#include <cstdint>

#include <unicode/uchar.h>
#include <unicode/utf8.h>

namespace capp {

std::string printable(std::string_view text) {
    std::string shown;
    const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data());
    for (size_t next = 0; next < text.size();) {
        const size_t start = next;
        UChar32 character = 0;
        U8_NEXT(bytes, next, text.size(), character);
        if (!U_IS_UNICODE_CHAR(character)) {
            shown += "\uFFFD";
        } else if (u_charType(character) == U_CONTROL_CHAR && character != '\n') {
            shown += ' ';
        } else {
            shown += text.substr(start, next - start);
        }
    }
    return shown;
}

}  // namespace capp
