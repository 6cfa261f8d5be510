#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "core/scenario/value.h"

struct zip;

namespace capp {

/// A zip file in memory: a download, or a workbook. Throws InputError if it is damaged, or unpacks to more than the
/// limit.
class Archive {
public:
    static bool holds(std::string_view bytes) { return bytes.starts_with("PK\x03\x04"); }

    /// The file must outlive the archive.
    explicit Archive(const DataFile& file);

    struct Member {
        std::string name;
        size_t bytes = 0;
    };
    const std::vector<Member>& members() const { return members_; }
    /// Empty if there is no such member.
    std::string read(const std::string& name) const;

private:
    std::string fileName_;
    std::unique_ptr<zip, void (*)(zip*)> zip_;
    std::vector<Member> members_;
};

namespace internal {
inline bool isGzip(std::string_view bytes) {
    return bytes.starts_with("\x1F\x8B");
}
/// Throws as an Archive does.
std::string gunzipped(const DataFile& file);
}  // namespace internal

}  // namespace capp
