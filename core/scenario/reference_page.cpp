#include "core/scenario/reference_page.h"

#include <algorithm>
#include <optional>

#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include "core/common/text.h"
#include "core/scenario/validation.h"
#include "core/scenario/value_text.h"

namespace capp {

std::string referencePage() {
    std::string page =
        "# Parameters\n\n"
        "The keys of a scenario file. Each is optional, and a default that follows another key keeps following it.\n"
        "N, C and H say which studies use it: neighbourhood, city and heat.\n"
        "`capp parameters > docs/parameters.md` writes this page from the table that the program itself uses.\n";
    std::optional<std::string_view> table;
    std::vector<Parameter> all(parameters().begin(), parameters().end());
    std::ranges::copy(namedParameters(), std::back_inserter(all));
    for (const Parameter& spec : all) {
        if (spec.table() != table) {
            table = spec.table();
            page += fmt::format("\n## {}\n\n| Key | Study | Default | Allowed | Meaning |\n|---|---|---|---|---|\n",
                                table->empty()
                                    ? "Top level"
                                    : fmt::format("`[{}]`", absl::StrReplaceAll(std::string(*table), {{"*", "NAME"}})));
        }
        std::string preset =
            spec.rule.words.empty() ? fmt::format("`{}`", toToml(spec.preset)) : std::string(spec.rule.words);
        for (const OtherPreset& other : spec.otherPresets) {
            preset += fmt::format("; {}: `{}`", other.choice, toToml(other.preset));
        }
        std::string users;
        for (const char* study : {"neighbourhood", "city", "heat"}) {
            users += spec.isUsedBy(study) ? capitalised(study).substr(0, 1) : "";
        }
        page += fmt::format("| `{}` | {} | {} | {} | {}{} |\n", spec.name(), users, preset,
                            spec.kind == Kind::File ? "a file" : allowedValues(spec), spec.help,
                            spec.source.empty() ? "" : fmt::format(" Source: {}.", spec.source));
    }
    page +=
        "\nA series is an inline table such as `load = { file = \"meter.csv\", column = \"Use\" }`. The file is "
        "relative to the\nscenario, and the other entries are optional; [data files](data-files.md) has the "
        "formats.\n\n| Entry | Allowed | Meaning |\n|---|---|---|\n";
    for (const ReadOption& option : readOptions()) {
        page += fmt::format("| `{}` | {} | {} |\n", option.name,
                            option.isNumber          ? "a number above 0"
                            : option.choices.empty() ? "text"
                                                     : joined(option.choices, ", "),
                            option.help);
    }
    return page;
}

}  // namespace capp
