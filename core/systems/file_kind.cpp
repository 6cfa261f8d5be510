#include "core/systems/file_kind.h"

#include "core/common/text.h"
#include "core/heat/stack_log.h"
#include "core/readers/curve_library.h"
#include "core/readers/power_curve_reader.h"
#include "core/readers/sessions_reader.h"
#include "core/readers/table_reader.h"
#include "core/readers/trips_reader.h"

namespace capp {
namespace {

/// Without a choice, a library's curves are only listed.
Inspection inspectCurves(const SeriesSource& source) {
    Inspection found;
    const std::vector<std::string> names =
        CurveLibrary(readTable(*source.file, source.options.sheet, Columns::Several)).names();
    if (names.size() < 2 || !source.options.column.empty()) {
        const PowerCurve curve = readPowerCurve(source, &found);
        found.columns.push_back(reportOnValues("Power", "", "", curve.power));
        return found;
    }
    found.isSeries = false;
    found.data.format = "power-curve-library";
    found.data.title = "A library of " + counted(static_cast<double>(names.size()), "power curve");
    for (const std::string& name : names) {
        found.columns.push_back(reportOnValues(name, "", "", {}));
    }
    found.data.notes = {"The series' column picks one."};
    return found;
}

}  // namespace

FileKind kindOfFile(const SeriesSource& source) {
    const Table table = readTable(*source.file, source.options.sheet);
    return holdsSessions(table)      ? FileKind::Sessions
           : holdsTrips(table)       ? FileKind::Trips
           : holdsStackLog(table)    ? FileKind::StackLog
           : holdsPowerCurves(table) ? FileKind::PowerCurve
                                     : FileKind::Series;
}

Inspection inspectAny(const SeriesSource& source, const Zone& localZone) {
    Inspection found;
    switch (kindOfFile(source)) {
    case FileKind::Trips:
        readTrips(source, localZone, &found);
        break;
    case FileKind::Sessions:
        readSessions(source, localZone, &found);
        break;
    case FileKind::StackLog:
        readStackLog(source, &found);
        break;
    case FileKind::PowerCurve:
        return inspectCurves(source);
    case FileKind::Series:
        return inspect(*source.file, source.options, localZone);
    }
    return found;
}

}  // namespace capp
