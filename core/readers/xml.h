#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace capp {

/// An element's attributes. Like its name, theirs are without a namespace prefix.
class XmlAttributes {
public:
    explicit XmlAttributes(const char** pairs) : pairs_(pairs) {}

    /// Empty if it is not there.
    std::string_view operator[](std::string_view name) const;

private:
    const char** pairs_;
};

struct XmlHandlers {
    std::function<void(std::string_view name, const XmlAttributes&)> opened = [](auto /*name*/,
                                                                                 const auto& /*attributes*/) {};
    /// With the text since the last tag.
    std::function<void(std::string_view name, const std::string& text)> closed = [](auto /*name*/,
                                                                                    const auto& /*text*/) {};
};

/// Walks through a document. Throws InputError, naming the file, if it is not well formed.
void readXml(std::string_view xml, const std::string& fileName, const XmlHandlers& handlers);

}  // namespace capp
