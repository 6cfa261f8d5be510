#include "core/readers/sheet_reader.h"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "core/common/files.h"
#include "core/common/text.h"
#include "core/readers/xml.h"
#include "core/series/clock.h"

namespace capp {
namespace {

struct Sheet {
    std::string name;
    std::string member;
    size_t bytes = 0;
    bool isHidden = false;
};

size_t indexIn(std::string_view text) {
    return static_cast<size_t>(std::clamp(parseNumber(text).value_or(0), 0.0, 1e9));
}

/// Whether a number format shows a date or a time: it has their letters outside quotes and brackets.
bool showsTime(std::string_view code) {
    char closer = 0;
    for (size_t i = 0; i < code.size(); ++i) {
        const char c = code[i];
        if (closer == 0 && std::string_view("ymdhYMDH").find(c) != std::string_view::npos) {
            return true;
        }
        i += closer == 0 && (c == '\\' || c == '_') ? 1U : 0U;
        closer = closer != 0 ? (c == closer ? '\0' : closer) : c == '"' ? '"' : c == '[' ? ']' : '\0';
    }
    return false;
}

class SheetReader {
public:
    SheetReader(const Archive& workbook, const std::string& fileName) : workbook_(&workbook), table_(fileName) {}

    Table read(const std::string& sheetName) {
        std::vector<Sheet> all = sheets();
        const size_t hidden =
            sheetName.empty() ? std::erase_if(all, [](const Sheet& each) { return each.isHidden; }) : 0;
        const Sheet sheet = choose(all, sheetName);
        table_.addNote(fmt::format(
            "Sheet {}{}{}.", cited(sheet.name), sheetName.empty() && all.size() > 1 ? ", by far the largest" : "",
            hidden > 0 ? "; passed over " + counted(static_cast<double>(hidden), "hidden sheet") : ""));
        readStrings();
        readStyles();
        walk(sheet.member, {[this](auto name, const auto& attributes) { opened(name, attributes); },
                            [this](auto name, const auto& text) { closed(name, text); }});
        return std::move(table_);
    }

private:
    void walk(const std::string& member, const XmlHandlers& handlers) const {
        readXml(workbook_->read(member), table_.name(), handlers);
    }

    std::vector<Sheet> sheets() {
        std::map<std::string, std::string, std::less<>> targets;
        walk("xl/_rels/workbook.xml.rels", {.opened = [&](auto /*name*/, const XmlAttributes& attributes) {
                 const std::string target(attributes["Target"]);
                 targets[std::string(attributes["Id"])] = target.starts_with('/') ? target.substr(1) : "xl/" + target;
             }});
        std::vector<Sheet> found;
        walk("xl/workbook.xml", {.opened = [&](std::string_view name, const XmlAttributes& attributes) {
                 if (name == "workbookPr" && (attributes["date1904"] == "1" || attributes["date1904"] == "true")) {
                     dayZero_ = newYear(1904);
                 }
                 const std::string& target = targets[std::string(attributes["id"])];
                 if (const auto member = std::ranges::find(workbook_->members(), target, &Archive::Member::name);
                     name == "sheet" && member != workbook_->members().end()) {
                     found.push_back({std::string(attributes["name"]), target, member->bytes,
                                      containsAny(lowered(attributes["state"]), {"hidden"})});
                 }
             }});
        return found;
    }

    Sheet choose(const std::vector<Sheet>& all, const std::string& wanted) const {
        if (all.empty()) {
            throw table_.error("the workbook has no sheet that is not hidden");
        }
        Sheet largest = std::ranges::max(all, {}, &Sheet::bytes);
        std::vector<std::string> candidates;
        for (const Sheet& sheet : all) {
            if (!wanted.empty() && lowered(sheet.name) == lowered(wanted)) {
                return sheet;
            }
            // Notes and summaries are small beside a series, and an empty sheet takes under 2 kB.
            if (!wanted.empty() || sheet.member == largest.member ||
                (sheet.bytes > largest.bytes / 4 && sheet.bytes > 2000)) {
                candidates.push_back(cited(sheet.name));
            }
        }
        if (wanted.empty() && candidates.size() == 1) {
            return largest;
        }
        throw table_.error(
            fmt::format("{}; set the series' sheet to one of {}",
                        wanted.empty() ? "more than one sheet has data" : "there is no sheet " + cited(wanted),
                        joined(candidates, ", ")));
    }

