#include "core/report/options.h"

#include <algorithm>
#include <array>

#include <absl/strings/escaping.h>
#include <fmt/format.h>

#include "core/common/errors.h"
#include "core/common/text.h"

namespace capp {
namespace {

constexpr std::array<std::pair<const char*, std::string ReportOptions::*>, 4> coverTexts{
    {{"report.project", &ReportOptions::project},
     {"report.client", &ReportOptions::client},
     {"report.author", &ReportOptions::author},
     {"report.date", &ReportOptions::date}}};

std::string settingOf(std::string_view what, const SectionChoice& section) {
    return fmt::format("report.{}.{}", what, section.id);
}

}  // namespace

std::span<const SectionChoice> sectionChoices() {
    static constexpr std::array<SectionChoice, 10> choices{{{"summary", "Summary"},
                                                            {"operation", "How it runs"},
                                                            {"energy", "The energy balance"},
                                                            {"money", "The money"},
                                                            {"parties", "Who pays and who gains"},
                                                            {"advice", "Changes that were tried"},
                                                            {"alternatives", "Alternatives"},
                                                            {"studies", "Studies"},
                                                            {"assumptions", "Assumptions and sources"},
                                                            {"inputs", "Appendix: all inputs", false}}};
    return choices;
}

const SectionChoice& sectionChoice(std::string_view id) {
    std::vector<std::string> ids;
    for (const SectionChoice& choice : sectionChoices()) {
        if (choice.id == id) {
            return choice;
        }
        ids.emplace_back(choice.id);
    }
    throw InputError(fmt::format("a report has no section {}; it has {}", cited(id), listed(ids)));
}

std::set<std::string> usualSections() {
    std::set<std::string> ids;
    for (const SectionChoice& choice : sectionChoices()) {
        if (choice.isUsual) {
            ids.emplace(choice.id);
        }
    }
    return ids;
}

ReportOptions reportOptionsIn(const std::map<std::string, std::string>& settings) {
    const auto stored = [&](const std::string& name) { return settings.contains(name) ? settings.at(name) : ""; };
    ReportOptions options{.sections = {}};
    for (const auto& [name, member] : coverTexts) {
        options.*member = stored(name);
    }
    absl::Base64Unescape(stored("report.logo"), &options.logoPng);
    for (const SectionChoice& section : sectionChoices()) {
        if (const std::string wanted = stored(settingOf("section", section));
            wanted.empty() ? section.isUsual : wanted == "yes") {
            options.sections.emplace(section.id);
        }
        if (const std::string note = stored(settingOf("note", section)); !note.empty()) {
            options.notes.emplace(section.id, note);
        }
    }
    return options;
}

std::map<std::string, std::string> reportSettingsOf(const ReportOptions& options) {
    std::map<std::string, std::string> settings{{"report.logo", absl::Base64Escape(options.logoPng)}};
    for (const auto& [name, member] : coverTexts) {
        settings[name] = options.*member;
    }
    for (const SectionChoice& section : sectionChoices()) {
        const std::string id(section.id);
        const bool isWanted = options.sections.contains(id);
        settings[settingOf("section", section)] = isWanted == section.isUsual ? "" : isWanted ? "yes" : "no";
        settings[settingOf("note", section)] = options.notes.contains(id) ? options.notes.at(id) : "";
    }
    return settings;
}

}  // namespace capp
