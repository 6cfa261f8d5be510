#include "app/headless.h"
#include "app/terminal.h"
#include "core/common/text.h"
#include "core/experiments/advice.h"
#include "core/experiments/conduct.h"
#include "ui/export/logo.h"
#include "ui/export/report.h"
#include "ui/export/slides.h"

namespace capp {
namespace {

class ReportCommand : public ScenarioCommand {
public:
    ReportCommand() : ScenarioCommand("report", "Write a report as PDF or for Word, its workbook, or slides") {
        std::vector<std::string> ids;
        std::ranges::transform(sectionChoices(), std::back_inserter(ids),
                               [](const SectionChoice& each) { return std::string(each.id); });
        accept({"--out", "FILE", "Where to write it: a .pdf, .docx or .xlsx", &out_, true});
        accept({"--slides", "", "Write the presentation's scenes as 16:9 slides, in a PDF", &slides_});
        accept({"--project", "TEXT", "The cover's title; by default the scenario's name", &given_.project});
        accept({"--client", "TEXT", "For the cover", &given_.client});
        accept({"--author", "TEXT", "For the cover", &given_.author});
        accept({"--date", "TEXT", "For the cover; by default today's", &given_.date});
        accept({"--logo", "FILE", "A PNG, JPEG or SVG picture for the cover", &logo_});
        accept({"--with", "SECTION", "Add a section: " + joined(ids, ", ") + ". All but inputs are usual", &with_});
        accept({"--without", "SECTION", "Leave one out; advice takes a dozen more runs", &without_});
        accept({"--note", "SECTION=TEXT", "Your own words, under a section's heading", &notes_});
        acceptForce();
    }

    void run(const StopFlag& interrupted) override {
        const ReadLog inputs;
        const Project project = openProject();
        const auto application = startHeadless();
        const ReportOptions options = chosen(reportOptionsIn(project.settings));
        safeguard(inputs).checkFile(out_);
        checkReportName(out_);
        if (slides_ && formatOf(out_) != "pdf") {
            throw InputError(out_ + ": slides are a PDF, so their name must end in .pdf");
        }
        ReportMatter matter = matterOf(resultOf(project.entries[project.current], interrupted), project);
        if (slides_) {
            writeSlides(*matter.result, finishedScenesOf(matter.result, &interrupted), options, out_);
            return;
        }
        if (formatOf(out_) != "xlsx" && lacksAdvice(matter, options)) {
            ProgressLine progress;
            WorkerPool pool(matter.result->scenario, 0, &interrupted);
            conduct(matter.advice.emplace(adviceExperiment(matter.result->scenario)), &pool,
                    [&](const Trial& /*trial*/, size_t done, size_t needed) { progress.show(done, needed); });
        }
        writeReport(matter, options, out_);
    }

private:
    /// The command line goes before what the project remembers.
    ReportOptions chosen(ReportOptions options) const {
        for (const auto member :
             {&ReportOptions::project, &ReportOptions::client, &ReportOptions::author, &ReportOptions::date}) {
            options.*member = (given_.*member).empty() ? options.*member : given_.*member;
        }
        options.logoPng = logo_.empty() ? options.logoPng : logoFrom(logo_);
        for (const std::string& word : notes_) {
            const size_t equals = word.find('=');
            if (equals == std::string::npos) {
                throw InputError("--note " + cited(word) + ": a note is written as SECTION=TEXT");
            }
            const std::string id(sectionChoice(word.substr(0, equals)).id);
            options.notes[id] = word.substr(equals + 1);
            options.sections.insert(id);
        }
        for (const std::string& id : with_) {
            options.sections.emplace(sectionChoice(id).id);
        }
        for (const std::string& id : without_) {
            options.sections.erase(std::string(sectionChoice(id).id));
        }
        return options;
    }

    std::string out_;
    bool slides_ = false;
    ReportOptions given_;
    std::string logo_;
    std::vector<std::string> with_;
    std::vector<std::string> without_;
    std::vector<std::string> notes_;
};

}  // namespace

std::unique_ptr<Command> reportCommand() {
    return std::make_unique<ReportCommand>();
}

}  // namespace capp
