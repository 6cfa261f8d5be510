#include "core/readers/table_reader.h"

#include <algorithm>
#include <array>

#include <absl/strings/str_split.h>
#include <fmt/format.h>

#include "core/common/daily_files.h"
#include "core/common/encoding.h"
#include "core/common/text.h"
#include "core/readers/html_table.h"
#include "core/readers/numbers.h"
#include "core/readers/sheet_reader.h"
#include "core/readers/tree_tables.h"

namespace capp {
namespace {

constexpr char spaces = ' ';
constexpr char none = '\n';

bool looksLikeData(std::string_view line) {
    const auto digits = std::ranges::count_if(line, isDigit);
    return digits > 0 && 2 * digits >= std::ranges::count_if(line, isLetter);
}

/// Lines of the table proper: titles and legends have commas of their own.
std::vector<std::string_view> sampleLines(std::string_view text) {
    std::vector<std::string_view> data;
    std::vector<std::string_view> all;
    for (size_t at = 0; at < text.size() && all.size() < 1000;) {
        const size_t end = std::min(text.find('\n', at), text.size());
        if (const std::string_view line = text.substr(at, end - at); !trimmed(line).empty()) {
            all.push_back(line);
            if (looksLikeData(line)) {
                data.push_back(line);
            }
        }
        at = end + 1;
    }
    return data.size() >= 2 || 4 * data.size() >= all.size() ? data : all;
}

bool hasUnquoted(std::string_view line, char wanted) {
    bool quoted = false;
    return std::ranges::any_of(line, [&](char c) {
        quoted = quoted != (c == '"');
        return c == wanted && !quoted;
    });
}

bool hasOnlyDecimalMarks(std::string_view line, char mark) {
    for (size_t i = 0; i < line.size(); ++i) {
        if (line[i] == mark &&
            (mark != ',' || i == 0 || i + 1 == line.size() || !isDigit(line[i - 1]) || !isDigit(line[i + 1]))) {
            return false;
        }
    }
    return true;
}

char findDelimiter(std::string_view text, Columns columns) {
    const auto lines = sampleLines(text);
    const auto most = [&](const auto& holds) {
        return 2 * static_cast<size_t>(std::ranges::count_if(lines, holds)) > lines.size();
    };
    // Under a header that lacks it, a sign parts the items of a list within a cell.
    const auto partsLists = [&](char sign) {
        constexpr size_t mostTitles = 20;
        const std::vector<std::string> tops =
            absl::StrSplit(std::string(text.substr(0, 4000)), absl::MaxSplits('\n', mostTitles));
        return std::ranges::any_of(std::array{',', '\t'}, [&](char other) {
            return std::ranges::any_of(tops, [&](const std::string& top) {
                const auto count = std::ranges::count(top, other);
                return count > 1 && !hasUnquoted(top, sign) && most([&](std::string_view line) {
                           const auto own = std::ranges::count(line, other);
                           return sign == '|' ? own >= count && &top == tops.data()
                                              : own == count && !hasOnlyDecimalMarks(line, other);
                       });
            });
        });
    };
    for (const char candidate : {';', '|', '\t'}) {
        if (!partsLists(candidate) && most([&](auto line) { return hasUnquoted(trimmed(line), candidate); })) {
            return candidate;
        }
    }
    const auto isNumber = [](std::string_view line) { return isLocalNumber(trimmed(line)); };
    const bool headerHasComma =
        !isNumber(text.substr(0, text.find('\n'))) && !lines.empty() &&
        trimmed(text.substr(0, static_cast<size_t>(lines.front().data() - text.data()))).rfind(',') !=
            std::string_view::npos;
    if (columns == Columns::OneOrMore && most(isNumber) && !headerHasComma) {
        return none;
    }
    if (most([](auto line) { return hasUnquoted(line, ','); })) {
        return ',';
    }
    return most([](auto line) { return hasUnquoted(trimmed(line), ' '); }) ? spaces : none;
}

class Splitter {
public:
    Splitter(std::string_view text, char delimiter) : text_(text), delimiter_(delimiter) {}

    void splitInto(Table& table) {
        while (at_ < text_.size()) {
            const size_t line = line_;
            do {
                skipPadding();
                table.addCell(readQuoted() ? std::string_view(unquoted_) : readPlain());
            } while (at_ < text_.size() && text_[at_++] != '\n');
            table.endRow(line);
            ++line_;
        }
    }

private:
    bool endsCell(size_t at) const { return at >= text_.size() || text_[at] == delimiter_ || text_[at] == '\n'; }

    void skipPadding() {
        while (at_ < text_.size() && text_[at_] == ' ') {
            ++at_;
        }
    }

    std::string_view readPlain() {
        const size_t start = at_;
        while (!endsCell(at_)) {
            ++at_;
        }
        return text_.substr(start, at_ - start);
    }

