#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/project/project.h"
#include "core/report/options.h"
#include "core/report/subject.h"

namespace capp {

/// What a report is about.
struct ReportMatter {
    std::shared_ptr<const Result> result;  ///< it must have a step
    std::vector<ProjectEntry> others{};    ///< the project's other scenarios
    std::vector<Experiment> studies{};
    std::optional<Experiment> advice{};             ///< complete, and of the result's inputs
    std::map<std::string, std::string> settings{};  ///< the project's, which say when each study was run
};

/// With the advice among the project's studies, if that is still good.
ReportMatter matterOf(std::shared_ptr<const Result> result, const Project& project);

/// Whether the options ask for advice that has yet to be conducted.
bool lacksAdvice(const ReportMatter& matter, const ReportOptions& options);

/// Without any section.
Report coverOf(const Subject& subject, const ReportOptions& options);

/// A section that has nothing to say, and no note, is left out.
Report composeReport(const ReportMatter& matter, const ReportOptions& options);

}  // namespace capp