    void readStrings() {
        std::string pieces;
        size_t shown = 0;
        walk("xl/sharedStrings.xml",
             {.opened = [&](std::string_view name,
                            const XmlAttributes& /*attributes*/) { shown = name == "rPh" ? pieces.size() : shown; },
              .closed =
                  [&](std::string_view name, const std::string& text) {
                      if (name == "t") {
                          pieces += text;
                      } else if (name == "rPh") {  // how it is pronounced
                          pieces.resize(std::min(shown, pieces.size()));
                      } else if (name == "si") {
                          strings_.push_back(std::exchange(pieces, {}));
                      }
                  }});
    }

    void readStyles() {
        std::map<size_t, bool> custom;
        bool inCellStyles = false;
        walk("xl/styles.xml", {.opened = [&](std::string_view name, const XmlAttributes& attributes) {
                 const size_t id = indexIn(attributes["numFmtId"]);
                 if (name == "numFmt") {
                     custom.emplace(id, showsTime(attributes["formatCode"]));
                 } else if (name == "cellXfs" || name == "cellStyleXfs") {
                     inCellStyles = name == "cellXfs";
                 } else if (name == "xf" && inCellStyles) {
                     isTimeStyle_.push_back(custom.contains(id) ? custom[id]
                                                                : (id >= 14 && id <= 22) || (id >= 45 && id <= 47));
                 }
             }});
    }

    void opened(std::string_view name, const XmlAttributes& attributes) {
        if (name == "row") {
            line_ = attributes["r"].empty() ? line_ + 1 : indexIn(attributes["r"]);
            column_ = 0;
        } else if (name == "c") {
            size_t place = 0;  // "C12" is in the third column; empty cells are not written
            for (const char letter : attributes["r"].substr(0, 3)) {
                place = letter >= 'A' && letter <= 'Z' ? 26 * place + static_cast<size_t>(letter - 'A') + 1 : place;
            }
            for (; column_ + 1 < place; ++column_) {
                add({});
            }
            const size_t style = indexIn(attributes["s"]);
            isTime_ = style < isTimeStyle_.size() && isTimeStyle_[style];
            type_ = attributes["t"];
            value_.clear();
        }
    }

    void closed(std::string_view name, const std::string& text) {
        if (name == "v" || name == "t") {
            value_ += text;
        } else if (name == "c") {
            add(cellText());
            ++column_;
        } else if (name == "row") {
            table_.endRow(line_);
        }
    }

    /// Shared strings and far columns can make a small sheet into a huge table.
    void add(std::string_view text) {
        if ((bytes_ += text.size() + 4) > maxFileBytes) {
            throw table_.error(fmt::format("the sheet holds more than the limit of {} MB", maxFileBytes / 1'000'000));
        }
        table_.addCell(text);
    }

    std::string cellText() const {
        if (type_ == "s") {
            if (indexIn(value_) >= strings_.size()) {
                throw table_.error(fmt::format("the workbook is damaged: a text in row {} is missing", line_));
            }
            return strings_[indexIn(value_)];
        }
        const auto number = type_.empty() || type_ == "n" ? parseNumber(value_) : std::nullopt;
        if (number && isTime_ && *number >= 0 && *number < 1e6) {
            const Seconds seconds = fromHours(24 * *number);
            return *number == 1 ? "24:00"
                                : formatClock(dayZero_ + seconds, *number < 1 ? "%H:%M:%S" : "%Y-%m-%d %H:%M:%S");
        }
        // In text, 1.234 could be a thousand; here it cannot, and a further zero says so.
        return number && value_.size() > 4 && value_[value_.size() - 4] == '.' &&
                       value_.find_first_of("eE") == std::string::npos
                   ? value_ + "0"
                   : value_;
    }

    const Archive* workbook_;
    Table table_;
    ClockDay dayZero_ = *calendarDay(1899, 12, 30);
    std::vector<std::string> strings_;
    std::vector<bool> isTimeStyle_;
    size_t bytes_ = 0;
    size_t line_ = 0;
    size_t column_ = 0;
    bool isTime_ = false;
    std::string type_;
    std::string value_;
};

}  // namespace

Table readSheet(const Archive& workbook, const std::string& fileName, const std::string& sheetName) {
    return SheetReader(workbook, fileName).read(sheetName);
}

}  // namespace capp
