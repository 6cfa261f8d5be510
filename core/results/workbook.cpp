#include "core/results/workbook.h"

#include <algorithm>
#include <chrono>
#include <memory>
#include <optional>

#include <fmt/format.h>
#include <xlsxwriter.h>
#include <zip.h>

#include "core/common/c_locale.h"
#include "core/common/errors.h"
#include "core/common/files.h"
#include "core/common/printable.h"
#include "core/common/text.h"
#include "core/results/chart_data.h"

namespace capp {
namespace {

constexpr lxw_row_t headingRow = 3;

struct CellFormats {
    lxw_format* bold;
    lxw_format* date;
    lxw_format* amount;
};

void writeText(lxw_worksheet* sheet, lxw_row_t row, lxw_col_t column, std::string_view text, lxw_format* format) {
    worksheet_write_string(sheet, row, column, printable(text).c_str(), format);
}

/// A spreadsheet's date is a count of days. Nothing before March 1900, where spreadsheets disagree about that count.
std::optional<double> serialDate(const Cell& cell, const std::optional<Zone>& zone) {
    using namespace std::chrono;
    constexpr ClockDay dayZero(year(1899) / 12 / 30);
    constexpr ClockDay firstAgreed(year(1900) / 3 / 1);
    if (!cell.time || !zone || zone->clockAt(*cell.time) < firstAgreed) {
        return std::nullopt;
    }
    return duration<double, days::period>(zone->clockAt(*cell.time) - dayZero).count();
}

/// A date cell has no zone, so a last column tells apart the hour that comes twice when the clock goes back.
void addOffsets(DataTable& table) {
    if (!table.zone) {
        return;
    }
    const Zone zone = *table.zone;
    table.headings.emplace_back("UTC offset (h)");
    for (std::vector<Cell>& row : table.rows) {
        if (const std::optional<Instant> time = row.front().time) {
            row.push_back({"", inHours(zone.offsetAt(*time))});
        }
    }
}

void writeFormula(lxw_worksheet* sheet, const Formula& formula, const Cell& cell, lxw_format* format) {
    const auto row = static_cast<lxw_row_t>(sheetRowOf(formula.row) - 1);
    const auto column = static_cast<lxw_col_t>(formula.column);
    if (cell.number) {
        worksheet_write_formula_num(sheet, row, column, formula.text.c_str(), format, *cell.number);
    } else {
        worksheet_write_formula_str(sheet, row, column, formula.text.c_str(), format, cell.text.c_str());
    }
}

void addSheet(lxw_workbook* book, const Chart& chart, const DataTable& table, const std::vector<Formula>& formulas,
              CellFormats formats) {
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
    writeText(sheet, 0, 0, chart.title, formats.bold);
    writeText(sheet, 1, 0, chart.subtitle, nullptr);
    for (lxw_col_t j = 0; j < columns; ++j) {
        writeText(sheet, headingRow, j, table.headings[j], formats.bold);
    }
    lxw_row_t at = headingRow;
    for (const std::vector<Cell>& row : table.rows) {
        ++at;
        for (size_t j = 0; j < row.size(); ++j) {
            const auto column = static_cast<lxw_col_t>(j);
            if (const auto date = serialDate(row[j], table.zone)) {
                worksheet_write_number(sheet, at, column, *date, formats.date);
            } else if (const auto number = row[j].number) {
                worksheet_write_number(sheet, at, column, *number,
                                       formulas.empty() || j == 0 ? nullptr : formats.amount);
            } else {
                writeText(sheet, at, column, row[j].text, row.size() == 1 ? formats.bold : nullptr);
            }
        }
    }
    for (const Formula& formula : formulas) {
        writeFormula(sheet, formula, table.rows[formula.row][formula.column], formats.amount);
    }
}

/// The library does not notice when a temporary file could not be written in full, so each part must end as it began.
bool isWhole(const std::filesystem::path& path) {
    const std::unique_ptr<zip_t, void (*)(zip_t*)> book(zip_open(path.c_str(), ZIP_RDONLY, nullptr), zip_discard);
    bool whole = book != nullptr;
    for (zip_int64_t i = 0; whole && i < zip_get_num_entries(book.get(), 0); ++i) {
        const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> part(
            zip_fopen_index(book.get(), static_cast<zip_uint64_t>(i), 0), zip_fclose);
        constexpr size_t kept = 256;
        std::string piece(1U << 16U, '\0');
        std::string head;
        std::string tail;
        for (zip_int64_t count = 0; part && (count = zip_fread(part.get(), piece.data(), piece.size())) > 0;) {
            tail.append(piece, 0, static_cast<size_t>(count));
            head = head.empty() ? tail.substr(0, kept) : head;
            tail.erase(0, tail.size() - std::min(tail.size(), kept));
        }
        const size_t root = head.find('<', 1);  // after the XML declaration
        whole = root != std::string::npos &&
                trimmed(tail).ends_with(
                    fmt::format("</{}>", head.substr(root + 1, head.find_first_of(" >", root) - root - 1)));
    }
    return whole;
}

}  // namespace

size_t sheetRowOf(size_t row) {
    return headingRow + 2 + row;
}

void writeWorkbook(std::span<const Chart> charts, const std::filesystem::path& path,
                   std::span<const Formula> formulas) {
    const CLocale points;
    StagedFile file(path);
    std::unique_ptr<lxw_workbook, void (*)(lxw_workbook*)> book(workbook_new(file.path().c_str()), lxw_workbook_free);
    const CellFormats formats{workbook_add_format(book.get()), workbook_add_format(book.get()),
                              workbook_add_format(book.get())};
    format_set_num_format(formats.amount, "#,##0.00");
    format_set_bold(formats.bold);
    format_set_num_format(formats.date, "yyyy-mm-dd hh:mm:ss");
    for (const Chart& chart : charts) {
        DataTable table = dataOf(chart.plot);
        addOffsets(table);
        if (table.rows.size() + headingRow >= LXW_ROW_MAX) {
            throw InputError(fmt::format("{}: {} rows do not fit on a sheet; zoom in, or export CSV", path.string(),
                                         grouped(static_cast<double>(table.rows.size()))));
        }
        std::vector<Formula> own;
        std::ranges::copy_if(formulas, std::back_inserter(own),
                             [&](const Formula& each) { return &charts[each.sheet] == &chart; });
        addSheet(book.get(), chart, table, own, formats);
    }
    if (const lxw_error error = workbook_close(book.release()); error != LXW_NO_ERROR) {
        throw std::runtime_error(fmt::format("{} cannot be written: {}", path.string(), lxw_strerror(error)));
    }
    if (!isWhole(file.path())) {
        throw std::runtime_error(path.string() + " cannot be written: the folder for temporary files is full");
    }
    file.commit();
}

}  // namespace capp
