#include "core/readers/html_table.h"

#include <absl/strings/str_replace.h>

#include "core/common/text.h"

namespace capp {

std::optional<Table> readHtmlTable(std::string_view text, const std::string& fileName) {
    if (!trimmed(text).starts_with('<') || !containsAny(lowered(text.substr(0, 5000)), {"<table"})) {
        return std::nullopt;
    }
    Table table(fileName);
    std::string cell;
    size_t row = 0;
    for (size_t open = text.find('<'); open != std::string_view::npos; open = text.find('<')) {
        const size_t close = std::min(text.find('>', open), text.size() - 1);
        const std::string tag =
            lowered(text.substr(open + 1, std::min(text.find_first_of(" \n\t>", open), close) - open - 1).substr(0, 8));
        cell += text.substr(0, open);
        if (tag == "td" || tag == "th") {
            cell.clear();
        } else if (tag == "/td" || tag == "/th") {
            table.addCell(absl::StrReplaceAll(std::exchange(cell, {}),
                                              {{"&nbsp;", " "}, {"&#160;", " "}, {"&amp;", "&"}, {"&oslash;", "ø"}}));
        } else if (tag == "/tr") {
            table.endRow(++row);
        }
        text.remove_prefix(close + 1);
    }
    return table;
}

}  // namespace capp
