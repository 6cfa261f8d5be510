#pragma once
// Files that are trees, written out as tables. Each gives nothing for another kind of text, and throws InputError.

#include <optional>
#include <string>

#include "core/readers/table.h"

namespace capp::internal {

/// JSON that is a list of objects, or has one such list. Their keys are the headings, and what is nested is left out.
std::optional<Table> readJsonRecords(const std::string& text, const std::string& name);

/// Green Button's XML.
std::optional<Table> readGreenButton(const std::string& text, const std::string& name);

}  // namespace capp::internal
