#include "core/readers/inspection.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/readers/measured_series.h"

namespace capp {
namespace {

void findExtremes(ColumnReport& report) {
    for (const double value : report.series.values) {
        report.least = std::fmin(report.least, value);
        report.most = std::fmax(report.most, value);
    }
    report.missingValues = report.series.missingCount();
}

/// A column that cannot be put in the model's unit is shown as it stands, with the reason.
ColumnReport converted(const Dataset& data, const DataColumn& column, const std::string& unit,
                       std::vector<std::string>& warnings) {
    const Unit* asked = findUnit(unit);
    const Quantity quantity = asked != nullptr && column.quantity == Quantity::Unknown && column.role == Role::Named
                                  ? quantityInHeading(column.heading, asked)
                                  : column.quantity;
    const bool hasUnit = quantity != Quantity::Unknown || column.unit != nullptr || !unit.empty();
    try {
        return {.heading = column.heading,
                .quantity = quantity,
                .unit = hasUnit ? std::string(data.unitOf(column, quantity, unit).unit->name) : column.unknownUnit,
                .series = data.convert(column, quantity, unit),
                .heightM = quantity == Quantity::WindSpeed ? data.heightOf(column) : std::nullopt,
                .shownUnit = infoOf(quantity).unit,
                .isUnitAssumed = hasUnit && data.unitOf(column, quantity, unit).isAssumed};
    } catch (const InputError& error) {
        const bool isForeign = quantity == Quantity::Price && !data.foreignCurrencyOf(column).empty();
        const bool hasOthers = std::ranges::any_of(data.columns, [&](const DataColumn& other) {
            return &other != &column && other.quantity != Quantity::Unknown && other.unknownUnit.empty();
        });
        if (!column.fault.empty() || (!unit.empty() && asked == nullptr) || !(isForeign || hasOthers)) {
            throw;
        }
        warnings.push_back(std::string(error.what()) + ".");
        return {column.heading, Quantity::Unknown,
                column.unit != nullptr ? std::string(column.unit->name) : column.unknownUnit, column.series};
    }
}

ColumnReport reportOn(const Dataset& data, const DataColumn& column, const std::string& unit,
                      std::vector<std::string>& warnings) {
    ColumnReport report = converted(data, column, unit, warnings);
    findExtremes(report);
    for (const Gap& day : data.leapDays) {
        report.missingValues -= std::min(day.count, report.missingValues);
    }
    if (report.quantity == Quantity::Unknown) {
        return report;
    }
    try {
        const Series usable = report.quantity == Quantity::Load
                                  ? usableDemand(data, column, {.unit = unit}, warnings).drawnKw
                                  : usableSeries(data, column, report.quantity, {.unit = unit}, warnings);
        if (const auto gaps = gapsIn(usable.values); !gaps.empty()) {
            const Gap longest = std::ranges::max(gaps, {}, &Gap::count);
            warnings.push_back(fmt::format(
                "{}, column {}: {} too long to fill unasked, the longest {}.", data.fileName, cited(column.heading),
                gaps.size() == 1 ? "1 gap is" : grouped(static_cast<double>(gaps.size())) + " gaps are",
                describeGap(usable, data.zone, longest)));
        }
    } catch (const InputError& error) {
        warnings.push_back(std::string(error.what()) + ".");
    }
    return report;
}

}  // namespace

ColumnReport reportOnValues(std::string heading, std::string_view fileUnit, std::string_view shownUnit,
                            std::vector<double> values) {
    ColumnReport report{.heading = std::move(heading),
                        .unit = std::string(fileUnit),
                        .series = {{}, {}, std::move(values)},
                        .shownUnit = shownUnit};
    findExtremes(report);
    return report;
}

const ColumnReport& Inspection::principal() const {
    const auto known =
        std::ranges::find_if(columns, [](const ColumnReport& column) { return column.quantity != Quantity::Unknown; });
    return known == columns.end() ? columns.front() : *known;
}

std::string Inspection::describeTime() const {
    const Series& series = principal().series;
    const char* pattern = series.typical ? "%-d %b %H:%M" : "%-d %b %Y %H:%M";
    return fmt::format("{} of {} min, from {} to {}{}; {}", counted(static_cast<double>(series.values.size()), "step"),
                       readable(60 * inHours(series.step)), formatClock(data.zone.clockAt(series.start), pattern),
                       formatClock(data.zone.clockAt(series.end()), pattern),
                       series.typical ? " of a typical year" : "", data.describeStamps());
}

Inspection inspect(const DataFile& file, const ReadOptions& options, const Zone& localZone) {
    constexpr size_t mostNotes = 8;
    Inspection found{readDataset(file, options, localZone), {}, {}};
    const Dataset& data = found.data;
    found.warnings = data.warnings;
    const DataColumn* named = options.column.empty() ? nullptr : &data.choose(Quantity::Unknown, options.column);
    for (const DataColumn& column : data.columns) {
        if (named != nullptr && named != &column) {
            continue;
        }
        // A column that cannot be read is an error if it is one that the file is there for.
        if (column.fault.empty() || column.quantity != Quantity::Unknown || named != nullptr ||
            data.columns.size() == 1) {
            const bool isMeant = named != nullptr || data.columns.size() == 1;
            const std::string fitting =
                column.quantity == Quantity::Unknown ? "" : unitFor(options.unit, infoOf(column.quantity).dimension);
            found.columns.push_back(reportOn(data, column, isMeant ? options.unit : fitting, found.warnings));
            if (!column.note.empty() && found.data.notes.size() < mostNotes) {
                found.data.notes.push_back(column.note);
            }
        } else {
            found.warnings.push_back(column.fault + ".");
        }
    }
    if (found.columns.empty()) {
        throw InputError(data.columns.front().fault);
    }
    return found;
}

}  // namespace capp
