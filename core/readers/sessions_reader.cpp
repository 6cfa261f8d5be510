#include "core/readers/sessions_reader.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>
#include <tuple>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/readers/data_rows.h"
#include "core/readers/numbers.h"
#include "core/readers/record_table.h"
#include "core/readers/stamps.h"
#include "core/readers/table_reader.h"

namespace capp {
namespace {

constexpr size_t valuesInASession = 2;
constexpr double mostSessionKwh = 2000;

/// With plug-in and plug-out written as one word each, however the heading parts them.
std::string plugWords(std::string_view heading) {
    std::string text = lowered(heading);
    std::erase_if(text, [](char c) { return c == '_' || c == '-' || c == ' '; });
    return text;
}

bool namesPlugOut(std::string_view heading) {
    return containsAny(plugWords(heading), {"plugout", "unplug", "disconnect", "pluggedout"}) ||
           hasWord(heading, {"end*", "stop*", "eind*", "slutt*", "fin"});
}

bool namesPlugIn(std::string_view heading) {
    return !namesPlugOut(heading) && (containsAny(plugWords(heading), {"plugin", "pluggedin", "connect"}) ||
                                      hasWord(heading, {"start*", "begin*", "début", "created"}));
}

bool namesSessionEnergy(std::string_view heading) {
    return (containsAny(plugWords(heading), {"kwh", "energy", "energie", "consumption", "verbrauch", "verbruik"}) ||
            hasWord(heading, {"wh"})) &&
           !containsAny(plugWords(heading), {"price", "cost", "preis", "prijs", "tarif", "/kwh", "perkwh", "meter",
                                             "request", "capacity"}) &&
           !namesPlugIn(heading) && !namesPlugOut(heading);
}

/// The columns of the best kind that the table has: a user or a card before a vehicle, and that before a charge point.
std::vector<size_t> userColumns(const RecordTable& records) {
    const std::array<std::vector<std::string_view>, 3> kinds{
        {{"user", "driver", "customer", "card", "rfid", "idtag", "token", "nutzer", "kunde", "gebruiker", "bruker"},
         {"vehicle", "car", "fahrzeug", "voertuig"},
         {"chargepoint", "cpid", "charger", "evse", "station", "ladepunkt", "laadpunt", "laadpaal"}}};
    for (const std::vector<std::string_view>& words : kinds) {
        std::vector<size_t> found = records.columnsWhere([&](const std::string& heading) {
            const std::string text = plugWords(heading);
            return !containsAny(text, {"type", "group", "typ"}) &&
                   std::ranges::any_of(words, [&](std::string_view word) { return containsAny(text, {word}); });
        });
        if (std::vector<size_t> ids = found;
            found.size() > 1 && std::erase_if(ids, [&](size_t column) {
                                    return !plugWords(records.heading(column)).ends_with("id");
                                }) < found.size()) {
            found = ids;
        }
        if (!found.empty()) {
            return found;
        }
    }
    return {};
}

/// Gives each session the first charge point that is free, with some time between two cars. Returns how many that
/// takes.
size_t shareChargePoints(std::vector<ChargingSession>& sessions) {
    constexpr std::chrono::hours changeOver(1);
    constexpr std::chrono::hours openStay(8);
    std::stable_sort(sessions.begin(), sessions.end(),
                     [](const auto& a, const auto& b) { return a.plugIn < b.plugIn; });
    std::multimap<Instant, size_t> taken;
    std::set<size_t> free;
    for (ChargingSession& session : sessions) {
        while (!taken.empty() && taken.begin()->first <= session.plugIn) {
            free.insert(taken.extract(taken.begin()).mapped());
        }
        session.user = free.empty() ? taken.size() : free.extract(free.begin()).value();
        taken.emplace(session.plugOut.value_or(session.plugIn + openStay) + changeOver, session.user);
    }
    return taken.size() + free.size();
}

}  // namespace

std::span<const Unit> sessionUnits() {
    static constexpr std::array<Unit, 3> all{{{"kWh"}, {"Wh", Dimension::None, 0.001}, {"MWh", Dimension::None, 1000}}};
    return all;
}

bool holdsSessions(const Table& table) {
    const RecordTable records(table, {}, valuesInASession);
    const bool saysSo = !records
                             .columnsWhere([](auto& heading) {
                                 return containsAny(plugWords(heading), {"plug", "session", "charg", "connect",
                                                                         "transaction", "lade", "laad"});
                             })
                             .empty();
    const bool namesSessions =
        !records.columnsWhere([](auto& heading) {
                    return containsAny(plugWords(heading), {"plug", "session"});
                })
             .empty();
    return saysSo && (namesSessions || !userColumns(records).empty()) && !records.columnsWhere(namesPlugIn).empty() &&
           !records.columnsWhere(namesPlugOut).empty() && !records.columnsWhere(namesSessionEnergy).empty();
}

std::vector<ChargingSession> readSessions(const SeriesSource& source, const Zone& localZone, Inspection* read) {
    const ReadOptions& options = source.options;
    RecordTable records(readTable(*source.file, options.sheet, Columns::Several), options, valuesInASession);
    const Table& table = records.table();
    const bool hasUsers = !userColumns(records).empty();
    const size_t userColumn = hasUsers ? records.only(userColumns(records), "the user") : 0;
    const size_t energyColumn = records.only(
        options.column.empty() ? records.columnsWhere(namesSessionEnergy)
                               : records.columnsWhere([&](auto& heading) { return heading == options.column; }),
        "the energy");
    const TimeColumns plugIn = timeColumnsOf(records, namesPlugIn, "the plug-in");
    const TimeColumns plugOut = timeColumnsOf(records, namesPlugOut, "the plug-out");
    std::vector<size_t> rows =
        records.readableRows(dataRows(table, records.firstRow(), plugIn.date.value()), {plugIn}, energyColumn);
    const auto isOpen = [&](size_t row) {
        return isBlank(table.cell(row, plugOut.time.value_or(plugOut.date.value())));
    };
    std::vector<size_t> closedRows = rows;
    std::erase_if(closedRows, isOpen);
    closedRows = records.readableRows(closedRows, {plugOut}, energyColumn);
    std::erase_if(rows, [&](size_t row) { return !isOpen(row) && !std::ranges::binary_search(closedRows, row); });
    if (rows.empty()) {
        records.judgeFaults(0);
    }
    const std::vector<double> kwh = records.numbers(rows, energyColumn, sessionUnits(), options.unit);
    const Stamps ins = readStamps(table, rows, plugIn, options.dates);
    const Stamps outs = closedRows.empty() ? Stamps() : readStamps(table, closedRows, plugOut, options.dates);
    const Zone zone =
        Zone::named(options.zone)
            .value_or(zoneInHeading(records.heading(plugIn.time.value_or(plugIn.date.value()))).value_or(localZone));
    const auto occurrences = [&](const Stamp& stamp) {
        return (stamp.offset ? Zone(*stamp.offset) : zone).occurrencesOf(stamp.clock);
    };

    std::map<std::string, size_t> users;
    std::set<std::tuple<size_t, Instant, double>> seen;
    std::vector<ChargingSession> sessions;
    double repeats = 0;
    for (size_t i = 0, closed = 0; i < rows.size(); ++i) {
        ChargingSession session{.plugIn = occurrences(ins.rows[i]).first, .plugOut = {}, .kwh = kwh[i]};
        if (!isOpen(rows[i])) {
            Stamp out = outs.rows[closed++];
            out.clock += std::chrono::days(
                plugIn.date == plugOut.date && out.clock < ins.rows[i].clock ? 1 : 0);  // past midnight
            session.plugOut = occurrences(out).first >= session.plugIn ? occurrences(out).first : occurrences(out).last;
        }
        if (!(kwh[i] >= 0 && kwh[i] <= mostSessionKwh)) {
            records.passOver(rows[i], fmt::format("the energy is {}, but must be from 0 to {} kWh",
                                                  cited(table.cell(rows[i], energyColumn)), grouped(mostSessionKwh)));
        } else if (hasUsers && isBlank(table.cell(rows[i], userColumn))) {
            records.passOver(rows[i],
                             fmt::format("the session has no user in column {}", cited(records.heading(userColumn))));
        } else if (session.plugOut && session.plugOut < session.plugIn) {
            records.passOver(rows[i], "the plug-out comes before the plug-in");
        } else {
            session.user =
                hasUsers ? users.try_emplace(lowered(table.cell(rows[i], userColumn)), users.size()).first->second : i;
            if (seen.emplace(session.user, session.plugIn, session.kwh).second) {
                sessions.push_back(session);
            } else {
                repeats += 1;
            }
        }
    }
    records.judgeFaults(sessions.size());
    if (sessions.empty()) {
        throw table.error("there are no sessions");
    }
    // A public site has far more users than cars at any one time.
    constexpr size_t usersForEachPoint = 10;
    std::vector<ChargingSession> shared = sessions;
    const size_t points = shareChargePoints(shared);
    const bool isPublic = !hasUsers || users.size() > usersForEachPoint * points;
    if (read != nullptr) {
        records.addNotes(ins.notes);
        records.addNotes({fmt::format(
            "{}. Times without an offset are in {}.",
            isPublic ? "The sessions share the fewest charge points that serve them, and each point is a car"
                     : fmt::format("Each {} is a car", cited(records.heading(userColumn))),
            zone.name())});
        if (repeats > 0) {
            records.addNotes({fmt::format("{} that repeat others were left out.", counted(repeats, "row"))});
        }
        *read = records.inspection(
            "charging-sessions",
            fmt::format("{} of {}", counted(static_cast<double>(sessions.size()), "charging session"),
                        isPublic ? counted(static_cast<double>(points), "charge point")
                                 : counted(static_cast<double>(users.size()), "user")));
    }
    return isPublic ? shared : sessions;
}

}  // namespace capp
