#include "core/readers/archive.h"

#include <algorithm>

#include <fmt/format.h>
#include <zip.h>
#include <zlib.h>

#include "core/common/errors.h"
#include "core/common/files.h"

namespace capp {
namespace {

[[noreturn]] void refuseAsTooLarge(const std::string& name) {
    throw InputError(
        fmt::format("{}: unpacked, the file is larger than the limit of {} MB", name, maxFileBytes / 1'000'000));
}

}  // namespace

Archive::Archive(const DataFile& file) : fileName_(file.name), zip_(nullptr, zip_discard) {
    zip_source_t* source = zip_source_buffer_create(file.bytes.data(), file.bytes.size(), 0, nullptr);
    zip_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
    if (!zip_) {
        zip_source_free(source);
        throw InputError(fileName_ + ": the file is packed, but damaged or cut short");
    }
    size_t total = 0;
    zip_stat_t stat;
    for (zip_uint64_t i = 0; zip_stat_index(zip_.get(), i, 0, &stat) == 0; ++i) {
        if (stat.size > maxFileBytes || (total += stat.size) > maxFileBytes) {
            refuseAsTooLarge(fileName_);
        }
        members_.push_back({stat.name != nullptr ? stat.name : "", stat.size});
    }
}

std::string Archive::read(const std::string& name) const {
    const auto member = std::ranges::find(members_, name, &Member::name);
    if (member == members_.end()) {
        return {};
    }
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
        zip_fopen_index(zip_.get(), static_cast<zip_uint64_t>(member - members_.begin()), 0), zip_fclose);
    std::string bytes(member->bytes, '\0');
    char more = 0;  // the checksum is tested by a read at the end
    if (!file || zip_fread(file.get(), bytes.data(), bytes.size()) != std::ssize(bytes) ||
        zip_fread(file.get(), &more, 1) != 0) {
        throw InputError(fileName_ + ": the file is packed, but damaged or locked with a password");
    }
    return bytes;
}

std::string internal::gunzipped(const DataFile& file) {
    constexpr int withGzipHeader = 16 + MAX_WBITS;
    std::vector<Bytef> packed(file.bytes.begin(), file.bytes.end());
    z_stream stream{};
    stream.next_in = packed.data();
    stream.avail_in = static_cast<uInt>(packed.size());
    int status = inflateInit2(&stream, withGzipHeader);
    const std::unique_ptr<z_stream, int (*)(z_streamp)> ender(&stream, inflateEnd);
    std::string bytes;
    std::vector<Bytef> piece(1U << 16U);
    while (status == Z_OK) {
        stream.next_out = piece.data();
        stream.avail_out = static_cast<uInt>(piece.size());
        status = inflate(&stream, Z_NO_FLUSH);
        bytes.append(piece.begin(), piece.end() - stream.avail_out);
        if (bytes.size() > maxFileBytes) {
            refuseAsTooLarge(file.name);
        }
        status =
            status == Z_STREAM_END && stream.avail_in > 0 ? inflateReset(&stream) : status;  // files that were joined
    }
    if (status != Z_STREAM_END) {
        throw InputError(file.name + ": the file is packed, but damaged or cut short");
    }
    return bytes;
}

}  // namespace capp
