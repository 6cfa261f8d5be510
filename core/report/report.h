#pragma once
// A report as plain data. The PDF, its preview and the word processor file are all made from it.

#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "core/results/chart.h"
#include "core/results/diagram.h"
#include "core/results/figures.h"

namespace capp {

struct Paragraph {
    enum class Style {
        Body,
        Subheading,
        Bullet,
        Callout  ///< set apart: a verdict, or a warning
    };

    std::string text;
    Style style = Style::Body;
    Finding::Tone tone = Finding::Tone::Note;
};

/// A chart or a table, with its caption.
struct Exhibit {
    Chart chart;
    double height = 236;  ///< of a chart, at 96 to the inch
    int number = 0;       ///< among the figures, or among the tables

    const DataTable* table() const { return std::get_if<DataTable>(&chart.plot); }
    std::string_view noun() const { return table() != nullptr ? "Table" : "Figure"; }
    /// What follows its number. A chart bears its own title, and a table does not.
    std::string words() const { return table() != nullptr ? chart.title + ". " + chart.caption : chart.caption; }
};

using Block = std::variant<Paragraph, Exhibit, Diagram>;

struct Section {
    std::string id;
    std::string title;
    std::vector<Block> blocks{};
    bool hasOwnPage = false;

    void say(std::string text, Paragraph::Style style = Paragraph::Style::Body,
             Finding::Tone tone = Finding::Tone::Note) {
        blocks.emplace_back(Paragraph{std::move(text), style, tone});
    }
    void head(std::string text) { say(std::move(text), Paragraph::Style::Subheading); }
    void list(const Finding& finding) { say(finding.text, Paragraph::Style::Bullet, finding.tone); }
    void show(Exhibit exhibit) { blocks.emplace_back(std::move(exhibit)); }
};

struct Report {
    std::string title;
    std::string subtitle;
    std::vector<std::pair<std::string, std::string>> facts{};  ///< of the cover: "Client", and who that is
    std::string author{};
    std::string logoPng{};
    std::vector<Section> sections{};

    std::string footer() const { return title + " · " + subtitle; }
};

}  // namespace capp
