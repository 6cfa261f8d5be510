#pragma once

#include <map>
#include <set>
#include <span>
#include <string>
#include <string_view>

namespace capp {

struct SectionChoice {
    std::string_view id;
    std::string_view title;
    bool isUsual = true;
};

/// In the report's order.
std::span<const SectionChoice> sectionChoices();
/// Throws InputError for an id that is not among them.
const SectionChoice& sectionChoice(std::string_view id);
std::set<std::string> usualSections();

/// What the author chooses.
struct ReportOptions {
    std::string project{};  ///< if empty, the scenario's name
    std::string client{};
    std::string author{};
    std::string date{};  ///< if empty, today's
    std::string logoPng{};
    std::set<std::string> sections = usualSections();
    std::map<std::string, std::string> notes{};  ///< by section

    bool operator==(const ReportOptions&) const = default;
};

/// From a project's settings.
ReportOptions reportOptionsIn(const std::map<std::string, std::string>& settings);
/// Every setting that a report has. Its text is empty where the option is the usual one.
std::map<std::string, std::string> reportSettingsOf(const ReportOptions& options);

}  // namespace capp
