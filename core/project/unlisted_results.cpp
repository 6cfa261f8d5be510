#include "core/project/unlisted_results.h"

#include <algorithm>
#include <array>
#include <chrono>
#include <fstream>
#include <functional>
#include <iterator>
#include <set>
#include <sstream>

#include "core/common/digest.h"
#include "core/common/files.h"
#include "core/common/pattern.h"
#include "core/common/text.h"
#include "core/heat/fit_report.h"
#include "core/project/journal.h"
#include "core/readers/archive.h"
#include "core/readers/table_reader.h"
#include "core/scenario/scenario_reader.h"
#include "core/scenario/value_text.h"
#include "core/systems/systems.h"

namespace capp {
namespace {

namespace fs = std::filesystem;

/// A run's summary comes last, so a file that is younger by more than a copy of the folder takes has been edited.
constexpr std::chrono::minutes copyingAllowance(1);
constexpr size_t longestSummaryLine = 500;
constexpr size_t signatureBytes = 4096;
constexpr std::array chartEndings{".png", ".svg", ".pdf", ".csv"};

using FormTest = std::function<bool(const fs::path&)>;

/// Gathers the files of a folder that pass a test. One that cannot be read does not pass.
class Recognised {
public:
    Recognised(fs::path folder, Producer producer) : folder_(std::move(folder)), manifest_{producer} {}

    const fs::path& folder() const { return folder_; }
    Manifest& manifest() { return manifest_; }

