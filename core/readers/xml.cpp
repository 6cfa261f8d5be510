#include "core/readers/xml.h"

#include <exception>
#include <memory>

#include <expat.h>
#include <fmt/format.h>

#include "core/common/errors.h"

namespace capp {
namespace {

std::string_view localName(std::string_view name) {
    return name.substr(name.find(':') + 1);
}

struct XmlWalk {
    const XmlHandlers* handlers;
    XML_Parser parser;
    std::string text{};
    std::exception_ptr thrown{};

    /// An exception must not pass through the parser's C code.
    template <typename Action>
    static void guarded(void* data, const Action& action) {
        auto& walk = *static_cast<XmlWalk*>(data);
        try {
            if (!walk.thrown) {
                action(walk);
            }
        } catch (...) {
            walk.thrown = std::current_exception();
            XML_StopParser(walk.parser, XML_FALSE);
        }
    }
};

}  // namespace

std::string_view XmlAttributes::operator[](std::string_view name) const {
    for (const char** pair = pairs_; *pair != nullptr; pair += 2) {
        if (localName(pair[0]) == name) {
            return pair[1];
        }
    }
    return {};
}

void readXml(std::string_view xml, const std::string& fileName, const XmlHandlers& handlers) {
    const std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser(XML_ParserCreate(nullptr), XML_ParserFree);
    XmlWalk state{&handlers, parser.get()};
    XML_SetUserData(parser.get(), &state);
    XML_SetStartElementHandler(parser.get(), [](void* data, const char* name, const char** attributes) {
        XmlWalk::guarded(data, [&](XmlWalk& walk) {
            walk.text.clear();
            walk.handlers->opened(localName(name), XmlAttributes(attributes));
        });
    });
    XML_SetEndElementHandler(parser.get(), [](void* data, const char* name) {
        XmlWalk::guarded(data, [&](XmlWalk& walk) { walk.handlers->closed(localName(name), walk.text); });
    });
    XML_SetCharacterDataHandler(parser.get(), [](void* data, const char* text, int length) {
        XmlWalk::guarded(data, [&](XmlWalk& walk) { walk.text.append(text, static_cast<size_t>(length)); });
    });
    // Workbooks have no document type, and its entities could expand past the size limit.
    XML_SetStartDoctypeDeclHandler(
        parser.get(), [](void* data, const char* /*name*/, const char* /*system*/, const char* /*id*/, int /*subset*/) {
            XML_StopParser(static_cast<XmlWalk*>(data)->parser, XML_FALSE);
        });
    const bool wellFormed =
        xml.empty() || XML_Parse(parser.get(), xml.data(), static_cast<int>(xml.size()), XML_TRUE) == XML_STATUS_OK;
    if (state.thrown) {
        std::rethrow_exception(state.thrown);
    }
    if (!wellFormed) {
        throw InputError(
            fmt::format("{}: the file is damaged: {}", fileName, XML_ErrorString(XML_GetErrorCode(parser.get()))));
    }
}

}  // namespace capp
