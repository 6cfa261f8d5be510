#include "core/readers/html_table.h"

#include <exception>
#include <memory>
#include <utility>

#include <absl/strings/str_replace.h>
#include <libxml/HTMLparser.h>

#include "core/common/text.h"

namespace capp {
namespace {

/// Takes libxml2's events. No exception may pass through that library.
struct PageReader {
    Table table;
    std::string cell{};
    size_t rows = 0;
    std::exception_ptr fault{};

    static std::string_view textOf(const xmlChar* text) { return reinterpret_cast<const char*>(text); }
    static bool isCell(const xmlChar* tag) { return textOf(tag) == "td" || textOf(tag) == "th"; }

    static void start(void* reader, const xmlChar* tag, const xmlChar** /*attributes*/) {
        if (isCell(tag)) {
            static_cast<PageReader*>(reader)->cell.clear();
        }
    }

    static void characters(void* reader, const xmlChar* text, int length) {
        static_cast<PageReader*>(reader)->cell.append(reinterpret_cast<const char*>(text), static_cast<size_t>(length));
    }

    static void end(void* reader, const xmlChar* tag) {
        PageReader& page = *static_cast<PageReader*>(reader);
        try {
            if (!page.fault && isCell(tag)) {
                page.table.addCell(absl::StrReplaceAll(std::exchange(page.cell, {}), {{"\u00a0", " "}}));
            } else if (!page.fault && textOf(tag) == "tr") {
                page.table.endRow(++page.rows);
            }
        } catch (const InputError&) {
            page.fault = std::current_exception();
        }
    }
};

}  // namespace

std::optional<Table> readHtmlTable(std::string_view text, const std::string& fileName) {
    if (!trimmed(text).starts_with('<') || !containsAny(lowered(text.substr(0, 5000)), {"<table"})) {
        return std::nullopt;
    }
    PageReader page{Table(fileName)};
    htmlSAXHandler events{};
    events.startElement = PageReader::start;
    events.characters = events.ignorableWhitespace = PageReader::characters;
    events.endElement = PageReader::end;
    const std::unique_ptr<htmlParserCtxt, decltype(&htmlFreeParserCtxt)> parser(
        htmlCreatePushParserCtxt(&events, &page, nullptr, 0, nullptr, XML_CHAR_ENCODING_UTF8), htmlFreeParserCtxt);
    // The text has been decoded, whatever the page says of its encoding.
    htmlCtxtUseOptions(parser.get(), HTML_PARSE_RECOVER | HTML_PARSE_NOERROR | HTML_PARSE_NOWARNING | HTML_PARSE_NONET |
                                         HTML_PARSE_IGNORE_ENC);
    constexpr size_t chunkBytes = 1 << 16;
    constexpr int deepest = 256;
    for (; !text.empty() && !page.fault; text.remove_prefix(std::min(chunkBytes, text.size()))) {
        htmlParseChunk(parser.get(), text.data(), static_cast<int>(std::min(chunkBytes, text.size())),
                       text.size() <= chunkBytes ? 1 : 0);
        if (parser->nameNr > deepest) {
            throw page.table.error("its tags are nested too deeply");
        }
    }
    if (page.fault) {
        std::rethrow_exception(page.fault);
    }
    return std::move(page.table);
}

}  // namespace capp
