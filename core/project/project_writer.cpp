#include <algorithm>
#include <cmath>
#include <optional>

#include <fmt/format.h>

#include "core/common/files.h"
#include "core/experiments/messages.h"
#include "core/project/database.h"
#include "core/project/defaults.h"
#include "core/project/project.h"
#include "core/project/schema.h"
#include "core/scenario/value_text.h"
#include "core/systems/systems.h"

namespace capp {
namespace {

/// A result can be made again, so one that would keep the project from opening is left out.
bool canBeStored(const StepTable& steps) {
    return std::ranges::all_of(steps.names(), [&](const std::string& name) {
        return std::ranges::all_of(steps[name], [](double value) { return std::abs(value) < largestStoredValue; });
    });
}

class ProjectWriter {
public:
    explicit ProjectWriter(const std::filesystem::path& path) : database_(path, Database::Access::Write) {}

    void write(const Project& project) {
        // The file is new and takes its place only when it is whole, so it needs no journal while it is written.
        database_.execute(fmt::format("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN;"
                                      "PRAGMA application_id = {}; PRAGMA user_version = {}; {}",
                                      projectApplicationId, projectFormatVersion, projectSchema)
                              .c_str());
        for (size_t i = 0; i < project.entries.size(); ++i) {
            const ProjectEntry& entry = project.entries[i];
            const std::int64_t id = database_.insert(
                "INSERT INTO scenario (is_current, toml, defaults) VALUES (?, ?, ?)",
                std::int64_t{i == project.current ? 1 : 0}, toml(entry.scenario), defaultsOf(entry.scenario));
            if (entry.result && canBeStored(entry.result->steps)) {
                writeResult(id, *entry.result);
                for (const Figure& figure : figuresOf(*entry.result)) {
                    database_.insert("INSERT INTO result_figure VALUES (?, ?, ?)", id, figure.key, figure.value);
                }
                if (entry.result->baseline && canBeStored(entry.result->baseline->steps)) {
                    writeResult(-id, *entry.result->baseline);
                    if (const auto& other = entry.result->withoutEquipment;
                        other && other != entry.result->baseline && canBeStored(other->steps)) {
                        writeResult(internal::withoutEquipmentId(id), *other);
                    }
                }
            }
        }
        for (const Experiment& experiment : project.experiments) {
            const std::int64_t id = database_.insert(
                "INSERT INTO study (toml, question, is_complete, defaults) VALUES (?, ?, ?, ?)", toml(experiment.base),
                questionToJson(experiment), std::int64_t{experiment.complete ? 1 : 0}, defaultsOf(experiment.base));
            for (const Trial& trial : experiment.trials) {
                database_.insert("INSERT INTO study_trial VALUES (?, ?)", id, toJson(trial));
            }
        }
        for (const auto& [name, text] : project.settings) {
            database_.insert("INSERT INTO setting VALUES (?, ?)", name, text);
        }
        database_.execute("COMMIT");
    }

private:
    std::string toml(const Scenario& scenario) {
        return toToml(scenario, Keys::Set, [&](const std::shared_ptr<const DataFile>& file) {
            auto stored =
                std::ranges::find_if(files_, [&](const auto& other) { return other == file || *other == *file; });
            if (stored == files_.end()) {
                database_.insert("INSERT INTO data_file (name, content) VALUES (?, ?)", file->name, Blob{file->bytes});
                stored = files_.insert(files_.end(), file);
            }
            return fmt::format("{}/{}", stored - files_.begin() + 1, file->name);
        });
    }

    void writeResult(std::int64_t id, const Result& result) {
        database_.insert("INSERT INTO result VALUES (?, ?, ?, ?, ?, ?)", id, toml(result.scenario),
                         std::int64_t{result.axis.start.time_since_epoch().count()},
                         std::int64_t{result.axis.step.count()}, static_cast<std::int64_t>(result.steps.size()),
                         defaultsOf(result.scenario));
        for (const std::string& name : result.steps.names()) {
            database_.insert("INSERT INTO result_column VALUES (?, ?, ?)", id, name,
                             fmt::format("[{}]", fmt::join(result.steps[name], ",")));
        }
        for (const auto& [name, values] : result.tables) {
            database_.insert("INSERT INTO result_table VALUES (?, ?, ?)", id, name,
                             fmt::format("[{}]", fmt::join(values, ",")));
        }
        for (const auto& [key, value] : result.provenance.workedOut) {
            database_.insert("INSERT INTO result_note VALUES (?, 'worked out', ?, ?)", id, key,
                             fmt::format("{}", value));
        }
        for (const auto& [name, value] : result.provenance.facts) {
            database_.insert("INSERT INTO result_note VALUES (?, 'fact', ?, ?)", id, name, fmt::format("{}", value));
        }
        std::int64_t number = 0;
        for (const CarHistory& car : result.cars) {
            database_.insert("INSERT INTO result_car VALUES (?, ?, ?, ?, ?, ?)", id, ++number, car.generatedKwh,
                             car.balancingKwh, car.pluggedHours, car.activity);
        }
        for (const Source& source : result.provenance.sources) {
            database_.insert("INSERT INTO result_note VALUES (?, ?, ?, ?)", id,
                             std::string_view(source.isSyntheticWeather ? "synthetic weather"
                                              : source.isSynthetic      ? "synthetic"
                                                                        : "source"),
                             source.input, source.origin);
        }
        for (const std::string& warning : result.provenance.warnings) {
            database_.insert("INSERT INTO result_note VALUES (?, 'warning', '', ?)", id, warning);
        }
    }

    Database database_;
    std::vector<std::shared_ptr<const DataFile>> files_;
};

/// SQLite would apply a log that lies beside the old file to the new one. So the old file takes in its log, and the
/// connection that is returned keeps other programs from starting another. Throws DatabaseLocked.
std::optional<Database> settleOldFile(const std::filesystem::path& path) {
    std::optional<Database> old;
    try {
        old.emplace(path, Database::Access::Write).execute("PRAGMA journal_mode = DELETE; BEGIN EXCLUSIVE");
    } catch (const DatabaseLocked&) {
        throw;
    } catch (const DatabaseError&) {  // it is absent or no database, so a log belongs to nothing
        old.reset();
    }
    for (const char* ending : {"-wal", "-shm", "-journal"}) {
        std::error_code absent;
        if (const std::string log = path.string() + ending; std::filesystem::exists(log, absent)) {
            std::filesystem::remove(log);
        }
    }
    return old;
}

}  // namespace

void saveProject(const Project& project, const std::filesystem::path& path) {
    StagedFile file(path);
    try {
        ProjectWriter(file.path()).write(project);
        const std::optional<Database> old = settleOldFile(file.target());
        file.commit();
    } catch (const DatabaseError& error) {
        throw std::runtime_error(fmt::format("{} cannot be written: {}", path.string(), error.what()));
    }
}

}  // namespace capp
