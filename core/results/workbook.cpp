#include "core/results/workbook.h"

#include <algorithm>
#include <memory>

#include <fmt/format.h>
#include <xlsxwriter.h>

#include "core/common/c_locale.h"
#include "core/common/errors.h"
#include "core/common/files.h"
#include "core/common/text.h"
#include "core/results/chart_data.h"

namespace capp {
namespace {

constexpr lxw_row_t headingRow = 3;

void addSheet(lxw_workbook* book, const Chart& chart, const DataTable& table, lxw_format* bold) {
    const std::string name = chart.id.substr(0, 31);
    lxw_worksheet* sheet = workbook_add_worksheet(
        book, workbook_validate_sheet_name(book, name.c_str()) == LXW_NO_ERROR ? name.c_str() : nullptr);
    if (sheet == nullptr) {
        throw std::runtime_error("a workbook cannot be made: the folder for temporary files cannot be written to");
    }
    const auto columns = static_cast<lxw_col_t>(table.headings.size());
    worksheet_set_column(sheet, 0, 0, 30, nullptr);
    worksheet_set_column(sheet, 1, columns, 22, nullptr);
    worksheet_freeze_panes(sheet, headingRow + 1, 1);
    worksheet_write_string(sheet, 0, 0, chart.title.c_str(), bold);
    worksheet_write_string(sheet, 1, 0, chart.subtitle.c_str(), nullptr);
    for (lxw_col_t j = 0; j < columns; ++j) {
        worksheet_write_string(sheet, headingRow, j, table.headings[j].c_str(), bold);
    }
    lxw_row_t at = headingRow;
    for (const std::vector<Cell>& row : table.rows) {
        ++at;
        for (size_t j = 0; j < row.size(); ++j) {
            if (row[j].number) {
                worksheet_write_number(sheet, at, static_cast<lxw_col_t>(j), *row[j].number, nullptr);
            } else {
                worksheet_write_string(sheet, at, static_cast<lxw_col_t>(j), row[j].text.c_str(),
                                       row.size() == 1 ? bold : nullptr);
            }
        }
    }
}

}  // namespace

void writeWorkbook(std::span<const Chart> charts, const std::filesystem::path& path) {
    const CLocale points;
    StagedFile file(path);
    std::unique_ptr<lxw_workbook, void (*)(lxw_workbook*)> book(workbook_new(file.path().c_str()), lxw_workbook_free);
    lxw_format* bold = workbook_add_format(book.get());
    format_set_bold(bold);
    for (const Chart& chart : charts) {
        const DataTable table = dataOf(chart.plot);
        if (table.rows.size() + headingRow >= LXW_ROW_MAX) {
            throw InputError(fmt::format("{}: {} rows do not fit on a sheet; zoom in, or export CSV", path.string(),
                                         grouped(static_cast<double>(table.rows.size()))));
        }
        addSheet(book.get(), chart, table, bold);
    }
    if (const lxw_error error = workbook_close(book.release()); error != LXW_NO_ERROR) {
        throw std::runtime_error(fmt::format("{} cannot be written: {}", path.string(), lxw_strerror(error)));
    }
    file.commit();
}

}  // namespace capp
