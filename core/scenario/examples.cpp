#include "core/scenario/examples.h"

#include <algorithm>
#include <filesystem>

#include "core/common/datasets.h"
#include "core/common/text.h"
#include "core/scenario/scenario_reader.h"

namespace capp {

Scenario Example::scenario() const {
    ScenarioReader reader;
    reader.readToml(toml, id, filesIn({}));
    return reader.validated();
}

std::vector<Scenario> Example::scenarios() const {
    std::vector<Scenario> all{scenario()};
    for (const std::string_view changes : alternatives) {
        ScenarioReader reader(all.front());
        reader.readToml(changes, id, filesIn({}));
        all.push_back(reader.validated());
    }
    return all;
}

std::span<const Example> examples() {
    static const std::vector<Example> all = [] {
        std::vector<Example> found;
        for (const EmbeddedFile& file : embeddedFiles()) {
            if (std::filesystem::path(file.path).parent_path() == "examples") {
                found.push_back({std::filesystem::path(file.path).stem().string(),
                                 std::string(trimmed(file.text.substr(1, file.text.find('\n')))), file.text});
            }
        }
        for (Example& example : found) {
            for (const EmbeddedFile& file : embeddedFiles()) {
                if (file.path.starts_with("examples/" + example.id + "/")) {
                    example.alternatives.push_back(file.text);
                }
            }
        }
        return found;
    }();
    return all;
}

const Example* findExample(std::string_view id) {
    const auto all = examples();
    const auto found = std::ranges::find(all, id, &Example::id);
    return found == all.end() ? nullptr : &*found;
}

}  // namespace capp
