#include "core/readers/formats/formats.h"

#include <algorithm>
#include <cmath>

#include "core/common/text.h"
#include "core/readers/numbers.h"

namespace capp {

Layout recognise(const Table& table) {
    for (const auto format :
         {epwLayout, tmy3Layout, solarAnywhereLayout, pvgisLayout, pvwattsLayout, windToolkitLayout, srwLayout,
          nsrdbLayout, ninjaLayout, openMeteoLayout, nasaPowerLayout, knmiLayout, dwdHourlyLayout,
          dwdReferenceYearLayout, entsoeLayout, smardLayout, energinetLayout, nordPoolLayout, omieLayout}) {
        if (auto layout = format(table)) {
            return std::move(*layout);
        }
    }
    Layout layout = plainLayout(table);
    applyPortal(table, layout);
    combineRegisters(layout);
    return layout;
}

std::string preambleOf(const Table& table, size_t row) {
    std::string text;
    for (size_t above = 0; above < std::min(row, Table::maxPreambleRows); ++above) {
        text += lowered(table.rowText(above)) + '\n';
    }
    return text;
}

std::optional<double> numberAfter(std::string_view text, std::string_view label) {
    const size_t found = text.find(label);
    if (found == std::string_view::npos) {
        return std::nullopt;
    }
    text.remove_prefix(found + label.size());
    for (bool inBrackets = false; !text.empty() && (inBrackets || !(isDigit(text[0]) || text[0] == '-'));
         text.remove_prefix(1)) {
        inBrackets = text[0] == '(' || (inBrackets && text[0] != ')');
        if (text[0] == '\n' || (!inBrackets && isLetter(text[0]))) {
            return std::nullopt;
        }
    }
    text = text.substr(0, text.find_first_not_of("-0123456789.,"));
    return numberIn(text.substr(0, text.find_last_not_of(".,") + 1));
}

std::optional<double> numberIn(std::string_view cell) {
    std::string text(cell);
    std::ranges::replace(text, ',', '.');
    return parseNumber(text);
}

std::optional<Position> positionAt(std::optional<double> latitude, std::optional<double> longitude) {
    const bool isOnGlobe = latitude && longitude && std::abs(*latitude) <= 90 && std::abs(*longitude) <= 180;
    return isOnGlobe ? std::optional(Position{*latitude, *longitude}) : std::nullopt;
}

bool isOnHalfHours(const Table& table, const Layout& layout) {
    return layout.time.minute && numberIn(table.cell(layout.firstRow, *layout.time.minute)) == 30 &&
           numberIn(table.cell(layout.firstRow + 1, *layout.time.minute)) == 30;
}

Zone zoneAtOffset(const Table& table, std::optional<double> hours) {
    if (!hours || std::abs(*hours) > 14) {
        throw table.error("the header's time zone is missing, or is not an offset from −14 to 14 hours");
    }
    return Zone(fromHours(*hours));
}

}  // namespace capp
