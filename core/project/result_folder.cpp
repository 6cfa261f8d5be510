#include "core/project/result_folder.h"

#include <cmath>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/devices/devices.h"
#include "core/profiles/input_builder.h"
#include "core/results/chart_data.h"
#include "core/scenario/value_text.h"
#include "core/systems/systems.h"

namespace capp {
namespace {

namespace fs = std::filesystem;

std::string stepsCsv(const Result& result) {
    const StepTable& steps = result.steps;
    std::string text = "time," + joined(steps.names(), ",");
    for (size_t k = 0; k < steps.size(); ++k) {
        text.append("\n").append(result.axis.zone.iso(result.axis.at(k)));
        for (size_t j = 0; j < steps.names().size(); ++j) {
            appendFixed(text += ',', steps.column(j)[k]);
        }
    }
    return text + '\n';
}

/// With the values that the run worked out for keys that were left open, so that the file says what was run.
Scenario asWritten(const Result& result) {
    std::map<std::string, double> values = result.provenance.workedOut;
    std::erase_if(values, [&](const auto& each) { return result.scenario.isSet(each.first); });
    return withValues(result.scenario, values);
}

}  // namespace

void writeScenarioFile(const Scenario& scenario, const fs::path& path, Keys keys) {
    Scenario full = scenario;
    if (keys == Keys::All && scenario.uses("site.latitude")) {
        InputBuilder inputs(scenario);
        if (scenario.uses("wind.measurement_height_m")) {
            full.set("wind.measurement_height_m", inputs.windHeightM());
            full.set("site.elevation_m", inputs.elevationM());
        }
        full.set("site.latitude", inputs.position().latitude);
        full.set("site.longitude", inputs.position().longitude);
    }
    const auto copy = [&](const std::shared_ptr<const DataFile>& file) {
        // A file keeps its name, which some formats draw on; a second one of that name gets a folder of its own.
        for (int n = 1;; ++n) {
            const fs::path name =
                fs::path(n == 1 ? "data" : fmt::format("data/{}", n)) / fs::path(file->name).filename();
            const fs::path target = path.parent_path() / name;
            if (!fs::exists(fs::symlink_status(target)) && (n == 1 || !fs::is_regular_file(target.parent_path()))) {
                fs::create_directories(target.parent_path());
                writeFile(target, file->bytes);
                return name.string();
            }
            if (fs::is_regular_file(target) && fs::file_size(target) == file->bytes.size() &&
                readFile(target) == file->bytes) {
                return name.string();
            }
        }
    };
    writeFile(path, toToml(full, keys, copy));
}

std::vector<std::string> ResultFolder::fileNames() const {
    std::vector<std::string> names{"scenario.toml", "steps.csv", "summary.json"};
    if (withVehicles_) {
        names.emplace_back("vehicles.csv");
        std::ranges::copy(unitFiles_, std::back_inserter(names));
    }
    return names;
}

void ResultFolder::reserve(const Scenario& scenario, Safeguard safeguard) {
    unitFiles_.clear();
    for (const Device* device : scenario.uses("control.strategy") ? devices() : std::span<const Device* const>()) {
        if (!device->look().unitFile.empty() && internal::hasAny(*device, scenario)) {
            unitFiles_.emplace_back(device->look().unitFile);
        }
    }
    output_.emplace(folder_, Delivery{.producer = Producer::Run, .names = fileNames(), .scenario = scenario},
                    std::move(safeguard));
}

OutputFolder& ResultFolder::created(const Scenario& scenario) {
    if (!output_) {
        reserve(scenario, {});
    }
    output_.value().create();
    return output_.value();
}

void ResultFolder::observe(const Result& result, std::span<const CarRecord> cars) {
    if (result.steps.size() == 1) {
        const OutputFolder& output = created(result.scenario);
        if (withVehicles_) {
            vehicles_.emplace(output.path() / "vehicles.csv");
            vehicles_->write("time,car,parked,on,power_kw,balancing_kw,refill_kg,trip_kg,road_kg,fuel_kg\n");
        }
    }
    if (!vehicles_) {
        return;
    }
    const std::string time = result.axis.zone.iso(result.axis.at(result.steps.size() - 1));
    rows_.clear();
    for (size_t i = 0; i < cars.size(); ++i) {
        const CarRecord& car = cars[i];
        fmt::format_to(std::back_inserter(rows_), "{},{},{:d},{:d}", time, i + 1, car.parked, car.on);
        for (const double value : {car.powerKw, car.balancingKw, car.refillKg, car.tripKg, car.roadKg, car.fuelKg}) {
            appendFixed(rows_ += ',', value);
        }
        rows_ += '\n';
    }
    vehicles_->write(rows_);
    for (const UnitRows& units : result.units) {
        writeUnits(units, time, created(result.scenario).path());
    }
}

void ResultFolder::writeUnits(const UnitRows& units, const std::string& time, const fs::path& folder) {
    const auto [file, isNew] = units_.try_emplace(std::string(units.file), folder / units.file);
    rows_ = isNew ? fmt::format("time,car,{}\n", fmt::join(units.columns, ",")) : "";
    for (size_t i = 0; i < units.values.size(); ++i) {
        const size_t column = i % units.columns.size();
        if (column == 0) {
            fmt::format_to(std::back_inserter(rows_), "{},{}", time, i / units.columns.size() + 1);
        }
        if (column < units.flags) {
            rows_ += units.values[i] > 0 ? ",1" : ",0";
        } else {
            appendFixed(rows_ += ',', units.values[i]);
        }
        rows_ += column + 1 == units.columns.size() ? "\n" : "";
    }
    file->second.write(rows_);
}

void ResultFolder::finish(const Result& result) {
    OutputFolder& output = created(result.scenario);
    StagedFile steps(output.path() / "steps.csv");
    steps.write(stepsCsv(result));
    output.replace(fileNames(), [&] {
        steps.commit();
        if (vehicles_) {
            vehicles_->commit();
        }
        for (auto& [name, file] : units_) {
            file.commit();
        }
        if (!output.keepsScenario()) {
            writeScenarioFile(asWritten(result), output.path() / "scenario.toml", Keys::All);
        }
        writeFile(output.path() / "summary.json", toJson(figuresOf(result)));
    });
}

}  // namespace capp
