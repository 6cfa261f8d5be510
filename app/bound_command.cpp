#include <fmt/format.h>

#include "app/command.h"
#include "app/terminal.h"
#include "core/common/printable.h"
#include "core/neighbourhood/bound.h"

namespace capp {
namespace {

class BoundCommand : public ScenarioCommand {
public:
    BoundCommand()
        : ScenarioCommand("bound",
                          "Print the least that any controller could cost, from one LP with perfect foresight") {
        accept({"--json", "", "Print JSON", &json_});
    }

    void run(const StopFlag& interrupted) override {
        const Scenario scenario = open().scenario;
        const Figures figures = boundFigures(scenario, &interrupted);
        fmt::print("{}", json_ ? toJson(figures) : printable(scenario.name()) + "\n");
        if (!json_) {
            printFigures(figures);
        }
    }

private:
    bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> boundCommand() {
    return std::make_unique<BoundCommand>();
}

}  // namespace capp
