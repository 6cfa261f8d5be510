#pragma once

#include "core/readers/archive.h"
#include "core/readers/table.h"

namespace capp {

/// A sheet of an XLSX workbook as text cells, with dates in ISO form. Without a name, it is the largest sheet that is
/// not hidden.
Table readSheet(const Archive& workbook, const std::string& fileName, const std::string& sheetName);

}  // namespace capp
