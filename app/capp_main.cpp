#include <cstdio>

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include "app/command.h"
#include "core/os/process.h"

namespace {

constexpr int exitFailed = 1;
constexpr int exitBadInput = 2;

void declare(CLI::App& parser, const capp::Argument& argument) {
    std::visit(
        [&]<typename Target>(Target* target) {
            if constexpr (std::is_same_v<Target, bool>) {
                parser.add_flag(argument.name, *target, argument.help);
            } else {
                parser.add_option(argument.name, *target, argument.help)
                    ->type_name(argument.placeholder)
                    ->required(argument.required)
                    ->allow_extra_args(!argument.name.starts_with('-') &&
                                       std::is_same_v<Target, std::vector<std::string>>);
            }
        },
        argument.target);
}

int fail(int status, std::string_view message) {
    static_cast<void>(std::fputs(fmt::format("capp: {}\n", message).c_str(), stderr));
    return status;
}

int dispatch(int argc, char** argv) {
    const capp::StopFlag& interrupted = capp::catchInterrupts();
    std::vector<std::unique_ptr<capp::Command>> commands;
    for (const auto make : {capp::runCommand, capp::adviseCommand, capp::planCommand, capp::boundCommand,
                            capp::chartCommand, capp::reportCommand, capp::inspectCommand, capp::fitCommand,
                            capp::examplesCommand, capp::parametersCommand}) {
        commands.push_back(make());
    }
    std::ranges::move(capp::experimentCommands(), std::back_inserter(commands));
    CLI::App parser("Plans a neighbourhood that runs on wind, sun and hydrogen, with parked cars as its power plant.",
                    "capp");
    parser.set_version_flag("--version", "capp " CAPP_VERSION);
    parser.require_subcommand(0, 1);
    for (const auto& command : commands) {
        CLI::App* sub = parser.add_subcommand(command->name(), command->help());
        if (command->help().empty()) {
            sub->group("");  // not for people
        }
        for (const capp::Argument& argument : command->arguments()) {
            declare(*sub, argument);
        }
    }
    try {
        parser.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return error.get_exit_code() == 0 ? parser.exit(error)
                                          : fail(exitBadInput, fmt::format("{}; see --help", error.what()));
    }
    for (const auto& command : commands) {
        if (parser.got_subcommand(command->name())) {
            command->run(interrupted);
            return std::fflush(stdout) == 0 ? 0 : fail(exitFailed, "the output cannot be written");
        }
    }
    fmt::print(stderr, "{}", parser.help());
    return exitBadInput;
}

}  // namespace

int main(int argc, char** argv) {
    try {
        return dispatch(argc, argv);
    } catch (const capp::InputError& error) {
        return fail(exitBadInput, error.what());
    } catch (const std::exception& error) {
        return fail(exitFailed, error.what());
    }
}
