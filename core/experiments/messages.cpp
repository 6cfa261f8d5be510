#include "core/experiments/messages.h"

#include <algorithm>

#include <nlohmann/json.hpp>

#include "core/scenario/scenario_reader.h"
#include "core/scenario/value_text.h"

namespace capp {
namespace {

using Json = nlohmann::json;

std::string lineOf(const Json& json) {
    return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

template <typename Read>
auto readJson(std::string_view text, const Read& read) {
    try {
        return read(Json::parse(text));
    } catch (const Json::exception&) {
        throw std::runtime_error("a study's record cannot be read");
    }
}

}  // namespace

std::string toJson(const Trial& trial) {
    return lineOf(
        {{"task", trial.job.task}, {"settings", trial.job.settings}, {"values", trial.values}, {"error", trial.error}});
}

Trial trialFromJson(std::string_view json) {
    return readJson(json, [](const Json& read) {
        return Trial{{read.at("task"), read.at("settings")}, read.at("values"), read.at("error")};
    });
}

std::string questionToJson(const Experiment& experiment) {
    return lineOf({{"kind", experiment.kind},
                   {"vary", experiment.vary},
                   {"require", experiment.require},
                   {"runs", experiment.runs},
                   {"front", experiment.front}});
}

Experiment questionFromJson(std::string_view json, Scenario base) {
    return readJson(json, [&](const Json& read) {
        return Experiment{read.at("kind"),    std::move(base), read.at("vary"),
                          read.at("require"), read.at("runs"), read.at("front")};
    });
}

std::string packScenario(const Scenario& scenario) {
    std::vector<std::shared_ptr<const DataFile>> seen;
    Json files = Json::array();
    const std::string toml = toToml(scenario, Keys::Set, [&](const std::shared_ptr<const DataFile>& file) {
        auto found = std::ranges::find(seen, file);
        if (found == seen.end()) {
            files.push_back({{"name", file->name}, {"bytes", Json::binary({file->bytes.begin(), file->bytes.end()})}});
            found = seen.insert(seen.end(), file);
        }
        return std::to_string(found - seen.begin());
    });
    std::string bytes;
    Json::to_cbor({{"toml", toml}, {"files", std::move(files)}}, bytes);
    return bytes;
}

Scenario unpackScenario(std::string_view bytes) {
    const Json packed = Json::from_cbor(bytes);
    std::map<std::string, std::shared_ptr<const DataFile>> files;
    for (const Json& file : packed.at("files")) {
        const auto& content = file.at("bytes").get_binary();
        files.emplace(std::to_string(files.size()),
                      std::make_shared<DataFile>(DataFile{file.at("name"), {content.begin(), content.end()}}));
    }
    ScenarioReader reader;
    reader.readToml(packed.at("toml").get<std::string>(), "scenario",
                    [&](const std::string& name) { return files.at(name); });
    return reader.scenario();
}

}  // namespace capp
