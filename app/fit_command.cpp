#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "app/headless.h"
#include "app/terminal.h"
#include "core/common/files.h"
#include "core/heat/fit_report.h"
#include "core/scenario/scenario_reader.h"
#include "core/scenario/validation.h"
#include "core/scenario/value_text.h"

namespace capp {
namespace {

std::string fitJson(const FitReport& report) {
    nlohmann::ordered_json json{{"converged", report.fit.converged}, {"conclusions", report.conclusions}};
    for (const Estimate& each : report.fit.estimates) {
        json["estimates"].push_back({{"key", each.key},
                                     {"label", each.label},
                                     {"value", each.value},
                                     {"standard_error", each.standardError},
                                     {"identified", each.isIdentified()}});
    }
    if (!report.carSettings.empty()) {
        json["kg_per_kwh"] = report.car.kgPerKwh;
        json["standby_kg_per_h"] = report.car.standbyKgPerH;
    }
    return json.dump(2) + "\n";
}

class FitCommand : public Command {
public:
    FitCommand() : Command("fit", "Estimate a fuel cell's model from a log taken with its cooling off") {
        accept({"FILE", "", "A table of time, current, voltage, stack and ambient temperature", &path_, true});
        accept({"--cells", "N", "By default, the open-circuit voltage over 1.2 V", &cells_});
        accept({"--auxiliary-kw", "KW", "What pumps and fans take of the stack's power in a car; 0 by default",
                &auxiliaryKw_});
        accept({"--decimal", "point|comma", "How to read a number such as 1.234", &options_.decimal});
        accept({"--dates", "day-first|month-first", "How to read a date such as 01/02/2024", &options_.dates});
        accept({"--sheet", "NAME", "The workbook's sheet", &options_.sheet});
        accept({"--json", "", "Print JSON", &json_});
        accept({"--out", "FOLDER", "Write fit.json, the charts, and heat.toml with the fitted stack there", &out_});
        acceptForce();
    }

    void run(const StopFlag& interrupted) override {
        const ReadLog inputs;
        checkReadOptions(options_, "--");
        if (cells_ < 0 || cells_ > 5000 || !(auxiliaryKw_ >= 0 && auxiliaryKw_ <= 100)) {
            throw InputError("--cells must be from 1 to 5,000, and --auxiliary-kw from 0 to 100");
        }
        const SeriesSource source{filesIn({})(path_), options_};
        std::optional<OutputFolder> folder;
        if (!out_.empty()) {
            folder.emplace(out_, Delivery{Producer::Fit, fileNames()}, safeguard(inputs));
        }
        const FitReport report = reportOnStack(source, cells_, auxiliaryKw_, &interrupted);
        if (folder) {
            folder->replace(fileNames(), [&] { write(report, folder->path()); });
        }
        if (json_) {
            fmt::print("{}", fitJson(report));
            return;
        }
        printTable(std::get<DataTable>(report.charts.back().plot), report.fit.estimates.size());
        std::ranges::for_each(report.conclusions, [](const std::string& sentence) { printWrapped("", sentence); });
    }

private:
    static std::vector<std::string> fileNames() {
        std::vector<std::string> names =
            chartFileNames(std::vector<std::string>(fitChartIds.begin(), fitChartIds.end()), "png");
        names.insert(names.end(), {"heat.toml", "fit.json"});
        return names;
    }

    static void write(const FitReport& report, const std::filesystem::path& folder) {
        const auto application = startHeadless();
        exportCharts(report.charts, folder, "png");
        if (report.heatSettings.empty()) {
            std::filesystem::remove(folder / "heat.toml");
        } else {
            std::string toml = "study = \"heat\"\n";
            std::ranges::for_each(report.heatSettings, [&](const std::string& setting) { toml += setting + "\n"; });
            writeFile(folder / "heat.toml", toml);
        }
        writeFile(folder / "fit.json", fitJson(report));
    }

    std::string path_;
    int cells_ = 0;
    double auxiliaryKw_ = 0;
    ReadOptions options_;
    bool json_ = false;
    std::string out_;
};

}  // namespace

std::unique_ptr<Command> fitCommand() {
    return std::make_unique<FitCommand>();
}

}  // namespace capp