    /// A quote that is never closed, as in a title, is an ordinary character and must not swallow the rows below it.
    bool readQuoted() {
        constexpr size_t longestCell = 10'000;
        if (at_ >= text_.size() || text_[at_] != '"') {
            return false;
        }
        unquoted_.clear();
        size_t at = at_ + 1;
        for (; at < text_.size() && at - at_ < longestCell; ++at) {
            if (text_[at] == '"' && text_.substr(++at, 1) != "\"") {
                break;
            }
            unquoted_ += text_[at];
        }
        const bool closed = at > at_ + 1 && text_[at - 1] == '"';
        while (!endsCell(at) && (text_[at] == ' ' || text_[at] == '\t')) {
            ++at;
        }
        if (!closed || !endsCell(at)) {
            return false;
        }
        line_ += static_cast<size_t>(std::ranges::count(unquoted_, '\n'));
        at_ = at;
        return true;
    }

    std::string_view text_;
    char delimiter_;
    size_t at_ = 0;
    size_t line_ = 1;
    std::string unquoted_;
};

void checkLimits(std::string_view text, const std::string& name) {
    size_t line = 1;
    for (size_t at = 0; at < text.size(); ++line) {
        const size_t end = std::min(text.find('\n', at), text.size());
        if (end - at > Table::maxLineBytes) {
            throw InputError(fmt::format("{}, line {}: the line is longer than the limit of {} bytes", name, line,
                                         grouped(Table::maxLineBytes)));
        }
        if (line > Table::maxRows) {
            throw InputError(
                fmt::format("{}: the file has more than the limit of {} rows", name, grouped(Table::maxRows)));
        }
        at = end + 1;
    }
}

Table readText(std::string_view bytes, const std::string& name, Columns columns) {
    const std::string text = decodeText(bytes, name);
    for (auto* const read : {internal::readGreenButton, internal::readJsonRecords}) {
        if (auto tree = read(text, name)) {
            return std::move(*tree);
        }
    }
    if (auto page = readHtmlTable(text, name)) {
        return std::move(*page);
    }
    checkLimits(text, name);
    const char delimiter = findDelimiter(text, columns);
    Table table(name, delimiter == none ? '\0' : delimiter);
    if (!isUtf8(bytes) && bytes.find('\0') == std::string_view::npos) {
        table.addNote("The file is not UTF-8, and was read as Windows-1252.");
    }
    Splitter(text, delimiter).splitInto(table);
    return table;
}

/// Of a download with a file for each day or month. The members are in falling order of size.
std::optional<std::string> joinedMembers(const Archive& archive, const std::vector<Archive::Member>& members) {
    std::map<std::string, std::string> parts;
    for (const Archive::Member& member : members) {
        const std::filesystem::path path(member.name);
        if (member.bytes > 0 && path.extension() == std::filesystem::path(members.front().name).extension() &&
            !path.filename().string().starts_with('.')) {
            parts[member.name] = archive.read(member.name);
        }
    }
    try {
        return parts.size() > 1 && !parts.begin()->second.starts_with('<') ? internal::joinedParts(parts)
                                                                           : std::nullopt;
    } catch (const InputError&) {  // one of them is no text
        return std::nullopt;
    }
}

/// A packed download holds its data, and at most some small files about them.
Table readPacked(const DataFile& file, const std::string& sheet, Columns columns) {
    const Archive archive(file);
    std::vector<Archive::Member> members = archive.members();
    if (std::ranges::count(members, "xl/workbook.xml", &Archive::Member::name) > 0) {
        return readSheet(archive, file.name, sheet);
    }
    std::ranges::sort(members, std::greater(), &Archive::Member::bytes);
    if (const std::optional<std::string> whole = joinedMembers(archive, members)) {
        Table table = readText(*whole, file.name, columns);
        table.addNote("Its files were joined in the order of their names, and lines are counted through them all.");
        return table;
    }
    if (members.empty() || std::ranges::count(members, "mimetype", &Archive::Member::name) > 0 ||
        (members.size() > 1 && members[1].bytes > members[0].bytes / 4)) {
        throw InputError(
            file.name +
            ": this is neither an XLSX workbook nor one packed table; unpack it, or save it as XLSX or CSV");
    }
    Table table = readText(archive.read(members[0].name), file.name, columns);
    table.addNote(fmt::format("Unpacked {}.", cited(members[0].name)));
    return table;
}

}  // namespace

Table readTable(const DataFile& file, const std::string& sheet, Columns columns) {
    if (file.bytes.starts_with("\xD0\xCF\x11\xE0")) {
        throw InputError(file.name + ": this is an older or a locked Excel file; save it as XLSX or CSV");
    }
    Table table = Archive::holds(file.bytes)     ? readPacked(file, sheet, columns)
                  : internal::isGzip(file.bytes) ? readText(internal::gunzipped(file), file.name, columns)
                                                 : readText(file.bytes, file.name, columns);
    if (table.rows() == 0) {
        throw table.error("the file is empty");
    }
    return table;
}

std::vector<std::string> internal::cellsOfLine(std::string_view line) {
    Table table("a line");
    Splitter(std::string(line) + ",end", ',').splitInto(table);  // a table drops the empty cells that end a row
    std::vector<std::string> cells;
    for (size_t column = 0; column + 1 < table.width(0); ++column) {
        cells.emplace_back(table.cell(0, column));
    }
    return cells;
}

}  // namespace capp
