#include "core/readers/archive.h"

#include <algorithm>

#include <fmt/format.h>
#include <zip.h>

#include "core/common/errors.h"
#include "core/common/files.h"

namespace capp {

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
            throw InputError(fmt::format("{}: unpacked, the file is larger than the limit of {} MB", fileName_,
                                         maxFileBytes / 1'000'000));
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

}  // namespace capp
