#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "core/common/encoding.h"
#include "core/common/files.h"
#include "core/common/text.h"
#include "core/experiments/conduct.h"
#include "core/experiments/messages.h"
#include "core/project/database.h"
#include "core/project/project.h"
#include "core/project/schema.h"
#include "core/scenario/scenario_reader.h"
#include "core/systems/systems.h"

namespace capp {
namespace {

void expect(bool holds, const char* otherwise) {
    if (!holds) {
        throw DatabaseError(otherwise);
    }
}

std::vector<double> readColumn(std::string_view json, size_t steps) {
    expect(json.starts_with('[') && json.ends_with(']'), "a result column is not a list");
    json = json.substr(1, json.size() - 2);
    std::vector<double> values;
    while (values.size() < steps) {
        const size_t comma = std::min(json.find(','), json.size());
        const auto value = parseNumber(trimmed(json.substr(0, comma)));
        expect(value && std::abs(*value) < largestStoredValue,
               "a result column is cut short or holds something other than numbers");
        values.push_back(*value);
        json.remove_prefix(std::min(comma + 1, json.size()));
    }
    expect(json.empty(), "a result column is longer than its run");
    return values;
}

class ProjectReader {
public:
    explicit ProjectReader(Database& database) : database_(&database) {}

    Project read() {
        for (Statement row = database_->query("SELECT id, name, content FROM data_file"); row.next();) {
            const std::string name(row.bytes(1));
            expect(isUtf8(name) && !name.empty() && name != "." && name != ".." &&
                       name.find_first_of(std::string_view("/\0", 2)) == std::string::npos,
                   "a data file has no usable name");
            files_[fmt::format("{}/{}", row.integer(0), name)] =
                std::make_shared<DataFile>(DataFile{name, std::string(row.bytes(2))});
        }
        Project project;
        for (Statement row = database_->query("SELECT id, is_current, toml FROM scenario ORDER BY id"); row.next();) {
            project.current = row.integer(1) != 0 ? project.entries.size() : project.current;
            // A scenario may have been saved in the middle of an edit, so conflicts between its keys are let through.
            project.entries.push_back({reader(row.bytes(2), row.integer(0)).scenario(), result(row.integer(0))});
        }
        expect(!project.entries.empty(), "it has no scenario");
        for (Statement row = database_->query("SELECT id, toml, question, is_complete FROM study ORDER BY id");
             row.next();) {
            project.experiments.push_back(experiment(row));
        }
        return project;
    }

private:
    ScenarioReader reader(std::string_view toml, std::int64_t id) const {
        ScenarioReader scenario;
        scenario.readToml(toml, fmt::format("scenario {}", id), [&](const std::string& name) {
            expect(files_.contains(name), "a data file is missing");
            return files_.at(name);
        });
        return scenario;
    }

    std::shared_ptr<const Result> result(std::int64_t id) {
        Statement row =
            database_->query("SELECT toml, start_utc, step_seconds, steps FROM result WHERE scenario_id = ?");
        if (!row.bind(id).next()) {
            return nullptr;
        }
        auto result = std::make_shared<Result>();
        result->scenario = reader(row.bytes(0), id).validated();
        result->axis = result->scenario.timeAxis();
        // A zone's rules may have changed since the run, so the stored start holds.
        const double movedSeconds = row.real(1) - static_cast<double>(result->axis.start.time_since_epoch().count());
        expect(std::abs(movedSeconds) <= 86'400 && row.integer(2) == result->axis.step.count() && row.integer(3) > 0 &&
                   static_cast<size_t>(row.integer(3)) <= result->axis.count,
               "a result does not fit its scenario");
        result->axis.start = Instant(Seconds(row.integer(1)));
        for (const std::string_view name : systemOf(result->scenario).columns) {
            Statement values = database_->query("SELECT json FROM result_column WHERE scenario_id = ? AND name = ?");
            expect(values.bind(id, name).next(), "a result column is missing");
            result->steps.addColumn(name, readColumn(values.bytes(0), static_cast<size_t>(row.integer(3))));
        }
        readCars(id, *result);
        readNotes(id, result->provenance);
        return result;
    }

