#include "app/headless.h"
#include "app/terminal.h"
#include "core/common/text.h"
#include "ui/export/report.h"

namespace capp {
namespace {

class ReportCommand : public ScenarioCommand {
public:
    ReportCommand() : ScenarioCommand("report", "Write a PDF report: findings, charts, figures, inputs and sources") {
        accept({"--out", "FILE.pdf", "Where to write it", &out_, true});
        acceptForce();
    }

    void run(const StopFlag& interrupted) override {
        const ReadLog inputs;
        const ProjectEntry entry = open();
        safeguard(inputs).checkFile(out_);
        if (!lowered(out_).ends_with(".pdf")) {
            throw InputError(out_ + ": a report is a PDF, so its name must end in .pdf");
        }
        const auto result = resultOf(entry, interrupted);
        const auto application = startHeadless();
        writeReport(*result, out_);
    }

private:
    std::string out_;
};

}  // namespace

std::unique_ptr<Command> reportCommand() {
    return std::make_unique<ReportCommand>();
}

}  // namespace capp
