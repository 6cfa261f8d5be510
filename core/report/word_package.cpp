#include "core/report/word_package.h"

#include <memory>
#include <stdexcept>

#include <absl/strings/str_replace.h>
#include <fmt/format.h>
#include <zip.h>

#include "core/common/files.h"
#include "core/common/printable.h"

namespace capp {
namespace {

constexpr std::string_view schemas = "http://schemas.openxmlformats.org";

using ZipMembers = std::vector<std::pair<std::string, std::string>>;

std::string xmlPart(std::string_view root, std::string_view namespaces, std::string_view content) {
    return fmt::format(R"(<?xml version="1.0" encoding="UTF-8" standalone="yes"?><{0} {1}>{2}</{0}>)", root, namespaces,
                       content);
}

std::string wordPart(std::string_view root, std::string_view content) {
    // clang-format off
    return xmlPart(root, fmt::format(
        R"(xmlns:w="{0}/wordprocessingml/2006/main" xmlns:r="{0}/officeDocument/2006/relationships" )"
        R"(xmlns:wp="{0}/drawingml/2006/wordprocessingDrawing" xmlns:a="{0}/drawingml/2006/main" )"
        R"(xmlns:pic="{0}/drawingml/2006/picture")", schemas), content);
    // clang-format on
}

std::string relation(std::string_view id, std::string_view type, std::string_view target) {
    return fmt::format(R"(<Relationship Id="{}" Type="{}/{}" Target="{}"/>)", id, schemas, type, target);
}

std::string relations(std::string_view content) {
    return xmlPart("Relationships", fmt::format(R"(xmlns="{}/package/2006/relationships")", schemas), content);
}

std::string wordStyles() {
    struct Style {
        std::string_view id;
        std::string_view name;
        std::string_view paragraph;
        int halfPoints;
        std::string_view colour;
        bool isBold = false;
    };
    // clang-format off
    std::string xml =
        R"(<w:docDefaults><w:rPrDefault><w:rPr><w:rFonts w:ascii="Arial" w:hAnsi="Arial" w:cs="Arial"/><w:sz w:val="19"/>)"
        R"(<w:lang w:val="en-GB"/></w:rPr></w:rPrDefault></w:docDefaults>)"
        R"(<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/>)"
        R"(<w:pPr><w:spacing w:after="90" w:line="259" w:lineRule="auto"/></w:pPr></w:style>)";
    for (const Style& style : {
        Style{"Title", "Title", R"(<w:spacing w:before="1800" w:after="120"/>)", 52, "1B2430", true},
        {"Subtitle", "Subtitle", R"(<w:spacing w:after="600"/>)", 28, "5B6675"},
        {"Heading1", "heading 1", R"(<w:keepNext/><w:spacing w:before="300" w:after="100"/><w:outlineLvl w:val="0"/>)", 30, "0B66B0", true},
        {"Heading2", "heading 2", R"(<w:keepNext/><w:spacing w:before="130" w:after="40"/><w:outlineLvl w:val="1"/>)", 21, "1B2430", true},
        {"TOCHeading", "TOC Heading", R"(<w:keepNext/><w:spacing w:before="1200" w:after="120"/>)", 26, "0B66B0", true},
        {"TOC1", "toc 1", R"(<w:tabs><w:tab w:val="right" w:leader="dot" w:pos="9975"/></w:tabs>)", 20, "1B2430"},
        {"Fact", "Cover Fact", R"(<w:ind w:left="1500" w:hanging="1500"/>)", 21, "1B2430"},
        {"ListBullet", "List Bullet", R"(<w:numPr><w:numId w:val="1"/></w:numPr><w:spacing w:after="50"/>)", 19, "1B2430"},
        {"Callout", "Callout", R"(<w:keepLines/><w:shd w:val="clear" w:color="auto" w:fill="EAF2FA"/>)", 20, "1B2430", true},
        {"Caption", "caption", R"(<w:keepLines/><w:spacing w:before="60" w:after="120"/>)", 17, "5B6675"},
        {"Picture", "Picture", R"(<w:keepNext/><w:spacing w:before="60" w:after="0" w:line="240" w:lineRule="auto"/>)", 19, "1B2430"},
        {"Cell", "Table Text", R"(<w:spacing w:before="30" w:after="30" w:line="240" w:lineRule="auto"/>)", 16, "1B2430"},
        {"Footer", "footer", R"(<w:tabs><w:tab w:val="right" w:pos="9975"/></w:tabs>)", 15, "5B6675"}}) {
        xml += fmt::format(
            R"(<w:style w:type="paragraph" w:styleId="{}"><w:name w:val="{}"/><w:basedOn w:val="Normal"/><w:qFormat/>)"
            R"(<w:pPr>{}</w:pPr><w:rPr>{}<w:color w:val="{}"/><w:sz w:val="{}"/></w:rPr></w:style>)",
            style.id, style.name, style.paragraph, style.isBold ? "<w:b/>" : "", style.colour, style.halfPoints);
    }
    // clang-format on
    return xml;
}

void writeZip(const ZipMembers& members, const std::filesystem::path& path) {
    const auto check = [&](bool isFine) {
        if (!isFine) {
            throw std::runtime_error(path.string() + " cannot be packed");
        }
    };
    const std::unique_ptr<zip_source_t, void (*)(zip_source_t*)> memory(
        zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
    std::unique_ptr<zip_t, void (*)(zip_t*)> zip(zip_open_from_source(memory.get(), ZIP_TRUNCATE, nullptr),
                                                 zip_discard);
    check(zip != nullptr);
    zip_source_keep(memory.get());  // the archive has taken it over, and it is read after that has closed
    for (const auto& [name, bytes] : members) {
        check(zip_file_add(zip.get(), name.c_str(), zip_source_buffer(zip.get(), bytes.data(), bytes.size(), 0), 0) >=
              0);
    }
    check(zip_close(zip.get()) == 0);
    static_cast<void>(zip.release());  // NOLINT(bugprone-unused-return-value): closing has freed it
    zip_stat_t packed;
    check(zip_source_stat(memory.get(), &packed) == 0 && zip_source_open(memory.get()) == 0);
    std::string bytes(packed.size, '\0');
    check(zip_source_read(memory.get(), bytes.data(), bytes.size()) == std::ssize(bytes));
    writeFile(path, bytes);
}

}  // namespace

std::string xmlText(std::string_view text) {
    return absl::StrReplaceAll(printable(text), {{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}});
}

void writeWordPackage(const WordParts& parts, const std::filesystem::path& path) {
    // clang-format off
    const std::string page =
        R"(<w:sectPr><w:footerReference w:type="default" r:id="footer"/><w:pgSz w:w="11906" w:h="16838"/>)"
        R"(<w:pgMar w:top="840" w:right="965" w:bottom="1050" w:left="965" w:header="500" w:footer="500" w:gutter="0"/>)"
        R"(<w:titlePg/></w:sectPr>)";
    const std::string bullets =
        R"(<w:abstractNum w:abstractNumId="0"><w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="bullet"/>)"
        R"(<w:lvlText w:val="•"/><w:pPr><w:ind w:left="260" w:hanging="260"/></w:pPr></w:lvl></w:abstractNum>)"
        R"(<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>)";
    const std::string settings =
        R"(<w:updateFields w:val="true"/><w:compat><w:compatSetting w:name="compatibilityMode" )"
        R"(w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>)";
    std::string types =
        R"(<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>)"
        R"(<Default Extension="xml" ContentType="application/xml"/><Default Extension="png" ContentType="image/png"/>)"
        R"(<Override PartName="/docProps/core.xml" ContentType="application/vnd.openxmlformats-package.core-properties+xml"/>)";
    // clang-format on
    ZipMembers members;
    const auto addPart = [&](std::string_view name, std::string_view type, std::string xml) {
        members.emplace_back(fmt::format("word/{}.xml", name), std::move(xml));
        types += fmt::format(
            R"(<Override PartName="/word/{}.xml" ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.{}+xml"/>)",
            name, type);
    };
    addPart("document", "document.main", wordPart("w:document", "<w:body>" + parts.body + page + "</w:body>"));
    std::string links;
    for (const auto& [name, root, content] : {std::tuple("styles", "w:styles", wordStyles()),
                                              {"numbering", "w:numbering", bullets},
                                              {"settings", "w:settings", settings},
                                              {"footer", "w:ftr", parts.footer}}) {
        addPart(name, name, wordPart(root, content));
        links += relation(name, fmt::format("officeDocument/2006/relationships/{}", name), fmt::format("{}.xml", name));
    }
    for (size_t n = 1; n <= parts.pngs.size(); ++n) {
        members.emplace_back(fmt::format("word/media/picture{}.png", n), parts.pngs[n - 1]);
        links += relation(fmt::format("picture{}", n), "officeDocument/2006/relationships/image",
                          fmt::format("media/picture{}.png", n));
    }
    members.emplace_back("word/_rels/document.xml.rels", relations(links));
    members.emplace_back(
        "docProps/core.xml",
        xmlPart(
            "cp:coreProperties",
            fmt::format(
                R"(xmlns:cp="{}/package/2006/metadata/core-properties" xmlns:dc="http://purl.org/dc/elements/1.1/")",
                schemas),
            fmt::format("<dc:title>{}</dc:title><dc:creator>{}</dc:creator>", xmlText(parts.title),
                        xmlText(parts.author))));
    members.insert(
        members.begin(),
        {{"[Content_Types].xml",
          xmlPart("Types", fmt::format(R"(xmlns="{}/package/2006/content-types")", schemas), types)},
         {"_rels/.rels",
          relations(relation("document", "officeDocument/2006/relationships/officeDocument", "word/document.xml") +
                    relation("core", "package/2006/relationships/metadata/core-properties", "docProps/core.xml"))}});
    writeZip(members, path);
}

}  // namespace capp
