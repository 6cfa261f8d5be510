#include "core/common/digest.h"

#include <cstdint>
#include <fstream>

#include <fmt/format.h>

namespace capp {
namespace {

class Fnv1a {
public:
    Fnv1a& add(std::string_view bytes) {
        for (const char byte : bytes) {
            hash_ = (hash_ ^ static_cast<unsigned char>(byte)) * 0x100000001b3U;
        }
        return *this;
    }
    std::string digits() const { return fmt::format("{:016x}", hash_); }

private:
    std::uint64_t hash_ = 0xcbf29ce484222325U;
};

}  // namespace

std::string digestOf(std::string_view bytes) {
    return Fnv1a().add(bytes).digits();
}

std::string digestOfFile(const std::filesystem::path& path) {
    constexpr std::streamsize blockBytes = 1 << 16;
    std::ifstream stream(path, std::ios::binary);
    std::string block(blockBytes, '\0');
    Fnv1a hash;
    while (stream.read(block.data(), blockBytes).gcount() > 0) {
        hash.add({block.data(), static_cast<size_t>(stream.gcount())});
    }
    return hash.digits();
}

}  // namespace capp
