#pragma once

#include <filesystem>
#include <span>

#include "core/report/options.h"
#include "core/report/scenes.h"

namespace capp {

/// A PDF of 16:9 pages: a title with the verdict, and then each scene at its key moment.
void writeSlides(const Result& result, std::span<const Scene> scenes, const ReportOptions& options,
                 const std::filesystem::path& path);

}  // namespace capp
