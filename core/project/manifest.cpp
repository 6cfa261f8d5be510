#include "core/project/manifest.h"

#include <algorithm>
#include <array>
#include <fstream>
#include <string_view>

#include <nlohmann/json.hpp>

#include "core/common/files.h"

namespace capp {
namespace {

/// In the order of Producer.
constexpr auto producerNames = std::to_array<std::string_view>({"run", "study", "chart", "fit"});

std::string nameOf(Producer producer) {
    return std::string(producerNames.at(static_cast<size_t>(producer)));
}

}  // namespace

std::optional<Manifest> readManifest(const std::filesystem::path& folder) {
    std::error_code absent;
    if (!std::filesystem::is_regular_file(folder / Manifest::fileName, absent)) {
        return std::nullopt;
    }
    try {
        const auto json = nlohmann::json::parse(std::ifstream(folder / Manifest::fileName));
        const auto* name = std::ranges::find(producerNames, json.at("command").get<std::string>());
        if (name == producerNames.end()) {
            return std::nullopt;
        }
        Manifest manifest{static_cast<Producer>(name - producerNames.begin()), json.at("subject"), json.at("files")};
        // What is listed may be removed, so it must lie in the folder.
        std::erase_if(manifest.files, [](const auto& file) { return file.first.find('/') != std::string::npos; });
        return manifest;
    } catch (const nlohmann::json::exception&) {
        return std::nullopt;
    }
}

void writeManifest(const Manifest& manifest, const std::filesystem::path& folder) {
    const nlohmann::json json{
        {"command", nameOf(manifest.producer)}, {"subject", manifest.subject}, {"files", manifest.files}};
    writeFile(folder / Manifest::fileName, json.dump(2) + '\n');
}

std::string describe(Producer producer) {
    return producer == Producer::Study ? "a study" : "`capp " + nameOf(producer) + "`";
}

}  // namespace capp
