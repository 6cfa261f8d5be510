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

std::span<const Example> examples() {
    static const std::vector<Example> all = [] {
        std::vector<Example> found;
        for (const EmbeddedFile& file : embeddedFiles()) {
            if (file.path.starts_with("examples/")) {
                found.push_back({std::filesystem::path(file.path).stem().string(),
                                 std::string(trimmed(file.text.substr(1, file.text.find('\n')))), file.text});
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
