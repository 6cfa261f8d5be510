#include <fmt/format.h>

#include "app/command.h"
#include "core/common/text.h"
#include "core/scenario/examples.h"

namespace capp {
namespace {

class ExamplesCommand : public Command {
public:
    ExamplesCommand() : Command("examples", "List the built-in examples, or print one as TOML to start from") {
        accept({"NAME", "", "The example to print", &id_});
    }

    void run(const StopFlag& /*interrupted*/) override {
        if (id_.empty()) {
            for (const Example& example : examples()) {
                fmt::print("{:<21}{}\n", example.id, example.summary);
            }
            return;
        }
        const Example* example = findExample(id_);
        if (example == nullptr) {
            throw InputError(fmt::format("there is no example {}; `capp examples` lists them", cited(id_)));
        }
        fmt::print("{}", example->toml);
    }

private:
    std::string id_;
};

}  // namespace

std::unique_ptr<Command> examplesCommand() {
    return std::make_unique<ExamplesCommand>();
}

}  // namespace capp
