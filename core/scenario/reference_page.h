#pragma once

#include <string>

namespace capp {

/// The parameter table as Markdown: the text of docs/parameters.md.
std::string referencePage();

}  // namespace capp
