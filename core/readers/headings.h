#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/readers/units.h"

namespace capp {

/// In lower case. Split at anything but letters, and where a capital follows a small letter, as in "HourUTC".
std::vector<std::string> wordsOf(std::string_view heading);

/// Whether one of the heading's words is, in any letter case, one of those given. A * at either end of one stands for
/// any letters.
bool hasWord(std::string_view heading, std::initializer_list<std::string_view> words);

/// What stands inside each pair of brackets, as parts of the text.
std::vector<std::string_view> bracketsIn(std::string_view text);

bool namesTime(std::string_view heading);
/// Of an interval.
bool namesEnd(std::string_view heading);
bool namesPrice(std::string_view heading);
bool namesUnit(std::string_view heading);

enum class Role {
    Named,    ///< the heading says what it is, or nothing at all
    Guessed,  ///< the heading only suggests it, as "Production" does PV
    Import,   ///< drawn from the grid, which is the demand only where nothing is made behind the meter
    FeedIn,
    Other,  ///< something that no series is, such as gas
    Label   ///< bookkeeping: a meter's number, a quality code
};

/// What a column holds, going by its heading and unit.
struct Sense {
    Quantity quantity = Quantity::Unknown;
    Role role = Role::Named;
    std::string_view other{};  ///< in words, if it is no quantity
};
Sense senseOf(std::string_view heading, const Unit* unit);
Quantity quantityInHeading(std::string_view heading, const Unit* unit);

/// A register's heading without its tariff or phase, so that "Import T1" and "Import T2" give the same. Nothing for a
/// heading that names neither.
std::optional<std::string> registerFamily(std::string_view heading);

/// The clock that a time column's heading names: "time (UTC)", "MTU (CET/CEST)", "Europe/Berlin".
std::optional<Zone> zoneInHeading(std::string_view heading);

}  // namespace capp
