#pragma once

#include "core/readers/table.h"
#include "core/scenario/value.h"

namespace capp {

/// Whether lines such as "3,5" may be one column with decimal commas.
enum class Columns { OneOrMore, Several };

/// The one way from a file to cells. It unpacks, finds the encoding and the delimiter, and knows nothing of what cells
/// mean.
Table readTable(const DataFile& file, const std::string& sheet = {}, Columns columns = Columns::OneOrMore);

namespace internal {
/// Of one line with commas, the empty ones too. Throws InputError.
std::vector<std::string> cellsOfLine(std::string_view line);
}  // namespace internal

}  // namespace capp
