#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/readers/inspection.h"
#include "core/scenario/value.h"

namespace capp {

/// A car's stay at a charge point.
struct ChargingSession {
    size_t user = 0;  ///< from 0, in the order in which the users first come
    Instant plugIn;
    std::optional<Instant> plugOut;  ///< none, where the file leaves it open
    double kwh = 0;
};

/// The units of a session's energy.
std::span<const Unit> sessionUnits();

bool holdsSessions(const Table& table);

/// From a charge point operator's export, with columns of the user, plug-in, plug-out and energy. `read` is told how
/// they were read. Throws InputError.
std::vector<ChargingSession> readSessions(const SeriesSource& source, const Zone& localZone,
                                          Inspection* read = nullptr);

}  // namespace capp
