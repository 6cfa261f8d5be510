#include "core/common/encoding.h"

#include <algorithm>
#include <cstdint>

#include <fmt/format.h>
#include <unicode/ucnv.h>
#include <unicode/unistr.h>
#include <unicode/ustring.h>

#include "core/common/errors.h"

namespace capp {
namespace {

/// Latin text in UTF-16 has a zero in every other byte.
const char* unmarkedUtf16(std::string_view bytes) {
    const size_t pairs = std::min<size_t>(bytes.size(), 2000) / 2;
    size_t firstZero = 0;
    size_t secondZero = 0;
    for (size_t i = 0; i < pairs; ++i) {
        firstZero += bytes[2 * i] == '\0' ? 1U : 0U;
        secondZero += bytes[2 * i + 1] == '\0' ? 1U : 0U;
    }
    if (2 * std::max(firstZero, secondZero) <= pairs) {
        return nullptr;
    }
    return secondZero > firstZero ? "UTF-16LE" : "UTF-16BE";
}

std::string toUtf8(std::string_view bytes) {
    UErrorCode status = U_ZERO_ERROR;
    int32_t markLength = 0;
    const char* encoding =
        ucnv_detectUnicodeSignature(bytes.data(), static_cast<int32_t>(bytes.size()), &markLength, &status);
    bytes.remove_prefix(static_cast<size_t>(markLength));
    encoding = encoding != nullptr ? encoding : unmarkedUtf16(bytes);
    if (encoding == nullptr && isUtf8(bytes)) {
        return std::string(bytes);
    }
    std::string text;
    icu::UnicodeString(bytes.data(), static_cast<int32_t>(bytes.size()),
                       encoding != nullptr ? encoding : "windows-1252")
        .toUTF8String(text);
    return text;
}

void unifyLineEnds(std::string& text) {
    size_t kept = 0;
    for (size_t i = 0; i < text.size(); ++i) {
        const bool carriageReturn = text[i] == '\r';
        if (!carriageReturn || i + 1 == text.size() || text[i + 1] != '\n') {
            text[kept++] = carriageReturn ? '\n' : text[i];
        }
    }
    text.resize(kept);
}

}  // namespace

bool isUtf8(std::string_view bytes) {
    UErrorCode status = U_ZERO_ERROR;
    int32_t length = 0;
    u_strFromUTF8(nullptr, 0, &length, bytes.data(), static_cast<int32_t>(bytes.size()), &status);
    return status != U_INVALID_CHAR_FOUND;
}

void checkCodePage(std::string_view bytes, std::string_view fileName) {
    if (isUtf8(bytes) || bytes.find('\0') != std::string_view::npos) {
        return;
    }
    // Western text has one or two accents in a row. Other scripts have more, and so has UTF-8 with a stray byte in it.
    size_t run = 0;
    for (size_t i = 0; i < bytes.size(); ++i) {
        run = static_cast<unsigned char>(bytes[i]) < 0x80 ? 0 : run + 1;
        if (run > 2 || (run == 2 && bytes[i - 1] == '\xC3' && isUtf8(bytes.substr(i - 1, 2)))) {
            throw InputError(
                fmt::format("{}, line {}: this text is neither UTF-8 nor Windows-1252; save the file as UTF-8",
                            fileName, 1 + std::ranges::count(bytes.substr(0, i), '\n')));
        }
    }
}

std::string decodeText(std::string_view bytes, std::string_view fileName) {
    std::string text = toUtf8(bytes);
    if (text.ends_with('\x1A')) {  // the end-of-file mark of DOS programs
        text.pop_back();
    }
    if (text.find('\0') != std::string::npos) {
        throw InputError(fmt::format("{}: this is not a text file", fileName));
    }
    unifyLineEnds(text);
    return text;
}

}  // namespace capp