    bool take(const std::string& name, const FormTest& hasForm) {
        const fs::path path = folder_ / name;
        try {
            if (!fs::is_regular_file(fs::symlink_status(path)) || !hasForm(path)) {
                return false;
            }
        } catch (const std::runtime_error&) {
            return false;
        }
        manifest_.files[name] = digestOfFile(path);
        return true;
    }

private:
    fs::path folder_;
    Manifest manifest_;
};

bool hasSixDecimals(std::string_view number) {
    return number.size() > 7 && number[number.size() - 7] == '.';
}

/// Rows of equal width with Unix line ends, whose numbers have six decimals. No spreadsheet saves them so.
/// The first `labelColumns` may hold any number, and a table with labels may have whole numbers among its text.
bool isResultTable(const fs::path& path, std::string_view start, size_t labelColumns = 0) {
    std::ifstream stream(path);
    std::string line;
    if (!std::getline(stream, line) || !line.starts_with(start) || line.ends_with('\r')) {
        return false;
    }
    const size_t width = internal::cellsOfLine(line).size();
    bool hasNumbers = false;
    while (std::getline(stream, line)) {
        const std::vector<std::string> cells = internal::cellsOfLine(line);
        if (cells.size() != width || stream.eof()) {
            return false;
        }
        for (size_t j = labelColumns; j < width; ++j) {
            const bool mayBeText = labelColumns > 0 && std::ranges::all_of(cells[j], isDigit);
            if (parseNumber(cells[j]) && !hasSixDecimals(cells[j]) && !mayBeText) {
                return false;
            }
            hasNumbers = hasNumbers || hasSixDecimals(cells[j]);
        }
    }
    return hasNumbers || labelColumns > 0;
}

bool isSummary(const fs::path& path) {
    static const internal::Pattern figureLine(R"(  "\w+": (-?\d+\.\d{6}|null),?)");
    std::ifstream stream(path);
    std::string line;
    if (!std::getline(stream, line) || line != "{") {
        return false;
    }
    size_t figures = 0;
    while (std::getline(stream, line) && line.size() < longestSummaryLine && figureLine.wholeOf(line)) {
        ++figures;
    }
    return figures > 0 && line == "}" && !std::getline(stream, line);
}

std::multiset<std::string> linesOf(const std::string& text) {
    std::multiset<std::string> lines;
    std::istringstream stream(text);
    for (std::string line; std::getline(stream, line);) {
        lines.insert(line);
    }
    return lines;
}

/// Throws InputError unless writing the scenario would give the very same lines. Their order differs between versions.
Scenario writtenScenario(const fs::path& path) {
    const FileLoader load = filesIn(path.parent_path());
    std::map<const DataFile*, std::string> names;
    const std::string text = readFile(path);
    ScenarioReader reader;
    reader.readToml(text, path, [&](const std::string& name) {
        auto file = load(name);
        names[file.get()] = name;
        return file;
    });
    const std::string written =
        toToml(reader.scenario(), Keys::Set, [&](const auto& file) { return names.at(file.get()); });
    if (written.size() != text.size() || linesOf(written) != linesOf(text)) {
        throw InputError(path.string() + ": capp did not write this");
    }
    return reader.scenario();
}

bool isChartFile(const fs::path& path) {
    using namespace std::string_view_literals;
    const std::string start = readFileStart(path, signatureBytes);
    const fs::path format = path.extension();
    if (format == ".png") {  // Qt puts the resolution right after the header
        constexpr size_t secondChunkName = 37;
        return start.starts_with("\x89PNG") && start.find("pHYs") == secondChunkName;
    }
    if (format == ".svg") {
        return containsAny(start, {R"(baseProfile="tiny")"}) && containsAny(start, {"</title>\n<desc>"});
    }
    if (format == ".pdf") {  // the creator, in UTF-16
        return start.starts_with("%PDF") && containsAny(start, {"\0C\0a\0P\0P\0 \0S\0t\0u\0d\0i\0o"sv});
    }
    return format == ".csv" && isResultTable(path, "\xEF\xBB\xBF", 1);
}

bool isChartWorkbook(const fs::path& path, const std::vector<std::string>& ids) {
    const DataFile file{path.filename(), readFile(path)};
    const Archive archive(file);
    // A program that saves a workbook signs it, and libxlsxwriter does not.
    return containsAny(archive.read("docProps/core.xml"), {"<cp:lastModifiedBy></cp:lastModifiedBy>"}) &&
           std::ranges::any_of(ids, [sheets = archive.read("xl/workbook.xml")](const std::string& id) {
               return containsAny(sheets, {"<sheet name=\"" + id + '"'});
           });
}

void takeCharts(const std::vector<std::string>& ids, const std::string& ending, Recognised& found) {
    for (const std::string& id : ids) {
        found.take(id + ending, isChartFile);
    }
}

void takeWorkbook(const std::vector<std::string>& ids, Recognised& found) {
    found.take("charts.xlsx", [&](const fs::path& path) { return isChartWorkbook(path, ids); });
}

bool recogniseRun(Recognised& found) {
    const bool isWhole = found.take("summary.json", isSummary);
    const auto isUnedited = [&](const fs::path& path) {
        return !isWhole ||
               fs::last_write_time(path) <= fs::last_write_time(found.folder() / "summary.json") + copyingAllowance;
    };
    const bool hasSteps =
        found.take("steps.csv", [&](const fs::path& path) { return isUnedited(path) && isResultTable(path, "time,"); });
    const bool hasScenario = (isWhole || hasSteps) && found.take("scenario.toml", [&](const fs::path& path) {
        const Scenario scenario = writtenScenario(path);
        return isUnedited(path) && scenario.isSet("name") && scenario.isSet("study");
    });
    if (!hasScenario && !(isWhole && hasSteps)) {
        return false;
    }
    found.take("vehicles.csv", [&](const fs::path& path) {
        return isUnedited(path) && isResultTable(path, "time,car,parked,on,power_kw,balancing_kw,", 1);
    });
    return true;
}

/// Whether one of the journal's trials was of that design.
bool wasTried(const Scenario& design, const Scenario& base, const fs::path& journal) {
    return containsAny(readJournalHead(journal), {digestOf(base)}) &&
           std::ranges::any_of(readJournalTrials(journal), [&](const Trial& trial) {
               return trial.job.task == "run" && trial.error.empty() && designOf(base, trial.job.settings) == design;
           });
}

bool recogniseStudy(Recognised& found) {
    const std::set<fs::path> journals = journalsIn(found.folder(), Journals::All);
    if (journals.empty()) {
        return false;
    }
    const std::set<fs::path> current = journalsIn(found.folder(), Journals::Current);
    found.manifest().subject = current.empty() ? "" : digestOf(readJournalHead(*current.rbegin()));
    Scenario base;
    found.take("scenario.toml", [&](const fs::path& path) {
        base = writtenScenario(path);
        return std::ranges::any_of(
            journals, [&](const fs::path& journal) { return containsAny(readJournalHead(journal), {digestOf(base)}); });
    });
    found.take("best.toml", [&](const fs::path& path) {
        const Scenario best = writtenScenario(path);
        return std::ranges::any_of(journals, [&](const fs::path& journal) { return wasTried(best, base, journal); });
    });
    found.take("results.csv", [](const fs::path& path) { return isResultTable(path, ""); });
    for (const ExperimentKind& kind : experimentKinds()) {
        const std::vector<std::string> ids = possibleChartIds({std::string(kind.id), base});
        takeWorkbook(ids, found);
        std::ranges::for_each(chartEndings, [&](const char* ending) { takeCharts(ids, ending, found); });
    }
    return true;
}

/// Single charts that a user exported do not make a folder one of `capp chart`: it takes a whole set.
bool recogniseCharts(Recognised& found) {
    for (const Choice& study : parameter("study").choices) {
        Scenario scenario;
        scenario.set("study", std::string(study.value));
        const std::vector<View>& views = systemOf(scenario).views;
        std::vector<std::string> ids;
        std::ranges::transform(views, std::back_inserter(ids), [](const View& view) { return std::string(view.id); });
        takeWorkbook(ids, found);
        for (const char* ending : chartEndings) {
            const auto isThere = [&](const View& view) {
                std::error_code absent;
                return view.applies != nullptr || fs::exists(found.folder() / (std::string(view.id) + ending), absent);
            };
            if (std::ranges::all_of(views, isThere)) {
                takeCharts(ids, ending, found);
            }
        }
    }
    return !found.manifest().files.empty();
}

bool recogniseFit(Recognised& found) {
    takeCharts(std::vector<std::string>(fitChartIds.begin(), fitChartIds.end()), ".png", found);
    if (found.manifest().files.empty() || !found.take("fit.json", [](const fs::path& path) {
            return readFileStart(path, signatureBytes).starts_with("{\n  \"converged\": ");
        })) {
        return false;
    }
    found.take("heat.toml", [](const fs::path& path) {
        static const internal::Pattern settings(R"(study = "heat"\n(\w+\.\w+=[-+.\w]+\n)+)");
        return settings.wholeOf(readFileStart(path, signatureBytes)).has_value();
    });
    return true;
}

}  // namespace

std::optional<Manifest> recogniseResults(const fs::path& folder, Producer preferred) {
    std::vector<std::pair<Producer, bool (*)(Recognised&)>> attempts{{Producer::Run, recogniseRun},
                                                                     {Producer::Study, recogniseStudy},
                                                                     {Producer::Fit, recogniseFit},
                                                                     {Producer::Chart, recogniseCharts}};
    std::stable_partition(attempts.begin(), attempts.end(),
                          [&](const auto& attempt) { return attempt.first == preferred; });
    for (const auto& [producer, recognise] : attempts) {
        if (Recognised found(folder, producer); recognise(found)) {
            return found.manifest();
        }
    }
    return std::nullopt;
}

}  // namespace capp
