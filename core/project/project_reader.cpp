#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <optional>

#include <fmt/format.h>

#include "core/common/encoding.h"
#include "core/common/files.h"
#include "core/common/text.h"
#include "core/experiments/conduct.h"
#include "core/experiments/messages.h"
#include "core/neighbourhood/baseline.h"
#include "core/project/database.h"
#include "core/project/defaults.h"
#include "core/project/project.h"
#include "core/project/schema.h"
#include "core/scenario/scenario_reader.h"
#include "core/scenario/validation.h"
#include "core/systems/systems.h"

namespace capp {
namespace {

void expect(bool holds, const char* otherwise) {
    if (!holds) {
        throw DatabaseError(otherwise);
    }
}

std::vector<double> readNumberList(std::string_view json) {
    expect(json.starts_with('[') && json.ends_with(']'), "a result column is not a list");
    json = json.substr(1, json.size() - 2);
    std::vector<double> values;
    while (!json.empty()) {
        const size_t comma = std::min(json.find(','), json.size());
        const auto value = parseNumber(trimmed(json.substr(0, comma)));
        expect(value && std::abs(*value) < largestStoredValue, "a result column holds something other than numbers");
        values.push_back(*value);
        json.remove_prefix(std::min(comma + 1, json.size()));
    }
    return values;
}

/// A column that the result lacks takes its default, or else comes from running it again, if that gives the same run.
/// Returns those that had to be filled with zeros.
std::vector<std::string> completeColumns(Result& result, size_t steps) {
    const SystemKind& kind = systemOf(result.scenario);
    std::vector<std::string> lacking;
    for (const std::string_view name : kind.columns) {
        const auto usual = std::ranges::find(kind.columnDefaults, name, &Reading::name);
        if (!result.steps.has(name) && usual != kind.columnDefaults.end()) {
            result.steps.addColumn(name, std::vector(steps, usual->value));
        } else if (!result.steps.has(name)) {
            lacking.emplace_back(name);
        }
    }
    std::optional<Result> again;
    try {
        again = lacking.empty() ? std::nullopt : std::optional(simulate(result.scenario));
    } catch (const InputError&) {
        again.reset();
    }
    const bool isSameRun =
        again && std::ranges::all_of(result.steps.names(), [&](const std::string& name) {
            return !again->steps.has(name) ||
                   std::ranges::equal(result.steps[name], again->steps[name].first(steps),
                                      [](double a, double b) { return std::abs(a - b) < tolerance::slight; });
        });
    for (const std::string& name : lacking) {
        result.steps.addColumn(name, isSameRun ? again->steps.slice(name, {0, steps}) : std::vector<double>(steps));
    }
    return isSameRun ? std::vector<std::string>() : lacking;
}

class ProjectReader {
public:
    ProjectReader(Database& database, std::int64_t version) : database_(&database), version_(version) {}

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
        for (Statement row = withDefaults("id, is_current, toml", "FROM scenario ORDER BY id"); row.next();) {
            project.current = row.integer(1) != 0 ? project.entries.size() : project.current;
            // A scenario may have been saved in the middle of an edit, so conflicts between its keys are let through.
            ProjectEntry entry{reader(row.bytes(2), row.integer(0)).scenario(), result(row.integer(0))};
            entry.pinned = pin(entry.scenario, row.bytes(3));
            if (!entry.pinned.empty()) {
                notices_.push_back(noticeOfPins(entry.scenario, entry.pinned));
            }
            project.entries.push_back(std::move(entry));
        }
        expect(!project.entries.empty(), "it has no scenario");
        for (Statement row = withDefaults("id, toml, question, is_complete", "FROM study ORDER BY id"); row.next();) {
            project.experiments.push_back(experiment(row));
        }
        forEachRow("SELECT name, text FROM setting WHERE ?", 1, [&](const Statement& row) {
            expect(isUtf8(row.bytes(0)) && isUtf8(row.bytes(1)), "a setting is no text");
            project.settings.emplace(row.bytes(0), row.bytes(1));
        });
        project.notices = std::move(notices_);
        return project;
    }

private:
    Statement withDefaults(std::string_view columns, std::string_view rest) {
        return database_->query(
            fmt::format("SELECT {}, {} {}", columns, version_ < 2 ? "''" : "defaults", rest).c_str());
    }

