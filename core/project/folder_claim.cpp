#include "core/project/folder_claim.h"

#include "core/common/errors.h"

namespace capp {

namespace fs = std::filesystem;

FolderClaim::FolderClaim(const fs::path& folder, const std::string& team, const std::string& member) {
    const std::string anyMark = ".capp-in-use";
    const std::string teamMark = anyMark + "-" + team + "-";
    mark_ = folder / (team.empty() ? anyMark : teamMark + member);
    const auto inUse = [&] {
        return InputError(folder.string() + ": this folder is in use by another capp; wait for it, or write elsewhere");
    };
    std::error_code gone;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, gone)) {
        const std::string name = entry.path().filename();
        if (!name.starts_with(anyMark) || !entry.is_regular_file(gone) || entry.file_size(gone) > 0) {
            continue;
        }
        if (!FileLock(entry.path(), FileLock::Waiting::No).isHeldByAnother()) {
            fs::remove(entry.path(), gone);
        } else if (team.empty() || !name.starts_with(teamMark)) {
            throw inUse();
        }
    }
    if (lock_.emplace(mark_, FileLock::Waiting::No).isHeldByAnother()) {
        throw inUse();
    }
}

FolderClaim::~FolderClaim() {
    std::error_code gone;
    fs::remove(mark_, gone);
}

}  // namespace capp
