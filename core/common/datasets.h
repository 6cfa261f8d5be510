#pragma once

#include <span>
#include <string_view>
#include <vector>

namespace capp {

/// A file of datasets/, compiled in.
struct EmbeddedFile {
    std::string_view path;
    std::string_view text;
};

std::span<const EmbeddedFile> embeddedFiles();

/// An entry of datasets/figures.toml by its dotted path.
double figure(std::string_view path);
std::vector<double> figureList(std::string_view path);

}  // namespace capp
