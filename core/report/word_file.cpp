#include "core/report/word_file.h"

#include <array>
#include <cmath>

#include <fmt/format.h>

#include "core/report/word_package.h"

namespace capp {
namespace {

constexpr const char* wordTab = "<w:r><w:tab/></w:r>";

/// The only way in for a user's text.
std::string wordRun(std::string_view text, bool isBold = false) {
    return fmt::format(R"(<w:r>{}<w:t xml:space="preserve">{}</w:t></w:r>)", isBold ? "<w:rPr><w:b/></w:rPr>" : "",
                       xmlText(text));
}

/// `runs` stand until the word processor works it out.
std::string wordField(std::string_view instruction, std::string_view runs) {
    return fmt::format(R"(<w:fldSimple w:instr=" {} ">{}</w:fldSimple>)", instruction, runs);
}

std::string wordParagraph(std::string_view style, std::string_view runs, std::string_view properties = {}) {
    return fmt::format(R"(<w:p><w:pPr><w:pStyle w:val="{}"/>{}</w:pPr>{}</w:p>)", style, properties, runs);
}

class WordWriter {
public:
    WordWriter(const Report& report, const WordArtist& artist) : artist_(&artist), parts_{report.title, report.author} {
        parts_.footer = wordParagraph("Footer", wordRun(report.footer()) + wordTab + wordField("PAGE", wordRun("1")));
        addCover(report);
        for (size_t n = 0; n < report.sections.size(); ++n) {
            const Section& section = report.sections[n];
            const bool startsPage = n == 0 || section.hasOwnPage || report.sections[n - 1].hasOwnPage;
            parts_.body += wordParagraph(
                "Heading1",
                fmt::format(R"(<w:bookmarkStart w:id="{0}" w:name="section{0}"/>{1}<w:bookmarkEnd w:id="{0}"/>)", n,
                            wordRun(section.title)),
                startsPage ? "<w:pageBreakBefore/>" : "");
            for (const Block& block : section.blocks) {
                opensSection_ = &block == &section.blocks.front() && section.blocks.size() > 1;
                std::visit([this](const auto& each) { this->add(each); }, block);
            }
        }
    }

    const WordParts& parts() const { return parts_; }

private:
    void addCover(const Report& report) {
        if (WordPicture logo = artist_->logo(report.logoPng); !logo.png.empty()) {
            addPicture(std::move(logo), "Logo");
        }
        parts_.body +=
            wordParagraph("Title", wordRun(report.title)) + wordParagraph("Subtitle", wordRun(report.subtitle));
        for (const auto& [label, text] : report.facts) {
            parts_.body += wordParagraph("Fact", wordRun(label, true) + wordTab + wordRun(text));
        }
        parts_.body += report.sections.empty() ? "" : wordParagraph("TOCHeading", wordRun("Contents"));
        for (size_t n = 0; n < report.sections.size(); ++n) {
            parts_.body +=
                wordParagraph("TOC1", fmt::format(R"(<w:hyperlink w:anchor="section{}">{}</w:hyperlink>)", n,
                                                  wordRun(report.sections[n].title)) +
                                          wordTab + wordField(fmt::format("PAGEREF section{} \\h", n), wordRun("")));
        }
    }

    void add(const Paragraph& paragraph) {
        constexpr std::array styles{"Normal", "Heading2", "ListBullet", "Callout"};
        parts_.body += wordParagraph(styles.at(static_cast<size_t>(paragraph.style)), wordRun(paragraph.text),
                                     opensSection_ ? "<w:keepNext/>" : "");
    }

    void add(const Diagram& diagram) { addPicture(artist_->diagram(diagram, wordTextWidth), "The design"); }

    void add(const Exhibit& exhibit) {
        const std::string caption =
            wordRun(fmt::format("{} ", exhibit.noun()), true) +
            wordField(fmt::format("SEQ {} \\* ARABIC", exhibit.noun()), wordRun(std::to_string(exhibit.number), true)) +
            wordRun(". ", true) + wordRun(exhibit.words());
        if (const DataTable* table = exhibit.table()) {
            parts_.body +=
                wordParagraph("Caption", caption, R"(<w:keepNext/><w:spacing w:before="160" w:after="40"/>)");
            addTable(*table);
        } else {
            addPicture(artist_->chart(exhibit, wordTextWidth), exhibit.chart.title);
            parts_.body += wordParagraph("Caption", caption);
        }
    }

