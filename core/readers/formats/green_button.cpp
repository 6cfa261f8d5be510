// The NAESB's ESPI feed. A ReadingType gives the unit and the direction of the readings that follow it, in Unix time.
#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/readers/tree_tables.h"
#include "core/readers/xml.h"

namespace capp::internal {

std::optional<Table> readGreenButton(const std::string& text, const std::string& name) {
    if (!trimmed(text).starts_with('<') || !containsAny(text, {"naesb.org/espi"})) {
        return std::nullopt;
    }
    struct Reading {
        std::string start;
        std::string value;
        size_t typesBefore;
    };
    using Fields = std::map<std::string, std::string, std::less<>>;
    Fields fields;
    std::vector<Fields> types;
    std::vector<Reading> readings;
    // The text is decoded, so what its declaration says of its encoding no longer holds.
    const size_t root = trimmed(text).starts_with("<?xml") ? text.find('>') + 1 : 0;
    readXml(std::string_view(text).substr(root), name,
            {.opened =
                 [&](std::string_view tag, const XmlAttributes& /*attributes*/) {
                     if (tag == "ReadingType" || tag == "IntervalReading") {
                         fields.clear();
                     }
                 },
             .closed =
                 [&](std::string_view tag, const std::string& content) {
                     if (tag == "ReadingType") {
                         types.push_back(fields);
                     } else if (tag == "IntervalReading") {
                         readings.push_back({fields["start"], fields["value"], types.size()});
                     } else {
                         fields[std::string(tag)] = trimmed(content);
                     }
                 }});
    if (readings.empty() || types.empty() || (types.size() > 1 && readings.front().typesBefore != 1)) {
        throw InputError(
            name +
            ": a Green Button file needs readings, and either one ReadingType or one before each kind of reading");
    }
    Table table(name, ',');
    const auto addRow = [&](std::initializer_list<std::string_view> cells) {
        std::ranges::for_each(cells, [&](std::string_view cell) { table.addCell(cell); });
        table.endRow(table.rows() + 1);
    };
    table.addNote("This is Green Button's XML. Each reading counts as a line, after one for the headings.");
    addRow({"Start (UTC)", "Channel", "Unit", "Value"});
    for (const Reading& reading : readings) {
        Fields& type = types[std::max<size_t>(reading.typesBefore, 1) - 1];
        const std::string& code = type["uom"];
        const bool isElectric = code == "72" || code == "38";
        const std::optional<double> value = parseNumber(reading.value);
        addRow({reading.start,
                !isElectric                     ? "Gas or water"
                : type["flowDirection"] == "19" ? "Export"
                                                : "Import",
                code == "72"   ? "Wh per interval"
                : code == "38" ? "W"
                               : "unit " + code,
                value ? fmt::format("{:.12e}",
                                    *value * std::pow(10.0, parseNumber(type["powerOfTenMultiplier"]).value_or(0)))
                      : reading.value});
    }
    return table;
}

}  // namespace capp::internal