    /// Of a table that format 1 lacks.
    void forEachRow(const char* sql, std::int64_t id, const std::function<void(const Statement&)>& take) {
        if (version_ < 2) {
            return;
        }
        Statement row = database_->query(sql);
        for (row.bind(id); row.next();) {
            take(row);
        }
    }

    std::vector<std::string> pin(Scenario& scenario, std::string_view defaults) const {
        const Scenario then = version_ < 2 ? defaultsOfFormatOne(scenario) : reader(defaults, 0).scenario();
        return pinDefaults(scenario, version_ < 3 ? internal::withDefaultsOfFormatTwo(scenario, then) : then);
    }

    Scenario validScenario(std::string_view toml, std::string_view defaults, std::int64_t id) const {
        Scenario scenario = reader(toml, id).scenario();
        pin(scenario, defaults);
        validate(scenario);
        return scenario;
    }

    ScenarioReader reader(std::string_view toml, std::int64_t id) const {
        ScenarioReader scenario;
        scenario.readToml(toml, fmt::format("scenario {}", id), [&](const std::string& name) {
            expect(files_.contains(name), "a data file is missing");
            return files_.at(name);
        });
        return scenario;
    }

    /// A baseline has the negative of its result's id.
    std::shared_ptr<const Result> result(std::int64_t id) {
        Statement row = withDefaults("toml, start_utc, step_seconds, steps", "FROM result WHERE scenario_id = ?");
        if (!row.bind(id).next()) {
            return nullptr;
        }
        auto result = std::make_shared<Result>();
        result->scenario = validScenario(row.bytes(0), row.bytes(4), id);
        result->axis = result->scenario.timeAxis();
        // A zone's rules may have changed since the run, so the stored start holds.
        const double movedSeconds = row.real(1) - static_cast<double>(result->axis.start.time_since_epoch().count());
        expect(std::abs(movedSeconds) <= 86'400 && row.integer(2) == result->axis.step.count() && row.integer(3) > 0 &&
                   static_cast<size_t>(row.integer(3)) <= result->axis.count,
               "a result does not fit its scenario");
        result->axis.start = Instant(Seconds(row.integer(1)));
        readColumns(id, static_cast<size_t>(row.integer(3)), *result);
        readCars(id, *result);
        readNotes(id, result->provenance);
        forEachRow("SELECT name, json FROM result_table WHERE scenario_id = ?", id, [&](const Statement& table) {
            result->tables.emplace(table.bytes(0), readNumberList(table.bytes(1)));
        });
        forEachRow("SELECT key, value, value IS NULL FROM result_figure WHERE scenario_id = ?", id,
                   [&](const Statement& figure) {
                       result->keptFigures.emplace(
                           figure.bytes(0), figure.integer(2) == 0 && std::abs(figure.real(1)) < largestStoredValue
                                                ? figure.real(1)
                                                : std::nan(""));
                   });
        if (id > 0 && result->scenario.uses("economics.baseline")) {
            readBaselines(id, *result);
        }
        return result;
    }

    void readBaselines(std::int64_t id, Result& design) {
        const auto stored = [&](std::int64_t otherId) {
            auto other = result(otherId);
            expect(!other || other->scenario.uses("economics.baseline"), "a baseline does not fit its result");
            return other;
        };
        design.baseline = stored(-id);
        if (const auto split = design.keptFigures.find("equipment_saving_eur");
            split != design.keptFigures.end() && !std::isnan(split->second)) {
            const auto other = stored(internal::withoutEquipmentId(id));
            design.withoutEquipment = other ? other : design.baseline;
        }
        try {
            if (!design.baseline && design.isComplete()) {
                const internal::Baselines runs = internal::baselinesOf(design);
                design.baseline = runs.baseline;
                design.withoutEquipment = runs.withoutEquipment;
            }
        } catch (const InputError&) {  // the result then has no figures against them
            design.baseline = nullptr;
        }
    }

