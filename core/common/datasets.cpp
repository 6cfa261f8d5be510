#include "core/common/datasets.h"

#include <algorithm>
#include <stdexcept>
#include <string>

#include <toml++/toml.h>

namespace capp {
namespace {

const toml::node& figureNode(std::string_view path) {
    static const toml::table figures =
        toml::parse(std::ranges::find(embeddedFiles(), std::string_view("figures.toml"), &EmbeddedFile::path)->text);
    const toml::node* node = figures.at_path(path).node();
    if (node == nullptr) {
        throw std::logic_error("figures.toml has no " + std::string(path));
    }
    return *node;
}

}  // namespace

double figure(std::string_view path) {
    return figureNode(path).value<double>().value();
}

std::vector<double> figureList(std::string_view path) {
    std::vector<double> values;
    for (const toml::node& item : *figureNode(path).as_array()) {
        values.push_back(item.value<double>().value());
    }
    return values;
}

}  // namespace capp
