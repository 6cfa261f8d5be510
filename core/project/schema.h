#pragma once

#include <cstdint>

namespace capp {

inline constexpr int projectApplicationId = 0x43615050;  // "CaPP"
inline constexpr int projectFormatVersion = 3;

/// No sound result comes near it, and charts could not show one that did.
inline constexpr double largestStoredValue = 1e18;

namespace internal {
/// Under which a scenario's run with no new equipment is stored, unless that is its baseline.
constexpr std::int64_t withoutEquipmentId(std::int64_t scenarioId) {
    return -1'000'000 - scenarioId;
}
}  // namespace internal

/// docs/files.md describes it.
inline constexpr const char* projectSchema = R"(
CREATE TABLE data_file (
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL,
    content BLOB NOT NULL
);
CREATE TABLE scenario (
    id INTEGER PRIMARY KEY,
    is_current INTEGER NOT NULL,
    toml TEXT NOT NULL,
    defaults TEXT NOT NULL
);
CREATE TABLE result (
    scenario_id INTEGER PRIMARY KEY,
    toml TEXT NOT NULL,
    start_utc INTEGER NOT NULL,
    step_seconds INTEGER NOT NULL,
    steps INTEGER NOT NULL,
    defaults TEXT NOT NULL
);
CREATE TABLE result_column (
    scenario_id INTEGER NOT NULL REFERENCES result,
    name TEXT NOT NULL,
    json TEXT NOT NULL,
    PRIMARY KEY (scenario_id, name)
);
CREATE TABLE result_table (
    scenario_id INTEGER NOT NULL REFERENCES result,
    name TEXT NOT NULL,
    json TEXT NOT NULL,
    PRIMARY KEY (scenario_id, name)
);
CREATE TABLE result_figure (
    scenario_id INTEGER NOT NULL REFERENCES result,
    key TEXT NOT NULL,
    value REAL,
    PRIMARY KEY (scenario_id, key)
);
CREATE TABLE result_car (
    scenario_id INTEGER NOT NULL REFERENCES result,
    car INTEGER NOT NULL,
    generated_kwh REAL NOT NULL,
    balancing_kwh REAL NOT NULL,
    plugged_hours REAL NOT NULL,
    activity TEXT NOT NULL,
    PRIMARY KEY (scenario_id, car)
);
CREATE TABLE result_note (
    scenario_id INTEGER NOT NULL REFERENCES result,
    kind TEXT NOT NULL,
    subject TEXT NOT NULL,
    text TEXT NOT NULL
);
CREATE TABLE study (
    id INTEGER PRIMARY KEY,
    toml TEXT NOT NULL,
    question TEXT NOT NULL,
    is_complete INTEGER NOT NULL,
    defaults TEXT NOT NULL
);
CREATE TABLE study_trial (
    study_id INTEGER NOT NULL REFERENCES study,
    json TEXT NOT NULL
);
CREATE TABLE setting (
    name TEXT PRIMARY KEY,
    text TEXT NOT NULL
);
)";

}  // namespace capp
