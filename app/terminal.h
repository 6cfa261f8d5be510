#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "core/results/chart.h"
#include "core/results/figures.h"

namespace capp {

/// One line on stderr that counts up, if stderr is a terminal. It is wiped at the end.
class ProgressLine {
public:
    ProgressLine();
    ~ProgressLine();
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;

    void show(size_t done, size_t total);

private:
    bool enabled_;
    std::chrono::steady_clock::time_point started_;
    std::chrono::steady_clock::time_point lastShown_;
};

void printWarnings(const std::vector<std::string>& warnings);
void printFigures(const Figures& figures);
/// No more than so many rows of it.
void printTable(const DataTable& table, size_t mostRows);
/// A paragraph that hangs from its bullet.
void printWrapped(std::string_view bullet, std::string_view text);

/// simulate(), with the progress and the inputs' warnings on stderr.
Result simulateInTerminal(const Scenario& scenario, const StopFlag& interrupted, const StepObserver& observer = {});

}  // namespace capp
