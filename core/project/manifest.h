#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>

namespace capp {

/// Who writes a folder. All kinds of study share one, since each keeps the runs of the others' questions.
enum class Producer { Run, Study, Chart, Fit };

/// What capp wrote into a folder. Journals, which grow, and copies of data, which are never replaced, are not listed.
struct Manifest {
    static constexpr const char* fileName = ".capp-results.json";

    Producer producer = Producer::Run;
    std::string subject{};  ///< a digest of what the files are about, if that is known
    /// Each file's digest, which is empty while the file is being written.
    std::map<std::string, std::string> files{};
};

/// Nothing if the folder has none that can be understood.
std::optional<Manifest> readManifest(const std::filesystem::path& folder);
void writeManifest(const Manifest& manifest, const std::filesystem::path& folder);

/// "`capp run`", "a study".
std::string describe(Producer producer);

}  // namespace capp
