#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "app/command.h"
#include "app/terminal.h"
#include "core/common/text.h"
#include "core/scenario/scenario_reader.h"
#include "core/scenario/validation.h"
#include "core/systems/file_kind.h"

namespace capp {
namespace {

void printAsJson(const Inspection& found) {
    using Json = nlohmann::ordered_json;
    const Series& first = found.principal().series;
    const Json minutes = first.step.count() % 60 == 0 ? Json(first.step.count() / 60) : Json(60 * inHours(first.step));
    Json json{{"format", found.data.format},
              {"step_minutes", found.isSeries ? minutes : Json()},
              {"start_utc", first.typical || !found.isSeries
                                ? Json()
                                : Json(formatClock(Zone().clockAt(first.start), "%Y-%m-%dT%H:%M:%SZ"))},
              {"steps", first.values.size()},
              {"zone", found.isSeries ? Json(found.data.zone.name()) : Json()},
              {"warnings", found.warnings},
              {"notes", found.data.notes}};
    if (found.data.elevationM) {
        json["elevation_m"] = *found.data.elevationM;
    }
    if (found.data.position) {
        json["latitude"] = found.data.position->latitude;
        json["longitude"] = found.data.position->longitude;
    }
    if (found.data.capacityKw) {
        json["capacity_kw"] = *found.data.capacityKw;
    }
    for (const ColumnReport& column : found.columns) {
        json["series"].push_back({{"quantity", infoOf(column.quantity).id},
                                  {"column", column.heading},
                                  {"source_unit", column.unit},
                                  {"mean", column.series.meanOfKnown()},
                                  {"min", column.least},
                                  {"max", column.most},
                                  {"missing", column.missingValues}});
        if (column.heightM) {
            json["series"].back()["height_m"] = *column.heightM;
        }
    }
    fmt::print("{}\n", json.dump(2, ' ', false, Json::error_handler_t::replace));
}

void printAsText(const Inspection& found) {
    fmt::print("{}\n{}", found.data.title, found.isSeries ? found.describeTime() + "\n" : "");
    if (found.data.position) {
        fmt::print("At {:.3f}° N, {:.3f}° E{}\n", found.data.position->latitude, found.data.position->longitude,
                   found.data.elevationM ? fmt::format(", {} m above the sea", grouped(*found.data.elevationM)) : "");
    }
    std::ranges::for_each(found.data.notes, [](const std::string& note) { printWrapped("", note); });
    if (found.data.capacityKw) {
        fmt::print("For a capacity of {}\n", amount(*found.data.capacityKw, "kW"));
    }
    fmt::print("\n{:<20}{:>12}{:>12}{:>12}  {:<9}{:>8}  {}\n", "Quantity", "Mean", "Least", "Most", "Unit", "Missing",
               "Column");
    for (const ColumnReport& column : found.columns) {
        const auto number = [](double value) {
            return std::isnan(value) ? std::string() : fmt::format("{:.6g}", value);
        };
        fmt::print(
            "{:<20}{:>12}{:>12}{:>12}  {:<9}{:>8}  {}{}{}{}\n", found.isSeries ? infoOf(column.quantity).words : "",
            number(column.series.meanOfKnown()), number(column.least), number(column.most), column.shownUnit,
            column.missingValues, cited(column.heading), column.unit.empty() ? "" : ", read as " + column.unit,
            column.isUnitAssumed ? " (assumed)" : "", column.heightM ? fmt::format(", at {} m", *column.heightM) : "");
    }
    for (const std::string& warning : found.warnings) {
        printWrapped("  ! ", warning);
    }
}

class InspectCommand : public Command {
public:
    InspectCommand() : Command("inspect", "Show how a data file is read") {
        accept({"FILE", "", "Weather, demand, production, prices, trips, power curves or a fuel cell's log", &path_,
                true});
        accept({"--json", "", "Print JSON", &json_});
        for (const ReadOption& option : readOptions()) {
            if (option.name != "gaps" && option.name != "size" && option.name != "feed_in") {
                accept({fmt::format("--{}", option.name),
                        option.isNumber          ? "NUMBER"
                        : option.choices.empty() ? "NAME"
                                                 : joined(option.choices, "|"),
                        std::string(option.help), &(options_.*option.member)});
            }
        }
    }

    void run(const StopFlag& /*interrupted*/) override {
        checkReadOptions(options_, "--");
        const Inspection found = inspectAny({filesIn({})(path_), options_}, Scenario().timeAxis().zone);
        json_ ? printAsJson(found) : printAsText(found);
    }

private:
    std::string path_;
    bool json_ = false;
    ReadOptions options_;
};

}  // namespace

std::unique_ptr<Command> inspectCommand() {
    return std::make_unique<InspectCommand>();
}

}  // namespace capp
