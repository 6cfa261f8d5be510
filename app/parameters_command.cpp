#include <fmt/format.h>

#include "app/command.h"
#include "core/scenario/reference_page.h"

namespace capp {
namespace {

class ParametersCommand : public Command {
public:
    ParametersCommand() : Command("parameters", "List every scenario key with its default and range, as Markdown") {}

    void run(const StopFlag& /*interrupted*/) override { fmt::print("{}", referencePage()); }
};

}  // namespace

std::unique_ptr<Command> parametersCommand() {
    return std::make_unique<ParametersCommand>();
}

}  // namespace capp
