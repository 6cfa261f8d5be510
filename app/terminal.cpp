#include "app/terminal.h"

#include <cmath>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/os/process.h"
#include "core/systems/systems.h"

namespace capp {

namespace {

/// In characters, where the text is UTF-8.
size_t length(std::string_view text) {
    return static_cast<size_t>(std::ranges::count_if(text, [](char c) { return (c & 0xC0) != 0x80; }));
}

/// Broken at spaces. A word longer than the width stays whole.
std::vector<std::string> wrapped(std::string_view text, size_t width) {
    std::vector<std::string> lines;
    while (!text.empty()) {
        const size_t space = text.rfind(' ', width);
        const size_t end =
            text.size() <= width ? text.size() : std::min(space < width + 1 ? space : text.find(' '), text.size());
        lines.emplace_back(text.substr(0, end));
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return lines;
}

}  // namespace

ProgressLine::ProgressLine()
    : enabled_(stderrIsTerminal()), started_(std::chrono::steady_clock::now()), lastShown_(started_) {}

ProgressLine::~ProgressLine() {
    if (lastShown_ != started_) {
        static_cast<void>(std::fputs("\r\033[K", stderr));
    }
}

void ProgressLine::show(size_t done, size_t total) {
    const auto now = std::chrono::steady_clock::now();
    if (enabled_ && now - lastShown_ > std::chrono::milliseconds(100)) {
        lastShown_ = now;
        const double fraction = static_cast<double>(done) / static_cast<double>(total);
        fmt::print(stderr, "\r\033[K{}",
                   progressWords(fraction, std::chrono::duration<double>(now - started_).count()));
    }
}

void printWarnings(const std::vector<std::string>& warnings) {
    for (const std::string& warning : warnings) {
        fmt::print(stderr, "capp: warning: {}\n", warning);
    }
}

void printFigures(const Figures& figures) {
    std::string group;
    for (const Figure& figure : figures) {
        if (std::isnan(figure.value)) {
            continue;
        }
        if (std::exchange(group, figure.group) != figure.group) {
            fmt::print("\n{}\n", group);
        }
        fmt::print("  {:<42}{:>12}{}{}\n", figure.label, amount(figure.value, ""), figure.unit.empty() ? "" : " ",
                   figure.unit);
    }
}

void printTable(const DataTable& table, size_t mostRows) {
    const auto rows = std::span(table.rows).first(std::min(mostRows, table.rows.size()));
    std::vector<std::vector<std::string>> headings;
    std::ranges::transform(table.headings, std::back_inserter(headings),
                           [](const std::string& text) { return wrapped(text, 14); });
    const size_t headLines = std::ranges::max(headings, {}, std::ranges::size).size();
    std::vector<std::string> lines(headLines + rows.size());
    for (size_t j = 0; j < headings.size(); ++j) {
        std::vector<std::string> cells = headings[j];
        cells.insert(cells.begin(), headLines - cells.size(), "");
        std::ranges::transform(rows, std::back_inserter(cells),
                               [&](const auto& row) { return j < row.size() ? row[j].text : ""; });
        const size_t width = length(std::ranges::max(cells, {}, length));
        const bool onRight =
            std::ranges::any_of(rows, [&](const auto& row) { return j < row.size() && row[j].number; });
        for (size_t i = 0; i < cells.size(); ++i) {
            const std::string padding(width - length(cells[i]), ' ');
            lines[i] += (j == 0 ? "" : "  ") + (onRight ? padding + cells[i] : cells[i] + padding);
        }
    }
    fmt::print("{}\n{}\n", joined(lines, "\n"),
               rows.size() < table.rows.size() ? fmt::format("and {} more\n", table.rows.size() - rows.size()) : "");
}

void printWrapped(std::string_view bullet, std::string_view text) {
    fmt::print("{}{}\n", bullet, joined(wrapped(text, 96), "\n" + std::string(bullet.size(), ' ')));
}

Result simulateInTerminal(const Scenario& scenario, const StopFlag& interrupted, const StepObserver& observer) {
    ProgressLine progress;
    const auto watch = [&](const Result& result, std::span<const CarRecord> cars) {
        if (result.steps.size() == 1) {
            printWarnings(warningsOf(scenario, result.provenance.warnings));
        }
        if (observer) {
            observer(result, cars);
        }
        progress.show(result.steps.size(), result.axis.count);
    };
    return simulate(scenario, watch, &interrupted);
}

}  // namespace capp