    Experiment experiment(const Statement& row) {
        Experiment read = questionFromJson(row.bytes(2), reader(row.bytes(1), row.integer(0)).validated());
        read.complete = row.integer(3) != 0;
        checkExperiment(read);
        const size_t varied = kindOf(read).id == "sweep" || kindOf(read).id == "size" ? read.vary.size() : 0;
        const std::int64_t id = row.integer(0);
        Statement trials = database_->query("SELECT json FROM study_trial WHERE study_id = ? ORDER BY rowid");
        for (trials.bind(id); trials.next();) {
            const Job& job = read.trials.emplace_back(trialFromJson(trials.bytes(0))).job;
            expect(job.task != "run" || varied == 0 || job.settings.size() == varied, "a trial does not fit its study");
        }
        if (!read.trials.empty()) {
            outcomeOf(read);
        }
        return read;
    }

    void readCars(std::int64_t id, Result& result) {
        Statement row = database_->query(
            "SELECT activity, generated_kwh, balancing_kwh, plugged_hours FROM result_car WHERE scenario_id = ? ORDER "
            "BY car");
        for (row.bind(id); row.next();) {
            const std::string_view activity = row.bytes(0);
            expect(activity.size() == result.steps.size() &&
                       activity.find_first_not_of("dprg") == std::string_view::npos &&
                       std::abs(row.real(1)) + std::abs(row.real(2)) + std::abs(row.real(3)) < 1e15,
                   "a car's record does not fit its run");
            result.cars.push_back({std::string(activity), row.real(1), row.real(2), row.real(3)});
        }
        const bool mayLack = result.scenario.text("study") != "neighbourhood" && result.cars.empty();
        expect(mayLack || result.cars.size() == result.scenario.count("fleet.cars"), "a car's record is missing");
    }

    void readNotes(std::int64_t id, Provenance& provenance) {
        Statement row =
            database_->query("SELECT kind, subject, text FROM result_note WHERE scenario_id = ? ORDER BY rowid");
        for (row.bind(id); row.next();) {
            if (row.bytes(0) == "source") {
                provenance.sources.push_back({std::string(row.bytes(1)), std::string(row.bytes(2))});
            } else {
                provenance.warnings.emplace_back(row.bytes(2));
            }
        }
    }

    Database* database_;
    std::map<std::string, std::shared_ptr<const DataFile>> files_;
};

std::int64_t pragma(Database& database, const char* sql) {
    Statement row = database.query(sql);
    return row.next() ? row.integer(0) : 0;
}

}  // namespace

Project loadProject(const std::filesystem::path& path) {
    const auto refuse = [&](std::string_view why) { return InputError(fmt::format("{}: {}", path.string(), why)); };
    if (!startsLikeProject(path)) {
        throw refuse("this is not a CaPP Studio project");
    }
    std::int64_t version = 0;
    try {
        Database database(path, Database::Access::Read);
        database.execute("BEGIN");  // so that no other program changes it halfway
        version = pragma(database, "PRAGMA user_version");
        if (version <= projectFormatVersion) {
            return ProjectReader(database).read();
        }
    } catch (const DatabaseLocked& error) {
        throw refuse(error.what());
    } catch (const std::exception& error) {
        throw refuse(fmt::format("the project is damaged: {}", error.what()));
    }
    throw refuse(fmt::format("the project was saved by a newer CaPP Studio (format {}; this one reads up to {})",
                             version, projectFormatVersion));
}

bool startsLikeProject(const std::filesystem::path& path) {
    // SQLite's header has the application id at byte 68. An empty file would open as a valid database.
    const std::string header = readFileStart(path, 72);
    return header.starts_with("SQLite format 3") && header.size() == 72 && header.ends_with("CaPP");
}

}  // namespace capp