    void addTable(const DataTable& table) {
        constexpr double twipsPerPixel = 15;
        constexpr size_t mostRowsKeptTogether = 16;
        const std::vector<double> widths = artist_->columns(table, wordTextWidth);
        // clang-format off
        parts_.body += R"(<w:tbl><w:tblPr><w:tblW w:w="5000" w:type="pct"/><w:tblBorders><w:bottom w:val="single" w:sz="4" w:color="D5DAE1"/>)"
                       R"(<w:insideH w:val="single" w:sz="4" w:color="D5DAE1"/></w:tblBorders><w:tblLayout w:type="fixed"/><w:tblCellMar>)"
                       R"(<w:left w:w="70" w:type="dxa"/><w:right w:w="70" w:type="dxa"/></w:tblCellMar></w:tblPr><w:tblGrid>)";
        // clang-format on
        for (const double width : widths) {
            parts_.body += fmt::format(R"(<w:gridCol w:w="{}"/>)", std::lround(twipsPerPixel * width));
        }
        parts_.body += "</w:tblGrid>";
        const auto addRow = [&](const std::vector<Cell>& row, bool isHeading, bool keepsNext) {
            const bool isGroup = row.size() == 1 && widths.size() > 1;
            parts_.body += fmt::format("<w:tr><w:trPr><w:cantSplit/>{}</w:trPr>", isHeading ? "<w:tblHeader/>" : "");
            for (size_t j = 0; j < (isGroup ? 1 : widths.size()); ++j) {
                parts_.body += fmt::format(
                    R"(<w:tc><w:tcPr><w:gridSpan w:val="{}"/></w:tcPr>{}</w:tc>)", isGroup ? widths.size() : 1,
                    wordParagraph("Cell", wordRun(j < row.size() ? row[j].text : "", isHeading || isGroup),
                                  fmt::format(R"({}<w:jc w:val="{}"/>)", keepsNext || isGroup ? "<w:keepNext/>" : "",
                                              !isGroup && artist_->isRightAligned(table, j) ? "right" : "left")));
            }
            parts_.body += "</w:tr>";
        };
        std::vector<Cell> headings;
        for (const std::string& heading : table.headings) {
            headings.push_back({heading});
        }
        addRow(headings, true, true);
        for (const std::vector<Cell>& row : table.rows) {
            addRow(row, false, table.rows.size() <= mostRowsKeptTogether && &row != &table.rows.back());
        }
        parts_.body +=
            "</w:tbl>" +
            wordParagraph("Cell", "", R"(<w:spacing w:before="0" w:after="0" w:line="60" w:lineRule="exact"/>)");
    }

    void addPicture(WordPicture picture, const std::string& description) {
        constexpr double emuPerPixel = 9525;
        parts_.pngs.push_back(std::move(picture.png));
        // clang-format off
        parts_.body += wordParagraph("Picture", fmt::format(
            R"(<w:r><w:drawing><wp:inline><wp:extent cx="{1}" cy="{2}"/><wp:docPr id="{0}" name="Picture {0}" descr="{3}"/>)"
            R"(<a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture"><pic:pic><pic:nvPicPr>)"
            R"(<pic:cNvPr id="{0}" name="picture{0}.png"/><pic:cNvPicPr/></pic:nvPicPr><pic:blipFill><a:blip r:embed="picture{0}"/>)"
            R"(<a:stretch><a:fillRect/></a:stretch></pic:blipFill><pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext cx="{1}" cy="{2}"/>)"
            R"(</a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr></pic:pic></a:graphicData></a:graphic>)"
            R"(</wp:inline></w:drawing></w:r>)",
            parts_.pngs.size(), std::lround(emuPerPixel * picture.width), std::lround(emuPerPixel * picture.height), xmlText(description)));
        // clang-format on
    }

    const WordArtist* artist_;
    WordParts parts_;
    bool opensSection_ = false;  ///< the block in hand does, so it stays with the next
};

}  // namespace

void writeWordFile(const Report& report, const WordArtist& artist, const std::filesystem::path& path) {
    writeWordPackage(WordWriter(report, artist).parts(), path);
}

}  // namespace capp
