#include "core/readers/curve_library.h"

#include <algorithm>

#include <absl/strings/str_split.h>
#include <fmt/format.h>

#include "core/common/text.h"
#include "core/readers/formats/formats.h"
#include "core/readers/numbers.h"
#include "core/readers/stamp_text.h"

namespace capp {
namespace {

/// The columns after the first that are headed by rising speeds.
std::vector<size_t> speedColumnsIn(const Table& table, size_t row) {
    constexpr size_t fewestSpeeds = 4;
    constexpr double fastestMPerS = 100;
    std::vector<size_t> columns;
    double last = -1;
    for (size_t column = 1; column < table.width(row); ++column) {
        if (const auto speed = numberIn(table.cell(row, column))) {
            if (*speed <= last || *speed > fastestMPerS) {
                return {};
            }
            last = *speed;
            columns.push_back(column);
        }
    }
    const bool isHeader = !isLocalNumber(table.cell(row, 0)) && !parseStamp(table.cell(row, 0));
    return isHeader && columns.size() >= fewestSpeeds ? columns : std::vector<size_t>();
}

}  // namespace

CurveLibrary::CurveLibrary(const Table& table) : table_(&table) {
    constexpr size_t lowestHeader = 10;
    if (const auto lists = table.findHeader({"Wind Speed Array", "Power Curve Array"})) {
        header_ = *lists;
        speedColumns_ = {*table.findColumn(header_, "Wind Speed Array")};
        powerLists_ = *table.findColumn(header_, "Power Curve Array");
    }
    for (size_t row = 0; speedColumns_.empty() && row < std::min(table.rows(), lowestHeader); ++row) {
        header_ = row;
        speedColumns_ = speedColumnsIn(table, row);
    }
    for (size_t row = header_ + 1; !speedColumns_.empty() && row < table.rows(); ++row) {
        const bool hasPowers = std::ranges::any_of(speedColumns_, [&](size_t column) {
            return powerLists_ > 0 ? containsAny(table.cell(row, column), {"|"})
                                   : isLocalNumber(table.cell(row, column));
        });
        if (hasPowers && !isLocalNumber(table.cell(row, 0)) && !parseStamp(table.cell(row, 0))) {
            turbineRows_.push_back(row);
        }
    }
}

std::vector<std::string> CurveLibrary::names() const {
    std::vector<std::string> found;
    std::ranges::transform(turbineRows_, std::back_inserter(found),
                           [&](size_t row) { return std::string(table_->cell(row, 0)); });
    return found;
}

Table CurveLibrary::curveOf(const std::string& name) const {
    const Table& table = *table_;
    const auto row = std::ranges::find_if(turbineRows_, [&](size_t each) {
        return name.empty() ? turbineRows_.size() == 1 : lowered(table.cell(each, 0)) == lowered(trimmed(name));
    });
    if (row == turbineRows_.end()) {
        throw table.error(fmt::format("this is a library of {}{}; set the series' column to one of them, such as {}",
                                      counted(static_cast<double>(turbineRows_.size()), "power curve"),
                                      name.empty() ? "" : ", without " + cited(name),
                                      cited(name.empty() ? names().front() : nearest(name, names()))));
    }
    Table curve(table.name(), table.delimiter());
    std::ranges::for_each(table.notes(), [&](const std::string& note) { curve.addNote(note); });
    curve.addNote(fmt::format("The library's curve {}.", cited(table.cell(*row, 0))));
    const auto addRow = [&](std::string_view speed, std::string_view power, size_t from) {
        curve.addCell(speed);
        curve.addCell(power);
        curve.endRow(table.line(from));
    };
    const Unit* unit = unitInHeading(table.cell(header_, 0));
    addRow(fmt::format("Wind speed ({})", unit != nullptr && unit->dimension == Dimension::Speed ? unit->name : "m/s"),
           "Power", header_);
    if (powerLists_ == 0) {
        for (const size_t column : speedColumns_) {
            if (!isBlank(table.cell(*row, column))) {
                addRow(table.cell(header_, column), table.cell(*row, column), *row);
            }
        }
        return curve;
    }
    const std::vector<std::string> speeds = absl::StrSplit(std::string(table.cell(*row, speedColumns_.front())), '|');
    const std::vector<std::string> powers = absl::StrSplit(std::string(table.cell(*row, powerLists_)), '|');
    if (speeds.size() != powers.size()) {
        throw table.error(*row, fmt::format("there are {} speeds and {} powers", speeds.size(), powers.size()));
    }
    for (size_t i = 0; i < speeds.size(); ++i) {
        addRow(speeds[i], powers[i], *row);
    }
    return curve;
}

}  // namespace capp
