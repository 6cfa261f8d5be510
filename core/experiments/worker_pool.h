#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <vector>

#include "core/common/errors.h"
#include "core/experiments/experiment.h"

namespace capp {

/// Does jobs in `capp worker` processes, since CBC is not safe in threads. A worker that dies is replaced, and its job
/// tried again; a job that kills three is given up as failed.
class WorkerPool {
public:
    /// With 0 workers, there is one for each core. The program is the window itself, or else `capp` beside the running
    /// one, unless another is given.
    WorkerPool(const Scenario& base, size_t workers, const StopFlag* stop, std::filesystem::path program = {});
    ~WorkerPool();
    WorkerPool(const WorkerPool&) = delete;
    WorkerPool& operator=(const WorkerPool&) = delete;

    /// Hands over each trial as it ends, in any order. Throws Cancelled.
    void perform(const std::vector<Job>& jobs, const std::function<void(const Trial&)>& done);

private:
    struct Attempt;
    class Process;

    std::string base_;
    const StopFlag* stop_;
    std::filesystem::path program_;
    std::vector<std::unique_ptr<Process>> processes_;  ///< started when they first have work
};

/// The worker's side: reads a scenario and then jobs from standard input, and answers each, until the input ends.
void serveJobs(const StopFlag& stop);

}  // namespace capp
