#include "core/readers/inspection.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/readers/measured_series.h"

namespace capp {
namespace {

ColumnReport reportOn(const Dataset& data, const DataColumn& column, const std::string& unit,
                      std::vector<std::string>& warnings) {
    ColumnReport report{column.heading, column.quantity,
                        !unit.empty()            ? unit
                        : column.unit != nullptr ? std::string(column.unit->name)
                                                 : "",
                        data.convert(column, column.quantity, unit)};
    for (const double value : report.series.values) {
        report.least = std::fmin(report.least, value);
        report.most = std::fmax(report.most, value);
    }
    report.missingValues = report.series.missingCount();
    for (const Gap& day : data.leapDays) {
        report.missingValues -= std::min(day.count, report.missingValues);
    }
    if (column.quantity == Quantity::Unknown) {
        return report;
    }
    try {
        const Series usable = usableSeries(data, column, column.quantity, {.unit = unit}, warnings);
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

std::string Inspection::describeTime() const {
    const Series& series = columns.front().series;
    const char* pattern = series.typical ? "%-d %b %H:%M" : "%-d %b %Y %H:%M";
    const char* place = data.stamp == StampAt::Start ? "starts" : data.stamp == StampAt::End ? "ends" : "centres";
    return fmt::format("{} of {} min, from {} to {}{}; each stamp {} its interval, in {}",
                       counted(static_cast<double>(series.values.size()), "step"), readable(60 * inHours(series.step)),
                       formatClock(data.zone.clockAt(series.start), pattern),
                       formatClock(data.zone.clockAt(series.end()), pattern),
                       series.typical ? " of a typical year" : "", place, data.zone.name());
}

Inspection inspect(const DataFile& file, const ReadOptions& options, const Zone& localZone) {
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
            found.columns.push_back(reportOn(
                data, column, named != nullptr || data.columns.size() == 1 ? options.unit : "", found.warnings));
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
