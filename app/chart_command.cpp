#include <algorithm>
#include <optional>

#include <fmt/format.h>

#include "app/headless.h"
#include "app/terminal.h"
#include "core/common/text.h"
#include "core/project/journal.h"
#include "core/readers/stamp_text.h"
#include "core/systems/systems.h"

namespace capp {
namespace {

Instant instantOf(const std::string& option, const std::string& text, const Zone& zone, Seconds intoDay) {
    const auto stamp = parseStamp(text);
    const auto day = stamp && !stamp->orderIsOpen ? calendarDay(stamp->year, stamp->month, stamp->day) : std::nullopt;
    if (!day) {
        throw InputError(
            fmt::format("{} is {}, but must be a date such as 2014-01-13 or 2014-01-13T06:00", option, cited(text)));
    }
    return (stamp->offset ? Zone(*stamp->offset) : zone).instantOf(*day + stamp->time.value_or(intoDay));
}

std::vector<std::string> idsOf(const std::vector<View>& views) {
    std::vector<std::string> ids;
    std::ranges::transform(views, std::back_inserter(ids), [](const View& view) { return std::string(view.id); });
    return ids;
}

class ChartCommand : public ScenarioCommand {
public:
    ChartCommand() : ScenarioCommand("chart", "Write charts or their data; without --out, list the charts") {
        accept(
            {"--chart", "ID", "The chart to write to the file --out; without it, all go into the folder --out", &id_});
        accept({"--out", "PATH", "A .png, .svg, .pdf, .csv or .xlsx file, or a folder", &out_});
        accept({"--format", "FORMAT", "For a folder: png (default), svg, pdf, csv or xlsx", &format_});
        accept({"--from", "DATE", "The first day or time shown", &from_});
        accept({"--to", "DATE", "The last day shown, or the time at which the chart ends", &to_});
        accept({"--width", "CM", "16 by default", &size_.widthCm});
        accept({"--height", "CM", "8 by default", &size_.heightCm});
        accept({"--dpi", "N", "300 by default", &size_.dpi});
        acceptForce();
    }

    void run(const StopFlag& interrupted) override {
        const ReadLog inputs;
        const ProjectEntry entry = open();
        std::vector<View> views = viewsOf(entry.scenario);
        if (out_.empty() && id_.empty()) {
            std::ranges::for_each(views, [](const View& view) { fmt::print("{:<18}{}\n", view.id, view.title); });
            return;
        }
        const bool isFile = !id_.empty() || std::ranges::count(exportFormats(), formatOf(out_)) > 0;
        if (isFile) {
            views = {chosen(views)};
        }
        size_.check();
        checkFormat(isFile ? formatOf(out_) : format_, isFile ? "--out " + cited(out_) : "--format " + cited(format_));
        const Period shown = period(entry.scenario.timeAxis());
        std::optional<OutputFolder> folder;
        if (isFile) {
            safeguard(inputs).checkFile(out_);
        } else {
            folder.emplace(out_,
                           Delivery{Producer::Chart, chartFileNames(idsOf(views), format_), digestOf(entry.scenario)},
                           safeguard(inputs));
        }
        const auto result = resultOf(entry, interrupted);
        std::vector<Chart> charts;
        std::ranges::transform(views, std::back_inserter(charts),
                               [&](const View& view) { return chartOf(view, *result, shown); });
        const auto application = startHeadless();
        if (folder) {
            deliverCharts(charts, *folder, format_, size_);
        } else {
            exportChart(charts.front(), out_, size_);
        }
    }

private:
    View chosen(const std::vector<View>& views) const {
        const auto found = std::ranges::find(views, id_, &View::id);
        if (found != views.end()) {
            return *found;
        }
        throw InputError(fmt::format("{}; --chart takes {}",
                                     id_.empty() ? "a file holds one chart" : "there is no chart " + cited(id_),
                                     joined(idsOf(views), ", ")));
    }

    Period period(const TimeAxis& axis) const {
        const Period asked{from_.empty() ? axis.start : instantOf("--from", from_, axis.zone, Seconds(0)),
                           to_.empty() ? axis.end() : instantOf("--to", to_, axis.zone, std::chrono::days(1))};
        if (std::max(asked.from, axis.start) >= std::min(asked.to, axis.end())) {
            throw InputError("--from and --to hold nothing of the run, which is " +
                             describePeriod({axis.start, axis.end()}, axis.zone));
        }
        return asked;
    }

    std::string id_;
    std::string out_;
    std::string format_ = "png";
    std::string from_;
    std::string to_;
    PictureSize size_;
};

}  // namespace

std::unique_ptr<Command> chartCommand() {
    return std::make_unique<ChartCommand>();
}

}  // namespace capp
