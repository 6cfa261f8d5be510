#pragma once
// The parts of a report.

#include <vector>

#include "core/report/compose.h"
#include "core/report/subject.h"

namespace capp {

/// `advice` is null if no changes were tried. The project's settings say which were dismissed.
void addSummary(Section& section, const Subject& subject, const Experiment* advice,
                const std::map<std::string, std::string>& settings = {});
/// The findings that the summary has no room for.
std::vector<Finding> furtherFindings(const Subject& subject);

void addOperation(Section& section, const Subject& subject);

void addChangesTried(Section& section, const Subject& subject, const Experiment& advice,
                     const std::map<std::string, std::string>& settings = {});
void addAlternatives(Section& section, const Subject& subject, const std::vector<ProjectEntry>& others);
Section studySection(const Experiment& study, const ReportMatter& matter);

void addAssumptions(Section& section, const Subject& subject);
/// Every input that the scenario uses, by form.
DataTable inputTable(const Scenario& scenario);

}  // namespace capp
