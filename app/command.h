#pragma once

#include <functional>
#include <string>
#include <variant>
#include <vector>

#include "core/common/files.h"
#include "core/project/project.h"
#include "core/project/safeguard.h"

namespace capp {

/// A word of a command line. A name without dashes is positional.
struct Argument {
    std::string name;
    std::string placeholder;
    std::string help;
    std::variant<bool*, int*, double*, std::string*, std::vector<std::string>*> target;
    bool required = false;
};

/// One `capp` command. It describes its arguments as data, so that only main() includes the parser.
class Command {
public:
    Command(std::string name, std::string help) : name_(std::move(name)), help_(std::move(help)) {}
    virtual ~Command() = default;
    Command(const Command&) = delete;
    Command& operator=(const Command&) = delete;

    const std::string& name() const { return name_; }
    const std::string& help() const { return help_; }
    const std::vector<Argument>& arguments() const { return arguments_; }
    /// Throws InputError for bad input.
    virtual void run(const StopFlag& interrupted) = 0;

protected:
    void accept(Argument argument) { arguments_.push_back(std::move(argument)); }
    /// For a command that writes files.
    void acceptForce();
    /// It protects the files that have been read since the log was opened.
    Safeguard safeguard(const ReadLog& inputs) const { return {inputs.paths(), force_}; }

private:
    std::string name_;
    std::string help_;
    std::vector<Argument> arguments_;
    bool force_ = false;
};

/// A command that works on SCENARIO, with --set and --scenario.
class ScenarioCommand : public Command {
public:
    ScenarioCommand(std::string name, std::string help);

protected:
    /// The valid scenario, and its stored result if it comes from a project.
    ProjectEntry open() const;
    /// The same as its current entry, with all else that the project has.
    Project openProject() const;

private:
    std::string source_;
    std::string scenarioName_;
    std::vector<std::string> assignments_;
};

std::unique_ptr<Command> runCommand();
std::unique_ptr<Command> adviseCommand();
std::unique_ptr<Command> planCommand();
std::unique_ptr<Command> boundCommand();
std::unique_ptr<Command> chartCommand();
std::unique_ptr<Command> reportCommand();
std::unique_ptr<Command> inspectCommand();
std::vector<std::unique_ptr<Command>> experimentCommands();
std::unique_ptr<Command> fitCommand();
std::unique_ptr<Command> examplesCommand();
std::unique_ptr<Command> parametersCommand();

}  // namespace capp
