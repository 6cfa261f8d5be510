// libFuzzer's entry for the project's own readers; CAPP_FUZZ names one. Each may throw InputError, and nothing else.
#include <cstdlib>
#include <fstream>
#include <map>

#include <unistd.h>
#include <zip.h>

#include "core/common/files.h"
#include "core/common/text.h"
#include "core/devices/grid/grid.h"
#include "core/heat/stack_log.h"
#include "core/project/project.h"
#include "core/readers/inspection.h"
#include "core/readers/measured_series.h"
#include "core/readers/power_curve_reader.h"
#include "core/readers/sessions_reader.h"
#include "core/readers/trips_reader.h"
#include "core/scenario/scenario_reader.h"
#include "core/scenario/value_text.h"
#include "core/systems/systems.h"

namespace capp {
namespace {

void unlessRefused(const std::function<void()>& action) {
    try {
        action();
    } catch (const InputError&) {
        return;
    }
}

/// A file that is gone when the process ends.
class Spool {
public:
    Spool() = default;
    Spool(const Spool&) = delete;
    Spool& operator=(const Spool&) = delete;
    ~Spool() { unlink(path.c_str()); }

    const std::filesystem::path path =
        std::filesystem::temp_directory_path() / ("capp-fuzz-" + std::to_string(getpid()));
};

void fuzzTable(const std::string& bytes) {
    const SeriesSource source{std::make_shared<DataFile>(DataFile{"table", bytes})};
    const Zone zone = Scenario().timeAxis().zone;
    unlessRefused([&] {
        Inspection found = inspect(*source.file, {}, zone);
        found.describeTime();
        for (const DataColumn& column : found.data.columns) {
            unlessRefused([&] {
                usableSeries(found.data, column,
                             column.quantity == Quantity::Unknown ? Quantity::Load : column.quantity, {},
                             found.warnings);
            });
        }
    });
    unlessRefused([&] { readTrips(source, zone); });
    unlessRefused([&] { readSessions(source, zone); });
    unlessRefused([&] { readPowerCurve(source); });
    unlessRefused([&] { readStackLog(source); });
}

/// A changed byte of a zip file only fails its checksum, so the input is the workbook's parts with form feeds between.
void fuzzWorkbook(const std::string& bytes) {
    static const Spool spool;
    zip_t* archive = zip_open(spool.path.c_str(), ZIP_CREATE | ZIP_TRUNCATE, nullptr);
    std::string_view rest = bytes;
    for (const char* name : {"xl/worksheets/sheet1.xml", "xl/sharedStrings.xml", "xl/styles.xml", "xl/workbook.xml",
                             "xl/_rels/workbook.xml.rels"}) {
        const std::string_view part = rest.substr(0, rest.find('\f'));
        const zip_int64_t index =
            zip_file_add(archive, name, zip_source_buffer(archive, part.data(), part.size(), 0), 0);
        zip_set_file_compression(archive, static_cast<zip_uint64_t>(index), ZIP_CM_STORE, 0);
        rest.remove_prefix(std::min(part.size() + 1, rest.size()));
    }
    zip_close(archive);
    fuzzTable(readFile(spool.path));
}

/// What is read must come back the same when it is written and read again.
void fuzzScenario(const std::string& bytes) {
    const FileLoader load = [file = std::make_shared<const DataFile>(DataFile{"file", "1\n"})](
                                const std::string& /*name*/) { return file; };
    const auto written = [](const Scenario& scenario) {
        return toToml(scenario, Keys::Set, [](const auto& file) { return file->name; });
    };
    ScenarioReader reader;
    if (bytes.find('\n') == std::string::npos && bytes.find("series") == std::string::npos) {
        unlessRefused([&] { reader.assign(bytes); });
    }
    unlessRefused([&] { reader.readToml(bytes, "scenario", load); });
    unlessRefused([&] { reader.validated().timeAxis(); });
    ScenarioReader again;
    again.readToml(written(reader.scenario()), "again", load);
    if (written(again.scenario()) != written(reader.scenario())) {
        std::abort();
    }
}

void fuzzTariff(const std::string& bytes) {
    unlessRefused([&] {
        Scenario scenario;
        scenario.set("time.days", 2.0);
        scenario.set("series.tariff",
                     SeriesSource{std::make_shared<const DataFile>(DataFile{"rate.json", bytes}), {.rate = "1"}});
        internal::allInPriceWords(scenario);
    });
}

void fuzzProject(const std::string& bytes) {
    static const Spool spool;
    std::ofstream(spool.path, std::ios::binary) << bytes;
    unlessRefused([] {
        for (const ProjectEntry& entry : loadProject(spool.path).entries) {
            if (entry.result) {
                findingsOf(*entry.result);
                figuresOf(*entry.result);
                std::ranges::for_each(viewsOf(entry.result->scenario),
                                      [&](const View& view) { chartOf(view, *entry.result); });
            }
        }
    });
}

}  // namespace
}  // namespace capp

extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
    static const std::map<std::string, void (*)(const std::string&)> readers{{"table", capp::fuzzTable},
                                                                             {"workbook", capp::fuzzWorkbook},
                                                                             {"scenario", capp::fuzzScenario},
                                                                             {"tariff", capp::fuzzTariff},
                                                                             {"project", capp::fuzzProject}};
    static const char* const name = std::getenv("CAPP_FUZZ");
    readers.at(name != nullptr ? name : "table")({data, size});
    return 0;
}
