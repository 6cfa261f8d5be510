#pragma once

#include <span>
#include <string>
#include <string_view>

namespace capp {

/// The codes of ISO 4217, and the signs "$", "kr" and "¥", which several currencies share.
std::span<const std::string> currencies();

/// The currency that a whole cell or unit names: "PLN", "€", "zł". Empty if it names none.
std::string_view currencyNamed(std::string_view name);

/// The first currency that a heading or a title names. Codes that are also words, such as ALL, count only in brackets.
std::string_view currencyIn(std::string_view text);

}  // namespace capp
