#include <cmath>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "app/command.h"
#include "app/terminal.h"
#include "core/common/text.h"
#include "core/readers/inspection.h"
#include "core/scenario/scenario_reader.h"
#include "core/scenario/validation.h"

namespace capp {
namespace {

void printAsJson(const Inspection& found) {
    using Json = nlohmann::ordered_json;
    const Series& first = found.columns.front().series;
    Json json{
        {"format", found.data.format},
        {"step_minutes", first.step.count() % 60 == 0 ? Json(first.step.count() / 60) : Json(60 * inHours(first.step))},
        {"start_utc", first.typical ? Json() : Json(formatClock(Zone().clockAt(first.start), "%Y-%m-%dT%H:%M:%SZ"))},
        {"steps", first.values.size()},
        {"zone", found.data.zone.name()},
        {"warnings", found.warnings}};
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
    }
    fmt::print("{}\n", json.dump(2, ' ', false, Json::error_handler_t::replace));
}

void printAsText(const Inspection& found) {
    fmt::print("{}\n{}\n", found.data.title, found.describeTime());
    if (found.data.position) {
        fmt::print("At {:.3f}° N, {:.3f}° E\n", found.data.position->latitude, found.data.position->longitude);
    }
    if (found.data.capacityKw) {
        fmt::print("For a capacity of {}\n", amount(*found.data.capacityKw, "kW"));
    }
    fmt::print("\n{:<20}{:>12}{:>12}{:>12}  {:<9}{:>8}  {}\n", "Quantity", "Mean", "Least", "Most", "Unit", "Missing",
               "Column");
    for (const ColumnReport& column : found.columns) {
        const QuantityInfo& info = infoOf(column.quantity);
        fmt::print("{:<20}{:>12.6g}{:>12.6g}{:>12.6g}  {:<9}{:>8}  {}{}\n", info.words, column.series.meanOfKnown(),
                   column.least, column.most, info.unit, column.missingValues, cited(column.heading),
                   column.unit.empty() ? "" : ", read as " + column.unit);
    }
    for (const std::string& warning : found.warnings) {
        printWrapped("  ! ", warning);
    }
}

class InspectCommand : public Command {
public:
    InspectCommand() : Command("inspect", "Show how a data file is read") {
        accept({"FILE", "", "Weather, demand, production or prices", &path_, true});
        accept({"--json", "", "Print JSON", &json_});
        for (const ReadOption& option : readOptions()) {
            if (option.name != "gaps" && option.name != "size") {
                accept({fmt::format("--{}", option.name), option.choices.empty() ? "NAME" : joined(option.choices, "|"),
                        std::string(option.help), &(options_.*option.member)});
            }
        }
    }

    void run(const StopFlag& /*interrupted*/) override {
        checkReadOptions(options_, "--");
        const Inspection found = inspect(*filesIn({})(path_), options_, Scenario().timeAxis().zone);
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
