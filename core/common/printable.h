#pragma once

#include <string>
#include <string_view>

namespace capp {

/// Text that XML and a font can hold. A control character other than a line end becomes a space, and what is no
/// character at all becomes U+FFFD.
std::string printable(std::string_view text);

}  // namespace capp
