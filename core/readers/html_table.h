#pragma once

#include <optional>

#include "core/readers/table.h"

namespace capp {

/// The cells of a web page's table, which some sites send under the name of a spreadsheet. Nothing for other text.
std::optional<Table> readHtmlTable(std::string_view text, const std::string& fileName);

}  // namespace capp