    void readColumns(std::int64_t id, size_t steps, Result& result) {
        Statement row = database_->query("SELECT name, json FROM result_column WHERE scenario_id = ? ORDER BY rowid");
        for (row.bind(id); row.next();) {
            std::vector<double> values = readNumberList(row.bytes(1));
            expect(values.size() >= steps, "a result column is cut short");
            expect(values.size() == steps && isUtf8(row.bytes(0)), "a result column does not fit its run");
            result.steps.addColumn(row.bytes(0), std::move(values));
        }
        if (const std::vector<std::string> zeros = completeColumns(result, steps); !zeros.empty()) {
            notices_.push_back(fmt::format("The stored result of {} lacks {}, shown as zeros until it is run again.",
                                           cited(result.scenario.name()), listed(zeros)));
        }
    }

    Experiment experiment(const Statement& row) {
        Experiment read = questionFromJson(row.bytes(2), validScenario(row.bytes(1), row.bytes(4), row.integer(0)));
        read.complete = row.integer(3) != 0;
        checkExperiment(read);
        const size_t varied = kindOf(read).id == "sweep" || kindOf(read).id == "size" ? read.vary.size() : 0;
        const std::int64_t id = row.integer(0);
        Statement trials = database_->query("SELECT json FROM study_trial WHERE study_id = ? ORDER BY rowid");
        for (trials.bind(id); trials.next();) {
            Trial& trial = read.trials.emplace_back(trialFromJson(trials.bytes(0)));
            const Job& job = trial.job;
            if (trial.values.contains("settled_cost_eur")) {  // format 1 had no figure for what is paid
                trial.values.try_emplace("paid_cost_eur",
                                         trial["settled_cost_eur"] - std::fmax(trial["penalty_eur"], 0));
            }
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
        const bool mayLack = !systemOf(result.scenario).keepsEveryCar && result.cars.empty();
        expect(mayLack || result.cars.size() == result.scenario.count("fleet.cars"), "a car's record is missing");
    }

    void readNotes(std::int64_t id, Provenance& provenance) {
        Statement row =
            database_->query("SELECT kind, subject, text FROM result_note WHERE scenario_id = ? ORDER BY rowid");
        for (row.bind(id); row.next();) {
            const std::string_view kind = row.bytes(0);
            if (kind == "source" || kind == "synthetic" || kind == "synthetic weather") {
                // Earlier formats said so in words alone.
                const bool isMadeUp = kind == "synthetic" || (version_ < 3 && row.bytes(2).starts_with("Synthetic"));
                const bool isWeather = kind == "synthetic weather" || (isMadeUp && row.bytes(1) == "Weather");
                provenance.sources.push_back(
                    {std::string(row.bytes(1)), std::string(row.bytes(2)), isWeather, isMadeUp && !isWeather});
            } else if (kind == "worked out") {
                const auto value = parseNumber(row.bytes(2));
                expect(value.has_value(), "a value that a run worked out is no number");
                Scenario().set(row.bytes(1), *value);
                provenance.workedOut.emplace(row.bytes(1), *value);
            } else if (kind == "fact") {
                const auto value = parseNumber(row.bytes(2));
                expect(value && std::abs(*value) < largestStoredValue, "a fact about a run's data is no number");
                provenance.facts.emplace(row.bytes(1), *value);
            } else {
                provenance.warnings.emplace_back(row.bytes(2));
            }
        }
    }

    Database* database_;
    std::int64_t version_;
    std::vector<std::string> notices_;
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
        // SQLite takes what lacks of a last page for zeros.
        expect(
            std::filesystem::file_size(path) % static_cast<std::uintmax_t>(pragma(database, "PRAGMA page_size")) == 0,
            "the file is cut short");
        if (version <= projectFormatVersion) {
            return ProjectReader(database, version).read();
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
