#include "core/readers/dataset.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/pattern.h"
#include "core/common/text.h"
#include "core/readers/column_reader.h"
#include "core/readers/data_rows.h"
#include "core/readers/formats/formats.h"
#include "core/readers/formats/unfolding.h"
#include "core/readers/numbers.h"
#include "core/readers/sun_clock.h"
#include "core/readers/table_reader.h"
#include "core/scenario/parameters.h"

namespace capp {
namespace {

/// Of all columns together, since sparse rows can ask for far more memory than their file takes.
constexpr size_t maxValues = 100'000'000;

void addNew(std::vector<std::string>& to, const std::vector<std::string>& sentences) {
    std::ranges::copy_if(sentences, std::back_inserter(to),
                         [&](const std::string& each) { return std::ranges::count(to, each) == 0; });
}

void addColumns(Dataset& data, const Table& table, const Layout& layout, const RowGroup& group, const Timeline& line,
                const ReadOptions& options) {
    if ((data.columns.size() + layout.columns.size()) * line.intervals > maxValues) {
        throw table.error(
            fmt::format("the file holds more than the limit of {} values, gaps included", grouped(maxValues)));
    }
    data.stamp = line.stamp;
    data.zone = line.zone;
    data.leapDays = line.leapDays;
    data.hasOffsets = line.hasOffsets;
    addNew(data.notes, line.notes);
    addNew(data.warnings, line.warnings);
    if (!line.repeats.empty()) {
        addNew(data.warnings, {fmt::format("Left out {} whose time stands in the file twice.",
                                           counted(static_cast<double>(line.repeats.size()), "row"))});
    }
    const auto hasValue = [&](size_t i) {
        return std::ranges::any_of(layout.columns, [&](const ValueColumn& spec) {
            return !isBlank(table.cell(group.rows[i], spec.parts.front()));
        });
    };
    if (const auto skipped = std::ranges::count_if(line.skipped, hasValue); skipped > 0) {
        addNew(data.warnings, {fmt::format("Left out {} stamped with a time that the clock of {} skips.",
                                           counted(static_cast<double>(skipped), "row"), line.zone.name())});
    }
    for (const ValueColumn& spec : layout.columns) {
        const bool namesGroups = spec.role == Role::Label && !group.name.empty();
        DataColumn column = namesGroups ? DataColumn() : readColumn(table, group, line, spec, options);
        if (!column.fault.empty() || column.series.missingCount() < column.series.values.size()) {
            data.columns.push_back(std::move(column));
        }
    }
}

/// Such tables come from meters, which count energy.
Layout layoutOf(const Unfolded& unfolded) {
    Layout layout = plainLayout(unfolded.table);
    layout.format = unfolded.format;
    layout.title = unfolded.title;
    // Numbers before the times of day, such as a day's total, are about the whole row.
    layout.columns.erase(layout.columns.begin(), layout.columns.end() - (layout.columns.empty() ? 0 : 1));
    for (ValueColumn& column : layout.columns) {
        const bool isPower = column.unit == nullptr || column.unit->dimension == Dimension::Power;
        column.assumedUnit = findUnit("kWh");
        if (isPower && column.quantity == Quantity::Unknown && column.role == Role::Named) {
            column.setSense({Quantity::Load, Role::Guessed});
        }
    }
    return layout;
}

Dataset datasetOf(const Table& table, const Layout& layout, const ReadOptions& options, const Zone& localZone) {
    const Range elevationsM = parameter("site.elevation_m").range;
    const bool isOnLand = layout.elevationM >= elevationsM.low && layout.elevationM <= elevationsM.high;
    Dataset data{.fileName = table.name(),
                 .format = layout.format,
                 .title = layout.title,
                 .position = layout.position,
                 .zone = {},
                 .columns = {},
                 .warnings = layout.warnings,
                 .capacityKw = layout.capacityKw > 0 ? layout.capacityKw : std::nullopt,
                 .windHeightM = layout.windHeightM,
                 .notes = table.notes(),
                 .elevationM = isOnLand ? layout.elevationM : std::nullopt,
                 .sunInstant = layout.sunInstant,
                 .rate = parseNumber(options.rate)};
    addNew(data.notes, layout.notes);
    const std::vector<size_t> rows = dataRows(table, layout);
    if (const size_t end = layout.endRow.value_or(table.rows()); rows.back() + 1 < end) {
        data.notes.push_back(fmt::format("The text from line {} on was passed over.", table.line(rows.back() + 1)));
    }
    for (const RowGroup& group : rowGroups(table, layout, rows)) {
        addColumns(data, table, layout, group, placeRows(table, group.rows, layout, options, localZone), options);
    }
    if (data.columns.empty()) {
        throw table.error("there is no column of numbers that can be used");
    }
    setClockBySun(data, layout, options);
    return data;
}

}  // namespace

std::string Dataset::describeStamps() const {
    return fmt::format("each stamp {} its interval, {}",
                       stamp == StampAt::Start ? "starts"
                       : stamp == StampAt::End ? "ends"
                                               : "centres",
                       hasOffsets ? "at its own offset" : "in " + zone.name());
}

const DataColumn* Dataset::findLight() const {
    for (const Quantity quantity : {Quantity::Ghi, Quantity::Dhi, Quantity::PvPower}) {
        const DataColumn* column = find(quantity);
        if (column != nullptr && column->fault.empty() &&
            (quantity != Quantity::PvPower || column->role == Role::Named)) {
            return column;
        }
    }
    return nullptr;
}

const DataColumn* Dataset::find(Quantity quantity) const {
    const auto found = std::ranges::min_element(
        columns, {}, [&](const DataColumn& column) { return std::pair(column.quantity != quantity, column.role); });
    return found == columns.end() || found->quantity != quantity ? nullptr : &*found;
}

std::optional<double> Dataset::heightOf(const DataColumn& wind) const {
    static const internal::Pattern metres(R"((\d{1,3})(?:\.0)? ?m(?:et(?:er|re)s?)?([a-z/]| s\b)?)");
    static const internal::Pattern afterName(R"(^(?:ws|wspd|wind_?speed)_?(\d{2,3})\b)");
    const std::string heading = lowered((wind.heading + " " + joined(wind.aliases, " ")).substr(0, 400));
    std::vector<internal::Pattern::Match> heights = metres.allIn(heading);
    std::erase_if(heights, [](const auto& match) { return !match[2].empty(); });  // a speed's unit
    std::ranges::move(afterName.allIn(heading), std::back_inserter(heights));
    const auto height = heights.empty() ? windHeightM : parseNumber(heights.front()[1]);
    return height >= 1 && height <= 300 ? height : std::nullopt;
}

Dataset readDataset(const DataFile& file, const ReadOptions& options, const Zone& localZone) {
    const Table table = readTable(file, options.sheet);
    if (const std::optional<Table> even = evenedHistory(table)) {
        return datasetOf(*even, recognise(*even), options, localZone);
    }
    auto unfolded = unfoldNem12(table);
    if (!unfolded) {
        unfolded = unfoldDayRows(table);
    }
    if (!unfolded) {
        unfolded = unfoldTypeDays(table, Zone::named(options.zone).value_or(localZone), options.decimal);
    }
    return unfolded ? datasetOf(unfolded->table, layoutOf(*unfolded), options, localZone)
                    : datasetOf(table, recognise(table), options, localZone);
}

}  // namespace capp
